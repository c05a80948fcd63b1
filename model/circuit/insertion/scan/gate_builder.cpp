#include "model/circuit/insertion/scan/gate_builder.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/circuit/readers/primitives.hpp"

namespace scanfeed {
namespace {

using verilog::bit;

struct gate_table {
  std::size_t inputs;
  /// Bit r is the output in row r, and bit i of r is input i.
  unsigned rows;
};

/// In the order of gate_builder::shape. A multiplexer has its select first.
constexpr std::array<gate_table, 7> gate_tables{{{1, 0b01},
                                                 {2, 0b0111},
                                                 {2, 0b0001},
                                                 {2, 0b1000},
                                                 {2, 0b1110},
                                                 {3, 0b1110'0100},
                                                 {4, 0b1111'1000'1000'1000}}};

bool has_table(const cell_type& cell, const std::vector<std::uint32_t>& inputs,
               std::uint32_t output, gate_table table) {
  pin_levels pins = unknown_pins(cell);
  for (unsigned row = 0; row < 1U << inputs.size(); ++row) {
    for (std::size_t at = 0; at < inputs.size(); ++at)
      pins[inputs[at]] = cell_logic::level_of((row >> at & 1) != 0);
    if (level_in(cell, cell.pins[output].function, pins) !=
        cell_logic::level_of((table.rows >> row & 1) != 0))
      return false;
  }
  return true;
}

const library_cell& primitive_inverter() {
  static const library_cell cell = primitive_cell("not", 2).value();
  return cell;
}

const library_cell& primitive_nand() {
  static const library_cell cell = primitive_cell("nand", 3).value();
  return cell;
}

}  // namespace

gate_builder::gate_builder(netlist_changes& changes, std::span<const library_cell* const> library)
    : changes_(changes) {
  for (const library_cell* cell : library)
    cell->type.storage.empty() ? consider_gate(*cell) : consider_storage(*cell);
  const auto fall_back = [&](shape missing, const library_cell& cell, std::string_view keyword) {
    if (gates_[missing]) return;
    consider_gate(cell);
    gates_[missing].wiring.primitive = keyword;
  };
  fall_back(inverter, primitive_inverter(), "not");
  if (!gates_[nor] && !gates_[and_gate] && !gates_[or_gate])
    fall_back(nand, primitive_nand(), "nand");
}

void gate_builder::keep_smaller(known_cell& kept, known_cell found) {
  if (!kept || found.wiring.cell->type.area < kept.wiring.cell->type.area) kept = std::move(found);
}

void gate_builder::consider_gate(const library_cell& cell) {
  const std::vector<cell_pin>& pins = cell.type.pins;
  known_cell found{{&cell, std::vector(pins.size(), verilog::no_bit)}};
  for (std::uint32_t pin = 0; pin < pins.size(); ++pin) {
    if (pins[pin].direction == pin_direction::inout || pins[pin].enable != no_node) return;
    if (pins[pin].direction == pin_direction::input) found.inputs.push_back(pin);
    if (pins[pin].direction == pin_direction::output) found.output = pin;
  }
  for (std::size_t at = 0; at < gate_tables.size(); ++at) {
    if (found.inputs.size() + 1 != pins.size() || found.inputs.size() != gate_tables[at].inputs)
      continue;
    do {
      if (has_table(cell.type, found.inputs, found.output, gate_tables[at]))
        return keep_smaller(gates_[at], found);
    } while (std::next_permutation(found.inputs.begin(), found.inputs.end()));
  }
}

void gate_builder::consider_storage(const library_cell& cell) {
  const cell_type& type = cell.type;
  if (type.storage.size() != 1 || type.is_clock_gate) return;
  const storage_element& element = type.storage[0];
  const std::optional<pin_copy> data = copied_pin(type, element.data, unknown_pins(type));
  const std::optional<pin_copy> clock = copied_pin(type, element.clock, unknown_pins(type));
  const std::vector<pin_copy> outputs = outputs_showing(type, 0);
  if (!data || !clock || outputs.empty()) return;
  known_cell found{{&cell, std::vector(type.pins.size(), verilog::no_bit)},
                   {data->pin, clock->pin},
                   outputs[0].pin};
  for (const auto& [pin, value] : resets_at_rest(type, 0))
    found.wiring.pins[pin] = value ? verilog::bit_1 : verilog::bit_0;
  keep_smaller(storage_[static_cast<int>(element.kind)][clock->inverted ? 1 : 0], std::move(found));
}

bit gate_builder::add(std::uint32_t scope, const known_cell& cell, std::vector<bit> inputs,
                      std::string_view role) {
  wired_cell wiring = cell.wiring;
  for (std::size_t at = 0; at < inputs.size(); ++at) wiring.pins[cell.inputs[at]] = inputs[at];
  const auto [entry, is_new] = built_.try_emplace({scope, &cell, std::move(inputs)});
  if (is_new) entry->second = changes_.add_cell(scope, std::move(wiring), cell.output, role).bit;
  has_used_primitives_ = has_used_primitives_ || !cell.wiring.primitive.empty();
  return entry->second;
}

// Any of the four gates of two inputs is another with inverters at its output, its inputs or both.
bit gate_builder::add(std::uint32_t scope, shape wanted, std::vector<bit> inputs,
                      std::string_view role) {
  if (gates_[wanted]) return add(scope, gates_[wanted], std::move(inputs), role);
  const auto inverse_of = [](shape gate) {
    return gate == nand ? and_gate : gate == and_gate ? nand : gate == nor ? or_gate : nor;
  };
  if (gates_[inverse_of(wanted)])
    return inverted(scope, add(scope, inverse_of(wanted), std::move(inputs), role), role);
  for (bit& input : inputs) input = inverted(scope, input, role);
  const shape dual = wanted == nand      ? or_gate
                     : wanted == or_gate ? nand
                     : wanted == nor     ? and_gate
                                         : nor;
  return add(scope, dual, std::move(inputs), role);
}

bit gate_builder::inverted(std::uint32_t scope, bit value, std::string_view role) {
  return add(scope, gates_[inverter], {value}, role);
}

bit gate_builder::overridden(std::uint32_t scope, bit value, bit force, bool forced,
                             std::string_view role) {
  if (forced) return add(scope, or_gate, {value, force}, role);
  return add(scope, and_gate, {value, inverted(scope, force, role)}, role);
}

bit gate_builder::chosen(std::uint32_t scope, bit select, bit at_zero, bit at_one,
                         std::string_view role) {
  if (gates_[multiplexer]) return add(scope, multiplexer, {select, at_zero, at_one}, role);
  const bit other = inverted(scope, select, role);
  if (gates_[and_or]) return add(scope, and_or, {at_zero, other, at_one, select}, role);
  const shape first = gates_[nand] ? nand : and_gate;
  return add(scope, first == nand ? nand : or_gate,
             {add(scope, first, {at_zero, other}, role), add(scope, first, {at_one, select}, role)},
             role);
}

double gate_builder::multiplexer_area() const {
  for (const shape gate : {multiplexer, and_or, nand, and_gate, or_gate, nor})
    if (gates_[gate]) return gates_[gate].wiring.cell->type.area * (gate >= multiplexer ? 1 : 3);
  return 0;
}

bit gate_builder::delayed(std::uint32_t scope, bit value, bit clock, bool after_rise,
                          std::string_view role) {
  for (const storage_kind kind : {storage_kind::latch, storage_kind::flip_flop}) {
    const auto& by_polarity = storage_[static_cast<int>(kind)];
    if (const known_cell& cell = by_polarity[after_rise ? 1 : 0])
      return add(scope, cell, {value, clock}, role);
    if (const known_cell& cell = by_polarity[after_rise ? 0 : 1])
      return add(scope, cell, {value, inverted(scope, clock, role)}, role);
  }
  throw input_error(
      "a chain passes from one clock to another, and the libraries have no plain latch or "
      "flip-flop "
      "to put between them; add a library that has one");
}

}  // namespace scanfeed
