#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "datasets/random.hpp"

namespace highwater::datasets {

/// A recipe for `invent`, and how often it is chosen from its table.
struct Shape {
  std::uint32_t percent;
  std::string_view recipe;
};

/// Copies `recipe`, drawing a new value for each of these codes:
///   %d a digit          %n 1 to 254            %e, %o the same, even or odd    %N 1 to 9999
///   %x four hex digits  %l a letter            %g 3 to 12 letters              %s a syllable
///   %w a word           %c a few words of chat %f a first name                 %p a provider
///   %t com, net or org  %u a word or sign outside ASCII                        %1 to %9 `given`
std::string invent(std::string_view recipe, Random& random,
                   std::span<const std::string_view> given = {});

/// Something that an ordinary user says.
std::string invent_chat(Random& random);

std::string lower_case(std::string_view text);

}  // namespace highwater::datasets
