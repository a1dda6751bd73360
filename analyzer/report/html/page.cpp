#include "analyzer/report/html/page.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <algorithm>
#include <array>

#include "analyzer/report/capacity_report.hpp"
#include "analyzer/report/html/assets.hpp"
#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

// How a Content-Security-Policy names the one style sheet or script that it allows.
std::string digest_of(std::string_view text) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(text.data()), text.size(), digest.data());
  std::array<unsigned char, 2 * digest.size()> base64{};
  const int size = EVP_EncodeBlock(base64.data(), digest.data(), digest.size());
  return "'sha256-" + std::string(base64.begin(), base64.begin() + size) + "'";
}

void write_head(std::string_view title, Markup& page) {
  const auto head = page.open("head");
  page.start_tag("meta", {{"charset", "utf-8"}});
  page.start_tag("meta", {{"http-equiv", "Content-Security-Policy"},
                          {"content", fmt::format("default-src 'none'; base-uri 'none'; "
                                                  "form-action 'none'; style-src {}; script-src {}",
                                                  digest_of(kStyleSheet), digest_of(kScript))}});
  page.start_tag("meta",
                 {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}});
  // A phone would otherwise turn numbers and addresses into links.
  page.start_tag("meta", {{"name", "format-detection"},
                          {"content", "telephone=no, email=no, address=no, date=no"}});
  page.leaf("title", title);
  {
    const auto style = page.open("style");
    page.raw(kStyleSheet);
  }
  const auto script = page.open("script");
  page.raw(kScript);
}

std::string scope_of(const Subject& subject) {
  const std::vector<std::string>& channels = subject.channels;
  if (channels.empty()) return counted(subject.result.input.files, "file");
  if (channels.size() > 2) return counted(channels.size(), "channel");
  return channels.size() == 1 ? channels[0] : channels[0] + " and " + channels[1];
}

struct Opening {
  std::string title;
  std::vector<std::string> summary;
  std::vector<Fact> figures;
};

std::string document(const Subject& subject, const Opening& opening, Markup& page,
                     const std::function<void()>& write_findings) {
  page.raw("<!DOCTYPE html>\n<html lang=\"en\">");
  write_head(opening.title, page);
  {
    const auto body = page.open("body");
    const auto content = page.open("main");
    page.label("p", {{"class", "brand"}}, "highwater");
    page.leaf("h1", opening.title);
    const model::Period period = subject.result.input.period;
    page.label("p", {{"class", "subtitle"}},
               (period.first == model::kNoTime ? "No time stamps" : time_range(period) + " UTC") +
                   (page.is_anonymized() ? " · anonymized" : ""));
    write_list(opening.summary, "summary", page);
    if (!opening.figures.empty()) write_figures(opening.figures, page);
    write_findings();
    write_method(subject.report, page);
  }
  page.raw("</html>\n");
  return page.take();
}

void write_listings(const Subject& subject, Markup& page) {
  write_news(subject.report, page);
  write_firings(subject, page);
  write_rules(subject, page);
  write_channels(subject, page);
}

std::vector<Fact> figures_of(const pipeline::Result& result) {
  std::vector<Fact> figures{{"Lines read", grouped(result.input.lines)}};
  if (result.channels.empty()) return figures;
  const auto attacks = std::ranges::count_if(result.incidents, [](const auto& incident) {
    return incident.kind != findings::IncidentKind::kNetsplit;
  });
  figures.push_back({"Channels", grouped(result.channels.size())});
  figures.push_back({"Abuse incidents", grouped(attacks), attacks != 0});
  return figures;
}

}  // namespace

Subject::Subject(const ScanReport& scan)
    : report(scan), result(scan.result), channels(channel_labels(scan.result)) {}

std::string page_of(const ScanReport& report, Markup page) {
  const Subject subject(report);
  const pipeline::Result& result = report.result;
  Opening opening{"Report on " + scope_of(subject), summarise(report), figures_of(result)};
  if (!result.channels.empty()) {
    std::uint64_t firings = 0;
    for (const replay::Firing& firing : result.fired) {
      if (firing.is_certain) firings += 1 + firing.unlisted;
    }
    opening.figures.push_back({"Certain firings", grouped(firings)});
    opening.figures.push_back({"Lines blocked", grouped(result.blocked)});
  }
  if (!result.rules.empty()) {
    const auto hit = std::ranges::count_if(result.rules, [](auto& rule) { return rule.hits != 0; });
    opening.figures.push_back({"Rules that hit", grouped(hit)});
  }
  return document(subject, opening, page, [&] {
    write_incidents(subject, page);
    write_listings(subject, page);
  });
}

std::string page_of(const TuneReport& report, Markup page) {
  using Verdict = findings::FloodOutcome::Verdict;
  const Subject subject(report.scan);
  Opening opening{"Flood limits for " + scope_of(subject), summarise(report),
                  figures_of(subject.result)};
  std::uint64_t caught = 0;
  std::uint64_t missed = 0;
  std::uint64_t false_fires = 0;
  for (const findings::Advice& advice : report.advice) {
    caught += std::ranges::count(advice.floods, Verdict::kCaught, &findings::FloodOutcome::verdict);
    missed += std::ranges::count(advice.floods, Verdict::kMissed, &findings::FloodOutcome::verdict);
    false_fires += advice.false_fires;
  }
  opening.figures.push_back({"Floods caught", grouped(caught)});
  opening.figures.push_back({"Floods missed", grouped(missed), missed != 0});
  opening.figures.push_back({"False firings", grouped(false_fires), false_fires != 0});
  return document(subject, opening, page, [&] {
    write_advice(report, subject, page);
    write_incidents(subject, page);
    write_listings(subject, page);
  });
}

std::string page_of(const CapacityReport& report, Markup page) {
  const Subject subject(report.scan);
  const Opening opening{"Cost of the rules on " + scope_of(subject), summarise(report)};
  return document(subject, opening, page, [&] { write_capacity(report, page); });
}

}  // namespace highwater::report::html
