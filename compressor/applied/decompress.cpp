#include "compressor/applied/decompress.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <bit>

#include "compressor/base/errors.hpp"
#include "compressor/code/pattern_encoder.hpp"

namespace scanfeed {

void pattern_checksum::add(std::span<const std::uint64_t> pattern_words) {
  static_assert(std::endian::native == std::endian::little,
                "the checksum is of little-endian words");
  const auto* bytes = reinterpret_cast<const Bytef*>(pattern_words.data());
  crc_ = static_cast<std::uint32_t>(::crc32_z(crc_, bytes, pattern_words.size_bytes()));
}

decompressor::decompressor(const compressed_test& test)
    : test_(&test), walk_(test.plan, test.conditions.protocol) {
  for (const shared_code& code : test.codes) readers_.push_back(code->reader());
}

const bit_string* decompressor::next_load() {
  const std::optional<std::uint64_t> origin = walk_.next();
  if (!origin) return nullptr;
  origin_ = *origin;
  const bit_string* load = &readers_.front()->next();
  if (readers_.size() > 1) {
    std::vector<const bit_string*> parts{load};
    for (std::size_t i = 1; i < readers_.size(); ++i) parts.push_back(&readers_[i]->next());
    joined_ = joined_slices(parts, test_->layout.chain_count());
    load = &joined_;
  }
  checksum_.add(load->words());
  return load;
}

const bit_string& decompressor::next() {
  const bit_string* load = next_load();
  while (load != nullptr && origin_ == load_walk::filler) load = next_load();
  if (load == nullptr) throw input_error("the test has no further pattern");
  if (load->size() == test_->layout.pattern_bits()) return *load;
  return pattern_ = test_->layout.without_mask(*load);
}

std::uint32_t decompressor::checksum() {
  while (next_load() != nullptr) {
  }
  return checksum_.value();
}

void decompressor::verify() {
  if (checksum() != test_->checksum) {
    throw check_failure("the decoded patterns do not have the container's checksum");
  }
}

void seal(compressed_test& test, const test_set& cubes) {
  const sliced_set wanted(cubes, test.layout);
  decompressor decoded(test);
  trit_string cube;
  for (std::uint64_t left = test.applied_patterns(); left > 0; --left) {
    const bit_string& filled = decoded.next();
    wanted.read(decoded.origin(), cube);
    if (cube.first_conflict(filled) != cube.size()) {
      throw check_failure(
          fmt::format("compression lost a care bit of pattern {}", decoded.origin() + 1));
    }
  }
  test.checksum = decoded.checksum();
}

}  // namespace scanfeed
