#pragma once

#include <string>
#include <vector>

#include "analyzer/findings/text_sample.hpp"
#include "analyzer/model/sender_table.hpp"
#include "analyzer/pipeline/block.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

/// The parallel stage: does all the work on a block's text. Each thread has one.
class BlockParser {
 public:
  BlockParser(const rules::RuleSet& rules, model::SenderTable& senders, const Options& options,
              std::uint64_t log_bytes = 0);

  void parse(Block& block);

  const findings::TextSample& texts() const { return texts_; }

 private:
  // A sender that is yet to be looked up.
  struct Lookup {
    std::uint32_t event;
    std::string_view encoded;
    std::uint64_t hash;
  };

  static constexpr std::size_t kBatchSize = 64;

  bool read_line(std::string_view text, bool is_clean, Block& block);
  void add_event(formats::Line& line, std::string_view text, Block& block);
  void queue_texts(const formats::Line& line, const Block& block);
  void look_up_senders(Block& block);
  void attach_hits(Block& block);

  const rules::TextRules& text_rules_;
  model::SenderTable& senders_;
  const Options& options_;
  findings::TextSample texts_;
  rules::TextRules::Scanner scanner_;
  std::vector<rules::TextRules::Found> found_;
  std::vector<Lookup> lookups_;
  std::array<std::string, kBatchSize> encodings_;
};

}  // namespace highwater::pipeline
