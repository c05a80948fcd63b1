#pragma once

#include <systemc>

#include "model/stages/bit_queue.hpp"
#include "model/stages/decoder_config.hpp"
#include "model/stages/ledger.hpp"
#include "model/stages/stages.hpp"

namespace scanfeed {

/// Takes blocks of K bits on the decoder's clock and gives slices of C bits on the shift clock.
class gearbox final : public sc_core::sc_module, public block_sink_if, public slice_source_if {
 public:
  sc_core::sc_port<consumer_if> chains{"chains"};

  gearbox(const sc_core::sc_module_name& name, const decoder_config& config);

  void reset();
  std::optional<edge> room(unsigned block_bits) override;
  const sc_core::sc_event& room_event() const override { return room_changed_; }
  void put(const block_words& filled, unsigned bits, const provenance& when, bool last) override;

  const provenance* next_slice() override;
  void shift_into(bit_string& cells, edge shift) override;
  bool exhausted() const override { return ended_ && bits_.size() == 0; }

 private:
  const unsigned slice_bits_;
  const clock_crossing to_shift_;
  const clock_crossing to_decoder_;

  bit_queue bits_;
  ledger<provenance> entered_;  // in shift edges
  ledger<edge> shifted_;        // likewise
  bool ended_ = false;
  bool awaited_ = false;
  sc_core::sc_event room_changed_;
};

}  // namespace scanfeed
