#include "model/circuit/faults/shift_evidence.hpp"

#include <algorithm>
#include <array>

namespace scanfeed {

shift_evidence shift_evidence::of_all(const circuit_logic& logic) {
  const std::vector<bool> all(logic.storage.size(), true);
  return {all, all};
}

shift_evidence shift_evidence::of(const circuit_logic& logic, const scan_trace& trace,
                                  const chain_traffic& traffic) {
  const std::vector<bool> none(logic.storage.size());
  shift_evidence found{none, none};
  std::vector<bool> flushes;
  while (flushes.size() < traffic.patterns) flushes.push_back(traffic.is_flush(flushes.size()));
  for (std::size_t chain = 0; chain < trace.chains.size(); ++chain) {
    const std::vector<scan_cell>& cells = trace.chains[chain].cells;
    // For each value, how many cells from the scan input it has not been seen to enter.
    std::array<std::size_t, 2> unentered{cells.size() + 1, cells.size() + 1};
    const auto either = [&] { return std::max(unentered[0], unentered[1]); };
    for (std::uint64_t pattern = 0; pattern < traffic.patterns && either() > 0; ++pattern) {
      for (std::size_t place = 0; place < cells.size(); ++place) {
        const std::size_t missed = flushes[pattern] ? 0 : place + 1;
        if (missed >= either()) break;
        const char value = traffic.strobed(pattern, chain, place);
        if (value != 'X') unentered[value - '0'] = std::min(unentered[value - '0'], missed);
      }
    }
    for (std::size_t place = 0; place < cells.size(); ++place) {
      found.entering[cells[place].storage] = place >= either();
      found.leaving[cells[place].storage] = place + 1 >= either();
    }
  }
  return found;
}

}  // namespace scanfeed
