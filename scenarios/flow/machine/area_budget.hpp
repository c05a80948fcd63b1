#pragma once

// How much area scanfeed may add to a design, and how chips are chosen within it.

#include <algorithm>
#include <string>
#include <vector>

#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// Of the circuit's area, unless --max-area says otherwise.
inline constexpr double default_area_share = 0.1;
/// A scan cell with its share of the logic, for a circuit whose netlist is not known.
inline constexpr double gates_a_scan_cell = 16;

struct area_budget {
  double circuit_area = 0;  ///< gate equivalents, like the limit
  bool is_guess = false;    ///< from the number of cells
  std::uint64_t limit = 0;
  bool is_given = false;             ///< by --max-area
  bool has_estimated_cells = false;  ///< no library gives the area of some of the netlist's
};

/// For a circuit of this area, or else of so many cells.
area_budget budget_for(std::optional<double> circuit_area, std::uint32_t cells,
                       const decoder_limits& chosen);
/// For the circuit that is attached to the input, if one is.
area_budget budget_for(const test_input& input, std::uint32_t cells, const decoder_limits& chosen);

/// Turns a --max-area in per cent into gate equivalents, which all later steps expect. For that
/// it attaches the circuit to the input, and throws as attach_circuit does.
void resolve_area_limit(settings& chosen, test_input& input);

/// "2,627 GE, 10% of the circuit's 26,274", and how that was guessed if it was.
std::string budget_text(const area_budget& budget);

/// The place of the smallest among those within the tolerance of the best time. Of equally small
/// ones it is the fastest, and then the first. There must be one.
template <class Chip, class Time, class Area>
std::size_t smallest_near_best(const std::vector<Chip>& chips, Time time_of, Area area_of) {
  const double enough =
      (1 + time_tolerance) * time_of(*std::ranges::min_element(chips, {}, time_of));
  const auto rank = [&](const Chip& chip) {
    return std::tuple(time_of(chip) > enough, area_of(chip), time_of(chip));
  };
  return static_cast<std::size_t>(std::ranges::min_element(chips, {}, rank) - chips.begin());
}

}  // namespace scanfeed
