#include "model/circuit/insertion/stuck_pin.hpp"

#include "compressor/base/errors.hpp"

namespace scanfeed {

void make_stuck(restitched_design& circuit, const fault& stuck) {
  netlist& design = circuit.design;
  const bool on_port = stuck.instance == no_index;
  const pin_direction direction =
      on_port ? design.ports[stuck.pin].direction
              : design.type_of(design.instances[stuck.instance]).pins[stuck.pin].direction;
  if (direction == pin_direction::inout || stuck.kind > fault_kind::sa1)
    throw input_error("only a stuck-at fault of an input or an output can be built into Verilog");
  const net_tie value = stuck.kind == fault_kind::sa1 ? net_tie::one : net_tie::zero;
  const net_index constant = design.nets.size();
  design.nets.push_back({"scanfeed_fault", value});
  net_index& place = on_port ? design.ports[stuck.pin].net
                             : design.nets_of(design.instances[stuck.instance])[stuck.pin];
  const net_index net = place;
  if (direction == (on_port ? pin_direction::output : pin_direction::input)) {
    place = constant;
  } else if (on_port) {
    const netlist& original = circuit.original;
    for (std::size_t pin = 0; pin < original.pin_nets.size(); ++pin)
      if (original.pin_nets[pin] == net) design.pin_nets[pin] = constant;
    for (std::size_t at = 0; at < original.ports.size(); ++at) {
      if (original.ports[at].net == net && original.ports[at].direction == pin_direction::output)
        design.ports[at].net = constant;
    }
  } else {
    design.nets[net].tie = value;
    place = no_net;
  }
}

}  // namespace scanfeed
