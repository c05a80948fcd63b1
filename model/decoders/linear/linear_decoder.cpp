#include "model/decoders/linear/linear_decoder.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "model/stages/scan_chains.hpp"

namespace scanfeed {
namespace {

class linear_design final : public decoder_design {
 public:
  linear_design(unsigned stages, std::uint64_t loads) : stages_(stages), loads_(loads) {}

  void check(const chip_config& config) const override {
    if (loads_ == 0) throw input_error("a test needs at least one load");
    check_single_clock(config, "a linear decoder");
  }

  std::uint64_t buffer_bits(const decoder_config& own) const override { return own.pins; }

  std::unique_ptr<decoder_path> build(const decoder_config& own, input_buffer& buffer,
                                      scan_chains& chains) const override {
    auto decoder =
        std::make_unique<linear_decoder>(numbered("decoder", own).c_str(), own, stages_, loads_);
    buffer.consumer.bind(*decoder);
    decoder->input.bind(buffer);
    decoder->chains.bind(chains);
    chains.sources.bind(*decoder);
    return decoder;
  }

 private:
  unsigned stages_;
  std::uint64_t loads_;
};

}  // namespace

decoder_choice linear_decoders(unsigned stages, std::uint64_t loads) {
  return std::make_shared<linear_design>(stages, loads);
}

linear_decoder::linear_decoder(const sc_core::sc_module_name& name, const decoder_config& config,
                               unsigned stages, std::uint64_t loads)
    : sc_module(name),
      shape_(config.pins, config.chains, stages, config.slices),
      to_shift_(config.tester_hz, config.shift_hz),
      to_tester_(config.shift_hz, config.tester_hz),
      slices_(loads * config.slices) {}

void linear_decoder::reset() {
  ring_ = linear_reader(shape_);
  slices_left_ = slices_;
  has_slice_ = false;
}

bool linear_decoder::advance() {
  bit_cursor word = input->token();
  if (has_slice_ || word.left() == 0) return true;
  const edge arrived = input->arrival(shape_.wiring().pins());
  has_slice_ = ring_.take_word(word);
  if (!has_slice_) {
    release_word(arrived + 1);
    return true;
  }
  slice_due_.supplied = slice_due_.ready = to_shift_.after(arrived);
  return chains->advance();
}

void linear_decoder::shift_into(bit_string& cells, edge shift) {
  ring_.append_slice(cells);
  has_slice_ = false;
  release_word(to_tester_.at_or_after(shift));
  if (--slices_left_ == 0) input->close();
}

void linear_decoder::release_word(edge room_from) {
  input->take(shape_.wiring().pins(), room_from);
  input->end_token();
}

}  // namespace scanfeed
