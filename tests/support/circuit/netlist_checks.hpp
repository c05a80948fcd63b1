#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <string>

#include "compressor/base/errors.hpp"
#include "model/circuit/netlist/truth_table.hpp"
#include "tests/support/design_samples.hpp"

namespace scanfeed::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

/// The message with which the texts are refused.
inline std::string refusal_of(std::string_view verilog, std::string_view library = sample_liberty,
                              const std::string& top = {}) {
  try {
    read_design(verilog, library, top);
  } catch (const input_error& error) {
    return error.what();
  }
  return "accepted";
}

inline cell_type cell_from(std::string_view library, const std::string& name) {
  return read_design("module m; " + name + " u (); endmodule", library).design.cell_types.at(0);
}

/// '0', '1' or 'x'. `inputs` has such a letter for each input pin, then for each stored value.
inline char value_of(const cell_type& cell, node_index root, std::string_view inputs) {
  using cell_logic::level;
  const auto inputs_before = [&](std::size_t end) {
    return std::count_if(cell.pins.begin(), cell.pins.begin() + end, [](const cell_pin& pin) {
      return pin.direction != pin_direction::output;
    });
  };
  std::vector<level> values;
  for (const logic_node& node : cell.nodes) {
    if (node.kind == node_kind::pin || node.kind == node_kind::state) {
      const char letter =
          inputs.at(node.kind == node_kind::pin ? inputs_before(node.source)
                                                : inputs_before(cell.pins.size()) + node.source);
      values.push_back(static_cast<level>(std::string_view("01x").find(letter)));
    } else {
      values.push_back(cell_logic::evaluate(node, values));
    }
  }
  return "01x"[static_cast<int>(values.at(root))];
}

/// What the outputs show and what each stored value becomes, for all known inputs and states. Pins
/// are taken in the order of their names.
inline std::string behaviour_of(const cell_type& cell) {
  std::vector<std::string> inputs;
  for (const cell_pin& pin : cell.pins)
    if (pin.direction != pin_direction::output) inputs.push_back(pin.name);
  std::map<std::string, std::string> columns;
  for (unsigned row = 0; row < 1U << (inputs.size() + cell.storage.size()); ++row) {
    std::string values;
    for (const std::string& name : inputs)
      values += "01"[row >> std::ranges::count_if(inputs, [&](auto& n) { return n < name; }) & 1];
    for (std::size_t at = 0; at < cell.storage.size(); ++at)
      values += "01"[row >> (inputs.size() + at) & 1];
    const auto value = [&](node_index node, char otherwise) {
      return node == no_node ? otherwise : value_of(cell, node, values);
    };
    for (const cell_pin& pin : cell.pins)
      columns[pin.name] += value(pin.enable, '1') == '1' ? value(pin.function, '-') : 'z';
    for (const storage_element& element : cell.storage) {
      const bool is_latch = element.kind == storage_kind::latch;
      const char clock = value(element.clock, '-');
      std::string& column = columns[is_latch ? "a latch" : "a flip-flop"];
      if (value(element.set, '0') == '1' || value(element.clear, '0') == '1') {
        column +=
            value(element.set, '0') == value(element.clear, '0') ? 'x' : value(element.set, '0');
      } else if (is_latch) {
        column += clock == '1' ? value(element.data, '-') : '-';
      } else {
        column += {clock, value(element.data, '-')};
      }
    }
  }
  std::string text = cell.is_clock_gate ? "clock gate" : "";
  for (const auto& [name, column] : columns) text += fmt::format(" {}={}", name, column);
  return text;
}

inline std::size_t place_of_pin(const cell_type& cell, std::string_view name) {
  const auto found = std::ranges::find(cell.pins, name, &cell_pin::name);
  if (found == cell.pins.end()) throw std::out_of_range("no such pin");
  return found - cell.pins.begin();
}

/// The net on a pin, by its name.
inline std::string net_on(const netlist& design, std::string_view name, std::string_view pin) {
  const auto found = std::ranges::find(design.instances, name, &instance::name);
  if (found == design.instances.end()) return "no such instance";
  const net_index net = design.nets_of(*found)[place_of_pin(design.type_of(*found), pin)];
  return net == no_net ? "open" : design.nets[net].name;
}

template <typename Named>
std::vector<std::string> names_of(const std::vector<Named>& things) {
  std::vector<std::string> names;
  names.reserve(things.size());
  for (const Named& thing : things) names.push_back(thing.name);
  return names;
}

}  // namespace scanfeed::testing
