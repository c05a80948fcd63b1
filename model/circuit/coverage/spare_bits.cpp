#include "model/circuit/coverage/spare_bits.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

namespace scanfeed {
namespace {

constexpr unsigned first_trial_lane = std::countr_zero(cube_tracer::cube_lanes);
constexpr std::size_t trials_at_once = std::popcount(cube_tracer::cube_lanes);
constexpr std::size_t many_faults = 256;

// Tells which faults a change of some cells can concern: those whose errors can meet its effects.
class fault_neighbours {
 public:
  fault_neighbours(const unrolled_circuit& circuit, std::span<const fault_probe> faults)
      : circuit_(circuit),
        faults_(faults),
        at_gate_(circuit.graph.size(),
                 [&](const auto& add) {
                   for (std::uint32_t i = 0; i < faults.size(); ++i) {
                     for (const std::uint32_t gate : faults[i].gates(circuit)) add(gate, i);
                     if (faults[i].launched != always_one) add(gate_of(faults[i].launched), i);
                   }
                 }),
        is_reached_(circuit.graph.size()) {}

  // In the order of all faults.
  std::span<const fault_probe> of(std::span<const std::uint32_t> sources) {
    std::vector<std::uint32_t> gates;
    const auto reach = [&](std::uint32_t gate) {
      if (std::exchange(is_reached_[gate], 1) == 0) gates.push_back(gate);
    };
    for (const std::uint32_t source : sources) reach(source);
    for (std::size_t next = 0; next < gates.size();) {
      for (const std::uint32_t reader : circuit_.readers[gates[next++]]) reach(reader);
    }
    for (std::size_t next = 0; next < gates.size();) {
      for (const literal operand : circuit_.graph.operands_of(gates[next++]))
        reach(gate_of(operand));
    }
    std::vector<std::uint32_t> places;
    for (const std::uint32_t gate : gates) {
      is_reached_[gate] = 0;
      places.insert(places.end(), at_gate_[gate].begin(), at_gate_[gate].end());
    }
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    found_.clear();
    for (const std::uint32_t place : places) found_.push_back(faults_[place]);
    return found_;
  }

 private:
  const unrolled_circuit& circuit_;
  std::span<const fault_probe> faults_;
  number_lists at_gate_;
  std::vector<std::uint8_t> is_reached_;
  std::vector<fault_probe> found_;
};

// Each lane holds the cube less some of its bits.
class removal_trials {
 public:
  removal_trials(cube_tracer& tracer, std::span<const fault_probe> faults)
      : simulator_(tracer.simulator()), pattern_(tracer.pattern()), faults_(faults) {
    if (faults.size() >= many_faults) neighbours_.emplace(simulator_.circuit(), faults);
  }

  // Bit i of `trials` stands for the trial i.
  void remove(std::uint32_t cell, std::uint64_t trials) {
    const std::uint32_t source = unrolled_circuit::gate_of_cell(cell);
    *simulator_.ones(literal_of(source, !pattern_.value[cell])) = ~(trials << first_trial_lane);
    touched_.push_back(source);
  }

  // Those of the first trials that still detect every fault.
  std::uint64_t passed(std::size_t trials) {
    simulator_.update(touched_);
    std::span<const fault_probe> left = neighbours_ ? neighbours_->of(touched_) : faults_;
    touched_.clear();
    // Where most are concerned, looking for them costs more than it saves.
    if (left.size() > faults_.size() / 2 && neighbours_) {
      left = faults_;
      neighbours_.reset();
    }
    std::uint64_t lanes = low_bits(trials) << first_trial_lane;
    // A lane that has failed need not be followed through the other faults.
    while (!left.empty() && lanes != 0) {
      const std::span<const fault_probe> some = left.first(std::min<std::size_t>(left.size(), 64));
      left = left.subspan(some.size());
      simulator_.detect(some, &lanes, hits_);
      if (hits_.probes.size() != some.size()) return 0;
      for (const std::uint64_t detecting : hits_.lanes) lanes &= detecting;
    }
    return lanes >> first_trial_lane;
  }

 private:
  lane_simulator& simulator_;
  const trit_string& pattern_;
  std::span<const fault_probe> faults_;
  std::vector<std::uint32_t> touched_;
  std::optional<fault_neighbours> neighbours_;
  probe_hits hits_;
};

}  // namespace

trit_string without_spare_bits(cube_tracer& tracer, std::span<const fault_probe> faults) {
  removal_trials trials(tracer, faults);
  trit_string cube;
  cube.reset(tracer.pattern().size());
  const auto keep = [&](std::uint32_t cell) { cube.set(cell, tracer.pattern().value[cell]); };

  // First each bit alone, which shows most of them to be needed.
  std::vector<std::uint32_t> doubtful;
  for (std::span<const std::uint32_t> left = tracer.cells(); !left.empty();) {
    const auto some = left.first(std::min(left.size(), trials_at_once));
    left = left.subspan(some.size());
    for (std::size_t i = 0; i < some.size(); ++i) trials.remove(some[i], std::uint64_t{1} << i);
    const std::uint64_t spare = trials.passed(some.size());
    for (std::size_t i = 0; i < some.size(); ++i) {
      trials.remove(some[i], 0);
      (spare >> i & 1) != 0 ? doubtful.push_back(some[i]) : keep(some[i]);
    }
  }
  // Then ever more of the others together. The bit with which that first fails stays.
  if (doubtful.size() == 1) return cube;
  for (std::span<const std::uint32_t> left = doubtful; !left.empty();) {
    const auto some = left.first(std::min(left.size(), trials_at_once));
    for (std::size_t i = 0; i < some.size(); ++i) trials.remove(some[i], ~std::uint64_t{0} << i);
    const std::size_t spare = std::countr_one(trials.passed(some.size()));
    for (std::size_t i = 0; i < some.size(); ++i)
      trials.remove(some[i], i < spare ? ~std::uint64_t{0} : 0);
    if (spare < some.size()) keep(some[spare]);
    left = left.subspan(std::min(spare + 1, some.size()));
  }
  return cube;
}

}  // namespace scanfeed
