#include "model/circuit/simulation/pattern_lanes.hpp"

#include <algorithm>
#include <bit>

namespace scanfeed {
namespace {

using bit_square = std::array<std::uint64_t, 64>;

template <unsigned Side>
void swap_quarters(bit_square& rows, std::uint64_t mask) {
  for (unsigned first = 0; first < 64; first += 2 * Side) {
    for (unsigned row = first; row < first + Side; ++row) {
      const std::uint64_t swapped = (rows[row] >> Side ^ rows[row + Side]) & mask;
      rows[row] ^= swapped << Side;
      rows[row + Side] ^= swapped;
    }
  }
}

void transpose(bit_square& rows) {
  swap_quarters<32>(rows, 0x00000000ffffffff);
  swap_quarters<16>(rows, 0x0000ffff0000ffff);
  swap_quarters<8>(rows, 0x00ff00ff00ff00ff);
  swap_quarters<4>(rows, 0x0f0f0f0f0f0f0f0f);
  swap_quarters<2>(rows, 0x3333333333333333);
  swap_quarters<1>(rows, 0x5555555555555555);
}

literal literal_of_cell(std::uint32_t cell) {
  return literal_of(unrolled_circuit::gate_of_cell(cell));
}

char forced_for(const circuit_test& test, std::uint64_t pattern, const forced_source& source) {
  if (source.masked != no_gate) return test.masks(pattern, source.masked) ? '1' : '0';
  const test_replay& replay = test.replay();
  const replay_cycle& step = replay.cycles[replay.pause_ends[pattern] - 1 + source.step];
  const char value = replay.forced_value(step, source.input);
  if (!source.tells_driven) return value;
  return value == 'X' ? '0' : '1';
}

// One word of the lanes, from up to 64 patterns.
void set_word(lane_simulator& simulator, const circuit_test& test, unsigned word,
              std::span<const applied_pattern> patterns, std::span<const std::uint32_t> places) {
  const unrolled_circuit& circuit = simulator.circuit();
  for (std::uint32_t first = 0; first < circuit.cells; first += 64) {
    bit_square cares{};
    bit_square values{};
    for (std::size_t lane = 0; lane < places.size(); ++lane) {
      cares[lane] = patterns[places[lane]].cells.care.words()[first / 64];
      values[lane] = patterns[places[lane]].cells.value.words()[first / 64];
    }
    transpose(cares);
    transpose(values);
    for (unsigned i = 0; i < next_word_bits(circuit.cells - first); ++i) {
      simulator.ones(literal_of_cell(first + i))[word] = values[i];
      simulator.ones(inverse(literal_of_cell(first + i)))[word] = cares[i] & ~values[i];
    }
  }
  for (const forced_source& source : circuit.forced) {
    rails value;
    for (std::size_t lane = 0; lane < places.size(); ++lane) {
      const char forced = forced_for(test, patterns[places[lane]].source, source);
      value.one |= std::uint64_t{forced == '1'} << lane;
      value.zero |= std::uint64_t{forced == '0'} << lane;
    }
    simulator.ones(literal_of(source.gate))[word] = value.one;
    simulator.ones(literal_of(source.gate, true))[word] = value.zero;
  }
}

void read_values(const lane_simulator& simulator, std::span<const literal> observed,
                 std::vector<response>& responses, trit_string response::*part) {
  for (response& answer : responses) {
    (answer.*part).care.reserve(observed.size());
    (answer.*part).value.reserve(observed.size());
  }
  for (std::size_t first = 0; first < observed.size(); first += 64) {
    const unsigned count = next_word_bits(observed.size() - first);
    for (std::size_t word = 0; 64 * word < responses.size(); ++word) {
      bit_square cares{};
      bit_square values{};
      for (unsigned i = 0; i < count; ++i) {
        values[i] = simulator.ones(observed[first + i])[word];
        cares[i] = values[i] | simulator.ones(inverse(observed[first + i]))[word];
      }
      transpose(cares);
      transpose(values);
      for (unsigned lane = 0; lane < next_word_bits(responses.size() - 64 * word); ++lane) {
        trit_string& trits = responses[64 * word + lane].*part;
        trits.care.append(cares[lane], count);
        trits.value.append(values[lane], count);
      }
    }
  }
}

template <class Visit>
void for_each_lane(std::uint64_t lanes, unsigned word, const Visit& visit) {
  for (; lanes != 0; lanes &= lanes - 1) visit(64 * word + std::countr_zero(lanes));
}

}  // namespace

lane_words first_lanes(std::size_t count) {
  lane_words lanes{};
  for (std::size_t word = 0; 64 * word < count; ++word)
    lanes[word] = low_bits(next_word_bits(count - 64 * word));
  return lanes;
}

number_lists patterns_by_protocol(const circuit_test& test,
                                  std::span<const applied_pattern> patterns) {
  return {static_cast<std::uint32_t>(test.protocols().size()), [&](const auto& add) {
            for (std::uint32_t place = 0; place < patterns.size(); ++place) {
              const std::uint32_t protocol = test.protocol_of(patterns[place].source);
              if (protocol != no_index) add(protocol, place);
            }
          }};
}

void apply_patterns(lane_simulator& simulator, const circuit_test& test,
                    std::span<const applied_pattern> patterns,
                    std::span<const std::uint32_t> places) {
  for (unsigned word = 0; word < simulator.words(); ++word) {
    const std::size_t count = next_word_bits(places.size());
    set_word(simulator, test, word, patterns, places.first(count));
    places = places.subspan(count);
  }
  simulator.evaluate();
}

void set_inputs(lane_simulator& simulator, const circuit_test& test, std::uint64_t source) {
  for (const forced_source& input : simulator.circuit().forced) {
    const char forced = forced_for(test, source, input);
    *simulator.ones(literal_of(input.gate)) = forced == '1' ? ~std::uint64_t{0} : 0;
    *simulator.ones(literal_of(input.gate, true)) = forced == '0' ? ~std::uint64_t{0} : 0;
  }
}

void set_fills(lane_simulator& simulator, std::span<const bit_string> fills) {
  const std::uint32_t cells = simulator.circuit().cells;
  for (std::uint32_t first = 0; first < cells; first += 64) {
    bit_square values{};
    for (std::size_t lane = 0; lane < fills.size(); ++lane)
      values[lane] = fills[lane].words()[first / 64];
    transpose(values);
    for (unsigned i = 0; i < next_word_bits(cells - first); ++i) {
      *simulator.ones(literal_of_cell(first + i)) = values[i];
      *simulator.ones(inverse(literal_of_cell(first + i))) = ~values[i];
    }
  }
}

std::vector<response> read_responses(const lane_simulator& simulator, std::size_t count) {
  const std::span<const literal> observed = simulator.circuit().observed;
  std::vector<response> responses(count);
  read_values(simulator, observed.first(simulator.circuit().cells), responses, &response::cells);
  read_values(simulator, observed.subspan(simulator.circuit().cells), responses,
              &response::outputs);
  return responses;
}

const std::vector<response_errors>& error_reader::read(const lane_simulator& simulator,
                                                       const std::uint64_t* lanes) {
  errors_.resize(simulator.lanes());
  for (unsigned word = 0; word < simulator.words(); ++word) {
    for_each_lane(lanes[word], word, [&](unsigned lane) {
      errors_[lane].wrong_cells.clear();
      errors_[lane].unknown_cells.clear();
      errors_[lane].wrong_output = false;
    });
  }
  const unrolled_circuit& circuit = simulator.circuit();
  const std::span<const std::uint32_t> changed = simulator.changed_gates();
  for (std::size_t change = 0; change < changed.size(); ++change) {
    for (const std::uint32_t place : circuit.observations[changed[change]]) {
      for (unsigned word = 0; word < simulator.words(); ++word) {
        const rails good{simulator.before(change, false)[word] & lanes[word],
                         simulator.before(change, true)[word] & lanes[word]};
        const rails faulty{simulator.ones(literal_of(changed[change]))[word],
                           simulator.ones(literal_of(changed[change], true))[word]};
        const std::uint64_t wrong = (good.one & faulty.zero) | (good.zero & faulty.one);
        if (place >= circuit.cells) {
          for_each_lane(wrong, word, [&](unsigned lane) { errors_[lane].wrong_output = true; });
          continue;
        }
        for_each_lane(wrong, word,
                      [&](unsigned lane) { errors_[lane].wrong_cells.push_back(place); });
        for_each_lane((good.one | good.zero) & ~(faulty.one | faulty.zero), word,
                      [&](unsigned lane) { errors_[lane].unknown_cells.push_back(place); });
      }
    }
  }
  return errors_;
}

lane_filter filter_by(const error_visibility& visible, const error_weights& weights,
                      const lane_simulator& simulator,
                      const std::span<const std::uint32_t>& places) {
  if (!visible) return {};
  lane_filter filter;
  if (weights)
    filter.weight = [&](unsigned lane, std::uint32_t cell) { return weights(places[lane], cell); };
  filter.sift = [&, reader = error_reader()](std::uint64_t* lanes) mutable {
    const std::vector<response_errors>& errors = reader.read(simulator, lanes);
    for (unsigned word = 0; word < simulator.words(); ++word) {
      for_each_lane(lanes[word], word, [&](unsigned lane) {
        if (!visible(places[lane], errors[lane])) lanes[word] &= ~(std::uint64_t{1} << lane % 64);
      });
    }
  };
  return filter;
}

}  // namespace scanfeed
