#pragma once

// A container as `inspect` shows it; `bits` adds its tables, images and streams.

#include <string>

#include "scenarios/views/json.hpp"

namespace scanfeed {

json container_json(const compression_summary& summary, const applied_test& test, bool bits);
std::string container_text(const compression_summary& summary, const applied_test& test, bool bits);

}  // namespace scanfeed
