#include "compressor/schemes/parts/zero_runs.hpp"

#include <array>

#include "compressor/schemes/parts/care_cursor.hpp"

namespace scanfeed {

void for_each_run(const sliced_set& set, run_source source,
                  const std::function<void(std::uint64_t)>& visit) {
  bit_string previous(source == run_source::difference ? set.pattern_bits() : 0);
  std::uint64_t start = 0;
  care_cursor care(set);
  for (; !care.done(); care.advance()) {
    bool expected = source == run_source::inverted;
    if (source == run_source::difference) {
      const std::uint64_t place = care.position() % set.pattern_bits();
      expected = previous[place];
      previous.set(place, care.value());
    }
    if (care.value() == expected) continue;
    visit(care.position() - start);
    start = care.position() + 1;
  }
  if (start < care.size()) visit(care.size() - start);
}

run_counts count_runs(const sliced_set& set, run_source source) {
  run_counts counts;
  std::array<std::uint64_t, 1024> short_runs{};  // nearly all, and too many for a map
  for_each_run(set, source, [&](std::uint64_t zeros) {
    ++(zeros < short_runs.size() ? short_runs[zeros] : counts[zeros]);
  });
  for (std::size_t zeros = 0; zeros < short_runs.size(); ++zeros) {
    if (short_runs[zeros] != 0) counts[zeros] = short_runs[zeros];
  }
  return counts;
}

void decode_runs(const bit_string& stream, run_source source, pattern_sink& patterns,
                 const std::function<zero_run(bit_cursor&)>& take_token) {
  bit_string previous(patterns.shape().pattern_bits);
  pattern_sink runs(patterns.shape(), [&](const bit_string& coded) {
    bit_string pattern;
    for (std::uint64_t done = 0; done < coded.size(); done += 64) {
      const std::uint64_t flips = source == run_source::plain      ? 0
                                  : source == run_source::inverted ? low_bits(64)
                                                                   : previous.read(done, 64);
      pattern.append(coded.read(done, 64) ^ flips, next_word_bits(coded.size() - done));
    }
    patterns.put(pattern);
    previous = std::move(pattern);
  });
  runs.fill_from(stream, [&](bit_cursor& cursor) {
    // A whole run at a time, since the token that closes the last may lie past the last pattern.
    for (zero_run run{.closed = false}; !run.closed && !cursor.overrun();) {
      run = take_token(cursor);
      runs.put_run(false, run.zeros);
    }
    runs.put(1, 1);
  });
}

}  // namespace scanfeed
