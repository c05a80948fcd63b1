#pragma once

#include <optional>
#include <string>

#include "compressor/applied/applied_test.hpp"

namespace scanfeed {

/// Compares what stands in the chains after each load with what should. Its argument must outlive
/// it.
class load_check {
 public:
  /// Against the care bits, where each load is one of these patterns.
  explicit load_check(const sliced_set& cubes)
      : cubes_(cubes), loads_(cubes.patterns()), chains_(cubes.chains()) {}
  /// Against every bit of the test's filled loads.
  explicit load_check(const applied_test& test)
      : test_(&test), loads_(test.loads().loads), chains_(test.layout.chain_count()) {}

  /// The next load, in slice order.
  void see(std::span<const std::uint64_t> words);
  /// Throws check_failure, naming the first wrong bit, unless exactly the right loads were seen.
  void conclude() const;

 private:
  std::optional<sliced_set> cubes_;
  const applied_test* test_ = nullptr;
  std::uint64_t loads_;
  unsigned chains_;
  std::uint64_t seen_ = 0;
  trit_string cube_;
  std::string first_mismatch_;
};

}  // namespace scanfeed
