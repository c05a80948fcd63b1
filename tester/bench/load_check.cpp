#include "tester/bench/load_check.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"

namespace scanfeed {

load_check::load_check(const compressed_test& test, const test_set* cubes)
    : loads_(test.loads().loads),
      wanted_checksum_(test.checksum),
      walk_(std::in_place, test.plan, test.conditions.protocol),
      load_bits_(test.loads().load_bits()) {
  if (cubes != nullptr) cubes_.emplace(*cubes, test.layout);
}

void load_check::see(std::span<const std::uint64_t> words) {
  if (++seen_ > loads_ || !first_mismatch_.empty()) return;
  if (wanted_checksum_) checksum_.add(words);
  const std::uint64_t pattern = walk_ ? walk_->next().value_or(load_walk::filler) : seen_ - 1;
  const bool has_mask = cubes_ && load_bits_ > cubes_->pattern_bits();
  bit_string load;
  for (std::uint64_t done = 0; (has_mask || kept_ != nullptr) && done < load_bits_; done += 64) {
    load.append(words[done / 64], next_word_bits(load_bits_ - done));
  }
  if (cubes_ && pattern != load_walk::filler) {
    check_care_bits(pattern, has_mask ? load.last(cubes_->pattern_bits()).words() : words);
  }
  if (kept_ != nullptr) kept_->push_back(std::move(load));
}

void load_check::check_care_bits(std::uint64_t pattern, std::span<const std::uint64_t> words) {
  if (!cubes_) return;
  cubes_->read(pattern, cube_);
  const std::uint64_t wrong = cube_.first_conflict(words);
  if (wrong == cube_.size()) return;
  first_mismatch_ =
      fmt::format("pattern {} did not arrive: shift {} of chain {} should be {}", pattern + 1,
                  wrong / cubes_->chains() + 1, wrong % cubes_->chains(), cube_[wrong]);
}

void load_check::conclude() const {
  if (!first_mismatch_.empty()) throw check_failure(first_mismatch_);
  if (seen_ != loads_) {
    throw check_failure(fmt::format("the chains took {} patterns, not {}", seen_, loads_));
  }
  if (wanted_checksum_ && checksum_.value() != *wanted_checksum_) {
    throw check_failure("the patterns in the chains do not have the container's checksum");
  }
}

}  // namespace scanfeed
