#include "scenarios/views/coverage_view.hpp"

#include <fmt/format.h>

namespace scanfeed {

std::string percent_text(std::span<const model_coverage> models) {
  if (models.size() == 1) return fmt::format("{:.2f}%", models.front().percent());
  std::string text;
  for (const model_coverage& each : models) {
    text += fmt::format("{}{:.2f}% {}", text.empty() ? "" : " and ", each.percent(),
                        model_words(each.model));
  }
  return text;
}

json as_json(std::span<const model_coverage> models) {
  json all = json::object();
  for (const model_coverage& each : models) {
    all[std::string(model_words(each.model))] = {
        {"faults", each.faults}, {"detected", each.detected}, {"coverage", each.percent()}};
  }
  return all;
}

}  // namespace scanfeed
