#include "model/circuit/simulation/unroll.hpp"

#include <algorithm>

#include "model/circuit/simulation/time_frames.hpp"

namespace scanfeed {
namespace {

literal constant_for(char value) {
  if (value == 'X') return always_unknown;
  return value == '1' ? always_one : always_zero;
}

std::vector<bool> scanned_storage(const circuit_logic& logic, const scan_binding& binding) {
  std::vector<bool> scanned(logic.storage.size());
  for (const traced_chain& chain : binding.trace.chains) {
    for (const scan_cell& cell : chain.cells) scanned[cell.storage] = true;
  }
  return scanned;
}

class protocol_player {
 public:
  protocol_player(const circuit_logic& logic, const scan_binding& binding,
                  const capture_protocol& protocol, fault_choice faults)
      : logic_(logic),
        binding_(binding),
        replay_(binding.replay),
        protocol_(protocol),
        steps_(steps_of(replay_, protocol.patterns[0])),
        frames_(logic, scanned_storage(logic, binding)),
        forced_(replay_.inputs.size()) {
    draft_.cells = binding.cells.size();
    for (std::uint32_t cell = 0; cell < draft_.cells; ++cell) frames_.add_source();
    draft_.observed.assign(draft_.cells + strobed_values(replay_, protocol.patterns[0]),
                           always_unknown);
    if (faults.model != fault_model::stuck_at) timing_ = timing_of(replay_, steps_);
    if (timing_.launches_on_shift && !faults.launches_on_shift) timing_ = {};
    draft_.launches_on_shift = timing_.launches_on_shift;
    load();
    for (std::size_t step = 1; step < steps_.size(); ++step) play(step);
    for (std::uint32_t cell = 0; cell < draft_.cells; ++cell) {
      const scan_cell& bound = binding.cells[cell];
      if (bound.storage == no_index) continue;
      const literal state = literal_of(logic.storage[bound.storage].state, bound.inverted);
      draft_.observed[cell] = frames_.value_of(state);
    }
  }

  unrolled_circuit result(std::span<const std::uint32_t> masked) {
    draft_.graph = std::move(frames_.graph());
    for (const std::uint32_t place : masked) {
      const literal hides = draft_.graph.add_source();
      draft_.forced.push_back({.gate = gate_of(hides), .masked = place});
      const std::array operands{hides, draft_.observed[place], always_unknown};
      draft_.observed[place] = draft_.graph.add(gate_kind::mux, operands);
    }
    std::vector<std::uint32_t> origins = frames_.origins();
    origins.resize(draft_.graph.size(), no_gate);
    return finished(std::move(draft_), origins, logic_.graph.size());
  }

 private:
  struct forced_value {
    literal value = always_unknown;
    literal driven = always_zero;
  };

  const cycle_shape& shape(std::size_t step) const { return replay_.shape_of(steps_[step]); }
  std::uint64_t repeats(std::size_t step) const {
    return has_pulse(shape(step)) ? steps_[step].repeats : 1;
  }

  void set_port(std::uint32_t port, forced_value forced) {
    const port_gates& gates = logic_.ports[port];
    if (gates.forced != no_gate)
      frames_.set_port(gates.forced, forced.value, binding_.trace.mode[port].pulses);
    if (gates.driven != no_gate) frames_.set_port(gates.driven, forced.driven);
  }
  void set_port(std::uint32_t port, char value) {
    set_port(port, {constant_for(value), value == 'X' ? always_zero : always_one});
  }

  literal add_forced_source(std::uint32_t step, std::uint32_t input, bool tells_driven) {
    const literal source = frames_.add_source();
    draft_.forced.push_back({gate_of(source), step, input, tells_driven});
    return source;
  }

  void force_inputs(std::size_t step) {
    const std::vector<std::uint32_t>& cells = shape(step).input_cells;
    for (std::uint32_t input = 0; input < replay_.inputs.size(); ++input) {
      const std::uint32_t port = binding_.input_ports[input];
      const char value = protocol_.forced[step][input];
      if (value == capture_protocol::varies) {
        forced_[input] = {add_forced_source(step, input, false),
                          add_forced_source(step, input, true)};
      } else if (value != capture_protocol::as_before) {
        forced_[input] = {constant_for(value), value == 'X' ? always_zero : always_one};
      }
      // During the load, the cells that stand for inputs have not arrived yet.
      const bool from_cell = step > 0 && !cells.empty() && cells[input] != no_index;
      set_port(port,
               from_cell ? forced_value{cell_literal(cells[input]), always_one} : forced_[input]);
    }
  }

  static literal cell_literal(std::uint32_t cell) {
    return literal_of(unrolled_circuit::gate_of_cell(cell));
  }

  void load() {
    const shift_mode& mode = binding_.trace.mode;
    for (std::uint32_t port = 0; port < mode.size(); ++port) set_port(port, mode[port].value);
    force_inputs(0);
    std::vector<literal> loaded(logic_.storage.size(), always_unknown);
    for (std::uint32_t cell = 0; cell < draft_.cells; ++cell) {
      const scan_cell& bound = binding_.cells[cell];
      if (bound.storage != no_index)
        loaded[bound.storage] = inverse(cell_literal(cell), bound.inverted);
    }
    for (const held_storage& own : binding_.steady) {
      loaded[own.storage] = inverse(always_zero, own.value);
      frames_.set_state(own.storage, loaded[own.storage]);
    }
    for (const traced_chain& chain : binding_.trace.chains) {
      for (const auto& [cell, twin] : chain.lockups)
        loaded[cell.storage] = inverse(loaded[twin.storage], cell.inverted != twin.inverted);
    }
    if (draft_.launches_on_shift) stop_before_last_shift(loaded);
    for (std::uint32_t storage = 0; storage < loaded.size(); ++storage)
      frames_.set_state(storage, loaded[storage]);
    frames_.hold_clocks();
    frames_.settle();
  }

  // Each cell still holds the bit of the next one, and the last an unknown response.
  void stop_before_last_shift(const std::vector<literal>& loaded) {
    for (const traced_chain& chain : binding_.trace.chains) {
      const auto bit_of = [&](const scan_cell& cell) {
        return inverse(loaded[cell.storage], cell.inverted);
      };
      set_port(chain.scan_in, {bit_of(chain.cells[0]), always_one});
      for (std::size_t i = 0; i + 1 < chain.cells.size(); ++i) {
        frames_.set_state(chain.cells[i].storage,
                          inverse(bit_of(chain.cells[i + 1]), chain.cells[i].inverted));
      }
    }
    draft_.at_launch = frames_.all_copies();
    for (const traced_chain& chain : binding_.trace.chains) set_port(chain.scan_in, 'X');
  }

  // Where the file names no scan enable, it is on only in a cycle that shifts.
  void force_scan_ports(std::size_t step) {
    const std::vector<cycle_moment>& moments = shape(step).moments;
    const bool shifts = std::any_of(moments.begin(), moments.end(), [](const cycle_moment& moment) {
      return moment.all_clocks == cycle_moment::clocking::shift;
    });
    const shift_mode& mode = binding_.trace.mode;
    for (std::uint32_t port = 0; port < mode.size(); ++port) {
      if (mode[port].enables_scan) set_port(port, (mode[port].value == '1') == shifts ? '1' : '0');
    }
    for (const traced_chain& chain : binding_.trace.chains)
      set_port(chain.scan_in, steps_[step].scan_in);
  }

  void pulse_all_clocks() {
    const shift_mode& mode = binding_.trace.mode;
    for (const bool on : {true, false}) {
      for (std::uint32_t port = 0; port < mode.size(); ++port) {
        if (mode[port].pulses) set_port(port, (mode[port].value == '1') != on ? '1' : '0');
      }
      frames_.settle();
    }
  }

  void play(std::size_t step) {
    for (std::uint64_t repeat = 0; repeat < repeats(step); ++repeat) {
      if (replay_.chains.empty()) force_scan_ports(step);
      force_inputs(step);
      frames_.settle();
      if (timing_.launch == cycle_instant{step, repeat}) draft_.at_launch = frames_.all_copies();
      if (timing_.capture == cycle_instant{step, repeat}) draft_.at_capture = frames_.all_copies();
      for (const cycle_moment& moment : shape(step).moments) {
        for (const std::uint32_t output : moment.strobes) {
          const std::uint32_t sensed = logic_.ports[binding_.output_ports[output]].sensed;
          draft_.observed[draft_.cells + strobed_ + output] = frames_.value_of(literal_of(sensed));
        }
        for (const input_edge& edge : moment.edges)
          set_port(binding_.input_ports[edge.input], edge.level ? '1' : '0');
        if (!moment.edges.empty()) frames_.settle();
        if (moment.all_clocks != cycle_moment::clocking::none) pulse_all_clocks();
      }
    }
    if (shape(step).strobes()) strobed_ += replay_.outputs.size();
  }

  const circuit_logic& logic_;
  const scan_binding& binding_;
  const test_replay& replay_;
  const capture_protocol& protocol_;
  std::span<const replay_cycle> steps_;
  time_frames frames_;
  unrolled_circuit draft_;
  std::vector<forced_value> forced_;  // for each input, in the latest step
  launch_timing timing_;
  std::uint64_t strobed_ = 0;
};

}  // namespace

unrolled_circuit unroll(const circuit_logic& logic, const scan_binding& binding,
                        const capture_protocol& protocol, fault_choice faults,
                        std::span<const std::uint32_t> masked) {
  return protocol_player(logic, binding, protocol, faults).result(masked);
}

std::uint64_t strobed_values(const test_replay& replay, std::uint64_t pattern) {
  std::uint64_t values = 0;
  for (const replay_cycle& step : steps_of(replay, pattern).subspan(1)) {
    if (replay.shape_of(step).strobes()) values += replay.outputs.size();
  }
  return values;
}

}  // namespace scanfeed
