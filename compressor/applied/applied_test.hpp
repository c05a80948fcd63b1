#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <algorithm>
#include "compressor/applied/load_plan.hpp"
#include "compressor/code/decoder_code.hpp"
#include "compressor/layout/scan_layout.hpp"
#include "compressor/layout/sliced_set.hpp"
#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

inline constexpr std::uint32_t container_version = 3;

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

/// What happens around the loads of the applied patterns, and what the tester then expects.
struct test_script {
  scan_structure structure;  ///< the design's own chains
  /// With a pause for each applied pattern. None for cubes that name no pin and expect nothing.
  std::optional<test_replay> replay;
  bool is_simulated = false;  ///< the expected values are a circuit's, and not a file's
  /// Only for a generated test: what each bit of a plain cube for its design is. That is twice a
  /// cell, plus one for its inverse, or twice the sum of the number of cells and an input.
  std::vector<std::uint32_t> cube_order;

  bool operator==(const test_script&) const = default;
};

/// The design on which a test was graded.
struct design_record {
  std::string top;
  std::uint32_t fault_names = 0;  ///< their checksum
  bit_string source_detects;      ///< a bit for each of those faults

  bool operator==(const design_record&) const = default;
};

/// A test as it is applied: the chip that it is for, and its loads. The model, the Verilog, the
/// tester's program, grading and power read nothing else. A container holds all but the filled
/// loads.
struct applied_test {
  scan_layout layout;
  test_conditions conditions;      ///< of the source
  std::vector<shared_code> codes;  ///< one for each decoder; each covers every load
  std::uint32_t checksum = 0;      ///< of the loads; see decode()
  std::string method;              ///< for reports, like the next
  std::string stitching;
  std::string stil_frame;  ///< see pattern_file
  std::string kind = "table";
  load_plan plan;
  /// The fault models whose coverage is kept in place of the care bits, or empty.
  std::string kept_faults;
  intended_machine made_for;
  std::shared_ptr<const test_script> script;  ///< null where it was not kept
  std::optional<design_record> design;
  /// These two are made by decode().
  bit_string filled;                          ///< all loads end to end, masks included
  std::vector<std::uint32_t> pattern_loads;   ///< for each applied pattern, its place among them
  std::uint32_t version = container_version;  ///< of the container that it came from

  /// Of the source, to which all rates refer.
  std::uint64_t patterns() const { return conditions.protocol.size() - 1; }
  std::uint64_t original_bits() const { return patterns() * layout.cells(); }
  std::uint64_t applied_patterns() const {
    return plan.origins.empty() ? patterns() : plan.origins.size();
  }
  std::uint64_t chain_tests() const {
    return std::ranges::count_if(plan.origins, &load_origin::is_chain_test);
  }
  scan_protocol played_protocol() const { return plan.played_protocol(conditions.protocol); }
  /// Of all decoders together.
  load_shape loads() const;
  unsigned decoders() const { return static_cast<unsigned>(codes.size()); }

  /// A filled load in slice order, with its mask.
  bit_string load(std::uint64_t index) const;
  /// A filled pattern in slice order, and in the order of the design's cells.
  bit_string slices(std::uint64_t applied) const {
    return layout.without_mask(load(pattern_loads[applied]));
  }
  bit_string cells(std::uint64_t applied) const { return layout.in_cell_order(slices(applied)); }
  /// Null unless the cycles around the loads are known.
  const test_replay* replay() const {
    return script && script->replay ? &*script->replay : nullptr;
  }
  bool expects_responses() const {
    return replay() != nullptr &&
           (script->is_simulated || replay()->expected.cells.care.count_ones() > 0);
  }

  bool operator==(const applied_test& other) const;
};

/// The part of a set that goes through one of `decoders` decoders.
sliced_set decoder_view(const test_set& set, const scan_layout& layout, unsigned decoders,
                        unsigned index);

test_size size_of(const applied_test& test);

/// The applied patterns, filled, as a file of their own. The test must have a script.
pattern_file as_pattern_file(const applied_test& test, std::string name);

/// An applied pattern by the script's cube_order, with the inputs of its first cycle.
std::string plain_cube(const applied_test& test, std::uint64_t applied);

/// The cycles of these patterns of a replay, in that order and with their expected values. A chain
/// test has none but its load, and expects nothing yet.
test_replay picked_cycles(const test_replay& source, std::span<const load_origin> origins);

}  // namespace scanfeed
