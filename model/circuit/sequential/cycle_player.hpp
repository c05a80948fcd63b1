#pragma once

#include <functional>

#include "compressor/patterns/test_replay.hpp"
#include "model/circuit/sequential/sequential_simulator.hpp"

namespace scanfeed {

namespace limits {
/// Storage that still changes after so many repeats of one cycle becomes X.
inline constexpr std::uint64_t played_repeats = std::uint64_t{1} << 16;
}  // namespace limits

/// Applies the cycles of a replay to a simulator's ports.
class cycle_player {
 public:
  /// Is called at each moment that strobes, with its outputs.
  using strobe_reader = std::function<void(std::span<const std::uint32_t> outputs)>;

  /// `input_ports` has a port for each of the replay's inputs. `unnamed_clocks` are the ports that
  /// pulse from 0 where the file names no clock. All but those must outlive it.
  cycle_player(sequential_simulator& simulator, const test_replay& replay,
               std::span<const std::uint32_t> input_ports,
               std::vector<std::uint32_t> unnamed_clocks = {})
      : simulator_(simulator),
        replay_(replay),
        input_ports_(input_ports),
        unnamed_clocks_(std::move(unnamed_clocks)) {}

  /// Sets the ports, and leaves it to the caller to settle. Inputs that come from cells are X
  /// without `cells`. In a test without scan a level may be a clock, so each is forced at its own
  /// time.
  void force(const replay_cycle& cycle, const trit_string* cells = nullptr);
  /// Whether some inputs follow the cycle's first strobe or edge, and so wait for pulse().
  bool has_late_forces() const { return !late_.empty(); }
  /// The rest of the cycle, once its forces have settled.
  void pulse(const replay_cycle& cycle, const strobe_reader& read = {});
  /// Both, so many times or until a further time would change nothing.
  void play(const replay_cycle& cycle, std::uint64_t times, const trit_string* cells = nullptr);

 private:
  struct late_force {
    std::uint64_t time_fs;
    std::uint32_t port;
    char value;
  };

  void force_until(std::uint64_t time_fs);

  sequential_simulator& simulator_;
  const test_replay& replay_;
  std::span<const std::uint32_t> input_ports_;
  std::vector<std::uint32_t> unnamed_clocks_;
  std::vector<late_force> late_;  // the latest first
};

}  // namespace scanfeed
