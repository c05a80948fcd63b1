#pragma once

#include <systemc>

#include "compressor/linear/linear_shape.hpp"
#include "model/stages/decoder_design.hpp"
#include "model/stages/input_buffer.hpp"
#include "model/stages/stages.hpp"

namespace scanfeed {

/// A ring and its phase shifter. Its input buffer stands for the ring's own registers and holds one
/// word: a word that completes a slice stays there until the chains have taken that slice.
class linear_decoder final : public sc_core::sc_module,
                             public consumer_if,
                             public slice_source_if,
                             public decoder_path {
 public:
  sc_core::sc_port<input_buffer> input{"input"};
  sc_core::sc_port<consumer_if> chains{"chains"};

  linear_decoder(const sc_core::sc_module_name& name, const decoder_config& config, unsigned stages,
                 std::uint64_t loads);

  void reset() override;
  bool advance() override;
  const provenance* next_slice() override { return has_slice_ ? &slice_due_ : nullptr; }
  void shift_into(bit_string& cells, edge shift) override;
  bool exhausted() const override { return slices_left_ == 0; }

 private:
  void release_word(edge room_from);

  const linear_shape shape_;
  const clock_crossing to_shift_;
  const clock_crossing to_tester_;
  linear_reader ring_{shape_};
  const std::uint64_t slices_;
  std::uint64_t slices_left_ = slices_;
  bool has_slice_ = false;
  provenance slice_due_;
};

}  // namespace scanfeed
