#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "compressor/schemes/scheme.hpp"

namespace scanfeed::testing {

/// Cubes with their view on contiguous chains.
struct sliced_cubes {
  explicit sliced_cubes(test_set all, unsigned chains = 1)
      : cubes(std::move(all)), set(cubes, scan_layout::contiguous(cubes.cells(), chains)) {}
  sliced_cubes(std::initializer_list<std::string> lines) : sliced_cubes(test_set::parse(lines)) {}
  sliced_cubes(const sliced_cubes&) = delete;

  test_set cubes;
  sliced_set set;
};

/// Bits that were written with spaces between the tokens.
inline std::string joined(std::string tokens) {
  std::erase(tokens, ' ');
  return tokens;
}

/// What a decoder gives, with a space between patterns.
inline std::string decoded(const std::function<void(const encoded_set&, pattern_sink&)>& decode,
                           const encoded_set& encoded, const sliced_set& set) {
  std::string text;
  pattern_sink patterns(shape_of(set), [&](const bit_string& slices) {
    text += (text.empty() ? "" : " ") + slices.text();
  });
  decode(encoded, patterns);
  return text;
}

inline std::string decoded(std::string_view name, const encoded_set& encoded,
                           const sliced_set& set) {
  const auto is_named = [&](const scheme& known) { return known.name == name; };
  return decoded(std::find_if(other_schemes().begin(), other_schemes().end(), is_named)->decode,
                 encoded, set);
}

}  // namespace scanfeed::testing
