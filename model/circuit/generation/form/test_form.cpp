#include "model/circuit/generation/form/test_form.hpp"

#include <algorithm>
#include <numeric>

namespace scanfeed {
namespace {

// An input that the loads happen to hold looks like a scan enable too, but not in most captures.
bool is_mostly_off(const test_replay& replay, std::uint32_t input, char shift_level) {
  std::uint64_t captures = 0;
  std::uint64_t off = 0;
  for (const replay_cycle& cycle : replay.cycles) {
    if (replay.shape_of(cycle).what != cycle_shape::kind::capture) continue;
    ++captures;
    off += replay.forced_value(cycle, input) == (shift_level == '1' ? '0' : '1') ? 1 : 0;
  }
  return 4 * off > 3 * captures;
}

}  // namespace

test_form::test_form(const netlist& design, const circuit_logic& logic, const pattern_file& sample,
                     fault_model model, std::span<const held_port> held)
    : binding_(bind_patterns(design, logic, sample)),
      structure_(sample.structure),
      conditions_(sample.conditions) {
  find_controls(logic, held);
  number_variables(logic, model != fault_model::stuck_at);
  list_procedures(logic, model);
}

void test_form::find_controls(const circuit_logic& logic, std::span<const held_port> held) {
  const test_replay& replay = binding_.replay;
  shift_mode mode = binding_.trace.mode;
  for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
    shift_port& port = mode[binding_.input_ports[input]];
    port.enables_scan = port.enables_scan && is_mostly_off(replay, input, port.value);
    if (const char off = replay.inputs[input].off_state; off != 'X') port.value = off;
  }
  if (std::ranges::count(mode, true, &shift_port::enables_scan) > 1) {
    // In a short test, other inputs can pass that by chance. The design knows better.
    const shift_mode own = trace_chains(logic).mode;
    const bool knows = std::ranges::count(own, true, &shift_port::enables_scan) > 0;
    for (std::size_t port = 0; port < mode.size() && knows; ++port)
      mode[port].enables_scan = mode[port].enables_scan && own[port].enables_scan;
  }
  controls_ = port_controls(logic, mode, held);
}

void test_form::number_variables(const circuit_logic& logic, bool launches) {
  const test_replay& replay = binding_.replay;
  const auto with_cells = std::ranges::find_if(
      replay.shapes, [](const cycle_shape& shape) { return !shape.input_cells.empty(); });
  const bool inputs_are_cells = with_cells != replay.shapes.end();
  variables_ = cells();
  const auto add_variables = [&] {
    const std::uint32_t first = variables_;
    variables_ += launches ? 2 : 1;
    return std::array{first, variables_ - 1};
  };
  for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
    const std::uint32_t port = binding_.input_ports[input];
    const bool is_two_way = logic.ports[port].driven != no_gate;
    input_use& use = inputs_.emplace_back(input_use{controls_[port].level});
    if (controls_[port].what != port_control::role::free) continue;
    if (inputs_are_cells && with_cells->input_cells[input] != no_index) {
      use.variable.fill(with_cells->input_cells[input]);
    } else if (inputs_are_cells && !is_two_way) {
      use.level = '0';
    } else {
      use.variable = add_variables();
      if (is_two_way) use.drives = add_variables();
    }
  }
}

void test_form::list_procedures(const circuit_logic& logic, fault_model model) {
  const auto input_of = [&](std::uint32_t port) {
    return std::ranges::find(binding_.input_ports, port) - binding_.input_ports.begin();
  };
  // A test that declares no chains names no clocks either, and pulses them all.
  std::vector<std::vector<std::uint32_t>> groups{{no_index}};
  const bool names_clocks = !binding_.replay.chains.empty();
  if (names_clocks) {
    groups = clock_groups(logic, controls_);
    for (std::vector<std::uint32_t>& group : groups)
      std::ranges::transform(group, group.begin(), input_of);
  }
  if (model != fault_model::stuck_at) {
    for (const auto& group : groups) procedures_.push_back({{group, group}, true});
  }
  if (model == fault_model::transition) return;
  for (std::uint32_t port = 0; port < controls_.size() && names_clocks; ++port) {
    if (controls_[port].what == port_control::role::reset)
      groups.push_back({static_cast<std::uint32_t>(input_of(port))});
  }
  for (const auto& group : groups) {
    // A lone pulse would be taken for the capture of what the last shift launched.
    procedures_.push_back(model == fault_model::both ? capture_procedure{{{}, group}}
                                                     : capture_procedure{{group}});
  }
}

std::vector<cycle_moment> test_form::moments_of(const capture_procedure& procedure,
                                                std::size_t cycle) const {
  std::vector<cycle_moment> moments(3);
  if (cycle + 1 == procedure.pulses.size()) {
    moments[0].strobes.resize(binding_.replay.outputs.size());
    std::iota(moments[0].strobes.begin(), moments[0].strobes.end(), 0);
  }
  for (const std::uint32_t input : procedure.pulses[cycle]) {
    if (input == no_index) {
      moments[0].all_clocks = cycle_moment::clocking::capture;
      continue;
    }
    moments[0].edges.push_back({input, inputs_[input].level == '0'});
    moments[1].edges.push_back({input, inputs_[input].level != '0'});
  }
  return moments;
}

std::vector<generated_load> test_form::chain_tests() const {
  if (binding_.replay.chains.empty()) return {};
  std::vector<generated_load> tests(1);
  bool has_lone_cell = false;
  for (const declared_chain& chain : structure_.chains) {
    const auto first = binding_.cells.begin() + tests[0].values.size();
    has_lone_cell |= std::count_if(first, first + chain.length, [](const scan_cell& cell) {
                       return cell.storage != no_index;
                     }) == 1;
    for (std::uint32_t cell = 0; cell < chain.length; ++cell)
      tests[0].values.push_back("0110"[cell % 4]);
  }
  if (has_lone_cell) {
    trit_string opposite = tests[0].values;
    opposite.value ^= opposite.care;
    tests.push_back({no_index, std::move(opposite)});
  }
  for (generated_load& test : tests) {
    test.values.care.resize(variables_);
    test.values.value.resize(variables_);
  }
  return tests;
}

}  // namespace scanfeed
