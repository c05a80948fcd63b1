#pragma once

#include <deque>
#include <map>
#include <string>

#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/kinds/base/decoder_kind.hpp"
#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

/// How responses leave the chip.
struct outlet {
  std::string compactor;
  unsigned pins = 1;
};

/// A chip to try. Its data pins are those that the outlet and its control pins leave.
struct design_point {
  const decoder_kind* kind = nullptr;
  unsigned chains = 0;  ///< 0 for one on each data pin
  outlet responses;
  std::string stitching;  ///< empty for `cut` with a netlist, and else for the default
  std::size_t size = 0;   ///< a place in the kind's sizes()
  unsigned effort = 1;
  std::uint64_t area_limit = 0;  ///< 0 for none
  bool generates_anew = false;   ///< a generated test is made for this chip, and not only relaxed
};

/// A chip that works within its pins and its area limit, encoded and timed.
struct trial {
  design_point point;
  given_settings given;  ///< for `run`
  compression compressed;
  std::uint64_t tester_cycles = 0;
  double area = 0;  ///< all that it adds
};

/// Tries chips for one input, each only once. What the user's settings name is never varied.
class trial_log {
 public:
  /// `input` must outlive it.
  trial_log(test_input& input, given_settings given, unsigned scan_pins, search_control control);

  /// Null if the chip cannot work, or once the work has been stopped.
  const trial* attempt(const design_point& point);

  const std::deque<trial>& trials() const { return trials_; }
  /// Why the latest chip of a kind that could not work did not; empty if all did.
  std::string refusal(const decoder_kind& kind) const;

 private:
  static constexpr std::string_view too_few_pins =
      "its data, scan-out and control pins are more than --scan-pins";

  struct outcome {
    const trial* made = nullptr;
    std::optional<unsigned> control_pins;  // beyond a clock, a reset and scan enable
  };

  given_settings settings_of(const design_point& point, unsigned pins) const;
  double chain_area(const settings& chosen);
  outcome outcome_on(const design_point& point, unsigned pins);

  test_input& input_;
  given_settings given_;
  unsigned scan_pins_;
  search_control control_;
  std::deque<trial> trials_;
  std::map<std::string, outcome> outcomes_;                                       // by command
  std::map<std::pair<const decoder_kind*, std::string>, unsigned> control_pins_;  // by compactor
  std::map<const decoder_kind*, std::string> refusals_;
  std::map<std::pair<std::optional<unsigned>, std::string>, double>
      chain_areas_;  // by chains and stitching
};

/// Whether the settings leave no choice of chains.
bool fixes_chains(const given_settings& given);

}  // namespace scanfeed
