#pragma once

#include <cstdint>

namespace scanfeed {

struct code_size {
  std::uint64_t stream_bits = 0;
  std::uint64_t table_bits = 0;

  std::uint64_t total_bits() const { return stream_bits + table_bits; }
  bool operator==(const code_size&) const = default;
};

}  // namespace scanfeed
