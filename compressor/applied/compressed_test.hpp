#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compressor/applied/load_plan.hpp"
#include "compressor/code/decoder_code.hpp"
#include "compressor/layout/scan_layout.hpp"
#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

inline constexpr std::uint32_t container_version = 2;

/// The pins and clocks that were named when a test was compressed.
struct intended_machine {
  std::optional<unsigned> pins;
  unsigned out_pins = 0;
  std::optional<std::uint64_t> tester_hz;
  std::optional<std::uint64_t> decoder_hz;
  std::optional<std::uint64_t> shift_hz;
  std::string compactor;  ///< empty where none was named

  bool operator==(const intended_machine&) const = default;
};

/// What a container holds: enough to decompress and to run without the source.
struct compressed_test {
  scan_layout layout;
  test_conditions conditions;      ///< of the source
  std::vector<shared_code> codes;  ///< one for each decoder; each covers every load
  std::uint32_t checksum = 0;      ///< of the loads; see pattern_checksum
  std::string method;              ///< for reports, like the next
  std::string stitching;
  std::string stil_frame;  ///< see pattern_file
  std::string kind = "table";
  load_plan plan;
  /// The fault models whose coverage is kept in place of the care bits, or empty.
  std::string kept_faults;
  intended_machine made_for;
  std::uint32_t version = container_version;  ///< of the container that it came from

  /// Of the source, to which all rates refer.
  std::uint64_t patterns() const { return conditions.protocol.size() - 1; }
  std::uint64_t original_bits() const { return patterns() * layout.cells(); }
  std::uint64_t applied_patterns() const {
    return plan.origins.empty() ? patterns() : plan.origins.size();
  }
  scan_protocol played_protocol() const { return plan.played_protocol(conditions.protocol); }
  /// Of all decoders together.
  load_shape loads() const;
  unsigned decoders() const { return static_cast<unsigned>(codes.size()); }

  bool operator==(const compressed_test& other) const;
};

/// The part of a set that goes through one of `decoders` decoders.
sliced_set decoder_view(const test_set& set, const scan_layout& layout, unsigned decoders,
                        unsigned index);

test_size size_of(const compressed_test& test);

}  // namespace scanfeed
