#include "analyzer/report/html/data_tables.hpp"

#include <gtest/gtest.h>

namespace highwater::report::html {
namespace {

void emit_sample(Emitter& out) {
  out.open_object();
  out.open_object("input");
  out.text("news", "not wanted");
  out.close();
  out.open_array("incidents");
  for (int i = 0; i < 1200; ++i) {
    out.open_object();
    out.text("kind", i < 1199 ? "join-flood" : "multi-posting");
    out.time("start", 0);
    out.decimal("breidbart", 20.5);
    out.open_array("message_ids");
    for (const char* id : {"<a@b>", "<c@d>"}) out.text({}, id);
    out.close();
    out.close();
  }
  out.close();
  out.open_object("news");
  out.number("articles", 81204);
  out.null("cleanfeed");
  out.open_array("read_groups");
  for (int i = 0; i < 700; ++i) {
    out.open_object();
    out.number("articles", 1000 + i);
    out.close();
  }
  out.close();
  out.close();
  out.close();
}

TEST(DataTables, ShowTheChosenPartsOfAReport) {
  const auto is_of_news = [](const Data& row) { return row.find("kind")->value != "join-flood"; };
  Markup page({}, nullptr);
  write_data(record(emit_sample, {{"incidents", is_of_news}, {"news"}}), page);
  const std::string html = page.take();
  for (const char* wanted :
       {"<td>multi-posting</td>", "<td>1970-01-01 00:00:00</td>", "data-key=\"20.5\"",
        "&lt;a@b&gt;, &lt;c@d&gt;", "<dt>Articles</dt><dd>81,204</dd>", "<h3>Read groups</h3>",
        "<td class=\"n\" data-key=\"1499\">1,499</td>", "The first 500 of 700 rows"}) {
    EXPECT_NE(html.find(wanted), std::string::npos) << wanted;
  }
  for (const char* unwanted : {"not wanted", "join-flood", "Cleanfeed", "1,500"}) {
    EXPECT_EQ(html.find(unwanted), std::string::npos) << unwanted;
  }
}

}  // namespace
}  // namespace highwater::report::html
