#include "scenarios/cli/fault_output.hpp"

#include "compressor/base/errors.hpp"
#include "scenarios/flow/input/load_circuit.hpp"

namespace scanfeed {

fault_output::fault_output(const invocation& call, const settings& chosen)
    : takes_standard_output_(chosen.outputs.faults == "-") {
  const auto& [vcd, report, faults] = chosen.outputs;
  if (faults.empty()) return;
  need_netlist("--faults", chosen.circuit);
  if (faults == report) throw input_error("--report needs a file of its own");
  if (faults == vcd || faults == call.value("output"))
    throw input_error("--faults needs a file of its own");
  file_.emplace(faults);
}

void fault_output::write(std::string_view lines) {
  if (!file_) return;
  file_->write(lines);
  file_->commit();
}

}  // namespace scanfeed
