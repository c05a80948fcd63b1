#include "model/circuit/fitting/held_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/readers/source/text_place.hpp"
#include "model/circuit/simulation/response_check.hpp"

namespace scanfeed {
namespace {

/// Each takes two simulations of all patterns in a round.
constexpr std::size_t most_tried_inputs = 16;

/// The inputs that the design reads, and that neither the file nor the chains give a value.
std::vector<std::string> unset_inputs(const circuit_test& test) {
  const netlist& design = test.design();
  const scan_binding& binding = test.binding();
  std::vector<bool> is_open(design.nets.size());
  for (const net_index net : design.pin_nets)
    if (net != no_net) is_open[net] = true;
  for (const std::uint32_t port : binding.input_ports) is_open[design.ports[port].net] = false;
  for (const traced_chain& chain : binding.trace.chains)
    is_open[design.ports[chain.scan_in].net] = false;
  std::vector<std::string> names;
  for (std::size_t at = 0; at < design.ports.size(); ++at) {
    const port& each = design.ports[at];
    if (each.direction == pin_direction::input && is_open[each.net] &&
        binding.trace.mode[at].value == 'X')
      names.push_back(each.name);
  }
  return names;
}

/// All cycles of a file of rows share one set of forced values.
pattern_file with_input(pattern_file file, const std::string& name, char value) {
  test_replay& replay = file.replay.value();
  replay.inputs.push_back({name});
  replay.forced.push_back(value);
  for (cycle_shape& shape : replay.shapes)
    if (shape.what == cycle_shape::kind::capture) shape.input_cells.push_back(no_index);
  return file;
}

}  // namespace

std::vector<std::string> restore_held_inputs(const logic_design& design, pattern_file& file) {
  if (file.format != "fault" || !file.replay) return {};
  const auto bound = [&](const pattern_file& tried) {
    return circuit_test(design, tried, fault_model::stuck_at, 1);
  };
  const circuit_test plain = bound(file);
  std::vector<std::string> open = unset_inputs(plain);
  if (open.empty()) return {};
  response_check check = check_responses(plain);
  std::vector<std::string> held;
  for (bool has_found = check.mismatches == 0; has_found && check.unknown > 0;) {
    has_found = false;
    for (std::size_t at = 0; at < std::min(open.size(), most_tried_inputs) && !has_found; ++at) {
      const response_check low = check_responses(bound(with_input(file, open[at], '0')));
      const response_check high = check_responses(bound(with_input(file, open[at], '1')));
      has_found = (low.mismatches == 0) != (high.mismatches == 0);
      if (!has_found) continue;
      const char value = low.mismatches == 0 ? '0' : '1';
      check = value == '0' ? low : high;
      file = with_input(std::move(file), open[at], value);
      held.push_back(fmt::format("{} at {}", quoted_name(open[at]), value));
      open.erase(open.begin() + at);
    }
  }
  std::vector<std::string> warnings;
  if (!held.empty()) {
    warnings.push_back(fmt::format(
        "{}: it leaves inputs out, and its responses fit only with {}; the test holds them so",
        file.name, fmt::join(held, ", ")));
  }
  if (!open.empty() && check.unknown > 0)
    warnings.push_back(fmt::format("{}: it gives no value to the inputs {}, which are unknown (X)",
                                   file.name, some_names(open)));
  return warnings;
}

}  // namespace scanfeed
