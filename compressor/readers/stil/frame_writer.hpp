#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/gzip.hpp"
#include "compressor/readers/stil/frame_format.hpp"
#include "compressor/readers/stil/program.hpp"

namespace scanfeed::stil {

/// Values of an assignment that are cells of a pattern.
struct frame_hole {
  const assignment* argument = nullptr;  ///< null for a chain that the call gives no data
  std::string signal_name;               ///< only then
  std::int64_t offset = 0;               ///< below zero where padding fills cells
  std::uint64_t count = 0;
  std::uint64_t first_cell = 0;  ///< among those of all patterns that the statement makes
  std::array<char, 2> bit_symbols{};
  char unknown_symbol = 'N';
  /// In a template, first_cell counts from the start of this.
  frame_format::source source = frame_format::source::loads;
};

/// Which cells of a pattern the holes count: so many that they do, then so many that they do not.
struct cell_run {
  std::uint64_t framed = 0;
  std::uint64_t skipped = 0;
};

struct frame_layout {
  std::vector<cell_run> runs;
  bool ends_with_filler = false;  ///< the holes of the last load belong to no pattern
};

/// Appends text records to `bytes`.
void put_frame_text(std::string_view text, std::string& bytes);

/// The start of a frame, as a gzip member that the definitions and the Pattern blocks follow.
std::string frame_header(const frame_layout& layout);
/// Reads that start. Throws input_error if it is damaged.
frame_layout take_frame_header(byte_input& bytes);

/// Writes the Pattern blocks of a frame as they run. A Loop that makes patterns is written out
/// round by round, since each round may be filled differently.
class frame_writer {
 public:
  /// A template has holes for the expected values too, and is filled from whole test sets.
  explicit frame_writer(bool is_template = false) : is_template_(is_template) {}

  void begin_pattern(const statement& head);
  void end_pattern();

  /// The running statement has this hole, and has made a pattern.
  void add_hole(frame_hole hole);
  void add_pattern(std::uint64_t cells);
  /// Cells of the patterns that the running statement, or for a template the test, has made.
  std::uint64_t cells_in_hand() const { return cells_in_hand_; }
  /// For holes that complete the last pattern, of `cells` cells: where that starts.
  std::uint64_t reopen_pattern(std::uint64_t cells);

  /// A statement of a Pattern block other than a Loop has run, inside a Loop or not.
  void end_step(const statement& source, bool in_loop);
  /// The last rounds of a Loop were only counted.
  void add_rounds(const statement& loop, std::uint64_t rounds);
  /// The outermost statement has run.
  void end_statement(const statement& source);

  /// For a test that holes cannot describe.
  void give_up() { given_up_ = true; }
  /// A gzip member that ends the frame, or nothing if it was given up.
  std::string finish();

 private:
  void write_data(const std::string& target, const data_format& format, std::string_view values,
                  std::span<const frame_hole> holes);
  void write_records();
  void flush_text();

  bool is_template_;
  gzip_writer packed_;
  std::string text_;     // not yet a record
  std::string records_;  // of the outermost statement, and empty unless it makes patterns
  std::vector<frame_hole> holes_;
  std::uint64_t patterns_ = 0;
  std::uint64_t cells_in_hand_ = 0;
  std::uint64_t cells_taken_ = 0;  // by the last statement that made patterns
  bool reopened_ = false;
  bool given_up_ = false;
};

}  // namespace scanfeed::stil
