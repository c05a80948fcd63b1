#pragma once

#include "model/rtl/scan/scanned_design.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {

/// What `insert-scan` has done.
json as_json(const scanned_design& made);
std::string as_text(const scanned_design& made);

}  // namespace scanfeed
