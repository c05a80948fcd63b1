#include "compressor/applied/load_plan.hpp"

namespace scanfeed {

scan_protocol load_plan::applied_protocol(const scan_protocol& source) const {
  if (origins.empty()) return source;
  scan_protocol applied;
  applied.add(source[0]);
  for (const std::uint32_t origin : origins) applied.add(source[origin + 1]);
  return applied;
}

scan_protocol load_plan::played_protocol(const scan_protocol& source) const {
  scan_protocol applied = applied_protocol(source);
  if (!fills_unloads) return applied;
  scan_protocol played;
  std::uint64_t done = 0;
  for (const auto& [pause, end] : applied.runs()) {
    if (pause.unloads == 0) played.add(pause, end - done);
    for (; pause.unloads > 0 && done < end; ++done) {
      played.add({pause.capture_cycles, pause.setup_cycles, 0});
      played.add({}, pause.unloads);
    }
    done = end;
  }
  return played;
}

load_walk::load_walk(const load_plan& plan, const scan_protocol& source)
    : plan_(&plan), source_(&source), fillers_left_(plan.fills_unloads ? source[0].unloads : 0) {}

std::optional<std::uint64_t> load_walk::next() {
  if (fillers_left_ > 0) {
    --fillers_left_;
    return filler;
  }
  const std::vector<std::uint32_t>& origins = plan_->origins;
  if (applied_ == (origins.empty() ? source_->size() - 1 : origins.size())) return std::nullopt;
  const std::uint64_t origin = origins.empty() ? applied_ : origins[applied_];
  ++applied_;
  if (plan_->fills_unloads) fillers_left_ = (*source_)[origin + 1].unloads;
  return origin;
}

}  // namespace scanfeed
