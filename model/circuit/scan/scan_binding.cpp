#include "model/circuit/scan/scan_binding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/circuit/scan/assumed_replay.hpp"
#include "model/circuit/scan/broken_chain.hpp"
#include "model/circuit/scan/held_state.hpp"
#include "model/circuit/scan/name_index.hpp"

namespace scanfeed {
namespace {

class pattern_binder {
 public:
  pattern_binder(const netlist& design, const circuit_logic& logic, const pattern_file& file)
      : design_(design), logic_(logic), file_(file) {
    binding_.replay = file.replay.value();
    binding_.cells.resize(file.cubes.cells());
    const auto& inputs = binding_.replay.inputs;
    const auto is_named = [](const replay_input& input) { return !input.name.empty(); };
    // An applied test of such cubes has the pins that were assumed for them, and still no cell
    // names.
    const bool places_nothing = binding_.replay.chains.empty() &&
                                file.structure.cell_names.empty() &&
                                binding_.replay.cell_is_input.count_ones() < file.cubes.cells();
    if (std::none_of(inputs.begin(), inputs.end(), is_named) || places_nothing) {
      bind_anonymous_cubes();
      return;
    }
    bind_ports();
    binding_.trace = binding_.replay.chains.empty() ? trace_chains(logic, named_inputs())
                                                    : trace_declared_chains();
    binding_.by_name = bind_by_name();
    if (!binding_.replay.chains.empty()) {
      bind_declared_chains();
    } else if (!binding_.by_name) {
      refuse(fmt::format("it has no flip-flop {}", unknown_name_));
    }
    warn_of_cells_off_chains();
  }

  scan_binding result() { return std::move(binding_); }

 private:
  [[noreturn]] void refuse(std::string_view reason) const {
    throw input_error(
        file_.name, fmt::format("the patterns are not for the design {}: {}; give the netlist for "
                                "which they were generated, or its module with --top",
                                design_.top, reason));
  }

  const std::string& name_of(const scan_cell& cell) const {
    return design_.instances[logic_.storage[cell.storage].instance].name;
  }

  bool is_input_cell(std::uint32_t cell) const {
    const bit_string& inputs = binding_.replay.cell_is_input;
    return !inputs.empty() && inputs[cell];
  }

  void bind_ports() {
    name_index ports;
    for (std::uint32_t i = 0; i < design_.ports.size(); ++i) ports.add(design_.ports[i].name, i);
    const auto port_named = [&](const std::string& name, pin_direction wrong) {
      std::uint32_t found = ports.find(name);
      // In a .bench netlist, an input may be an output of the same name too.
      for (std::uint32_t i = 0; found != no_index && wrong == pin_direction::input &&
                                design_.ports[found].direction == wrong && i < design_.ports.size();
           ++i) {
        if (design_.ports[i].net == design_.ports[found].net &&
            design_.ports[i].name.starts_with(name + "_out"))
          found = i;
      }
      if (found == no_index || design_.ports[found].direction == wrong) {
        refuse(fmt::format("it has no {} {}", wrong == pin_direction::input ? "output" : "input",
                           name));
      }
      return found;
    };
    for (const replay_input& input : binding_.replay.inputs)
      binding_.input_ports.push_back(port_named(input.name, pin_direction::output));
    for (const std::string& output : binding_.replay.outputs)
      binding_.output_ports.push_back(port_named(output, pin_direction::input));
  }

  std::vector<bool> named_inputs() const {
    std::vector<bool> named(design_.ports.size());
    for (const std::uint32_t port : binding_.input_ports) named[port] = true;
    return named;
  }

  bool is_ever_captured_with(std::uint32_t input, char value) const {
    const test_replay& replay = binding_.replay;
    return std::any_of(replay.cycles.begin(), replay.cycles.end(), [&](const replay_cycle& cycle) {
      return replay.shape_of(cycle).what == cycle_shape::kind::capture &&
             replay.forced_value(cycle, input) == value;
    });
  }

  // The values that all loads hold, and the clocks that they pulse.
  shift_mode mode_of_file() const {
    const test_replay& replay = binding_.replay;
    shift_mode mode(design_.ports.size());
    for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
      char& value = mode[binding_.input_ports[input]].value;
      value = replay.forced_value(replay.load(0), input);
      for (std::uint64_t pattern = 1; pattern < file_.cubes.patterns() && value != 'X'; ++pattern) {
        if (replay.forced_value(replay.load(pattern), input) != value) value = 'X';
      }
      mode[binding_.input_ports[input]].enables_scan =
          value != 'X' && replay.inputs[input].off_state == 'X' &&
          is_ever_captured_with(input, value == '1' ? '0' : '1');
    }
    for (const cycle_moment& moment : replay.shape_of(replay.load(0)).moments) {
      for (const input_edge& edge : moment.edges)
        mode[binding_.input_ports[edge.input]].pulses = true;
    }
    for (const replay_chain& chain : replay.chains) {
      if (chain.scan_in != no_index) mode[binding_.input_ports[chain.scan_in]] = {};
      if (chain.scan_out != no_index) mode[binding_.output_ports[chain.scan_out]].unloads = true;
    }
    return mode;
  }

  bool bind_by_name() {
    const scan_structure& structure = file_.structure;
    name_index flip_flops;
    for (std::uint32_t i = 0; i < logic_.storage.size(); ++i) {
      if (logic_.storage[i].kind == storage_kind::flip_flop)
        flip_flops.add(design_.instances[logic_.storage[i].instance].name, i);
    }
    std::vector<bool> taken(logic_.storage.size());
    for (std::uint32_t cell = 0; cell < binding_.cells.size(); ++cell) {
      if (is_input_cell(cell)) continue;
      if (structure.cell_names.empty()) return false;
      const std::uint32_t storage = flip_flops.find_instance(structure.cell_names[cell]);
      if (storage == no_index || taken[storage]) {
        unknown_name_ = structure.cell_names[cell];
        return false;
      }
      taken[storage] = true;
      binding_.cells[cell] = {storage,
                              !structure.inverted_cells.empty() && structure.inverted_cells[cell]};
    }
    return true;
  }

  // For each declared chain, its cells. With --primary-inputs chain, those that stand for inputs
  // lengthen it, and are left out here.
  std::vector<std::vector<std::uint32_t>> declared_cells() const {
    std::vector<std::vector<std::uint32_t>> chains;
    std::uint32_t cell = 0;
    for (std::size_t number = 0; number < binding_.replay.chains.size(); ++number) {
      chains.emplace_back();
      for (const std::uint32_t end = cell + file_.structure.chains[number].length; cell < end;
           ++cell) {
        if (!is_input_cell(cell)) chains.back().push_back(cell);
      }
    }
    return chains;
  }

  std::uint32_t scan_in_port(std::size_t number) const {
    const std::uint32_t input = binding_.replay.chains[number].scan_in;
    return input == no_index ? no_index : binding_.input_ports[input];
  }

  // A place in trace.chains, or their number.
  std::size_t traced_for(std::size_t number, const scan_trace& trace) const {
    return std::ranges::find(trace.chains, scan_in_port(number), &traced_chain::scan_in) -
           trace.chains.begin();
  }

  bool is_whole(std::size_t number, std::size_t cells, const scan_trace& trace) const {
    if (cells == 0) return true;
    const std::size_t place = traced_for(number, trace);
    if (place == trace.chains.size() || trace.chains[place].cells.size() != cells) return false;
    const std::uint32_t output = binding_.replay.chains[number].scan_out;
    if (output == no_index) return true;
    const literal shown =
        trace.values.copy_of(literal_of(logic_.ports[binding_.output_ports[output]].sensed));
    return gate_of(shown) == logic_.storage[trace.chains[place].last_storage].state;
  }

  scan_trace trace_declared_chains() const {
    const std::vector<std::vector<std::uint32_t>> declared = declared_cells();
    const auto fits = [&](const scan_trace& trace) {
      for (std::size_t number = 0; number < declared.size(); ++number) {
        if (!is_whole(number, declared[number].size(), trace)) return false;
      }
      return true;
    };
    scan_trace trace = trace_chains(logic_, mode_of_file());
    if (fits(trace)) return trace;
    std::size_t shifts = 0;
    for (const std::vector<std::uint32_t>& cells : declared)
      shifts = std::max(shifts, cells.size());
    return trace_with_held(logic_, trace.mode,
                           held_after_setup(logic_, binding_.replay, binding_.input_ports, shifts),
                           fits);
  }

  [[noreturn]] void refuse_chain(std::size_t number, std::size_t cells) const {
    const scan_trace& trace = binding_.trace;
    const std::size_t place = traced_for(number, trace);
    const std::uint32_t output = binding_.replay.chains[number].scan_out;
    const declared_chain& chain = file_.structure.chains[number];
    const auto says_compressed = [](const std::string& warning) {
      return warning.find("compressed already") != std::string::npos;
    };
    const std::string reason =
        std::ranges::any_of(file_.warnings, says_compressed)
            ? "the patterns seem to be compressed already, for a decompressor in the design; give "
              "patterns for its chains themselves, such as those of a bypass mode"
            : why_chain_breaks(
                  design_, logic_, trace,
                  {place == trace.chains.size() ? traced_chain{.scan_in = scan_in_port(number)}
                                                : trace.chains[place],
                   cells, output == no_index ? no_index : binding_.output_ports[output]});
    throw input_error(file_.name,
                      fmt::format("chain {} of {} cells cannot be traced in the design {}: {}",
                                  chain.name, chain.length, design_.top, reason));
  }

  void bind_declared_chains() {
    std::vector<scan_cell> by_place = binding_.cells;
    const std::vector<std::vector<std::uint32_t>> declared = declared_cells();
    for (std::size_t number = 0; number < declared.size(); ++number) {
      const std::vector<std::uint32_t>& places = declared[number];
      if (places.empty()) continue;
      if (!is_whole(number, places.size(), binding_.trace)) refuse_chain(number, places.size());
      traced_chain& traced = binding_.trace.chains[traced_for(number, binding_.trace)];
      if (const std::uint32_t output = binding_.replay.chains[number].scan_out; output != no_index)
        traced.scan_out = binding_.output_ports[output];
      for (std::size_t i = 0; i < places.size(); ++i)
        by_place[places[i]] = traced.cells[places.size() - 1 - i];
    }
    const auto [named, placed] = std::mismatch(
        binding_.cells.begin(), binding_.cells.end(), by_place.begin(),
        [](const scan_cell& a, const scan_cell& b) { return a.storage == b.storage; });
    if (binding_.by_name && named != binding_.cells.end()) {
      binding_.warnings.push_back(
          fmt::format("{}: the design has {} where the file has {} on its chain; the cells are "
                      "matched by name, but a tester would load the design's order",
                      file_.name, name_of(*placed), name_of(*named)));
    } else {
      binding_.cells = std::move(by_place);
    }
  }

  void warn_of_cells_off_chains() {
    std::vector<bool> on_chain(logic_.storage.size());
    for (const traced_chain& chain : binding_.trace.chains) {
      for (const scan_cell& cell : chain.cells) on_chain[cell.storage] = true;
    }
    for (const scan_cell& cell : binding_.cells) {
      if (cell.storage == no_index || on_chain[cell.storage]) continue;
      binding_.warnings.push_back(
          fmt::format("{}: the cell {} is on no chain that can be traced in the design {}; the "
                      "cells are loaded and observed all the same",
                      file_.name, name_of(cell), design_.top));
      return;
    }
  }

  // The design's ports of one direction that serve no purpose of scan.
  std::vector<std::uint32_t> functional_inputs() const {
    std::vector<bool> is_scan_in(design_.ports.size());
    for (const traced_chain& chain : binding_.trace.chains) is_scan_in[chain.scan_in] = true;
    std::vector<std::uint32_t> ports;
    for (std::uint32_t i = 0; i < design_.ports.size(); ++i) {
      if (design_.ports[i].direction == pin_direction::input && !is_scan_in[i] &&
          binding_.trace.mode[i].value == 'X')
        ports.push_back(i);
    }
    return ports;
  }

  // Such cubes hold the chains as they are shifted in. Or, as an ATPG for the logic alone writes
  // them, they hold the inputs and then the flip-flops, both in the netlist's order.
  void bind_anonymous_cubes() {
    binding_.trace = trace_chains(logic_);
    std::vector<scan_cell> cells;
    for (const traced_chain& chain : binding_.trace.chains)
      cells.insert(cells.end(), chain.cells.rbegin(), chain.cells.rend());
    if (cells.size() != binding_.cells.size()) {
      binding_.input_ports = functional_inputs();
      const std::size_t inputs = binding_.input_ports.size();
      if (inputs + cells.size() != binding_.cells.size()) {
        refuse(fmt::format("they have {} cells, and it has {} on its chains and {} other inputs",
                           binding_.cells.size(), cells.size(), inputs));
      }
      std::sort(cells.begin(), cells.end(),
                [](const scan_cell& a, const scan_cell& b) { return a.storage < b.storage; });
      for (scan_cell& cell : cells) cell.inverted = false;
      cells.insert(cells.begin(), inputs, scan_cell{});
    }
    binding_.cells = std::move(cells);
    for (std::uint32_t i = 0; i < design_.ports.size(); ++i) {
      if (design_.ports[i].direction != pin_direction::input) binding_.output_ports.push_back(i);
    }
    if (binding_.replay.outputs == names_of(binding_.output_ports) &&
        binding_.replay.inputs.size() == binding_.input_ports.size()) {
      return;
    }
    binding_.replay =
        assumed_replay(file_.cubes.patterns(), file_.cubes.cells(), names_of(binding_.input_ports),
                       names_of(binding_.output_ports), file_.conditions.two_pattern);
  }

  std::vector<std::string> names_of(const std::vector<std::uint32_t>& ports) const {
    std::vector<std::string> names;
    names.reserve(ports.size());
    for (const std::uint32_t port : ports) names.push_back(design_.ports[port].name);
    return names;
  }

  const netlist& design_;
  const circuit_logic& logic_;
  const pattern_file& file_;
  scan_binding binding_;
  std::string unknown_name_;
};

}  // namespace

scan_binding bind_patterns(const netlist& design, const circuit_logic& logic,
                           const pattern_file& patterns) {
  return pattern_binder(design, logic, patterns).result();
}

}  // namespace scanfeed
