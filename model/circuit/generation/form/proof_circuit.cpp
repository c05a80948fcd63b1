#include "model/circuit/generation/form/proof_circuit.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "compressor/patterns/test_replay.hpp"

namespace scanfeed {
namespace {

// The values of the design that leave it, and the inputs of the storage that bears on those.
std::vector<literal> values_that_matter(const netlist& design, const circuit_logic& logic) {
  std::vector<literal> values;
  for (const port_gates& port : logic.ports) {
    if (port.sensed != no_gate) values.push_back(literal_of(port.sensed));
  }
  for (const std::uint32_t index : logic.cut_gates) values.push_back(literal_of(index));
  const auto is_unknown = [](const logic_node& node) { return node.kind == node_kind::unknown; };
  for (const instance& cell : design.instances) {
    const cell_type& type = design.type_of(cell);
    if (!type.is_black_box && std::ranges::none_of(type.nodes, is_unknown)) continue;
    for (std::size_t pin = 0; pin < type.pins.size(); ++pin)
      values.push_back(literal_of(logic.pin_sites[cell.first_pin + pin].at.gate));
  }
  std::vector<std::uint32_t> storage_of(logic.graph.size(), no_index);
  for (std::uint32_t i = 0; i < logic.storage.size(); ++i) storage_of[logic.storage[i].state] = i;
  std::vector<bool> seen(logic.graph.size());
  for (std::vector<literal> pending = values; !pending.empty();) {
    const std::uint32_t index = gate_of(pending.back());
    pending.pop_back();
    if (seen[index]) continue;
    seen[index] = true;
    for (const literal operand : logic.graph.operands_of(index)) pending.push_back(operand);
    if (storage_of[index] == no_index) continue;
    const circuit_storage& element = logic.storage[storage_of[index]];
    for (const literal pin : {element.clock, element.data, element.set, element.clear}) {
      values.push_back(pin);
      pending.push_back(pin);
    }
  }
  return values;
}

class proof_frames {
 public:
  /// For each gate of the design, its value at one time.
  using frame = std::vector<literal>;

  explicit proof_frames(const circuit_logic& logic) : logic_(logic) {}

  literal add_source() {
    const literal source = draft_.graph.add_source();
    draft_.forced.push_back({gate_of(source)});
    return source;
  }
  literal add_mux(literal select, literal low, literal high) {
    return draft_.graph.add_mux(select, low, high);
  }

  static literal in(const frame& values, literal value) {
    return inverse(values[gate_of(value)], is_inverted(value));
  }

  // Only the sources have values, and all are free.
  frame free_sources() {
    frame values(logic_.graph.size(), always_zero);
    for (std::uint32_t index = constant_gates; index < values.size(); ++index) {
      if (logic_.graph.gates[index].kind == gate_kind::source) values[index] = add_source();
    }
    return values;
  }

  // Copies the gates, but for those that have the same operands in `like`.
  void add_gates(frame& values, bool has_faults, const frame* like = nullptr) {
    const auto note_copy = [&](std::uint32_t index) {
      origins_.resize(draft_.graph.size(), no_gate);
      if (has_faults) origins_.back() = index;
    };
    for (const port_gates& port : logic_.ports) {
      if (port.forced == no_gate || like != nullptr) continue;
      values[port.forced] = draft_.graph.add_buffer(values[port.forced]);
      note_copy(port.forced);
    }
    std::vector<literal> operands;
    for (const std::uint32_t index : logic_.order) {
      operands.clear();
      for (const literal operand : logic_.graph.operands_of(index)) {
        const bool is_unknown = gate_of(operand) == gate_of(always_unknown);
        operands.push_back(is_unknown ? add_source() : in(values, operand));
      }
      if (like != nullptr &&
          std::ranges::equal(operands, draft_.graph.operands_of(gate_of((*like)[index])))) {
        values[index] = (*like)[index];
        continue;
      }
      const gate& own = logic_.graph.gates[index];
      values[index] = draft_.graph.add(own.kind, operands, own.inverts);
      note_copy(index);
    }
  }

  unrolled_circuit result(const netlist& design, const frame& capture, const frame* launch) {
    for (const literal value : values_that_matter(design, logic_))
      draft_.observed.push_back(in(capture, value));
    origins_.resize(draft_.graph.size(), no_gate);
    if (launch != nullptr) {
      draft_.at_launch.assign(capture.size(), no_gate);
      draft_.at_capture = draft_.at_launch;
      for (std::uint32_t index = 0; index < capture.size(); ++index) {
        if (origins_[gate_of(capture[index])] != index) continue;
        draft_.at_launch[index] = gate_of((*launch)[index]);
        draft_.at_capture[index] = gate_of(capture[index]);
      }
    }
    return finished(std::move(draft_), origins_, logic_.graph.size());
  }

 private:
  const circuit_logic& logic_;
  unrolled_circuit draft_;
  std::vector<std::uint32_t> origins_;
};

// Storage that may do anything else than take its data at the first edge of a pulse stays free.
void launch_flip_flops(proof_frames& frames, const circuit_logic& logic,
                       const shift_values& shifting, std::span<const port_control> controls,
                       const proof_frames::frame& first, proof_frames::frame& second) {
  using role = port_control::role;
  std::vector<port_control> off(controls.size());
  proof_frames::frame launch = first;
  for (std::size_t port = 0; port < controls.size(); ++port) {
    if (controls[port].what != role::scan_enable && controls[port].what != role::reset) continue;
    off[port] = controls[port];
    launch[logic.ports[port].forced] = inverse(always_zero, controls[port].level == '1');
  }
  frames.add_gates(launch, false, &first);
  const std::vector<std::uint64_t> ones = controlled_values(logic, off);
  std::map<literal, literal> pulses;  // for each clock, whether it does
  for (const circuit_storage& element : logic.storage) {
    const literal clock = logic.unbuffered(element.clock);
    if (!pulses.contains(clock)) pulses[clock] = frames.add_source();
  }
  if (pulses.size() == 1 && logic.is_source(pulses.begin()->first))
    pulses.begin()->second = always_one;
  for (const circuit_storage& element : logic.storage) {
    if (element.kind != storage_kind::flip_flop || !shifting.rises_first(element.clock) ||
        ones[inverse(element.set)] == 0 || ones[inverse(element.clear)] == 0)
      continue;
    const literal data = gate_of(element.data) == gate_of(always_unknown)
                             ? frames.add_source()
                             : proof_frames::in(launch, element.data);
    second[element.state] =
        frames.add_mux(pulses[logic.unbuffered(element.clock)], first[element.state], data);
  }
}

}  // namespace

unrolled_circuit proof_circuit(const netlist& design, const circuit_logic& logic,
                               const shift_values& shifting, std::span<const port_control> controls,
                               bool launches) {
  proof_frames frames(logic);
  proof_frames::frame first = frames.free_sources();
  frames.add_gates(first, !launches);
  if (!launches) return frames.result(design, first, nullptr);
  proof_frames::frame second = frames.free_sources();
  launch_flip_flops(frames, logic, shifting, controls, first, second);
  frames.add_gates(second, true);
  return frames.result(design, second, &first);
}

}  // namespace scanfeed
