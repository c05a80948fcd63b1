#include "model/circuit/simulation/probe_queue.hpp"

#include <memory>

namespace scanfeed {

probe_queue::probe_queue(const unrolled_circuit& circuit, const fault_list& faults,
                         std::span<const std::uint32_t> targets, std::size_t blocks)
    : circuit_(circuit),
      faults_(faults),
      by_stem_(targets_by_stem(circuit, faults, targets)),
      blocks_(blocks) {
  constexpr std::ptrdiff_t targets_in_a_run = 256;
  const std::uint32_t* start = by_stem_.all().data();
  const auto end_run_at = [&](const std::uint32_t* end) {
    runs_.emplace_back().targets = {start, end};
    start = end;
  };
  for (std::uint32_t stem = 0; stem <= circuit.graph.size(); ++stem) {
    if (by_stem_[stem].data() - start >= targets_in_a_run) end_run_at(by_stem_[stem].data());
  }
  // What is left of the last list may be cut anywhere.
  const std::uint32_t* const end = std::to_address(by_stem_.all().end());
  while (end - start >= 2 * targets_in_a_run) end_run_at(start + targets_in_a_run);
  end_run_at(end);
}

std::optional<probe_queue::turn> probe_queue::take() {
  // The run is locked before the next one is handed out, so it meets its blocks in their order.
  std::unique_lock alone(taking_);
  if (taken_ == blocks_ * runs_.size()) return std::nullopt;
  const std::size_t block = taken_ / runs_.size();
  const std::size_t place = taken_++ % runs_.size();
  run& own = runs_[place];
  turn taken{block, place == 0, own.probes, std::unique_lock(own.in_use)};
  alone.unlock();
  if (block == 0) {
    own.probes.reserve(own.targets.size());
    for (const std::uint32_t target : own.targets)
      own.probes.push_back(probe_for(circuit_, faults_, target).value());
  }
  return taken;
}

}  // namespace scanfeed
