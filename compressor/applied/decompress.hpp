#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "compressor/applied/compressed_test.hpp"

namespace scanfeed {

/// CRC-32 of loads in slice order, each padded with zeros to whole 64-bit words.
class pattern_checksum {
 public:
  void add(std::span<const std::uint64_t> pattern_words);
  std::uint32_t value() const { return crc_; }

 private:
  std::uint32_t crc_ = 0;
};

/// Decodes a test in software, one load at a time. The test must outlive it. Its members throw
/// input_error if a stream does not decode.
class decompressor {
 public:
  explicit decompressor(const compressed_test& test);

  /// The next applied pattern, filled and in slice order. Fillers and masks are passed over.
  const bit_string& next();
  /// The next load as it is, or null after the last.
  const bit_string* next_load();
  /// What the latest load stands for; see load_walk.
  std::uint64_t origin() const { return origin_; }

  /// Decodes all that is left, and gives the checksum of the whole.
  std::uint32_t checksum();
  /// Throws check_failure unless that is the test's.
  void verify();

 private:
  const compressed_test* test_;
  load_walk walk_;
  std::vector<std::unique_ptr<load_reader>> readers_;
  std::uint64_t origin_ = 0;
  bit_string joined_;
  bit_string pattern_;
  pattern_checksum checksum_;
};

/// Decodes the test, compares it with the care bits and stores its checksum. Throws check_failure
/// if a care bit is lost.
void seal(compressed_test& test, const test_set& cubes);

}  // namespace scanfeed
