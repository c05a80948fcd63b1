#pragma once

#include <cstdint>
#include <vector>

#include "compressor/base/random.hpp"
#include "compressor/code/cube_encoder.hpp"
#include "compressor/linear/linear_shape.hpp"
#include "compressor/linear/ring_solver.hpp"

namespace scanfeed {

/// Encodes as EDT (embedded deterministic test) does: each care bit is a linear equation in the
/// bits sent. It chooses a pace for each cube and solves for its words. Bits that a cube leaves
/// unspent stay in the ring for the next, until settle() spends them on the fill. The shape must
/// outlive it.
class linear_encoder final : public cube_encoder {
 public:
  /// Paces of up to `free_step` cost no time, because the chains could shift no faster.
  explicit linear_encoder(const linear_shape& shape, unsigned free_step = pace::unit);

  std::uint64_t add(const trit_string& cube) override;
  void take_back() override;
  bool is_full() const override;
  std::vector<bit_string> fills(unsigned most) override;
  void settle(std::size_t chosen, std::vector<bit_string>* filled) override;

  /// The words of all settled cubes, headers included.
  bit_string take_stream() { return std::move(stream_); }

 private:
  struct trial {
    std::size_t pace;
    double cost;
  };

  std::vector<trial> paces_to_try(const trit_string& cube);
  std::int64_t bits_left_after(const pace& tried, std::int64_t open) const;
  bool solve(const trit_string& cube, std::size_t tried);
  bit_string latest_fill(const ring_solver::choice& values) const;
  ring_solver::choice choice_at(std::size_t place) const;

  const linear_shape* shape_;
  unsigned free_step_;
  ring_solver solver_;
  ring_solver::mark before_cube_;
  linear_reader reader_;  // at the end of the settled words, for as long as fills are asked for
  random_source random_{1};
  std::size_t pace_ = 0;
  std::size_t pace_before_ = 0;  // the latest cube
  std::uint64_t open_cubes_ = 0;
  std::vector<unsigned> care_counts_;            // of the latest cube, by slice
  std::vector<ring_solver::choice> directions_;  // whose sums fills() has offered
  bit_string stream_;
};

}  // namespace scanfeed
