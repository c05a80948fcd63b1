#include "scenarios/flow/machine/added_logic.hpp"

#include "compressor/base/errors.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "model/rtl/top/whole_chip.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {

chain_cost cost_of_chains(const circuit_test& circuit, const scan_layout& layout) try {
  const restitched_design built =
      restitch(circuit.design(), circuit.logic(), circuit.binding(), layout);
  return {built.additions.area + chain_clock_gate_area()};
} catch (const input_error& error) {
  return {0, std::string("the added area leaves out the new chains: ") + error.what()};
}

double test_logic_area(const applied_test& test, const chip_config& chip) {
  return decoders_of(test, chip).area + compactor_area(compactor_shape(chip));
}

}  // namespace scanfeed
