#include "tester/bench/load_check.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"

namespace scanfeed {

void load_check::see(std::span<const std::uint64_t> words) {
  if (++seen_ > loads_ || !first_mismatch_.empty()) return;
  if (cubes_) {
    cubes_->read(seen_ - 1, cube_);
  } else {
    cube_ = fully_specified(test_->load(seen_ - 1));
  }
  const std::uint64_t wrong = cube_.first_conflict(words);
  if (wrong == cube_.size()) return;
  first_mismatch_ = fmt::format("pattern {} did not arrive: shift {} of chain {} should be {}",
                                seen_, wrong / chains_ + 1, wrong % chains_, cube_[wrong]);
}

void load_check::conclude() const {
  if (!first_mismatch_.empty()) throw check_failure(first_mismatch_);
  if (seen_ != loads_) {
    throw check_failure(fmt::format("the chains took {} patterns, not {}", seen_, loads_));
  }
}

}  // namespace scanfeed
