// The published JSON Schemas, held against real output by the `jsonschema` validator.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <sstream>
#include <tuple>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

struct Report {
  std::string name;                    ///< Of the command, and of its schema.
  std::vector<std::string> arguments;  ///< Of each run. Together they fill every array.
};

void PrintTo(const Report& report, std::ostream* out) { *out << report.name; }  // NOLINT

const std::string kRules =
    " --bans datasets/demo/bans.txt --excepts datasets/demo/excepts.txt"
    " --filters datasets/demo/filters.txt";
const std::string kIrcDemo = "datasets/demo/logs" + kRules;
const std::string kNewsDemo =
    "datasets/demo/news/logs --filters datasets/demo/news/filters.txt --cleanfeed"
    " --newsfeeds datasets/demo/news/newsfeeds --active datasets/demo/news/active";
const std::string kIrcSamples = "tests/data/samples/irc tests/data/samples/unrealircd --year 2024";
const std::string kSampleRules =
    " --rules tests/data/samples/rules/unreal6/bans.conf"
    " --rules tests/data/samples/rules/unreal6/filters.conf --rules "
    "tests/data/samples/rules/mirc/control.ini";
const std::string kBadInput = "\"$bad\" --date 2024-08-12 " + kIrcDemo;

const std::vector<Report> kReports{
    {"scan",
     {kIrcDemo + " --flood '[10j#R1,10m,5t#b]:15' --throttle 2:60 --unlock-after 1", kNewsDemo,
      kIrcSamples + kSampleRules + " --profile very-strict --tz Europe/Berlin",
      "tests/data/samples/news --year 2024", kBadInput + " datasets/demo/news/logs --anonymize"}},
    {"tune",
     {kIrcDemo + " --incident 2024-08-12T23:33..2024-08-12T23:34",
      kIrcSamples + " --profile strict", kBadInput + " datasets/demo/news/logs --anonymize"}},
    {"capacity", {kIrcDemo, kBadInput + " --profile normal"}},
    {"lint", {kIrcDemo, kSampleRules + " --bans tests/data/samples/rules/masks.txt"}},
    {"events",
     {kIrcDemo + " --anonymize", kNewsDemo, kIrcSamples + kSampleRules + " --ircd unreal6",
      "tests/data/samples/news/news --year 2024", kBadInput + " --only unparsed"}},
};

// Today's output may hold no key and no kind that the schema does not list.
constexpr std::string_view kClosed = R"(walk(
    if type != "object" then .
    elif has("properties") then .additionalProperties = false
    elif has("examples") then .enum = .examples
    else . end))";

// Where a value is and of which type, whatever its index in an array.
constexpr std::string_view kShapes = R"(def shapes:
    [paths as $path | {path: ($path | map(strings // "[]") | join(".")), type: (getpath($path) | type)}] | unique;)";

std::string jq(std::string_view options, std::string_view filter, std::string_view input) {
  const Run run = run_shell(fmt::format("jq -c {} '{}'", options, filter), input);
  if (run.status != 0) throw std::runtime_error(run.err);
  return run.out;
}

std::string schema_of(const std::string& name) {
  return read_file(source_path("docs/schema/" + name + ".schema.json"));
}

// `values` has one a line. The status is 0 if all are valid, and `err` has a line for each fault.
Run validate(std::string_view schema, const std::string& values) {
  const TempDir dir;
  std::istringstream lines(values);
  int count = 0;
  for (std::string line; std::getline(lines, line);)
    dir.write(fmt::format("{}.value", ++count), line);
  if (count == 0) throw std::runtime_error("there is nothing to validate");
  dir.write("schema", schema);
  return run_shell(
      fmt::format("cd '{}' && PATH=/usr/bin:$PATH jsonschema -F 'invalid: {{error.json_path}}: "
                  "{{error.message}}\n' "
                  "$(printf -- '-i %s ' *.value) schema",
                  dir.path().string()));
}

std::string output_of(const std::string& command, const std::string& arguments) {
  const TempDir bad;
  bad.write("#a/odd.log",
            "[10:00:00] <a> 1\n[10:00:01] <a> 2\n???\n[10:00:02] <a> 3\n[10:00:03] <a> 4\n"
            "[10:00:04] -irc.example.net:@#a- *** Channel joinflood detected (limit is 5 per 10 "
            "seconds), putting +i\n");
  bad.write("empty.log", "");
  bad.write("news/news.notice",
            "2024-08-12T10:00:00+00:00 news innd: rejecting[perl] <a@example.net> 439 Binary\n");
  bad.write("cut.log.gz", "\x1f\x8b\x08");
  bad.write("news/batch.rnews",
            "#! rnews 54\nNewsgroups: a.b\nFrom: a@example.net\nDate: never\n\nText\n");
  const Run run = run_shell(fmt::format("bad='{}'; highwater {} --format json {}",
                                        bad.path().string(), command, arguments));
  if (run.status == 2 || run.status > 3) throw std::runtime_error(arguments + "\n" + run.err);
  return run.out;
}

class Schemas : public ::testing::Test {
 protected:
  void SetUp() override {
    if (run_shell("command -v jq && command -v jsonschema").status != 0) {
      GTEST_SKIP() << "it needs the packages jq and python3-jsonschema";
    }
  }
};

class Schema : public Schemas, public ::testing::WithParamInterface<Report> {
 protected:
  static std::string first_value() {
    return jq("-n", "input", output_of(GetParam().name, GetParam().arguments[0]));
  }
};

TEST_P(Schema, DescribesAllThatIsPrinted) {
  std::string values;
  for (const std::string& arguments : GetParam().arguments)
    values += output_of(GetParam().name, arguments);
  // The validator is slow, so it gets one event of each kind and shape.
  values = jq("-s", R"(unique_by(
      if has("kind") then [.kind, map([type, . == []])] else . end)[])",
              values);
  const testing::Run run = validate(jq("", kClosed, schema_of(GetParam().name)), values);
  EXPECT_EQ(run.status, 0) << run.err;

  // INN's log names no groups, so one array is always empty.
  const std::string never_filled = jq("-s", std::string(kShapes) + R"(
      shapes | map(select(.type == "array").path + ".[]") - map(.path)
      - ["[].news.logged_feeds.[].busiest_groups.[]"])",
                                      values);
  EXPECT_EQ(never_filled, "[]\n") << "no run shows what these arrays hold";
}

TEST_P(Schema, TakesKeysAndKindsThatAreAddedLater) {
  const std::string later = jq("", R"(walk(
      if type != "object" then . else .added_later = [1] end |
      if type == "object" and has("kind") then .kind = "added-later" else . end))",
                               first_value());
  const std::string schema = schema_of(GetParam().name);
  const testing::Run run = validate(schema, later);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_NE(validate(jq("", kClosed, schema), later).err.find("'added_later' was unexpected"),
            std::string::npos);
}

TEST_P(Schema, RefusesEachMissingKeyAndEachWrongType) {
  // One copy of the report for each fault. Arrays are cut to one element, to keep that small.
  const std::string broken = jq("", R"(walk(if type == "array" then .[:1] else . end) |
      paths as $path | (getpath($path) | type) as $type |
      setpath($path; if $type == "boolean" then 1 else true end),
      (select($path[-1] | type == "string") | delpaths([$path])))",
                                first_value());
  // A report is refused if it passes the opposite of the schema.
  const std::string opposite =
      jq("", R"({"$schema": ."$schema", "$defs": (."$defs" // {}), "not": .})",
         schema_of(GetParam().name));
  const testing::Run run = validate(opposite, broken);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_NE(validate(opposite, first_value()).status, 0);
}

INSTANTIATE_TEST_SUITE_P(Each, Schema, ::testing::ValuesIn(kReports));

// Each file stands alone, so that no validator has to find another.
TEST_F(Schemas, AgreeOnWhatTheyShare) {
  const testing::Run run = run_shell(
      R"(jq -cs 'map(."$defs" // {} | to_entries[]) | unique | group_by(.key) |
                 map(select(length > 1)[0].key)' docs/schema/*.json)");
  EXPECT_EQ(run.out, "[]\n") << run.err;
}

// These are reports of release 0.1.0. Never write them anew: they stand for the scripts of users.
TEST_F(Schemas, KeepEveryKeyOfAStoredReport) {
  for (const auto& [file, command, arguments] : {std::tuple{"scan-irc.json", "scan", kIrcDemo},
                                                 {"scan-news.json", "scan", kNewsDemo},
                                                 {"tune.json", "tune", kIrcDemo},
                                                 {"lint.json", "lint", kIrcDemo}}) {
    const std::string stored = jq("", ".", read_file(data_path("stored") / file));
    const testing::Run run = validate(schema_of(command), stored);
    EXPECT_EQ(run.status, 0) << file << run.err;

    const auto lost_in = [&](const std::string& report) {
      return jq("-s", std::string(kShapes) + "(.[0] | shapes) - (.[1] | shapes)", stored + report);
    };
    const std::string today = output_of(command, arguments);
    EXPECT_EQ(lost_in(today), "[]\n") << file;
    EXPECT_EQ(lost_in(jq("", ".schema |= tostring", today)),
              R"([{"path":"schema","type":"number"}])"
              "\n");
  }
}

}  // namespace
}  // namespace highwater::testing
