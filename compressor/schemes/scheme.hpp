#pragma once

// The published schemes that the matching-vector code is compared with. docs/schemes.md describes
// them.

#include <span>
#include <string_view>

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

struct scheme {
  std::string_view name;
  encoded_set (*search)(const sliced_set& set, const scheme_terms& terms);
  /// Gives a pattern for each cube: of an embedding, those at its places. Throws check_failure for
  /// a stream that does not fit its patterns.
  void (*decode)(const encoded_set& encoded, pattern_sink& patterns);

  /// Chooses the fill, and the parameters with the fewest bits within the terms' area. Where none
  /// is within it, the result is the smallest decoder.
  encoded_set encode(const sliced_set& set, const scheme_terms& terms = {}) const {
    return search(set, terms);
  }
};

/// Those that embed the cubes in a longer sequence come last.
std::span<const scheme> other_schemes();

set_shape shape_of(const sliced_set& set);

/// Decodes, and throws check_failure, naming the scheme, unless every care bit of the set arrives.
void check_encoding(const scheme& used, const encoded_set& encoded, const sliced_set& set);

}  // namespace scanfeed
