#pragma once

#include <span>
#include <string>

#include "model/circuit/faults/fault_model.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {

/// "98.02%", or "98.02% stuck-at and 80.98% transition". Two models are never blended.
std::string percent_text(std::span<const model_coverage> models);

/// The value of `coverage_by_model`.
json as_json(std::span<const model_coverage> models);

}  // namespace scanfeed
