#pragma once

// How long a test takes under one of the other schemes.

#include <cstdint>
#include <optional>
#include <string_view>

#include "compressor/schemes/parts/encoded_set.hpp"
#include "scenarios/flow/machine/machine.hpp"

namespace scanfeed {

/// A test set on its chains, with the tester and the clocks that the settings describe.
struct test_setup {
  const pattern_file& file;
  const scan_layout& layout;
  const settings& chosen;

  sliced_set slices() const { return {file.cubes, layout}; }
  /// For a decoder whose tokens take up to `longest_token` bits, which sets the default buffer.
  chip_config machine(unsigned longest_token = 0) const;
  scheme_terms terms() const;
};

/// Tester cycles from the SystemC bench, which also checks the care bits and throws check_failure.
/// None if the scheme has no decoder there, if a given buffer may be too small for its tokens, or
/// if that decoder is larger than the settings allow.
std::optional<std::uint64_t> simulated_cycles(std::string_view scheme_name,
                                              const encoded_set& encoded, const test_setup& setup);
/// That of a decoder which can be simulated, with the bench's buffer and gearbox.
double simulated_area(std::string_view scheme_name, const encoded_set& encoded,
                      const test_setup& setup);

/// What no decoder can beat that needs `bits` before the last load ends: the time of the pins, of
/// the chains or of scan-out, whichever is longest.
std::uint64_t least_cycles(std::uint64_t bits, const test_setup& setup);

/// The same for an encoding, with every pattern that it applies.
std::uint64_t least_cycles(const encoded_set& encoded, const test_setup& setup);

/// Tester cycles with no decoder at all.
std::uint64_t baseline_cycles(const test_setup& setup);

}  // namespace scanfeed
