#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace scanfeed {

/// In deep and narrow logic, the errors of many faults pass the same few gates. Such a front is
/// followed to its end once in each lane, and looked up from then on.
struct error_fronts {
  static constexpr unsigned most_gates = 4;
  /// A front is looked at where the simulation passes a multiple of so many gates.
  static constexpr std::uint32_t stride = 64;
  /// That multiple, plus 1 with weights, and then for each gate 4 times its number plus the rails
  /// that differ.
  using front = std::array<std::uint64_t, 1 + most_gates>;
  using lane_array = std::array<std::uint64_t, 4>;
  struct outcome {
    lane_array known{};
    lane_array seen{};
    lane_array unsure{};              ///< a cell becomes X, so weights cannot tell
    std::vector<std::uint64_t> sums;  ///< of the weights from here on, for each lane
  };
  struct visit {
    outcome* of;
    lane_array lanes;
    std::vector<std::uint64_t> sums;  ///< up to here
  };

  std::map<front, outcome> outcomes;  ///< under the present good values
  // Of the fault at hand:
  std::vector<visit> visits;
  std::array<std::uint64_t, 256> sums{};
  std::vector<std::uint32_t> live;  ///< those of its changes that later gates still read
};

}  // namespace scanfeed
