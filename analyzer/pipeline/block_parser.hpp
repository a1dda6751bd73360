#pragma once

#include <string>
#include <vector>

#include "analyzer/findings/text_sample.hpp"
#include "analyzer/formats/usual_raw_line.hpp"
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

  void take_usual_lines(std::string_view& rest, Block& block);
  void take_usual_messages(std::string_view& rest, const formats::SpeechStyle& style, Block& block);
  void queue_plain_message(char target, std::string_view text, const Block& block);
  void add_usual(const formats::UsualRawLine& line, Block& block);
  bool read_line(std::string_view text, bool is_clean, Block& block);
  void add_event(formats::Line& line, std::string_view text, Block& block);
  void queue_texts(const formats::Line& line, const Block& block);
  void queue_sender(std::string_view encoded, Block& block);
  void look_up_senders(Block& block);
  void attach_hits(Block& block);

  const rules::TextRules& text_rules_;
  model::SenderTable& senders_;
  const Options& options_;
  const formats::Format* const raw_format_ = formats::find_format("raw");
  formats::UsualRawReader usual_reader_;
  findings::TextSample texts_;
  rules::TextRules::Scanner scanner_;
  std::vector<rules::TextRules::Found> found_;
  std::array<Lookup, kBatchSize> lookups_{};
  std::size_t lookup_count_ = 0;
  std::array<std::string, kBatchSize> encodings_;
};

}  // namespace highwater::pipeline
