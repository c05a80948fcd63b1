#include "compressor/schemes/parts/encoded_set.hpp"

#include <algorithm>
#include <stdexcept>

namespace scanfeed {

std::uint64_t encoded_set::parameter(std::string_view name) const {
  for (const scheme_parameter& known : parameters) {
    if (known.name == name) return known.value;
  }
  throw std::out_of_range("the encoding has no parameter " + std::string(name));
}

sliced_set trial_part(const sliced_set& set, std::uint64_t trial_bits) {
  return set.part(0, std::min(set.patterns(), ceil_div(trial_bits, set.pattern_bits())));
}

encoded_set smallest_encoding(const sliced_set& set, std::span<const unsigned> choices,
                              const scheme_terms& terms,
                              const std::function<encoded_set(const sliced_set&, unsigned)>& encode,
                              std::uint64_t trial_bits) {
  const sliced_set trial = trial_part(set, trial_bits);
  unsigned best_choice = choices.front();
  encoded_set best = encode(trial, best_choice);
  for (const unsigned choice : choices.subspan(1)) {
    encoded_set next = encode(trial, choice);
    if (next.size().beats(best.size(), terms)) {
      best = std::move(next);
      best_choice = choice;
    }
  }
  return trial.patterns() == set.patterns() ? std::move(best) : encode(set, best_choice);
}

}  // namespace scanfeed
