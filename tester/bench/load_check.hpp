#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compressor/applied/decompress.hpp"

namespace scanfeed {

/// Compares what stands in the chains after each load with what should. Its arguments must outlive
/// it.
class load_check {
 public:
  /// Against the care bits, where each load is one of these patterns.
  explicit load_check(const sliced_set& cubes) : cubes_(cubes), loads_(cubes.patterns()) {}
  /// Against the test's checksum, and against the source's care bits if they are given.
  explicit load_check(const compressed_test& test, const test_set* cubes = nullptr);

  /// From now on, every load is also added to `kept`.
  void keep_loads(std::vector<bit_string>& kept) { kept_ = &kept; }
  /// The next load, in slice order.
  void see(std::span<const std::uint64_t> words);
  /// Throws check_failure, naming the first wrong bit, unless exactly the right loads were seen.
  void conclude() const;

 private:
  void check_care_bits(std::uint64_t pattern, std::span<const std::uint64_t> words);

  std::optional<sliced_set> cubes_;
  std::uint64_t loads_;
  std::optional<std::uint32_t> wanted_checksum_;
  std::optional<load_walk> walk_;
  std::uint64_t load_bits_ = 0;
  std::vector<bit_string>* kept_ = nullptr;

  std::uint64_t seen_ = 0;
  trit_string cube_;
  pattern_checksum checksum_;
  std::string first_mismatch_;
};

}  // namespace scanfeed
