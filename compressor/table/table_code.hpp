#pragma once

#include <vector>

#include "compressor/code/decoder_code.hpp"
#include "compressor/table/encoder.hpp"

namespace scanfeed {

/// What a matching-vector decoder is sent: a table and a stream, then perhaps another table and so
/// on. A wired decoder has its one table already, and is sent the stream alone.
class table_code final : public decoder_code {
 public:
  table_code(std::vector<segment> segments, unsigned chains, std::uint32_t slices,
             bool wired = false);
  /// Throws input_error.
  static shared_code parse(field_reader& in, const load_shape& shape, bool wired);

  std::unique_ptr<load_reader> reader() const override;
  bit_string program() const override;
  std::vector<program_part> parts() const override;
  void add_to(test_size& size) const override;
  void write(field_writer& out) const override;
  std::span<const segment> segments() const { return segments_; }

 private:
  std::vector<segment> segments_;
  unsigned chains_;
  std::uint32_t slices_;
  bool wired_;
};

/// The tables of a code with their streams; none if it is no table_code.
std::span<const segment> segments_of(const decoder_code& code);

/// The table image that goes before segment `index`.
bit_string segment_image(std::span<const segment> segments, std::size_t index,
                         std::uint64_t slices);

/// How many blocks of a segment use each entry of its table.
std::vector<std::uint64_t> entry_uses(const segment& coded);

}  // namespace scanfeed
