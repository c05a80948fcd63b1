#pragma once

#include <unordered_map>

#include "compressor/patterns/test_replay.hpp"
#include "model/circuit/insertion/scan/cell_pins.hpp"
#include "model/circuit/insertion/scan/netlist_changes.hpp"
#include "model/circuit/logic/circuit_logic.hpp"

namespace scanfeed {

/// For each net, the value that ties and these ports give it. `ports` has a level for each port.
std::vector<level> net_levels(const circuit_logic& logic, const std::vector<level>& ports);

/// Where a clock or an asynchronous reset comes from.
struct control_source {
  /// The input that it is a copy of, or no_index if it comes from logic.
  std::uint32_t port = no_index;
  /// Whether it is the inverse of that input or that logic.
  bool inverted = false;
  /// The pin on its way that is nearest to the source and can be connected anew, and whether the
  /// control is the inverse of that.
  instance_pin entry;
  bool inverts_entry = false;
  /// For each clock gate on its way, the pins of which any one opens it.
  std::vector<std::vector<std::pair<instance_pin, bool>>> gates;
  /// The clock pins of those gates' latches that are cells of their own.
  std::vector<instance_pin> latch_clocks;
};

/// Follows nets back through a design in test mode.
class control_tracer {
 public:
  /// `levels` are those of the nets in test mode.
  control_tracer(const netlist& design, const netlist_changes& changes, std::vector<level> levels);

  net_index net_on(instance_pin place) const {
    return design_.nets_of(design_.instances[place.instance])[place.pin];
  }
  level level_on(instance_pin place) const;
  pin_levels levels_on(instance_index instance) const;
  const std::vector<instance_pin>& drivers_of(net_index net) const { return drivers_[net]; }
  /// The input or two-way port on a net, or no_index.
  std::uint32_t port_on(net_index net) const { return ports_[net]; }
  bool is_read(net_index net) const { return net != no_net && readers_[net] > 0; }

  /// Passes buffers, inverters, pads and gates that the levels open, and for a clock also clock
  /// gates: whole cells, and latches with a gate behind them.
  control_source source_of(instance_pin place, bool is_clock);
  /// The first of the marked ports that is found by going back through all gates and clocks.
  std::uint32_t nearest_port(net_index net, const std::vector<bool>& is_wanted) const;
  /// The output of the pad behind a port, if it has one.
  std::optional<instance_pin> pad_of(std::uint32_t port) const;

 private:
  struct step {
    instance_pin from;
    bool inverts = false;
    std::vector<std::pair<instance_pin, bool>> openers;
    std::optional<instance_pin> latch_clock;
  };

  const cell_type& type_of(instance_index instance) const {
    return design_.type_of(design_.instances[instance]);
  }
  std::optional<instance_pin> only_driver(net_index net) const;
  bool is_port_alone(net_index net) const;
  std::optional<step> copy_step(net_index net);
  std::pair<net_index, bool> behind_copies(net_index net);
  std::optional<step> gate_step(net_index net);
  std::optional<step> through_gating_cell(instance_pin output) const;
  std::optional<step> through_latch_and_gate(instance_pin output);

  const netlist& design_;
  const netlist_changes& changes_;
  std::vector<level> levels_;
  std::vector<std::vector<instance_pin>> drivers_;
  std::vector<std::uint32_t> readers_;
  std::vector<std::uint32_t> ports_;
  std::unordered_map<net_index, std::optional<step>> copies_;
  std::unordered_map<net_index, std::optional<step>> gates_;
};

}  // namespace scanfeed
