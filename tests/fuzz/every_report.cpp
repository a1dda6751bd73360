#include "tests/fuzz/every_report.hpp"

#include "analyzer/report/html/page.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/json.hpp"

namespace highwater::fuzz {

std::string json_of(const report::ScanReport& scanned) {
  std::string json;
  const auto emitter = report::json_emitter([&](std::string_view bytes) { json += bytes; },
                                            report::JsonLayout::kReport);
  emit(scanned, *emitter);
  emitter->finish();
  return json;
}

void write_every_report(const report::ScanReport& scanned) {
  report::TextPage page({.shows_all = true});
  print(scanned, page);
  require(page.text().find('\x1B') == std::string::npos, "no escape reaches the terminal");
  touch(report::html::page_of(scanned, {input::Encoding(), nullptr}));
  testing::Json::parse(json_of(scanned));
}

}  // namespace highwater::fuzz
