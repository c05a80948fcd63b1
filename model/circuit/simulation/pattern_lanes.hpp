#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/circuit/simulation/lane_simulator.hpp"
#include "model/circuit/simulation/responses.hpp"

/// Patterns into the lanes of a simulator, and responses out of them.
namespace scanfeed {

using lane_words = std::array<std::uint64_t, lane_simulator::wide_words>;

/// The first `count` lanes.
lane_words first_lanes(std::size_t count);

/// For each protocol, the places of its patterns in the list.
number_lists patterns_by_protocol(const circuit_test& test,
                                  std::span<const applied_pattern> patterns);

/// Evaluates the patterns at `places`, all of the simulator's protocol, with one in each lane.
void apply_patterns(lane_simulator& simulator, const circuit_test& test,
                    std::span<const applied_pattern> patterns,
                    std::span<const std::uint32_t> places);

/// For a simulator of one word. Neither evaluates. The first gives all lanes the primary inputs of
/// one of the source's patterns, and the second gives each lane the cells of one of up to 64 fills.
void set_inputs(lane_simulator& simulator, const circuit_test& test, std::uint64_t source);
void set_fills(lane_simulator& simulator, std::span<const bit_string> fills);

/// The observed values in the first `count` lanes.
std::vector<response> read_responses(const lane_simulator& simulator, std::size_t count);

/// Reads what an injected fault has changed, lane by lane.
class error_reader {
 public:
  /// Valid until the next call. Only `lanes` are looked at.
  const std::vector<response_errors>& read(const lane_simulator& simulator,
                                           const std::uint64_t* lanes);

 private:
  std::vector<response_errors> errors_;
};

/// A filter that asks `visible`, for each lane with its entry of `places`. It is empty if that is.
/// All arguments must outlive it.
lane_filter filter_by(const error_visibility& visible, const error_weights& weights,
                      const lane_simulator& simulator,
                      const std::span<const std::uint32_t>& places);

}  // namespace scanfeed
