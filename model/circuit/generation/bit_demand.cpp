#include "model/circuit/generation/bit_demand.hpp"

#include "model/circuit/generation/fault_survey.hpp"
#include "model/circuit/generation/split_simulator.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t faults_with_a_say = 100;
// What a bit costs more if all of them want its opposite.
constexpr float cost_of_all_against = 100;

}  // namespace

std::vector<float> bit_demand::costs(std::span<const fault_probe> waiting, cube_builder& cube,
                                     std::uint32_t variables, random_source& random) {
  std::vector<float> costs(literal_of_variable(variables));
  for (float& cost : costs) cost = 1 + static_cast<float>(random.below(1024)) / 1024;
  waiting = waiting.first(std::min(waiting.size(), faults_with_a_say));
  std::unordered_map<std::uint32_t, std::vector<literal>> kept;
  for (const fault_probe& fault : waiting) {
    std::vector<literal>& test = kept[fault.target];
    if (const auto known = tests_.find(fault.target); known != tests_.end()) {
      test = std::move(known->second);
    } else {
      cube.add(fault, fault_survey::quick_effort);
      test.assign(cube.bits().begin(), cube.bits().end());
      cube.clear();
    }
    for (const literal bit : test)
      costs[inverse(bit)] += cost_of_all_against / static_cast<float>(waiting.size());
  }
  tests_ = std::move(kept);
  return costs;
}

}  // namespace scanfeed
