#pragma once

// From patterns to the chip to build. docs/advice.md gives the rule and the search.

#include <string>
#include <vector>

#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/flow/run/run.hpp"
#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

/// A chip whose whole test has been simulated and verified.
struct candidate {
  run_result result;
  std::string arguments;   ///< of `run`, `rtl` and `export`, ready for a shell
  unsigned scan_pins = 0;  ///< data, scan-out, and control beyond a clock, a reset and scan enable
  double speedup_over_plain_scan = 0;
  bool is_plain_scan = false;
  std::string lost_because;  ///< empty for the recommended one

  double area() const { return result.added_area; }
  std::string command(std::string_view name) const;
};

/// A kind of decoder of which no chip could work.
struct refused_kind {
  std::string kind;
  std::string reason;
};

struct advice {
  std::string subject;  ///< the files
  unsigned scan_pins = 0;
  area_budget budget;
  /// The recommended one first, then the others from the fastest down. One is plain scan.
  std::vector<candidate> candidates;
  /// Where no decoder pays within the area: a chip that would pay with more.
  std::vector<candidate> over_area;
  std::vector<refused_kind> refused;
  std::size_t chips_tried = 0;
  std::string verdict;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  bool interrupted = false;

  const candidate& recommended() const { return candidates.front(); }
  const candidate& plain_scan() const;
};

/// Whatever `given` names is kept in every candidate. Throws input_error if not even plain scan
/// can work with it, and check_failure if a candidate does not verify.
advice advise(test_input& input, const std::vector<std::string>& files, const given_settings& given,
              unsigned scan_pins, const search_control& control = {});

}  // namespace scanfeed
