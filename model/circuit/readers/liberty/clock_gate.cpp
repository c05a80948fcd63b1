#include "model/circuit/readers/liberty/clock_gate.hpp"

#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed::liberty {

bool build_clock_gate(const statement& group, const cell_pins& pins, cell_type& cell) {
  using cell_logic::logic_graph;
  const auto pin_with = [&](std::string_view role, pin_direction direction) {
    for (const pin_source& source : pins.sources)
      if (source.pin && source.value_of(role) == "true" &&
          cell.pins[*source.pin].direction == direction)
        return source.pin;
    return std::optional<std::uint32_t>();
  };
  const auto clock_pin = pin_with("clock_gate_clock_pin", pin_direction::input);
  const auto enable_pin = pin_with("clock_gate_enable_pin", pin_direction::input);
  const auto test_pin = pin_with("clock_gate_test_pin", pin_direction::input);
  const auto out_pin = pin_with("clock_gate_out_pin", pin_direction::output);
  // A kind is as `latch_posedge_precontrol`: the storage, the edge of the flip-flops behind the
  // gate, and whether the test pin acts before the storage or after it.
  const std::string_view kind = group.value_of("clock_gating_integrated_cell");
  const auto says = [&](std::string_view word) { return kind.find(word) != kind.npos; };
  const bool rests_high = says("_negedge");
  if (!clock_pin || !enable_pin || !out_pin || !(rests_high || says("_posedge"))) return false;

  logic_graph graph;
  const node_index pulse = rests_high ? graph.not_of(graph.pin(*clock_pin)) : graph.pin(*clock_pin);
  const node_index test = test_pin ? graph.pin(*test_pin) : logic_graph::zero;
  node_index open =
      graph.or_of(graph.pin(*enable_pin), says("postcontrol") ? logic_graph::zero : test);
  if (!kind.starts_with("none")) {
    cell.storage = {{kind.starts_with("latch") ? storage_kind::latch : storage_kind::flip_flop,
                     graph.not_of(pulse), open}};
    open = graph.or_of(graph.state(0), says("postcontrol") ? test : logic_graph::zero);
  }
  for (cell_pin& pin : cell.pins)
    if (pin.function != no_node) pin.function = logic_graph::unknown;
  const node_index passed = graph.and_of(pulse, open);
  cell.pins[*out_pin].function = rests_high ? graph.not_of(passed) : passed;
  cell.is_clock_gate = true;
  cell_logic::finish_cell(cell, graph);
  return true;
}

}  // namespace scanfeed::liberty
