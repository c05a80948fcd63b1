#pragma once

#include "scenarios/studies/advise/advice.hpp"

namespace scanfeed {

struct circumstances {
  bool has_decoder = false;  ///< the recommended chip
  double care_share = 0;     ///< of the source's bits
  bool keeps_coverage = false;
};

/// Words the verdict, the notes, the warnings and why each candidate lost.
void explain(advice& made, const circumstances& known);

/// "linear decoder", "no decoder" or "plain scan".
std::string kind_words(const candidate& chip);

}  // namespace scanfeed
