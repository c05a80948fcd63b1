#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/stages/decoder_config.hpp"
#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// A code for some patterns in a row.
struct planned_table {
  block_code code;
  std::uint64_t first_pattern = 0;
  std::uint64_t patterns = 0;
};

using decoder_plan = std::vector<planned_table>;
/// Every table of a test, by decoder. It holds no streams, so many can be weighed at once.
using table_plan = std::vector<decoder_plan>;

/// Finds, prices and encodes plans for one test on one machine. Its arguments must outlive it.
class planner {
 public:
  /// Throws input_error for a machine that cannot work with any table.
  planner(const load_cubes& loads, const encoding_task& task, bool wired);

  /// One table a decoder for each part, where `parts` counts the patterns of each.
  table_plan search(const std::vector<std::uint64_t>& parts, search_objective objective) const;
  /// Each decoder's one table, improved for these cubes.
  table_plan refitted(const table_plan& plan, search_objective objective) const;
  /// The plan with tables split in two for as long as that shortens the test.
  table_plan with_reloads(table_plan plan) const;
  /// The first tables of another container. Throws input_error if a block matches none of them.
  table_plan borrowed(const applied_test& other, const std::string& name) const;

  std::vector<shared_code> encoded(const table_plan& plan) const;
  code_size size(const table_plan& plan) const;
  /// From a simulation; none if the plan does not fit the machine.
  std::optional<std::uint64_t> tester_cycles(const table_plan& plan) const;

 private:
  planned_table find_table(unsigned decoder, std::uint64_t first, std::uint64_t patterns,
                           search_options options) const;
  /// For one more table on a chip that has to hold tables of the size `held` anyway.
  search_options options_for(search_objective objective, const table_size& held) const;
  area_rule area_rule_for(const table_size& held) const;
  shared_code encoded(unsigned decoder, const decoder_plan& plan) const;
  std::optional<cycle_counts> simulate_alone(unsigned decoder, const decoder_plan& plan) const;
  std::optional<decoder_plan> split(unsigned decoder, const table_plan& whole,
                                    std::size_t index) const;
  std::optional<cycle_counts> simulate_codes(chip_config config, std::span<const shared_code> codes,
                                             const scan_protocol& protocol) const;
  chip_config machine(const test_size& tables) const;

  const load_cubes& loads_;
  const encoding_task& task_;
  bool wired_;
  std::vector<sliced_set> views_;  // one for each decoder
};

/// The SystemC decoders for these codes.
decoder_choice table_model(std::span<const shared_code> codes, std::uint32_t slices, bool wired);

}  // namespace scanfeed
