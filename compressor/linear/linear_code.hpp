#pragma once

#include "compressor/code/decoder_code.hpp"
#include "compressor/linear/linear_shape.hpp"

namespace scanfeed {

/// What a linear decoder is sent: for each load, a header and the words of its pace.
class linear_code final : public decoder_code {
 public:
  linear_code(linear_shape shape, bit_string stream, std::uint64_t loads)
      : shape_(std::move(shape)), stream_(std::move(stream)), loads_(loads) {}
  /// Throws input_error.
  static shared_code parse(field_reader& in, const load_shape& shape);

  const linear_shape& shape() const { return shape_; }

  std::unique_ptr<load_reader> reader() const override;
  bit_string program() const override { return stream_; }
  std::vector<program_part> parts() const override { return {{"stream", stream_.size()}}; }
  void add_to(test_size& size) const override;
  void write(field_writer& out) const override;

 private:
  linear_shape shape_;
  bit_string stream_;
  std::uint64_t loads_;
};

}  // namespace scanfeed
