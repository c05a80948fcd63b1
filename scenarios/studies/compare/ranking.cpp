#include "scenarios/studies/compare/ranking.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

bool beats_in_both(const method_result& a, const method_result& b) {
  const double own = a.cost.value().area;
  const double other = b.cost.value().area;
  const std::uint64_t bits = a.size.total_bits();
  return bits <= b.size.total_bits() && own <= other && (bits < b.size.total_bits() || own < other);
}

method_mean mean_of(const std::vector<file_comparison>& files, std::size_t method) {
  const auto count = static_cast<double>(files.size());
  const method_result& first = files.front().results[method];
  method_mean mean{.method = first.method, .simulated = true, .embeds = first.embeds};
  for (const file_comparison& file : files) {
    const method_result& result = file.results[method];
    mean.rate += result.rate / count;
    mean.smallest_on += result.smallest ? 1 : 0;
    mean.simulated = mean.simulated && result.time && result.time->simulated;
    mean.within_area = mean.within_area && result.within_area;
    if (result.time) mean.speedup = mean.speedup.value_or(0) + result.time->speedup / count;
    if (result.cost) mean.area = mean.area.value_or(0) + result.cost->area / count;
  }
  return mean;
}

}  // namespace

void rank_results(std::vector<method_result>& results) {
  for (method_result& result : results) {
    result.smallest = result.verified && result.within_area;
    result.pareto = result.verified && !result.embeds;
    for (const method_result& other : results) {
      if (!result.verified || !other.verified || other.embeds != result.embeds) continue;
      if (other.within_area && other.size.total_bits() < result.size.total_bits()) {
        result.smallest = false;
      }
      if (beats_in_both(other, result)) result.pareto = false;
    }
  }
}

std::vector<method_mean> means_of(const std::vector<file_comparison>& files) {
  std::vector<method_mean> means;
  for (std::size_t method = 0; method < files.front().results.size(); ++method) {
    means.push_back(mean_of(files, method));
  }
  const auto competes = [](const method_mean& mean) { return mean.area && mean.within_area; };
  for (method_mean& mean : means) {
    mean.smallest =
        competes(mean) && std::none_of(means.begin(), means.end(), [&](auto& other) {
          return competes(other) && other.embeds == mean.embeds && other.rate > mean.rate;
        });
  }
  return means;
}

}  // namespace scanfeed
