#pragma once

#include "compressor/code/decoder_code.hpp"

namespace scanfeed {

/// What a chip without a decoder is sent: the loads as they are.
class raw_code final : public decoder_code {
 public:
  raw_code(bit_string loads, std::uint64_t load_bits)
      : loads_(std::move(loads)), load_bits_(load_bits) {}
  /// Throws input_error.
  static shared_code parse(field_reader& in, const load_shape& shape);

  std::unique_ptr<load_reader> reader() const override;
  bit_string program() const override { return loads_; }
  std::vector<program_part> parts() const override { return {{"raw loads", loads_.size()}}; }
  void add_to(test_size& size) const override { size.stream_bits += loads_.size(); }
  void write(field_writer& out) const override { out.bits(loads_); }
  bool holds_words() const override { return true; }

 private:
  bit_string loads_;
  std::uint64_t load_bits_;
};

}  // namespace scanfeed
