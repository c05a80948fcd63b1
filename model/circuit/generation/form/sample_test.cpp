#include "model/circuit/generation/form/sample_test.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "model/circuit/scan/scan_trace.hpp"

namespace scanfeed {
namespace {

void need_chains(const netlist& design, const circuit_logic& logic, const scan_trace& trace) {
  const auto is_flip_flop = [](const circuit_storage& element) {
    return element.kind == storage_kind::flip_flop;
  };
  if (!trace.chains.empty() || std::ranges::none_of(logic.storage, is_flip_flop)) return;
  throw input_error(fmt::format(
      "the design {} has flip-flops, but no scan chain from an input to an output; give it chains "
      "with `scanfeed insert-scan` first",
      design.top));
}

pattern_file one_blank_pattern(const netlist& design, std::string format, std::uint64_t cells) {
  if (cells == 0) throw input_error(fmt::format("the design {} has no input to test", design.top));
  pattern_file file{.name = design.top, .format = std::move(format), .cubes = test_set(cells)};
  trit_string blank;
  blank.reset(cells);
  file.cubes.add(blank);
  file.conditions.protocol = scan_protocol::plain(1);
  return file;
}

class sample_maker {
 public:
  sample_maker(const netlist& design, const circuit_logic& logic, const scan_trace& trace,
               std::vector<port_control> controls)
      : design_(design),
        logic_(logic),
        trace_(trace),
        controls_(std::move(controls)),
        input_of_(design.ports.size(), no_index),
        output_of_(design.ports.size(), no_index),
        serves_scan_(design.ports.size()) {
    for (std::uint32_t port = 0; port < design.ports.size(); ++port) add_port(port);
    for (const traced_chain& chain : trace.chains) {
      serves_scan_[chain.scan_in] = serves_scan_[chain.scan_out] = true;
      structure_.chains.push_back({fmt::format("chain{}", structure_.chains.size()),
                                   static_cast<std::uint32_t>(chain.cells.size()),
                                   domain_of(chain)});
      const literal shown = trace.values.copy_of(literal_of(logic.ports[chain.scan_out].sensed));
      replay_.chains.push_back({input_of_[chain.scan_in], output_of_[chain.scan_out],
                                chain.cells.back().inverted != is_inverted(shown)});
    }
  }

  pattern_file result(bool inputs_in_chain) {
    add_cells(inputs_in_chain ? share_out_inputs() : input_lists(trace_.chains.size()));
    add_cycles();
    pattern_file file = one_blank_pattern(design_, "stil", structure_.cell_names.size());
    file.conditions.primary_pins = std::ranges::count(serves_scan_, false);
    file.structure = std::move(structure_);
    file.replay = std::move(replay_);
    return file;
  }

 private:
  using role = port_control::role;
  using input_lists = std::vector<std::vector<std::uint32_t>>;

  void add_port(std::uint32_t port) {
    const struct port& pin = design_.ports[port];
    const port_control& control = controls_[port];
    serves_scan_[port] = control.what == role::clock || control.what == role::scan_enable;
    if (pin.direction != pin_direction::output) {
      input_of_[port] = replay_.inputs.size();
      replay_.inputs.push_back({pin.name, control.what == role::clock ? control.level : 'X'});
    }
    if (pin.direction != pin_direction::input) {
      output_of_[port] = replay_.outputs.size();
      replay_.outputs.push_back(pin.name);
    }
  }

  // As the STIL reader names it: the clocks, with plus signs between them.
  std::string domain_of(const traced_chain& chain) const {
    std::vector<bool> clocks(design_.ports.size());
    for (const scan_cell& cell : chain.cells) {
      const std::uint32_t port = clock_of(logic_, trace_, cell.storage).port;
      if (port != no_index) clocks[port] = true;
    }
    std::string names;
    for (std::size_t port = 0; port < clocks.size(); ++port) {
      if (clocks[port]) names += (names.empty() ? "" : "+") + design_.ports[port].name;
    }
    return names;
  }

  // Each goes to the chain that is shortest at the time.
  input_lists share_out_inputs() {
    input_lists ports(trace_.chains.size());
    for (std::uint32_t port = 0; port < design_.ports.size(); ++port) {
      if (design_.ports[port].direction != pin_direction::input || serves_scan_[port] ||
          controls_[port].what != role::free)
        continue;
      const auto shortest =
          std::ranges::min_element(structure_.chains, {}, &declared_chain::length);
      ++shortest->length;
      ports[shortest - structure_.chains.begin()].push_back(port);
      serves_scan_[port] = true;
    }
    return ports;
  }

  void add_cells(const input_lists& input_ports) {
    for (std::size_t number = 0; number < trace_.chains.size(); ++number) {
      const std::vector<scan_cell>& cells = trace_.chains[number].cells;
      for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
        const instance_index instance = logic_.storage[cell->storage].instance;
        add_cell(design_.instances[instance].name, cell->inverted, false);
      }
      for (const std::uint32_t port : input_ports[number]) {
        capture_.input_cells.resize(replay_.inputs.size(), no_index);
        capture_.input_cells[input_of_[port]] = structure_.cell_names.size();
        add_cell(design_.ports[port].name, false, true);
      }
    }
    if (structure_.inverted_cells.count_ones() == 0) structure_.inverted_cells = {};
    if (capture_.input_cells.empty()) replay_.cell_is_input = {};
  }

  void add_cell(const std::string& name, bool inverted, bool is_input) {
    structure_.cell_names.push_back(name);
    structure_.inverted_cells.push_back(inverted);
    replay_.cell_is_input.push_back(is_input);
  }

  void add_cycles() {
    std::vector<cycle_moment> shift(2);
    trit_string captured;
    for (std::uint32_t port = 0; port < design_.ports.size(); ++port) {
      if (input_of_[port] == no_index) continue;
      const shift_port& shifting = trace_.mode[port];
      replay_.forced.push_back(shifting.value);
      captured.push_back(controls_[port].level);
      if (!shifting.pulses) continue;
      shift[0].edges.push_back({input_of_[port], shifting.value == '0'});
      shift[1].edges.push_back({input_of_[port], shifting.value != '0'});
    }
    replay_.forced.append(captured, 0, captured.size());
    capture_.moments = shift;
    replay_.shapes = {
        {cycle_shape::kind::load, shift}, capture_, {cycle_shape::kind::unload, shift}};
    replay_.cycles = {{.shape = 0}, {.shape = 1, .first_input = captured.size()}, {.shape = 2}};
    replay_.pause_ends = {1, 3};
    replay_.expected.cells.reset(structure_.cell_names.size());
  }

  const netlist& design_;
  const circuit_logic& logic_;
  const scan_trace& trace_;
  std::vector<port_control> controls_;
  std::vector<std::uint32_t> input_of_;  // for each port
  std::vector<std::uint32_t> output_of_;
  std::vector<bool> serves_scan_;
  scan_structure structure_;
  test_replay replay_;
  cycle_shape capture_;
};

}  // namespace

pattern_file sample_scan_test(const netlist& design, const circuit_logic& logic,
                              std::span<const held_port> held, bool inputs_in_chain) {
  scan_trace trace = trace_chains(logic);
  if (!held.empty()) {
    for (const held_port& hold : held) trace.mode[hold.port] = {hold.level ? '1' : '0'};
    trace = trace_chains(logic, trace.mode);
  }
  std::erase_if(trace.chains, [](const traced_chain& chain) { return chain.scan_out == no_index; });
  need_chains(design, logic, trace);
  if (trace.chains.empty()) return sample_cubes(design, logic);
  return sample_maker(design, logic, trace, port_controls(logic, trace.mode, held))
      .result(inputs_in_chain);
}

pattern_file sample_cubes(const netlist& design, const circuit_logic& logic) {
  const scan_trace trace = trace_chains(logic);
  need_chains(design, logic, trace);
  std::uint64_t cells = 0;
  // A chain's scan input is counted with the inputs below.
  for (const traced_chain& chain : trace.chains) cells += chain.cells.size() - 1;
  for (std::size_t port = 0; port < design.ports.size(); ++port) {
    if (design.ports[port].direction == pin_direction::input && trace.mode[port].value == 'X')
      ++cells;
  }
  pattern_file file = one_blank_pattern(design, "cubes", cells);
  file.replay = plain_replay(file);
  return file;
}

std::vector<std::uint32_t> cube_order_of(const netlist& design, const circuit_logic& logic,
                                         const scan_binding& binding) {
  std::vector<std::uint32_t> by_storage(logic.storage.size(), no_index);
  for (std::uint32_t cell = 0; cell < binding.cells.size(); ++cell) {
    if (binding.cells[cell].storage != no_index) by_storage[binding.cells[cell].storage] = cell;
  }
  const scan_binding plain = bind_patterns(design, logic, sample_cubes(design, logic));
  std::vector<std::uint32_t> order;
  for (const scan_cell& wanted : plain.cells) {
    if (wanted.storage == no_index) {
      const auto input = std::ranges::find(binding.input_ports, plain.input_ports[order.size()]);
      order.push_back(2 * (binding.cells.size() + (input - binding.input_ports.begin())));
      continue;
    }
    const std::uint32_t cell = by_storage[wanted.storage];
    if (cell == no_index) return {};
    order.push_back(2 * cell + (binding.cells[cell].inverted != wanted.inverted ? 1 : 0));
  }
  return order;
}

}  // namespace scanfeed
