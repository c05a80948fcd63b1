#include "model/circuit/insertion/scan/cell_pins.hpp"

#include <algorithm>

#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed {
namespace {

using cell_logic::level_of;

/// Trying every value of more pins than these would take too long.
constexpr std::size_t most_data_pins = 6;

level level_under(const cell_type& cell, node_index root, const pin_levels& pins,
                  const auto& state_of) {
  if (root == no_node) return level::low;
  std::vector<level> values;
  values.reserve(root + 1);
  for (const logic_node& node : std::span(cell.nodes).first(root + 1)) {
    values.push_back(node.kind == node_kind::pin     ? pins[node.source]
                     : node.kind == node_kind::state ? state_of(node.source)
                                                     : cell_logic::evaluate(node, values));
  }
  return values.back();
}

bool are_opposite(level one, level other) {
  return one != other && std::max(one, other) == level::high;
}

/// Whether `input` never matters to the flip-flop while the enable is off.
bool is_cut_off(const cell_type& cell, const scan_pins& scan,
                const std::vector<std::uint32_t>& inputs) {
  const node_index data = cell.storage[0].data;
  pin_levels pins = unknown_pins(cell);
  for (unsigned row = 0; row < 2U << inputs.size(); ++row) {
    for (std::size_t at = 0; at < inputs.size(); ++at)
      pins[inputs[at]] = level_of((row >> (at + 1) & 1) != 0);
    pins[scan.enable.pin] = level_of(!scan.enable.value);
    const level before = level_in(cell, data, pins, level_of((row & 1) != 0));
    pins[scan.input] = level::low;
    if (level_in(cell, data, pins, level_of((row & 1) != 0)) != before) return false;
  }
  return true;
}

}  // namespace

pin_levels unknown_pins(const cell_type& cell) {
  pin_levels pins(cell.pins.size(), level::unknown);
  return pins;
}

level level_in(const cell_type& cell, node_index node, const pin_levels& pins, level state) {
  return level_under(cell, node, pins, [&](std::uint32_t /*storage*/) { return state; });
}

std::optional<pin_copy> copied_pin(const cell_type& cell, node_index node, pin_levels pins,
                                   level state) {
  if (node == no_node) return std::nullopt;
  for (const std::uint32_t pin : cell_logic::pins_before(cell, node)) {
    if (pins[pin] != level::unknown) continue;
    pins[pin] = level::low;
    const level at_low = level_in(cell, node, pins, state);
    pins[pin] = level::high;
    if (are_opposite(at_low, level_in(cell, node, pins, state)))
      return pin_copy{pin, at_low == level::high};
    pins[pin] = level::unknown;
  }
  return std::nullopt;
}

std::vector<pin_value> resets_at_rest(const cell_type& cell, std::uint32_t storage) {
  const storage_element& element = cell.storage[storage];
  std::vector<pin_value> resets;
  for (const node_index control : {element.clear, element.set}) {
    if (control == no_node) continue;
    for (const std::uint32_t pin : cell_logic::pins_before(cell, control))
      if (std::ranges::count(resets, pin, &pin_value::pin) == 0) resets.push_back({pin});
  }
  pin_levels pins = unknown_pins(cell);
  for (unsigned row = 0; resets.size() <= most_data_pins && row < 1U << resets.size(); ++row) {
    for (std::size_t at = 0; at < resets.size(); ++at) {
      resets[at].value = (row >> at & 1) != 0;
      pins[resets[at].pin] = level_of(resets[at].value);
    }
    if (level_in(cell, element.set, pins) == level::low &&
        level_in(cell, element.clear, pins) == level::low)
      break;
  }
  return resets;
}

std::vector<pin_copy> outputs_showing(const cell_type& cell, std::uint32_t storage) {
  std::vector<pin_copy> outputs;
  // Set and clear together may decide an output by themselves.
  pin_levels pins = unknown_pins(cell);
  for (const auto& [pin, value] : resets_at_rest(cell, storage)) pins[pin] = level_of(value);
  for (std::uint32_t pin = 0; pin < cell.pins.size(); ++pin) {
    if (cell.pins[pin].enable != no_node) continue;
    const auto shown = [&](level state) {
      return level_under(cell, cell.pins[pin].function, pins, [&](std::uint32_t each) {
        return each == storage ? state : level::unknown;
      });
    };
    if (are_opposite(shown(level::low), shown(level::high)))
      outputs.push_back({pin, shown(level::low) == level::high});
  }
  std::ranges::stable_sort(outputs, {}, &pin_copy::inverted);
  return outputs;
}

std::vector<data_path> data_paths(const cell_type& cell, std::uint32_t storage) {
  const node_index data = cell.storage[storage].data;
  const std::vector<std::uint32_t> inputs = cell_logic::pins_before(cell, data);
  std::vector<data_path> paths;
  if (inputs.size() > most_data_pins) return paths;
  unsigned choices = 1;
  for (std::size_t count = 0; count < inputs.size(); ++count) choices *= 3;
  pin_levels pins = unknown_pins(cell);
  for (unsigned choice = 0; choice < choices; ++choice) {
    data_path path;
    unsigned rest = choice;
    for (const std::uint32_t pin : inputs) {
      pins[pin] = static_cast<level>(rest % 3);
      if (pins[pin] != level::unknown) path.held.push_back({pin, pins[pin] == level::high});
      rest /= 3;
    }
    const std::optional<pin_copy> copy = copied_pin(cell, data, pins);
    if (!copy) continue;
    path.data = *copy;
    const auto known =
        std::ranges::find(paths, copy->pin, [](const data_path& each) { return each.data.pin; });
    if (known == paths.end()) {
      paths.push_back(std::move(path));
    } else if (path.held.size() < known->held.size()) {
      *known = std::move(path);
    }
  }
  return paths;
}

std::vector<scan_pins> scan_pins_of(const cell_type& cell) {
  std::vector<scan_pins> ways;
  if (cell.storage.size() != 1 || cell.storage[0].kind != storage_kind::flip_flop) return ways;
  const std::vector<std::uint32_t> inputs = cell_logic::pins_before(cell, cell.storage[0].data);
  // The enable of a flip-flop is such a multiplexer too, but has no second input.
  if (inputs.size() < 3) return ways;
  for (const data_path& path : data_paths(cell, 0)) {
    if (path.held.size() != 1) continue;
    const scan_pins scan{path.held[0], path.data.pin};
    if (!is_cut_off(cell, scan, inputs)) continue;
    if (cell.pins[scan.input].role == pin_role::scan_in) return {scan};
    ways.insert(scan.enable.value ? ways.begin() : ways.end(), scan);
  }
  return ways;
}

}  // namespace scanfeed
