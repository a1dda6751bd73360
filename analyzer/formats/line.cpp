#include "analyzer/formats/line.hpp"

namespace highwater::formats {

constinit const Line Lines::kBlank{};

}  // namespace highwater::formats
