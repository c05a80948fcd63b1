#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compressor/applied/compressed_test.hpp"
#include "model/compactor/response_mask.hpp"

namespace scanfeed {

/// A filled pattern in the source's cell order, and the source's pattern that it stands for.
struct loaded_pattern {
  std::uint64_t origin = 0;
  bit_string cells;
};

/// What a circuit answers to a pattern.
struct capture {
  trit_string cells;    ///< in the order and polarity of the cubes
  trit_string outputs;  ///< a value for each primary output in each of the next
  std::vector<std::uint64_t> strobe_cycles;  ///< counted from 1 after the load's last shift
};

/// A circuit, as the chains see it.
struct responder {
  std::function<std::vector<capture>(std::span<const loaded_pattern>)> answer;
  std::vector<std::string> output_names;
};

/// For each cell, slice * chains + chain of the shift on which it leaves its chain.
std::vector<std::uint32_t> leaving_places(const scan_layout& layout);

/// What one load or unload shifts out.
struct unloaded_pass {
  std::uint64_t origin = load_walk::filler;  ///< the pattern whose response it is, if any
  trit_string slices;                        ///< all X if it is no response
  std::uint64_t unknown_cells = 0;
  response_mask mask;
  std::uint64_t next_origin = load_walk::filler;  ///< the pattern that it loads, if any
  capture next;                                   ///< and what the circuit makes of that
};

/// The chains with the circuit behind them, without a clock. Passes wait in a queue, because a
/// simulator answers hundreds of patterns as fast as one. Its arguments must outlive it.
class capturing_chains {
 public:
  capturing_chains(const compressed_test& test, const compactor_shape& shape,
                   const responder& circuit);

  /// The next pass: a load with its mask slices, or null for an unload.
  void add(const bit_string* load);
  bool is_full() const;
  /// The passes since the last call, in their order.
  std::vector<unloaded_pass> take();

 private:
  trit_string shifted_out(const std::optional<bit_string>& load) const;

  const scan_layout* layout_;
  compactor_shape shape_;
  const responder* circuit_;
  load_walk walk_;
  std::vector<std::uint32_t> places_;
  std::vector<std::optional<bit_string>> loads_;  // without their mask slices
  std::vector<unloaded_pass> passes_;
  std::uint64_t held_origin_ = load_walk::filler;
  trit_string held_cells_;
};

}  // namespace scanfeed
