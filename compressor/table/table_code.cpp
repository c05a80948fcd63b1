#include "compressor/table/table_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "compressor/base/errors.hpp"
#include "compressor/table/block_reader.hpp"
#include "compressor/table/table_image.hpp"

namespace scanfeed {
namespace {

class segment_reader final : public load_reader {
 public:
  segment_reader(std::span<const segment> segments, std::uint64_t load_bits)
      : segments_(segments), load_bits_(load_bits) {}

  const bit_string& next() override {
    if (loads_left_ == 0) {
      const segment& opened = segments_[next_segment_++];
      blocks_.emplace(opened.table);
      loads_left_ = opened.patterns;
      position_ = 0;
    }
    const segment& current = segments_[next_segment_ - 1];
    bit_cursor stream(current.stream, position_);
    load_ = surplus_;
    for (block_words filled; load_.size() < load_bits_;) {
      if (!blocks_->read(stream, filled)) {
        throw input_error("the stream ends before its last pattern");
      }
      append_block(load_, filled, current.table.block_bits());
    }
    position_ = stream.position();
    if (--loads_left_ == 0 && stream.left() > 0) {
      throw input_error("the stream goes on after its last pattern");
    }
    surplus_.reset();
    if (current.frame == framing::stream && loads_left_ > 0) {
      surplus_.append(load_, load_bits_, load_.size() - load_bits_);
    }
    load_.resize(load_bits_);
    return load_;
  }

 private:
  std::span<const segment> segments_;
  std::uint64_t load_bits_;
  std::size_t next_segment_ = 0;
  std::uint64_t loads_left_ = 0;
  std::uint64_t position_ = 0;
  std::optional<block_reader> blocks_;
  bit_string load_;
  bit_string surplus_;  // what the last block held of the loads after
};

}  // namespace

table_code::table_code(std::vector<segment> segments, unsigned chains, std::uint32_t slices,
                       bool wired)
    : segments_(std::move(segments)), chains_(chains), slices_(slices), wired_(wired) {}

shared_code table_code::parse(field_reader& in, const load_shape& shape, bool wired) {
  std::vector<segment> segments;
  for (std::uint64_t left = shape.loads; left > 0; left -= segments.back().patterns) {
    const bit_string image = in.bits();
    bit_cursor cursor(image);
    image_reader reader;
    while (!reader.complete()) {
      if (!reader.read_token(cursor)) throw input_error("a table image is cut short");
    }
    const image_header& header = reader.header();
    if (cursor.left() > 0 || header.slices != shape.slices || header.patterns > left ||
        header.last != (header.patterns == left) || (wired && !header.last)) {
      throw input_error("a table image does not fit the patterns and chains");
    }
    segments.push_back({reader.table(), header.frame, header.patterns, in.bits()});
    const std::uint64_t most_bits = segments.back().stream.size() * reader.block_bits();
    if (header.patterns * shape.load_bits() > most_bits) {
      throw input_error("it claims more patterns than its stream can hold");
    }
  }
  return std::make_shared<table_code>(std::move(segments), shape.chains, shape.slices, wired);
}

std::unique_ptr<load_reader> table_code::reader() const {
  return std::make_unique<segment_reader>(segments_, std::uint64_t{chains_} * slices_);
}

bit_string table_code::program() const {
  test_size size;
  add_to(size);
  bit_string bits;
  bits.reserve(size.total_bits());
  for (std::size_t index = 0; index < segments_.size(); ++index) {
    if (!wired_) bits.append(segment_image(segments_, index, slices_));
    bits.append(segments_[index].stream);
  }
  return bits;
}

std::vector<program_part> table_code::parts() const {
  std::vector<program_part> all;
  for (std::size_t index = 0; index < segments_.size(); ++index) {
    if (!wired_) {
      all.push_back({fmt::format("table image {}", index + 1),
                     segment_image(segments_, index, slices_).size()});
    }
    all.push_back({fmt::format("stream {}", index + 1), segments_[index].stream.size()});
  }
  return all;
}

void table_code::add_to(test_size& size) const {
  for (std::size_t index = 0; index < segments_.size(); ++index) {
    const code_table& table = segments_[index].table;
    ++size.tables;
    size.pattern_framed_tables += segments_[index].frame == framing::pattern ? 1 : 0;
    size.stream_bits += segments_[index].stream.size();
    if (!wired_) size.table_bits += segment_image(segments_, index, slices_).size();
    size.block_bits = std::max(size.block_bits, table.block_bits());
    size.entries = std::max(size.entries, table.size());
    size.codeword_bits = std::max(size.codeword_bits, table.longest_codeword());
    size.encoded_bits = std::max(size.encoded_bits, table.longest_encoding());
  }
}

void table_code::write(field_writer& out) const {
  for (std::size_t index = 0; index < segments_.size(); ++index) {
    out.bits(segment_image(segments_, index, slices_));
    out.bits(segments_[index].stream);
  }
}

std::span<const segment> segments_of(const decoder_code& code) {
  const auto* tables = dynamic_cast<const table_code*>(&code);
  return tables != nullptr ? tables->segments() : std::span<const segment>();
}

bit_string segment_image(std::span<const segment> segments, std::size_t index,
                         std::uint64_t slices) {
  const segment& next = segments[index];
  return table_image(next.table, {next.frame, slices, next.patterns, index + 1 == segments.size()});
}

std::vector<std::uint64_t> entry_uses(const segment& coded) {
  std::vector<std::uint64_t> uses(coded.table.size());
  const block_reader blocks(coded.table);
  bit_cursor stream(coded.stream);
  block_words filled;
  while (const auto entry = blocks.read(stream, filled)) ++uses[*entry];
  return uses;
}

}  // namespace scanfeed
