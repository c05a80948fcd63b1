#include <utility>

#include "model/circuit/scan/shift_mode.hpp"

namespace scanfeed {
namespace {

// Clock gates behind clock gates, or lock-up latches in a row.
constexpr unsigned most_latches_in_a_row = 16;

}  // namespace

shift_values::shift_values(const circuit_logic& logic, const shift_mode& mode,
                           std::span<const held_storage> held)
    : ones_(2 * std::size_t{logic.graph.size()}), copies_(logic.graph.size(), no_literal) {
  ones_[always_one] = both_phases;
  std::vector<port_gates> undecided;
  for (std::size_t i = 0; i < mode.size(); ++i) {
    const port_gates& gates = logic.ports[i];
    if (gates.forced == no_gate) continue;
    copies_[gates.forced] = literal_of(gates.forced);
    if (gates.driven != no_gate) {
      ones_[literal_of(gates.driven, mode[i].value == 'X')] = both_phases;
      if (mode[i].value == 'X') undecided.push_back(gates);
    }
    if (mode[i].value == 'X') continue;
    const literal level = literal_of(gates.forced, mode[i].value == '0');
    ones_[level] = mode[i].pulses ? clocks_off : both_phases;
    ones_[inverse(level)] = mode[i].pulses ? clocks_on : 0;
  }
  for (const circuit_storage& element : logic.storage) {
    if (element.kind == storage_kind::flip_flop) copies_[element.state] = literal_of(element.state);
  }
  for (const held_storage& own : held)
    ones_[literal_of(logic.storage[own.storage].state, !own.value)] = both_phases;
  spread(logic);
  std::erase_if(undecided, [&](const port_gates& gates) {
    const literal sensed = literal_of(gates.sensed);
    return is_constant(sensed) || copy_of(sensed) != no_literal;
  });
  for (const port_gates& gates : undecided)
    std::swap(ones_[literal_of(gates.driven)], ones_[literal_of(gates.driven, true)]);
  if (!undecided.empty()) spread(logic);
}

void shift_values::spread(const circuit_logic& logic) {
  for (unsigned round = 0; round <= most_latches_in_a_row; ++round) {
    for (const std::uint32_t index : logic.order) {
      const rails value =
          logic.graph.evaluate(index, [&](literal in) { return std::uint64_t{ones_[in]}; });
      ones_[literal_of(index)] = value.one;
      ones_[literal_of(index, true)] = value.zero;
      const literal source = copied_by(logic.graph, index);
      copies_[index] =
          source == no_literal ? no_literal : inverse(source, logic.graph.gates[index].inverts);
    }
    if (!pass_latches(logic)) break;
  }
}

// In lane 0 where `source` is 0, and in lane 1 where it is 1.
rails shift_values::value_if(const gate_graph& graph, literal value, literal source,
                             unsigned depth) const {
  rails found;
  if (const literal own = literal_of(gate_of(value)); is_constant(own)) {
    (stays_one(own) ? found.one : found.zero) = 0b11;
  } else if (copy_of(own) == source || copy_of(own) == inverse(source)) {
    found = copy_of(own) == source ? rails{0b10, 0b01} : rails{0b01, 0b10};
  } else if (depth > 0 && graph.gates[gate_of(own)].kind == gate_kind::mux) {
    found = graph.evaluate(gate_of(own),
                           [&](literal in) { return value_if(graph, in, source, depth - 1).one; });
  }
  return is_inverted(value) ? rails{found.zero, found.one} : found;
}

// A net with several drivers is multiplexers that ask whether any pulls it up, and any down.
literal shift_values::copied_by_pad(const gate_graph& graph, std::uint32_t index) const {
  const std::span<const literal> in = graph.operands_of(index);
  const literal select = copy_of(in[0]);
  if (select == no_literal || graph.gates[gate_of(in[1])].kind != gate_kind::mux) return no_literal;
  const rails low = value_if(graph, in[1], select, 1);
  const rails high = value_if(graph, in[2], select, 1);
  if ((low.zero & 0b01) != 0 && (high.one & 0b10) != 0) return select;
  return (low.one & 0b01) != 0 && (high.zero & 0b10) != 0 ? inverse(select) : no_literal;
}

literal shift_values::copied_by(const gate_graph& graph, std::uint32_t index) const {
  const std::span<const literal> in = graph.operands_of(index);
  const auto copy_unless = [&](literal value, bool invert) {
    return copy_of(inverse(value, invert));
  };
  switch (graph.gates[index].kind) {
    case gate_kind::xor_gate:
      if (is_constant(in[0])) return copy_unless(in[1], stays_one(in[0]));
      return is_constant(in[1]) ? copy_unless(in[0], stays_one(in[1])) : no_literal;
    case gate_kind::mux:
      if (is_constant(in[0])) return copy_of(in[stays_one(in[0]) ? 2 : 1]);
      if (is_constant(in[1]) && is_constant(in[2]) && stays_one(in[1]) != stays_one(in[2]))
        return copy_unless(in[0], stays_one(in[1]));
      if (copy_of(in[1]) != no_literal && copy_of(in[1]) == copy_of(in[2])) return copy_of(in[1]);
      return copied_by_pad(graph, index);
    default:
      break;
  }
  literal source = no_literal;
  for (const literal operand : in) {
    if (stays_one(operand)) continue;
    const literal own = copy_of(operand);
    if (own == no_literal || (source != no_literal && own != source)) return no_literal;
    source = own;
  }
  return source;
}

bool shift_values::pass_latches(const circuit_logic& logic) {
  bool changed = false;
  for (const circuit_storage& latch : logic.storage) {
    const std::uint8_t open = ones_[latch.clock];
    if (latch.kind != storage_kind::latch || open == 0) continue;
    for (const bool inverted : {false, true}) {
      // In the phase in which it is closed, it holds what it took in the other.
      const std::uint8_t taken = ones_[inverse(latch.data, inverted)] & open;
      const std::uint8_t held = open != both_phases && taken != 0 ? both_phases : taken;
      changed |= std::exchange(ones_[literal_of(latch.state, inverted)], held) != held;
    }
    const literal source = copy_of(latch.data);
    changed |= std::exchange(copies_[latch.state], source) != source;
  }
  return changed;
}

}  // namespace scanfeed
