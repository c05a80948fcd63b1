#pragma once

#include <map>
#include <string>
#include <vector>

#include "compressor/patterns/test_replay.hpp"

namespace scanfeed::stil {

/// Times for the moments of a replay, in percent of a cycle, in as few waveform tables as serve all
/// its shapes. Strobes that precede all edges come at 40, and the edges from 50 to 80.
class replay_timing {
 public:
  struct edge {
    double time = 0;
    bool level = false;

    bool operator==(const edge&) const = default;
  };
  struct table {
    std::map<std::uint32_t, std::vector<edge>> pulses;  ///< by input
    std::map<std::uint32_t, double> strobes;            ///< by output
  };
  static constexpr double usual_strobe = 40;

  explicit replay_timing(const test_replay& replay);

  const std::vector<table>& tables() const { return tables_; }
  std::size_t table_of(std::uint32_t shape) const { return table_of_[shape]; }

 private:
  std::vector<table> tables_;
  std::vector<std::size_t> table_of_;
};

}  // namespace scanfeed::stil
