#include "compressor/writers/replay_timing.hpp"

#include <algorithm>

namespace scanfeed::stil {
namespace {

constexpr double first_edge = 50;
constexpr double last_edge = 80;

replay_timing::table times_of(const cycle_shape& shape) {
  const auto with_edges = std::ranges::count_if(
      shape.moments, [](const cycle_moment& moment) { return !moment.edges.empty(); });
  const double step = (last_edge - first_edge) / std::max<double>(with_edges - 1, 1);
  replay_timing::table times;
  double next_edge = first_edge;
  for (const cycle_moment& moment : shape.moments) {
    for (const std::uint32_t output : moment.strobes) {
      times.strobes[output] =
          next_edge == first_edge ? replay_timing::usual_strobe : next_edge - step / 2;
    }
    for (const input_edge& edge : moment.edges)
      times.pulses[edge.input].push_back({next_edge, edge.level});
    if (!moment.edges.empty()) next_edge += step;
  }
  return times;
}

template <class Map>
bool agree(const Map& some, const Map& others) {
  return std::ranges::all_of(some, [&](const auto& entry) {
    const auto other = others.find(entry.first);
    return other == others.end() || other->second == entry.second;
  });
}

}  // namespace

replay_timing::replay_timing(const test_replay& replay) {
  for (const cycle_shape& shape : replay.shapes) {
    table times = times_of(shape);
    const auto fitting = std::ranges::find_if(tables_, [&](const table& other) {
      return agree(times.pulses, other.pulses) && agree(times.strobes, other.strobes);
    });
    table_of_.push_back(fitting - tables_.begin());
    if (fitting == tables_.end()) tables_.emplace_back();
    tables_[table_of_.back()].pulses.merge(times.pulses);
    tables_[table_of_.back()].strobes.merge(times.strobes);
  }
}

}  // namespace scanfeed::stil
