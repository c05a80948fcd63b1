#pragma once

#include <string>

#include "scenarios/studies/advise/advice.hpp"

namespace scanfeed {

/// The page of `advise -o`. The same advice gives the same bytes.
std::string advice_report(const advice& made);

}  // namespace scanfeed
