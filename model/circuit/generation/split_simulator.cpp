#include "model/circuit/generation/split_simulator.hpp"

#include <algorithm>
#include <bit>

#include "compressor/base/parallel_for.hpp"

namespace scanfeed {
namespace {

// Each thread evaluates the good circuit for itself, which pays only for so many faults.
constexpr std::size_t least_probes_for_a_thread = 16'384;

}  // namespace

split_simulator::split_simulator(unsigned words, unsigned threads) : hits_(thread_count(threads)) {
  while (simulators_.size() < hits_.size()) simulators_.emplace_back(words);
}

void split_simulator::detect(const capture_circuit& capture, const lane_setter& set_lanes,
                             std::size_t patterns, std::span<const fault_probe> probes,
                             const hit_visitor& visit, const error_visibility& visible) {
  const std::size_t least =
      std::max<std::size_t>(least_probes_for_a_thread, capture.circuit.graph.size() / 4);
  const std::size_t parts = std::clamp<std::size_t>(probes.size() / least, 1, simulators_.size());
  const auto part_of = [&](std::size_t part) {
    const std::size_t first = part * probes.size() / parts;
    return probes.subspan(first, (part + 1) * probes.size() / parts - first);
  };
  parallel_for(parts, parts, [&](std::size_t part) {
    lane_simulator& simulator = simulators_[part];
    simulator.use(capture.circuit);
    set_lanes(simulator);
    simulator.evaluate();
    lane_words lanes = first_lanes(patterns);
    for (const literal guard : capture.guards) {
      for (unsigned word = 0; word < simulator.words(); ++word)
        lanes[word] &= simulator.ones(guard)[word];
    }
    const error_weights no_weights;
    const std::uint32_t place = 0;
    const std::span<const std::uint32_t> places(&place, 1);
    simulator.detect(part_of(part), lanes.data(), hits_[part],
                     filter_by(visible, no_weights, simulator, places));
  });
  for (std::size_t part = 0; part < parts; ++part) {
    const probe_hits& hits = hits_[part];
    for (std::size_t hit = 0; hit < hits.probes.size(); ++hit)
      visit(part_of(part)[hits.probes[hit]], &hits.lanes[hit * simulators_[part].words()]);
  }
}

void set_patterns(lane_simulator& simulator, std::span<const trit_string* const> patterns) {
  std::fill_n(simulator.ones(literal_of_variable(0)), 2 * simulator.circuit().cells, 0);
  for (std::size_t lane = 0; lane < patterns.size(); ++lane) {
    const trit_string& pattern = *patterns[lane];
    for (std::size_t word = 0; word < pattern.care.words().size(); ++word) {
      for (std::uint64_t left = pattern.care.words()[word]; left != 0; left &= left - 1) {
        const std::uint32_t variable = 64 * word + std::countr_zero(left);
        *simulator.ones(literal_of_variable(variable, !pattern.value[variable])) |= std::uint64_t{1}
                                                                                    << lane;
      }
    }
  }
}

}  // namespace scanfeed
