#pragma once

#include <systemc>

#include "model/stages/decoder_design.hpp"
#include "model/stages/stages.hpp"

namespace scanfeed {

/// The path of plain scan: raw slices straight from the input buffer.
class bypass final : public sc_core::sc_module, public slice_source_if, public decoder_path {
 public:
  sc_core::sc_port<bit_source_if> input{"input"};

  /// Raw bits have no header, so the number of loads is built in.
  bypass(const sc_core::sc_module_name& name, const chip_config& config, std::uint64_t loads);

  void reset() override { slices_left_ = slices_; }
  const provenance* next_slice() override;
  void shift_into(bit_string& cells, edge shift) override;
  bool exhausted() const override { return slices_left_ == 0; }

 private:
  const unsigned slice_bits_;
  const clock_crossing to_shift_;
  const clock_crossing to_tester_;
  const std::uint64_t slices_;
  std::uint64_t slices_left_ = slices_;
  provenance next_;
};

/// The least buffer with which pins and chains cannot end up waiting for each other.
std::uint64_t least_bypass_bits(const chip_config& config);

}  // namespace scanfeed
