#include "model/circuit/insertion/restitch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "compressor/base/errors.hpp"
#include "model/circuit/insertion/input_cells.hpp"
#include "model/circuit/insertion/netlist_editor.hpp"
#include "model/circuit/insertion/shift_pins.hpp"
#include "model/circuit/insertion/verilog_names.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {
namespace {

/// One stage of a chain: its input, a new flip-flop, or one of the design.
struct chain_stage {
  /// In circuit_logic::storage, for one of the design.
  std::uint32_t storage = no_index;
  /// It holds the inverse of the value at the chain's input.
  bool inverted = false;
  shift_pins pins;
  /// Its port is no_index for `scanfeed_clock`.
  shift_clock domain;
  /// It takes a value when this rises.
  signed_net clock;
  /// Of a stage that is not the design's.
  net_index output = no_net;
};

class restitcher {
 public:
  restitcher(const netlist& design, const circuit_logic& logic, const scan_binding& binding,
             const scan_layout& layout)
      : logic_(logic), binding_(binding), layout_(layout), built_{design}, edit_(built_.design) {
    refuse_our_names();
    make_names_distinct(built_.original);
    built_.design = built_.original;
  }

  restitched_design build() && {
    add_controls();
    std::vector<net_index> ins;
    std::vector<net_index> outs;
    for (const chain_cells& cells : layout_.chains()) {
      ins.push_back(edit_.add_net("in"));
      outs.push_back(add_chain(cells, ins.back()));
    }
    edit_.add_bus("scanfeed_in", pin_direction::input, ins);
    edit_.add_bus("scanfeed_out", pin_direction::output, outs);
    built_.additions.area = built_.design.area() - built_.original.area();
    return std::move(built_);
  }

 private:
  const netlist& original() const { return built_.original; }

  [[noreturn]] void refuse(std::string_view reason) const {
    throw input_error(fmt::format("the design {} cannot be put on new chains: {}",
                                  quoted_name(original().top), reason));
  }

  void refuse_our_names() const {
    const auto check = [&](const std::string& name) {
      if (name.starts_with("scanfeed_")) refuse("rename " + quoted_name(name));
    };
    for (const port& each : original().ports) check(each.name);
    for (const net& each : original().nets) check(each.name);
    for (const instance& cell : original().instances) {
      if (original().type_of(cell).is_assignment) continue;  // the reader has made it
      check(cell.name);
      check(original().type_of(cell).name);
    }
  }

  /// Puts a multiplexer behind each port that test mode takes over.
  void add_controls() {
    const auto add_input = [&](const char* name) {
      edit_.add_port(name, pin_direction::input, edit_.add_net("port"));
      return built_.design.ports.back().net;
    };
    const net_index test = add_input("scanfeed_test");
    const net_index shift = add_input("scanfeed_shift");
    clock_ = add_input("scanfeed_clock");
    shifting_ = edit_.add_cell(added_cell::and_gate, "shifting", {test, shift});

    std::map<net_index, net_index> inner_nets;
    const auto take_over_net = [&](net_index net, net_index when, net_index value) {
      net_index& inner = inner_nets.try_emplace(net, net).first->second;
      inner = edit_.add_cell(added_cell::multiplexer, "input", {when, inner, value});
      ++built_.additions.multiplexers;
    };
    const auto take_over = [&](std::uint32_t port, net_index when, net_index value) {
      take_over_net(original().ports[port].net, when, value);
    };
    const shift_mode& mode = binding_.trace.mode;
    for (std::uint32_t port = 0; port < mode.size(); ++port) {
      if (!mode[port].pulses) continue;
      for (const signed_net& clock : clock_nets_of(original(), logic_, binding_.trace, port))
        take_over_net(clock.net, shifting_, plain({clock_, clock.inverted}));
    }
    for (const std::uint32_t port : ports_held_for_shifting(logic_, binding_))
      take_over(port, shifting_, edit_.constant(mode[port].value == '1'));
    net_index applying = no_net;
    const std::vector<std::vector<std::uint32_t>> cells = cells_of_inputs(logic_, binding_);
    for (std::size_t input = 0; input < cells.size(); ++input) {
      if (cells[input].empty()) continue;
      const std::uint32_t port = binding_.input_ports[input];
      const net_index value = value_from(cells[input], original().ports[port].net);
      // Without scan, the design's storage must not notice a load between two vectors.
      if (!logic_.storage.empty() && binding_.trace.chains.empty()) {
        take_over(port, test, edit_.add_cell(added_cell::latch, "hold", {shift, value}));
        continue;
      }
      if (applying == no_net)
        applying = edit_.add_cell(added_cell::and_gate, "applying", {test, plain({shift, true})});
      take_over(port, applying, value);
    }
    move_readers(inner_nets);
  }

  net_index value_from(const std::vector<std::uint32_t>& cells, net_index pin) {
    for (const std::uint32_t cell : cells)
      if (!input_values_.contains(cell)) input_values_[cell] = edit_.add_net("cell_value");
    if (cells.size() == 1) return input_values_[cells[0]];
    ++built_.additions.multiplexers;
    return edit_.add_cell(added_cell::multiplexer, "vector",
                          {pin, input_values_[cells[0]], input_values_[cells[1]]});
  }

  void move_readers(const std::map<net_index, net_index>& inner_nets) {
    const auto move = [&](net_index& net) {
      if (const auto found = inner_nets.find(net); found != inner_nets.end()) net = found->second;
    };
    // A two-way pin on the net of an input only reads it.
    std::set<net_index> on_inputs;
    for (const port& each : original().ports)
      if (each.direction == pin_direction::input) on_inputs.insert(each.net);
    for (const instance& cell : original().instances) {
      const std::vector<cell_pin>& pins = original().type_of(cell).pins;
      for (std::size_t pin = 0; pin < pins.size(); ++pin) {
        net_index& net = built_.design.nets_of(cell)[pin];
        if (pins[pin].function == no_node || on_inputs.contains(net)) move(net);
      }
    }
    for (port& each : built_.design.ports) {
      const bool shows_input =
          each.direction == pin_direction::inout && on_inputs.contains(each.net);
      if (each.direction == pin_direction::output || shows_input) move(each.net);
    }
  }

  /// For a clock or a control, which is on no chain.
  net_index plain(signed_net value) {
    if (!value.inverted) return value.net;
    const auto [entry, is_new] = inverses_.try_emplace(value.net);
    if (is_new) entry->second = edit_.add_cell(added_cell::inverter, "inverse", {value.net});
    return entry->second;
  }

  /// Adds a cell to the chain that is being built. The chain enters by its last input.
  net_index pass(added_cell kind, std::string_view role, std::initializer_list<net_index> inputs) {
    const net_index output = edit_.add_cell(kind, role, inputs);
    const std::uint32_t pins = inputs.size();
    built_.chains.back().push_back({static_cast<instance_index>(built_.design.instances.size() - 1),
                                    pins - 1, pins, kind == added_cell::flip_flop ? 1U : 0U});
    return output;
  }

  const instance& instance_of(const chain_stage& stage) const {
    return original().instances[logic_.storage[stage.storage].instance];
  }
  net_index& net_on(const chain_stage& stage, std::uint32_t pin) {
    return built_.design.nets_of(instance_of(stage))[pin];
  }

  chain_stage stage_of(std::uint32_t cell) {
    const scan_cell& bound = binding_.cells[cell];
    const bool is_sent_inverted =
        !layout_.inverted_cells().empty() && layout_.inverted_cells()[cell];
    chain_stage stage{bound.storage, bound.inverted != is_sent_inverted};
    stage.clock = {clock_};
    if (bound.storage == no_index) return stage;
    stage.pins = shift_pins_of(original(), logic_, binding_.trace, bound.storage);
    if (!stage.pins.clock || !binding_.trace.values.pulses(logic_.storage[bound.storage].clock))
      refuse(quoted_name(instance_of(stage).name) + " gets no clock while the chains shift");
    stage.domain = clock_of(logic_, binding_.trace, bound.storage);
    stage.clock = {net_on(stage, stage.pins.clock->pin), stage.pins.clock->inverts};
    return stage;
  }

  /// The net with what a stage holds, or with its inverse.
  net_index value_of(const chain_stage& stage, bool inverted) {
    signed_net value{stage.output, inverted};
    if (stage.storage != no_index) {
      if (stage.pins.outs.empty()) refuse_to_move(stage);
      const carrying_pin out = std::ranges::min(stage.pins.outs, {}, [&](const carrying_pin& pin) {
        return std::pair(net_on(stage, pin.pin) == no_net, pin.inverts != inverted);
      });
      if (net_on(stage, out.pin) == no_net) net_on(stage, out.pin) = edit_.add_net("link");
      built_.chains.back().back().out_pin = out.pin;
      value = {net_on(stage, out.pin), out.inverts != inverted};
    }
    return value.inverted ? pass(added_cell::inverter, "inverse", {value.net}) : value.net;
  }

  [[noreturn]] void refuse_to_move(const chain_stage& stage) const {
    refuse(fmt::format("a flip-flop of {} has no scan pins of its own; keep the file's chains",
                       quoted_name(instance_of(stage).name)));
  }

  /// Holds a value until the next stage has surely taken it, however far apart their clocks are.
  net_index lock_up(const chain_stage& from, const chain_stage& to, net_index value) {
    const auto latch = [&](signed_net closes) {
      value = pass(added_cell::latch, "lock_up", {plain(closes), value});
      ++built_.additions.lock_up_latches;
    };
    const bool from_late = from.domain.on_second_edge;
    const bool to_late = to.domain.on_second_edge;
    const bool other_clock = from.domain.port != to.domain.port;
    if (from_late && !to_late) {
      latch(to.clock);
    } else {
      latch(from.clock);
      // That latch opens just when `to` takes its value, which is safe only on the same clock.
      if (!from_late && to_late && other_clock) latch({to.clock.net, !to.clock.inverted});
    }
    return value;
  }

  static bool crosses(const chain_stage& from, const chain_stage& to) {
    return from.domain.port != to.domain.port ||
           from.domain.on_second_edge != to.domain.on_second_edge;
  }

  /// Whether the design's own chain already leads from one to the other.
  bool is_linked(const chain_stage& from, const chain_stage& to) const {
    return from.storage != no_index && !crosses(from, to) &&
           binding_.trace.values.copy_of(logic_.storage[to.storage].data) ==
               literal_of(logic_.storage[from.storage].state, from.inverted != to.inverted);
  }

  void keep_link(const chain_stage& from, const chain_stage& to) {
    chain_link& last = built_.chains.back().back();
    if (!to.pins.in) {
      ++last.bits;
      return;
    }
    // The link may pass buffers, so the pin that starts it is not always known.
    std::pair best(false, false);
    for (const carrying_pin& out : from.pins.outs) {
      const net_index net = net_on(from, out.pin);
      const std::pair rank(net == net_on(to, to.pins.in->pin), net != no_net);
      if (rank > best) last.out_pin = out.pin;
      best = std::max(best, rank);
    }
    add_link(to);
  }

  void add_link(const chain_stage& stage) {
    built_.chains.back().push_back(
        {logic_.storage[stage.storage].instance, stage.pins.in->pin, 0, 1});
  }

  void connect(const chain_stage& from, chain_stage& to, std::uint32_t cell, bool is_first) {
    const bool is_new = to.storage == no_index;
    if (!is_new && is_linked(from, to)) return keep_link(from, to);
    if (!is_new && !to.pins.in) refuse_to_move(to);
    const bool pin_inverts = !is_new && to.pins.in->inverts;
    net_index value = value_of(from, (from.inverted != to.inverted) != pin_inverts);
    // The decoder is taken to be timed with each chain's first cell.
    if (is_first ? to.domain.on_second_edge : crosses(from, to)) value = lock_up(from, to, value);
    if (is_new) {
      to.output = pass(added_cell::flip_flop, "cell", {clock_, value});
      if (input_values_.contains(cell)) {
        built_.design.nets.pop_back();
        to.output = built_.design.pin_nets.back() = input_values_[cell];
      }
      ++built_.additions.flip_flops;
      return;
    }
    const net_index old = net_on(to, to.pins.in->pin);
    if (old != no_net) {
      value = pass(added_cell::multiplexer, "link", {shifting_, old, value});
      ++built_.additions.multiplexers;
    }
    net_on(to, to.pins.in->pin) = value;
    add_link(to);
  }

  net_index add_chain(const chain_cells& cells, net_index input) {
    built_.chains.emplace_back();
    chain_stage from{.clock = {clock_}, .output = input};
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
      chain_stage to = stage_of(*cell);
      connect(from, to, *cell, cell == cells.rbegin());
      from = std::move(to);
    }
    return value_of(from, from.inverted);
  }

  const circuit_logic& logic_;
  const scan_binding& binding_;
  const scan_layout& layout_;
  restitched_design built_;
  netlist_editor edit_;
  net_index clock_ = no_net;
  net_index shifting_ = no_net;
  std::map<net_index, net_index> inverses_;
  /// By cell, the net on which its flip-flop drives a primary input.
  std::map<std::uint32_t, net_index> input_values_;
};

}  // namespace

restitched_design restitch(const netlist& design, const circuit_logic& logic,
                           const scan_binding& binding, const scan_layout& layout) {
  return restitcher(design, logic, binding, layout).build();
}

}  // namespace scanfeed
