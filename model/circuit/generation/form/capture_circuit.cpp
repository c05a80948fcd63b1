#include "model/circuit/generation/form/capture_circuit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "compressor/base/units.hpp"
#include "model/circuit/generation/search/cube_builder.hpp"
#include "model/circuit/generation/search/gate_clauses.hpp"
#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {
namespace {

constexpr search_effort effort_for_buses{100, 10'000};
// Before a cycle's pulses, between their edges, and after them.
constexpr std::size_t moments_of_a_cycle = 3;

// The design with further ports, through which the unrolling learns what the generator needs: an
// input for each bidirectional pin that says whether the tester drives it, and an output for each
// bus that is 1 while at most one of its drivers is on.
class watched_logic {
 public:
  watched_logic(const circuit_logic& logic, const test_form& form)
      : logic_(logic), drive_ports_(form.inputs().size(), no_index) {
    const std::uint32_t design_gates = logic_.graph.size();
    for (port_gates& port : logic_.ports) {
      if (port.driven == no_gate) continue;
      port.sensed = gate_of(
          logic_.graph.add_mux(literal_of(port.driven), literal_of(port.sensed), always_unknown));
    }
    for (std::size_t input = 0; input < drive_ports_.size(); ++input) {
      if (form.inputs()[input].drives[0] == no_index) continue;
      drive_ports_[input] = logic_.ports.size();
      port_gates& port = logic_.ports[form.binding().input_ports[input]];
      logic_.ports.push_back({.forced = std::exchange(port.driven, no_gate)});
    }
    for (const shared_net& bus : logic.buses) watch(bus);
    for (std::uint32_t index = design_gates; index < logic_.graph.size(); ++index) {
      logic_.order.push_back(index);
      logic_.behind_buffers.push_back(literal_of(index));
    }
  }

  struct bus_port {
    net_index net;
    std::uint32_t port;
  };

  const circuit_logic& logic() const { return logic_; }
  std::uint32_t drive_port(std::size_t input) const { return drive_ports_[input]; }
  const std::vector<bus_port>& bus_ports() const { return bus_ports_; }

 private:
  void watch(const shared_net& bus) {
    gate_graph& graph = logic_.graph;
    // Drivers with one enable stand side by side for strength.
    std::set<literal> enables;
    for (const literal enable : bus.enables) enables.insert(logic_.unbuffered(enable));
    literal some = always_zero;
    literal two = always_zero;
    for (const literal enable : enables) {
      two = graph.add_or({two, graph.add_and({some, enable})});
      some = graph.add_or({some, enable});
    }
    // Most buses have a decoder, and need no care bits.
    gate_clauses clauses(graph, true);
    clauses.add_clause({clauses.is_one(two)});
    if (clauses.solve(effort_for_buses.conflicts) == search_outcome::impossible) return;
    bus_ports_.push_back({bus.net, static_cast<std::uint32_t>(logic_.ports.size())});
    logic_.ports.push_back({.sensed = gate_of(graph.add_buffer(inverse(two)))});
  }

  circuit_logic logic_;
  std::vector<std::uint32_t> drive_ports_;
  std::vector<bus_port> bus_ports_;
};

// A binding for one pattern of the procedure, in which every variable is a cell.
scan_binding binding_for(const test_form& form, const capture_procedure& procedure,
                         const watched_logic* watched) {
  const scan_binding& sample = form.binding();
  scan_binding binding{.replay = {.inputs = sample.replay.inputs,
                                  .outputs = sample.replay.outputs,
                                  .chains = sample.replay.chains},
                       .trace = sample.trace,
                       .cells = sample.cells,
                       .input_ports = sample.input_ports,
                       .output_ports = sample.output_ports};
  test_replay& replay = binding.replay;
  binding.cells.resize(form.variables());
  std::vector<test_form::input_use> uses = form.inputs();
  replay.forced.append(sample.replay.forced, sample.replay.load(0).first_input, uses.size());
  std::size_t buses = 0;
  if (watched != nullptr) {
    binding.trace.mode.resize(watched->logic().ports.size());
    for (std::size_t input = 0; input < form.inputs().size(); ++input) {
      if (watched->drive_port(input) == no_index) continue;
      binding.input_ports.push_back(watched->drive_port(input));
      uses.push_back({.variable = form.inputs()[input].drives});
      replay.forced.push_back(replay.forced[input] == 'X' ? '0' : '1');
    }
    buses = watched->bus_ports().size();
    for (std::size_t place = 0; place < moments_of_a_cycle * buses; ++place)
      binding.output_ports.push_back(watched->bus_ports()[place % buses].port);
    replay.inputs.resize(binding.input_ports.size());
    replay.outputs.resize(binding.output_ports.size());
  }
  for (const test_form::input_use& use : uses) replay.forced.push_back(use.level);
  replay.shapes = {{cycle_shape::kind::load}, {cycle_shape::kind::unload}};
  replay.cycles = {{.shape = 0}};
  for (std::size_t cycle = 0; cycle < procedure.pulses.size(); ++cycle) {
    cycle_shape shape{cycle_shape::kind::capture, form.moments_of(procedure, cycle)};
    for (std::size_t place = 0; place < moments_of_a_cycle * buses; ++place)
      shape.moments[place / buses].strobes.push_back(sample.output_ports.size() + place);
    for (const test_form::input_use& use : uses)
      shape.input_cells.push_back(use.variable[procedure.launches ? cycle : 0]);
    replay.cycles.push_back(
        {.shape = static_cast<std::uint32_t>(replay.shapes.size()), .first_input = uses.size()});
    replay.shapes.push_back(std::move(shape));
  }
  replay.cycles.push_back({.shape = 1});
  replay.pause_ends = {1, replay.cycles.size()};
  return binding;
}

// Takes the buses' ports out of what is observed, and gives the guards of each bus.
std::vector<std::vector<literal>> take_guards(unrolled_circuit& circuit, std::size_t outputs,
                                              std::size_t buses) {
  std::vector<std::vector<literal>> guards(buses);
  std::vector<literal>& observed = circuit.observed;
  const std::size_t per_cycle = outputs + moments_of_a_cycle * buses;
  for (std::size_t place = 0; circuit.cells + place < observed.size(); ++place) {
    if (place % per_cycle >= outputs)
      guards[(place % per_cycle - outputs) % buses].push_back(observed[circuit.cells + place]);
  }
  observed.erase(observed.begin() + circuit.cells, observed.end() - per_cycle);
  observed.resize(circuit.cells + outputs);
  circuit.observations = number_lists(circuit.graph.size(), [&](const auto& add) {
    for (std::uint32_t place = 0; place < observed.size(); ++place)
      add(gate_of(observed[place]), place);
  });
  return guards;
}

}  // namespace

std::vector<capture_circuit> capture_circuits(const netlist& design, const circuit_logic& logic,
                                              const test_form& form,
                                              std::vector<std::string>& warnings) {
  std::optional<watched_logic> watched;
  const auto is_two_way = [](const port_gates& port) { return port.driven != no_gate; };
  if (!logic.buses.empty() || std::ranges::any_of(logic.ports, is_two_way))
    watched.emplace(logic, form);
  std::vector<capture_circuit> circuits;
  std::set<net_index> unguarded;
  for (const capture_procedure& procedure : form.procedures()) {
    const scan_binding binding = binding_for(form, procedure, watched ? &*watched : nullptr);
    capture_circuit& made = circuits.emplace_back(capture_circuit{
        unroll(watched ? watched->logic() : logic, binding, protocols_of(binding.replay)[0],
               {procedure.launches ? fault_model::transition : fault_model::stuck_at})});
    if (!watched || watched->bus_ports().empty()) continue;
    const auto guards =
        take_guards(made.circuit, form.binding().output_ports.size(), watched->bus_ports().size());
    cube_builder cube(made.circuit);
    for (std::size_t bus = 0; bus < guards.size(); ++bus) {
      made.guards.insert(made.guards.end(), guards[bus].begin(), guards[bus].end());
      if (cube.add(guards[bus], effort_for_buses) == search_outcome::found) continue;
      // The bits that were chosen for the other buses may be in the way.
      cube.clear();
      if (cube.add(made.guards, effort_for_buses) == search_outcome::found) continue;
      made.guards.resize(made.guards.size() - guards[bus].size());
      unguarded.insert(watched->bus_ports()[bus].net);
      cube.add(made.guards, effort_for_buses);
    }
  }
  if (!unguarded.empty()) {
    warnings.push_back(fmt::format(
        "{}: no pattern is sure to keep two drivers from being on at once on {}, such as {}; put "
        "whatever enables them on a chain, or hold it with --hold",
        design.top, counted(unguarded.size(), "net"), design.nets[*unguarded.begin()].name));
  }
  return circuits;
}

}  // namespace scanfeed
