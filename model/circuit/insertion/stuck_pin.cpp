#include "model/circuit/insertion/stuck_pin.hpp"

#include "compressor/base/errors.hpp"
#include "model/circuit/insertion/verilog_names.hpp"

namespace scanfeed {

void make_stuck(restitched_design& circuit, const fault& stuck) {
  if (stuck.kind > fault_kind::sa1)
    throw input_error("only a stuck-at fault can be built into Verilog, which has no delays");
  netlist& design = circuit.design;
  const bool on_port = stuck.instance == no_index;
  const pin_direction direction =
      on_port ? design.ports[stuck.pin].direction
              : design.type_of(design.instances[stuck.instance]).pins[stuck.pin].direction;
  const net_tie value = stuck.kind == fault_kind::sa1 ? net_tie::one : net_tie::zero;
  net_index& place = on_port ? design.ports[stuck.pin].net
                             : design.nets_of(design.instances[stuck.instance])[stuck.pin];
  const bool reads = direction == (on_port ? pin_direction::output : pin_direction::input);
  if (!reads) design.nets[place].tie = value;
  if (reads || direction != pin_direction::inout) {
    // A reader gets a constant of its own, and a driver is cut off from its net.
    place = design.nets.size();
    design.nets.push_back({"scanfeed_fault", reads ? value : net_tie::none});
  }
  // The net that a port has left may still bear its name.
  make_names_distinct(design);
}

}  // namespace scanfeed
