#include "scenarios/flow/machine/area_budget.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

area_budget budget_for(std::optional<double> circuit_area, std::uint32_t cells,
                       const decoder_limits& chosen) {
  const bool is_known = circuit_area.value_or(0) > 0;
  area_budget budget{.circuit_area = is_known ? *circuit_area : gates_a_scan_cell * cells,
                     .is_guess = !is_known,
                     .is_given = chosen.max_area || chosen.max_area_share};
  const double share = chosen.max_area_share.value_or(default_area_share);
  // A tenth of 160 must not come out as 15.
  const double gates = std::floor(share * budget.circuit_area * (1 + 1e-12));
  budget.limit = chosen.max_area.value_or(static_cast<std::uint64_t>(std::max(gates, 1.0)));
  return budget;
}

area_budget budget_for(const test_input& input, std::uint32_t cells, const decoder_limits& chosen) {
  if (!input.circuit) return budget_for(std::nullopt, cells, chosen);
  const netlist& design = input.circuit->test().design();
  area_budget budget = budget_for(design.area(), cells, chosen);
  budget.has_estimated_cells = design.area_is_guess();
  return budget;
}

void resolve_area_limit(settings& chosen, test_input& input) {
  decoder_limits& limits = chosen.chip.limits;
  if (!limits.max_area_share) return;
  attach_circuit(input, chosen.circuit);
  const std::uint32_t cells =
      input.patterns ? input.patterns->cubes.cells() : input.container->layout.cells();
  limits.max_area = budget_for(input, cells, limits).limit;
}

std::string budget_text(const area_budget& budget) {
  const std::string guess =
      fmt::format(" (without a netlist, taken as {:.0f} GE a scan cell)", gates_a_scan_cell);
  const double percent =
      100 * (budget.is_given ? static_cast<double>(budget.limit) / budget.circuit_area
                             : default_area_share);
  return fmt::format("{} GE, {:.{}f}% of the circuit's {}{}", with_commas(budget.limit), percent,
                     percent < 9.5 ? 1 : 0, with_commas(std::llround(budget.circuit_area)),
                     budget.is_guess              ? guess
                     : budget.has_estimated_cells ? " (by estimate)"
                                                  : "");
}

}  // namespace scanfeed
