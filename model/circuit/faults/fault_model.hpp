#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace scanfeed {

enum class fault_model : std::uint8_t { stuck_at, transition, both };
inline constexpr std::array<std::string_view, 3> fault_model_names{"stuck-at", "transition",
                                                                   "both"};

/// To stand before "faults" in a sentence.
constexpr std::string_view model_words(fault_model model) {
  return model == fault_model::both ? "stuck-at and transition"
                                    : fault_model_names[static_cast<unsigned>(model)];
}

/// The faults to grade.
struct fault_choice {
  fault_model model = fault_model::stuck_at;
  /// Whether a pattern with a single pulse launches transitions with its last shift.
  bool launches_on_shift = true;

  fault_choice(fault_model own, bool on_shift = true) : model(own), launches_on_shift(on_shift) {}
};

/// What a test detects of the faults of one model.
struct model_coverage {
  fault_model model = fault_model::stuck_at;
  std::uint64_t faults = 0;
  std::uint64_t detected = 0;

  double percent() const {
    return faults == 0 ? 100 : 100 * static_cast<double>(detected) / static_cast<double>(faults);
  }
};

/// A place in a fault_list.
using fault_index = std::uint32_t;

}  // namespace scanfeed
