#pragma once

#include "compressor/base/random.hpp"
#include "compressor/code/cube_encoder.hpp"

namespace scanfeed {

/// Fills each X at random, as an ATPG does, and sends every bit.
class raw_encoder final : public cube_encoder {
 public:
  std::uint64_t add(const trit_string& cube) override;
  void take_back() override;
  bool is_full() const override { return true; }
  std::vector<bit_string> fills(unsigned most) override;
  void settle(std::size_t chosen, std::vector<bit_string>* filled) override;

  bit_string take_loads() { return std::move(loads_); }

 private:
  void offer_another();

  random_source random_{1};
  trit_string cube_;
  std::vector<bit_string> offered_;
  bit_string loads_;
};

}  // namespace scanfeed
