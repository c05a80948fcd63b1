#pragma once

#include <vector>

#include "compressor/base/random.hpp"
#include "compressor/code/cube_encoder.hpp"
#include "compressor/table/encoder.hpp"

namespace scanfeed {

/// Encodes with a table, pattern by pattern, and offers a choice of fills: free fill bits are
/// random, and so is the entry where several cost the same. The framing is `pattern`.
class choosing_encoder final : public cube_encoder {
 public:
  explicit choosing_encoder(code_table table);

  /// Throws input_error for a block that no vector matches.
  std::uint64_t add(const trit_string& cube) override;
  void take_back() override;
  bool is_full() const override { return true; }
  std::vector<bit_string> fills(unsigned most) override;
  void settle(std::size_t chosen, std::vector<bit_string>* filled) override;

  segment take_segment() { return std::move(done_); }

 private:
  struct open_block {
    block cube;
    std::vector<unsigned> entries;  // the cheapest that match
  };

  bit_string fill(std::size_t place, bit_string* stream) const;

  segment done_;
  std::vector<unsigned> by_cost_;
  std::vector<open_block> open_;
  std::uint64_t open_bits_ = 0;
};

}  // namespace scanfeed
