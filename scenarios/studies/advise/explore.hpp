#pragma once

// The search among chips. It changes one thing at a time for as long as that gains.

#include <span>

#include "scenarios/studies/advise/trials.hpp"

namespace scanfeed {

/// What is known before any chip has been tried.
struct design_space {
  unsigned scan_pins = 0;
  std::uint32_t cells = 0;
  double care_share = 1;
  std::uint64_t area_limit = 0;
  bool has_free_chains = true;
  bool has_free_stitching = true;
  std::optional<std::string> compactor;  ///< if the user has named it, like the next
  std::optional<unsigned> out_pins;
  std::uint64_t test_bits = 0;
};

/// A first look at a kind: its fastest chip, to within a factor of two in the chains. Null if none
/// works. `rival` is the fastest chip so far, if any; a kind that starts far behind it is given up.
const trial* survey(const decoder_kind& kind, const design_space& space, trial_log& log,
                    const trial* rival = nullptr);

/// Surveys the kinds, and then tunes those that could win. The log holds the outcome.
void explore(std::span<const decoder_kind* const> kinds, const design_space& space, trial_log& log);

/// For a generated test, after explore(): generates it anew for the best chip of each kind that is
/// near the fastest, with that chip's encoder in the loop.
void generate_for_leaders(const design_space& space, trial_log& log);

}  // namespace scanfeed
