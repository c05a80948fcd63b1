#include "tester/comparator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace scanfeed {
namespace {

// For the pins from `pin` on. A chip's words stand in bit strings, which end with a spare word.
std::uint64_t bits_of(const pin_word& word, const std::uint64_t* plane, unsigned pin) {
  if (pin >= word.pins) return 0;
  const std::uint64_t position = word.first + pin;
  plane += position / 64;
  return (plane[0] >> position % 64 | plane[1] << 1 << (63 - position % 64)) &
         low_bits(word.pins - pin);
}

}  // namespace

void comparator::write(const pin_word& word) {
  for (; next_ < strobes_.size() && strobes_.entries[next_].cycle <= word.cycle; ++next_) {
    compare(next_, strobes_.entries[next_].cycle == word.cycle ? &word : nullptr, log_);
  }
}

void comparator::fail_the_rest(fail_log& log) const {
  for (std::size_t strobe = next_; strobe < strobes_.size(); ++strobe)
    compare(strobe, nullptr, log);
}

void comparator::compare(std::size_t strobe, const pin_word* word, fail_log& log) const {
  const auto& [cycle, pattern, end] = strobes_.entries[strobe];
  if (cycle > log.stopped_at.value_or(cycle)) return;
  const trit_string& wanted = strobes_.values;
  const std::uint64_t first = strobes_.first_value(strobe);
  for (unsigned done = 0; first + done < end; done += 64) {
    std::uint64_t wrong = wanted.care.read(first + done, next_word_bits(end - first - done));
    log.compared_bits += std::popcount(wrong);
    if (word != nullptr) {
      wrong &= ~bits_of(*word, word->known, done) |
               (wanted.value.read(first + done, 64) ^ bits_of(*word, word->levels, done));
    }
    log.failed_bits += std::popcount(wrong);
    if (wrong != 0 && options_.stop_at_failure) log.stopped_at = cycle;
    for (; wrong != 0 && log.first_fails.size() < options_.fail_log_depth; wrong &= wrong - 1) {
      const unsigned pin = done + std::countr_zero(wrong);
      log.first_fails.push_back(
          {cycle, names_.empty() ? "response_" + std::to_string(pin) : names_[pin],
           pattern == no_pattern ? std::nullopt : std::optional(pattern), wanted[first + pin],
           word != nullptr && pin < word->pins ? word->value(pin) : 'X'});
    }
  }
}

void strobe_recorder::write(const pin_word& word) {
  bool expects = false;
  for (unsigned pin = 0; pin < word.pins; pin += 64) expects |= bits_of(word, word.known, pin) != 0;
  if (!expects) return;
  for (unsigned pin = 0; pin < word.pins; pin += 64) {
    strobes_.values.care.append(bits_of(word, word.known, pin), next_word_bits(word.pins - pin));
    strobes_.values.value.append(bits_of(word, word.levels, pin), next_word_bits(word.pins - pin));
  }
  if (std::exchange(load_, word.load) != word.load) {
    const std::vector<std::uint32_t>& loads = test_.pattern_loads;
    const auto found = std::lower_bound(loads.begin(), loads.end(), word.load);
    const bool is_pattern =
        found != loads.end() && !test_.plan.origin(found - loads.begin()).is_chain_test();
    pattern_ = is_pattern ? test_.plan.origin(found - loads.begin()).pattern : no_pattern;
  }
  strobes_.entries.push_back({word.cycle, pattern_, strobes_.values.size()});
}

}  // namespace scanfeed
