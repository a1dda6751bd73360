#include "analyzer/formats/line.hpp"

namespace highwater::formats {

constinit const Line Line::kBlank{};

}  // namespace highwater::formats
