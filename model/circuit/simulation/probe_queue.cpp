#include "model/circuit/simulation/probe_queue.hpp"

#include <algorithm>

namespace scanfeed {

probe_queue::probe_queue(std::vector<probe> probes, std::size_t blocks)
    : probes_(std::move(probes)), blocks_(blocks) {
  constexpr std::size_t probes_in_a_run = 256;
  std::span<probe> left = probes_;
  do {
    std::size_t size = std::min(probes_in_a_run, left.size());
    while (size < left.size() && left[size].stem == left[size - 1].stem &&
           left[size].stem != no_gate)
      ++size;
    runs_.emplace_back().probes = left.first(size);
    left = left.subspan(size);
  } while (!left.empty());
}

std::optional<probe_queue::turn> probe_queue::take() {
  // The run is locked before the next one is handed out, so it meets its blocks in their order.
  const std::lock_guard alone(taking_);
  if (taken_ == blocks_ * runs_.size()) return std::nullopt;
  const std::size_t block = taken_ / runs_.size();
  const std::size_t place = taken_++ % runs_.size();
  return turn{block, place == 0, runs_[place].probes, std::unique_lock(runs_[place].in_use)};
}

}  // namespace scanfeed
