#include "compressor/writers/filled_stil.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/readers/stil/frame_format.hpp"
#include "compressor/readers/stil/frame_writer.hpp"
#include "compressor/readers/stil/line_wrapper.hpp"
#include "compressor/readers/stil/records.hpp"

namespace scanfeed {
namespace {

namespace frame_format = stil::frame_format;
using stil::check_no_pattern_is_left;
using stil::take_number;
using stil::take_pattern;

class frame_filler {
 public:
  explicit frame_filler(std::string_view frame)
      : bytes_(byte_input::from_memory(frame, "the stored STIL frame")),
        layout_(stil::take_frame_header(bytes_)) {
    for (const stil::cell_run& run : layout_.runs) {
      framed_cells_ += run.framed;
      cells_ += run.framed + run.skipped;
    }
    if (framed_cells_ == 0) fail("it has no cells");
  }

  void write(const pattern_supply& next_pattern, output_file& file) {
    const pattern_supply with_filler = [&] {
      std::optional<bit_string> pattern = next_pattern();
      if (!pattern && std::exchange(layout_.ends_with_filler, false)) pattern.emplace(cells_);
      return pattern;
    };
    stil::line_wrapper out([&](std::string_view text) { file.write(text); });
    while (const std::uint64_t record = take_number(bytes_, frame_format::cells)) {
      if (record == frame_format::text) {
        out.write_text(stil::take_string(bytes_, frame_format::most_text_bytes));
      } else if (record == frame_format::take_patterns) {
        take_patterns(with_filler);
      } else {
        write_cells(out);
      }
    }
    if (!bytes_.peek(1).empty()) fail("bytes follow its end");
    check_no_pattern_is_left(with_filler);
  }

 private:
  void take_patterns(const pattern_supply& next_pattern) {
    in_hand_.reset();
    for (auto left = take_number(bytes_, frame_format::most_cells_in_hand / framed_cells_);
         left > 0; --left) {
      const bit_string pattern = take_pattern(next_pattern, cells_);
      std::uint64_t cell = 0;
      for (const stil::cell_run& run : layout_.runs) {
        in_hand_.append(pattern, cell, run.framed);
        cell += run.framed + run.skipped;
      }
    }
    unwritten_ = in_hand_.size();
  }

  void write_cells(stil::line_wrapper& out) {
    const std::uint64_t first = take_number(bytes_, in_hand_.size());
    const std::uint64_t count = take_number(bytes_, std::min(in_hand_.size() - first, unwritten_));
    const std::string symbols = stil::take_string(bytes_, 2);
    if (symbols.size() != 2) fail("a hole lacks its characters");
    unwritten_ -= count;
    std::string text(count, ' ');
    for (std::uint64_t i = 0; i < count; ++i) text[i] = symbols[in_hand_[first + i] ? 1 : 0];
    out.write_values(text);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw input_error(bytes_.name(), "is damaged: " + cause);
  }

  byte_input bytes_;
  stil::frame_layout layout_;
  std::uint64_t framed_cells_ = 0;
  std::uint64_t cells_ = 0;
  bit_string in_hand_;
  std::uint64_t unwritten_ = 0;  // keeps a small frame from writing a pattern over and over
};

}  // namespace

bit_string stil::take_pattern(const pattern_supply& next_pattern, std::uint64_t cells) {
  std::optional<bit_string> pattern = next_pattern();
  if (!pattern) throw input_error("there are fewer patterns than the STIL test has loads");
  if (pattern->size() != cells) {
    throw input_error(fmt::format("a pattern of {} cells does not fit a STIL test with {}",
                                  pattern->size(), cells));
  }
  return std::move(*pattern);
}

void stil::check_no_pattern_is_left(const pattern_supply& next_pattern) {
  if (next_pattern()) throw input_error("there are more patterns than the STIL test has loads");
}

void write_filled_stil(std::string_view frame, const pattern_supply& next_pattern,
                       output_file& out) {
  frame_filler(frame).write(next_pattern, out);
}

}  // namespace scanfeed
