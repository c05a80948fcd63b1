#include "compressor/applied/load_plan.hpp"

namespace scanfeed {

scan_protocol load_plan::applied_protocol(const scan_protocol& source) const {
  if (origins.empty()) return source;
  scan_protocol applied;
  applied.add(source[0]);
  for (const load_origin& origin : origins) {
    if (origin.is_generated()) {
      // The source is then the compact test, whose patterns all take as many cycles.
      scan_pause pause = source[source.size() - 1];
      if (&origin != &origins.back()) pause.unloads = 0;
      applied.add(pause);
      continue;
    }
    applied.add(origin.is_chain_test() ? scan_pause{} : source[origin.pattern + 1]);
  }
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

std::vector<std::uint32_t> load_plan::pattern_loads(const scan_protocol& source) const {
  const scan_protocol applied = applied_protocol(source);
  std::vector<std::uint32_t> places;
  for (std::uint32_t load = 0; places.size() + 1 < applied.size(); ++load) {
    if (fills_unloads) load += applied[places.size()].unloads;
    places.push_back(load);
  }
  return places;
}

}  // namespace scanfeed
