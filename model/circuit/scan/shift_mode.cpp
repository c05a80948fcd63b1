#include "model/circuit/scan/shift_mode.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace scanfeed {
namespace {

// What a port's value does for shifting.
struct shift_merit {
  std::uint32_t copying = 0;  // flip-flops that take the value of one port or storage element
  std::uint32_t enabled = 0;  // resets that are off, and clock gates that are open
  std::uint32_t steered = 0;  // clocks and resets that one port alone decides

  std::uint32_t sum() const { return copying + enabled + steered; }
};

// The gates before the flip-flops' clocks and resets, and before the latches that gate those.
std::vector<bool> control_gates(const circuit_logic& logic) {
  std::vector<bool> controls(logic.graph.size());
  for (const storage_kind kind : {storage_kind::flip_flop, storage_kind::latch}) {
    for (const circuit_storage& element : logic.storage) {
      if (element.kind != kind || (kind == storage_kind::latch && !controls[element.state]))
        continue;
      for (const literal pin : {element.clock, element.set, element.clear})
        controls[gate_of(pin)] = true;
    }
    for (auto index = logic.order.rbegin(); index != logic.order.rend(); ++index) {
      if (!controls[*index]) continue;
      for (const literal operand : logic.graph.operands_of(*index))
        controls[gate_of(operand)] = true;
    }
  }
  return controls;
}

struct port_trial {
  std::uint32_t port = 0;
  bool level = false;
  shift_merit merit;
};

// Tries up to 63 port values at once. The last lane has none of them.
class mode_trials {
 public:
  static constexpr std::size_t at_once = 63;

  explicit mode_trials(const circuit_logic& logic)
      : logic_(logic),
        ones_(logic.unknown_values()),
        copies_(logic.graph.size(), all_lanes),
        controls_(control_gates(logic)) {}

  bool is_control(std::uint32_t gate) const { return controls_[gate]; }

  // Gives each trial its merit, and returns that of the mode alone.
  shift_merit run(const shift_mode& mode, std::span<port_trial> trials) {
    set_ports(mode, trials);
    logic_.evaluate(ones_);
    std::array<shift_merit, 64> merits{};
    const std::uint64_t used = low_lanes(trials.size()) | std::uint64_t{1} << at_once;
    const auto count = [&](std::uint64_t lanes, std::uint32_t shift_merit::*field) {
      for (lanes &= used; lanes != 0; lanes &= lanes - 1)
        ++(merits[std::countr_zero(lanes)].*field);
    };
    find_copies(true);
    for (const circuit_storage& element : logic_.storage) {
      if (element.kind == storage_kind::latch && !controls_[element.state]) continue;
      count(copies(element.clock) & ~known(element.clock), &shift_merit::steered);
      for (const literal reset : {element.set, element.clear}) {
        if (reset != always_zero)
          count((copies(reset) & ~known(reset)) | ones_[inverse(reset)], &shift_merit::steered);
      }
    }
    find_copies(false);
    for (const circuit_storage& element : logic_.storage) {
      if (element.kind == storage_kind::latch) {
        count(ones_[element.data], &shift_merit::enabled);
        continue;
      }
      count(copies_[gate_of(element.data)] & ~known(element.data), &shift_merit::copying);
      for (const literal reset : {element.set, element.clear}) {
        if (reset != always_zero) count(ones_[inverse(reset)], &shift_merit::enabled);
      }
    }
    for (std::size_t lane = 0; lane < trials.size(); ++lane) trials[lane].merit = merits[lane];
    return merits[at_once];
  }

 private:
  static constexpr std::uint64_t all_lanes = ~std::uint64_t{0};
  static std::uint64_t low_lanes(std::size_t count) { return (std::uint64_t{1} << count) - 1; }
  std::uint64_t known(literal value) const { return ones_[value] | ones_[inverse(value)]; }
  std::uint64_t copies(literal value) const { return copies_[gate_of(value)]; }

  void set_ports(const shift_mode& mode, std::span<const port_trial> trials) {
    for (std::size_t i = 0; i < mode.size(); ++i) {
      const port_gates& gates = logic_.ports[i];
      if (gates.forced == no_gate) continue;
      ones_[literal_of(gates.forced)] = mode[i].value == '1' ? all_lanes : 0;
      ones_[literal_of(gates.forced, true)] = mode[i].value == '0' ? all_lanes : 0;
      if (gates.driven != no_gate) ones_[literal_of(gates.driven)] = all_lanes;
    }
    for (std::size_t lane = 0; lane < trials.size(); ++lane) {
      const std::uint32_t source = logic_.ports[trials[lane].port].forced;
      ones_[literal_of(source, !trials[lane].level)] |= std::uint64_t{1} << lane;
    }
  }

  // Among all gates the copies of any source, or among the controls those of ports.
  void find_copies(bool of_ports) {
    for (const circuit_storage& element : logic_.storage)
      copies_[element.state] = of_ports ? 0 : all_lanes;
    copies_[gate_of(always_unknown)] = of_ports ? 0 : all_lanes;
    for (const std::uint32_t index : logic_.order) {
      if (!of_ports || controls_[index]) copies_[index] = copying_lanes(index);
    }
  }

  std::uint64_t copying_lanes(std::uint32_t index) const {
    const std::span<const literal> in = logic_.graph.operands_of(index);
    switch (logic_.graph.gates[index].kind) {
      case gate_kind::xor_gate:
        return (known(in[0]) & copies(in[1])) | (known(in[1]) & copies(in[0]));
      case gate_kind::mux:
        return (ones_[inverse(in[0])] & copies(in[1])) | (ones_[in[0]] & copies(in[2])) |
               (copies(in[1]) & copies(in[2]) & ~is_bare_choice(in));
      default:
        break;
    }
    std::uint64_t one_live = 0;
    std::uint64_t spoilt = 0;
    for (const literal operand : in) {
      const std::uint64_t live = ~ones_[operand];
      spoilt |= live & (one_live | ~copies(operand));
      one_live |= live;
    }
    return ~spoilt;
  }

  // A cell with several selects repeats its scan multiplexer under each of the others, so two
  // multiplexers may copy the same value. Anything else is taken to differ.
  std::uint64_t is_bare_choice(std::span<const literal> in) const {
    const auto is_logic = [&](literal value) {
      const gate& own = logic_.graph.gates[gate_of(value)];
      return own.kind != gate_kind::source && !own.is_buffer();
    };
    if (!is_logic(in[1]) || !is_logic(in[2])) return all_lanes;
    const auto selects_alike =
        logic_.graph.operands_of(gate_of(in[1]))[0] == logic_.graph.operands_of(gate_of(in[2]))[0];
    return selects_alike ? 0 : all_lanes;
  }

  const circuit_logic& logic_;
  std::vector<std::uint64_t> ones_;
  std::vector<std::uint64_t> copies_;
  std::vector<bool> controls_;
};

// Fixes ports for as long as that helps. Those that helped alone are tried again together, best
// first, so that many scan enables do not take as many rounds over all ports.
void fix_helpful_ports(const circuit_logic& logic, const std::vector<bool>& left_out,
                       mode_trials& tester, shift_mode& mode) {
  for (bool helped = true; helped;) {
    std::vector<port_trial> trials;
    for (std::uint32_t i = 0; i < mode.size(); ++i) {
      if (left_out[i] || logic.ports[i].forced == no_gate || mode[i].value != 'X') continue;
      trials.push_back({i, true});
      trials.push_back({i, false});
    }
    helped = false;
    while (!trials.empty()) {
      shift_merit present;
      for (std::size_t first = 0; first < trials.size(); first += mode_trials::at_once) {
        const std::size_t count = std::min(mode_trials::at_once, trials.size() - first);
        present = tester.run(mode, std::span(trials).subspan(first, count));
      }
      std::erase_if(trials, [&](const port_trial& trial) {
        return trial.merit.sum() <= present.sum() || trial.merit.copying < present.copying;
      });
      if (trials.empty()) break;
      const port_trial best = *std::max_element(
          trials.begin(), trials.end(),
          [](const port_trial& a, const port_trial& b) { return a.merit.sum() < b.merit.sum(); });
      mode[best.port] = {.value = best.level ? '1' : '0',
                         .enables_scan = best.merit.copying > present.copying};
      std::erase_if(trials, [&](const port_trial& trial) { return trial.port == best.port; });
      helped = true;
    }
  }
}

// Most designs wire their scan enables and resets straight to the flip-flops. Trying those ports
// first saves a pass over the design for every few of the others.
std::vector<bool> all_but_direct_controls(const circuit_logic& logic, std::vector<bool> left_out) {
  std::vector<bool> controls(logic.graph.size());
  for (const circuit_storage& element : logic.storage) {
    const std::uint32_t last = gate_of(logic.unbuffered(element.data));
    if (logic.graph.gates[last].kind == gate_kind::mux)
      controls[gate_of(logic.unbuffered(logic.graph.operands_of(last)[0]))] = true;
    for (const literal reset : {element.set, element.clear})
      controls[gate_of(logic.unbuffered(reset))] = true;
  }
  for (std::size_t i = 0; i < left_out.size(); ++i) {
    if (logic.ports[i].forced == no_gate || !controls[logic.ports[i].forced]) left_out[i] = true;
  }
  return left_out;
}

// What mode_trials gives where nothing is left to improve.
std::uint32_t full_merit(const circuit_logic& logic) {
  std::uint32_t sum = 0;
  for (const circuit_storage& element : logic.storage) {
    const bool resets_count = element.kind == storage_kind::flip_flop;
    sum += 1 + (resets_count && element.set != always_zero ? 1 : 0) +
           (resets_count && element.clear != always_zero ? 1 : 0);
  }
  return sum;
}

// The clocks are the ports that reach a clock pin and are still free.
void find_clocks(const circuit_logic& logic, const std::vector<bool>& functional,
                 shift_mode& mode) {
  const shift_values values(logic, mode);
  std::vector<bool> reaches(logic.graph.size());
  for (const circuit_storage& element : logic.storage) {
    if (element.kind == storage_kind::flip_flop) reaches[gate_of(element.clock)] = true;
  }
  for (auto index = logic.order.rbegin(); index != logic.order.rend(); ++index) {
    if (!reaches[*index] || values.is_constant(literal_of(*index))) continue;
    const std::span<const literal> in = logic.graph.operands_of(*index);
    if (logic.graph.gates[*index].kind == gate_kind::mux && values.is_constant(in[0])) {
      reaches[gate_of(in[values.stays_one(in[0]) ? 2 : 1])] = true;
    } else {
      for (const literal operand : in) reaches[gate_of(operand)] = true;
    }
  }
  for (std::size_t i = 0; i < mode.size(); ++i) {
    const std::uint32_t source = logic.ports[i].forced;
    if (source != no_gate && reaches[source] && !functional[i] && mode[i].value == 'X')
      mode[i] = {.value = '0', .pulses = true};
  }
}

}  // namespace

shift_mode find_shift_mode(const circuit_logic& logic, const std::vector<bool>& functional) {
  shift_mode mode(logic.ports.size());
  mode_trials tester(logic);
  fix_helpful_ports(logic, all_but_direct_controls(logic, functional), tester, mode);
  std::vector<bool> left_out = functional;
  if (const shift_merit merit = tester.run(mode, {});
      merit.copying + merit.enabled < full_merit(logic)) {
    mode.assign(mode.size(), {});
  } else {
    // All that can be left is a test mode that takes clocks from ports.
    for (std::size_t i = 0; i < mode.size(); ++i) {
      if (logic.ports[i].forced != no_gate && !tester.is_control(logic.ports[i].forced))
        left_out[i] = true;
    }
  }
  fix_helpful_ports(logic, left_out, tester, mode);
  find_clocks(logic, functional, mode);
  return mode;
}

}  // namespace scanfeed
