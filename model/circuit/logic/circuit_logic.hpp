#pragma once

#include <string>
#include <vector>

#include "model/circuit/logic/cell_gates.hpp"
#include "model/circuit/netlist/netlist.hpp"

namespace scanfeed {

struct circuit_storage : storage_gates {
  instance_index instance = 0;
};

/// A port among gates. A bidirectional one has all three, and its faults on `sensed`.
struct port_gates {
  std::uint32_t forced = no_gate;  ///< a source: the tester's value
  std::uint32_t driven = no_gate;  ///< a source: whether the tester drives the pin
  std::uint32_t sensed = no_gate;  ///< what the tester sees

  fault_site site() const { return {{sensed == no_gate ? forced : sensed}}; }
};

/// A net with several drivers, of which at least one can be switched off.
struct shared_net {
  net_index net = no_net;
  std::vector<literal> enables;  ///< one for each driver
};

/// A whole design as gates between its ports and its storage. Undriven nets are unknown, and so is
/// a net whose drivers disagree. Each loop is cut by an unknown value.
struct circuit_logic {
  gate_graph graph;
  /// Every gate that is no source, each after its operands.
  std::vector<std::uint32_t> order;
  std::vector<circuit_storage> storage;
  std::vector<port_gates> ports;      ///< for each of netlist::ports
  std::vector<fault_site> pin_sites;  ///< for each of netlist::pin_nets
  std::vector<literal> net_values;    ///< for each of netlist::nets
  /// For each gate, the first literal that is no buffer on the way back from it.
  std::vector<literal> behind_buffers;
  std::vector<shared_net> buses;
  std::vector<std::uint32_t> cut_gates;  ///< those whose way back into a loop was cut
  std::vector<std::string> warnings;

  literal unbuffered(literal value) const {
    return inverse(behind_buffers[gate_of(value)], is_inverted(value));
  }
  bool is_source(literal value) const {
    return graph.gates[gate_of(value)].kind == gate_kind::source;
  }
  /// The lanes in which each literal is 1, where nothing but the constants is known yet.
  std::vector<std::uint64_t> unknown_values() const;
  /// Gives every gate its value from those of the sources.
  void evaluate(std::vector<std::uint64_t>& ones) const;
};

circuit_logic logic_of(const netlist& design);

}  // namespace scanfeed
