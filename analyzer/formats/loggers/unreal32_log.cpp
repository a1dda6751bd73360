// The `ircd.log` of UnrealIRCd 3.2.
//   [Sat Jun  1 18:31:35 2024] - Connect - ada!a@example.org [VHOST Clk-F73E68D.example.org]
//   [Sat Jun  1 18:35:58 2024] - Disconnect - (0:4:23) ada!a@example.org
#include "analyzer/formats/format.hpp"
#include "analyzer/formats/unreal_log.hpp"

namespace highwater::formats {
namespace {

bool read_line(Cursor text, Lines& out) {
  Line& line = out.add();
  if (!read_unreal_stamp(text, line) || !text.skip("- ")) return false;
  if (text.skip("Connect - ")) {
    line.kind = Kind::kConnect;
    return read_unreal_client(text, line);
  }
  if (text.skip("Disconnect - ")) {
    line.kind = Kind::kQuit;
    return text.skip('(') && text.until(") ") && read_unreal_client(text, line);
  }
  line.is_netsplit = text.skip("SQUIT ");
  return true;
}

}  // namespace

extern const Format kUnreal32Log{
    .name = "unreal32-log", .read_line = read_line, .scope = Format::Scope::kConnection};

}  // namespace highwater::formats
