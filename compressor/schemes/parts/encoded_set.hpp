#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/base/bit_string.hpp"
#include "compressor/layout/sliced_set.hpp"
#include "compressor/schemes/parts/scheme_cost.hpp"

namespace scanfeed {

/// A choice that is built into a decoder, such as a group size, and so costs no tester bits.
struct scheme_parameter {
  std::string name;
  std::uint64_t value = 0;

  bool operator==(const scheme_parameter&) const = default;
};

/// How the cubes lie in the longer sequence of patterns that a decoder applies.
struct embedding {
  std::uint64_t patterns_applied = 0;
  bool pattern_a_clock = false;  ///< else each pattern is shifted in
  /// For each cube, a pattern that meets it. The chip needs none of this; it says where to check.
  std::vector<std::uint64_t> places;
};

/// The size and the price of an encoding that need not have been made.
struct encoding_size {
  std::uint64_t bits = 0;
  scheme_cost cost;

  /// By fewer bits where the terms allow both, and else by less area.
  bool beats(const encoding_size& other, const scheme_terms& terms) const {
    const bool both_fit = terms.allow(cost) && terms.allow(other.cost);
    return both_fit && bits != other.bits ? bits < other.bits : cost.area < other.cost.area;
  }
};

/// A test set under one of the other schemes: all that its decoder gets to see, and its price.
struct encoded_set {
  std::vector<scheme_parameter> parameters;
  bit_string table;
  bit_string stream;
  scheme_cost cost;
  std::optional<embedding> embedded;

  std::uint64_t total_bits() const { return table.size() + stream.size(); }
  encoding_size size() const { return {total_bits(), cost}; }
  /// Throws std::out_of_range if there is none of this name.
  std::uint64_t parameter(std::string_view name) const;
};

/// The choices whose `cost_of` the terms allow, or else the cheapest alone.
template <class Choice, class CostOf>
std::vector<Choice> affordable(std::vector<Choice> choices, const scheme_terms& terms,
                               CostOf cost_of) {
  const Choice cheapest = *std::min_element(
      choices.begin(), choices.end(),
      [&](const Choice& a, const Choice& b) { return cost_of(a).area < cost_of(b).area; });
  std::erase_if(choices, [&](const Choice& each) { return !terms.allow(cost_of(each)); });
  if (choices.empty()) choices.push_back(cheapest);
  return choices;
}

/// Parameters are chosen on the patterns that hold the first so many bits.
inline constexpr std::uint64_t scheme_trial_bits = std::uint64_t{1} << 25;
sliced_set trial_part(const sliced_set& set, std::uint64_t trial_bits = scheme_trial_bits);

/// The encoding that beats those of the other `choices`, the first of equals. A set of more than
/// `trial_bits` is tried on its first patterns, and then encoded once.
encoded_set smallest_encoding(
    const sliced_set& set, std::span<const unsigned> choices, const scheme_terms& terms,
    const std::function<encoded_set(const sliced_set&, unsigned choice)>& encode,
    std::uint64_t trial_bits = scheme_trial_bits);

}  // namespace scanfeed
