#pragma once

#include <deque>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "model/circuit/simulation/probes.hpp"

namespace scanfeed {

/// Shares the probes of a protocol among threads. They are cut into short runs, and each run is
/// handed out once for each block of patterns, block after block. A thread that is late or has met
/// hard faults simply takes fewer.
class probe_queue {
 public:
  /// One run, for one block. No other thread has that run while this lives.
  struct turn {
    std::size_t block;
    bool opens_block;
    std::vector<fault_probe>& probes;  ///< to be shortened as they are detected
    std::unique_lock<std::mutex> lock;
  };

  /// The probes of a stem stay in one run. They are made by the thread that first takes it.
  probe_queue(const unrolled_circuit& circuit, const fault_list& faults,
              std::span<const std::uint32_t> targets, std::size_t blocks);

  /// Nothing after the last run of the last block. The caller must hold no other turn.
  std::optional<turn> take();

 private:
  struct run {
    std::span<const std::uint32_t> targets;
    std::vector<fault_probe> probes;
    std::mutex in_use;
  };

  const unrolled_circuit& circuit_;
  const fault_list& faults_;
  number_lists by_stem_;
  std::deque<run> runs_;  // at least one, so that every block is opened
  std::size_t blocks_;
  std::size_t taken_ = 0;
  std::mutex taking_;
};

}  // namespace scanfeed
