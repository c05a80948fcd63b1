#include "model/decoders/none/bypass.hpp"

#include <fmt/format.h>

#include <numeric>

#include "compressor/base/errors.hpp"
#include "model/stages/input_buffer.hpp"
#include "model/stages/scan_chains.hpp"

namespace scanfeed {
namespace {

class bypass_design final : public decoder_design {
 public:
  explicit bypass_design(std::uint64_t loads) : loads_(loads) {}

  void check(const chip_config& config) const override {
    if (loads_ == 0 || config.decoders != 1) {
      throw input_error("plain scan needs at least one load, and all its pins in one group");
    }
    if (config.buffer_bits >= least_bypass_bits(config)) return;
    throw input_error(fmt::format(
        "a buffer of {} bits is too small for a pin word and a slice; it needs at least {}",
        config.buffer_bits, least_bypass_bits(config)));
  }

  std::unique_ptr<decoder_path> build(const decoder_config& own, input_buffer& buffer,
                                      scan_chains& chains) const override {
    auto path = std::make_unique<bypass>("bypass", own, loads_);
    buffer.consumer.bind(chains);
    path->input.bind(buffer);
    chains.sources.bind(*path);
    return path;
  }

 private:
  std::uint64_t loads_;
};

}  // namespace

decoder_choice no_decoder(std::uint64_t loads) { return std::make_shared<bypass_design>(loads); }

std::uint64_t least_bypass_bits(const chip_config& config) {
  return config.chains + config.pins - std::gcd(config.chains, config.pins);
}

bypass::bypass(const sc_core::sc_module_name& name, const chip_config& config, std::uint64_t loads)
    : sc_module(name),
      slice_bits_(config.chains),
      to_shift_(config.tester_hz, config.shift_hz),
      to_tester_(config.shift_hz, config.tester_hz),
      slices_(loads * config.slices) {}

const provenance* bypass::next_slice() {
  if (exhausted() || input->token().left() < slice_bits_) return nullptr;
  next_.supplied = next_.ready = to_shift_.at_or_after(input->arrival(slice_bits_));
  return &next_;
}

void bypass::shift_into(bit_string& cells, edge shift) {
  bit_cursor slice = input->token();
  for (unsigned done = 0; done < slice_bits_; done += 64) {
    cells.append(slice.take(64), next_word_bits(slice_bits_ - done));
  }
  input->take(slice_bits_, to_tester_.after(shift));
  input->end_token();
  if (--slices_left_ == 0) input->close();
}

}  // namespace scanfeed
