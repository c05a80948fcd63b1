#pragma once

// Results as JSON. The keys are a contract: docs/commands.md lists them.

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "scenarios/flow/run/run.hpp"

namespace scanfeed {

using json = nlohmann::ordered_json;

json as_json(const compression_summary& summary);
json as_json(const run_result& result);

template <class Value, class Json = json>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json(nullptr);
}

/// Indented, with a last newline. Bytes of users' names that are not UTF-8 become U+FFFD.
std::string json_text(const json& value);

}  // namespace scanfeed
