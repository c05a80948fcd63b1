#include "compressor/table/search/find_code.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/table/search/best/fastest_code.hpp"
#include "compressor/table/search/best/race.hpp"
#include "compressor/table/search/best/smallest_code.hpp"
#include "compressor/table/search/options/table_limits.hpp"
#include "compressor/table/search/paper/evolution.hpp"
#include "compressor/table/search/paper/nine_c.hpp"

namespace scanfeed {
namespace {

constexpr unsigned nine_c_entries = 9;

// A default gives way to a small decoder; what the user asked for does not.
unsigned default_nine_c_bits(const search_options& options) {
  const unsigned entries = std::min(nine_c_entries, most_entries(options, 2));
  return std::max(longest_block(options, nine_c_block_bits, entries) / 2 * 2, 2U);
}

block_code find_nine_c(const sliced_set& set, const search_options& options) {
  const unsigned block_bits = options.block_bits.value_or(default_nine_c_bits(options));
  const framing frame = options.frame.value_or(framing::stream);
  const unsigned codeword_bits = options.bounds.codeword_bits;
  block_code code = options.method == search_method::nine_c
                        ? nine_c(block_bits, frame)
                        : nine_c_huffman(set, block_bits, frame, codeword_bits, options.reusable);
  if (!is_allowed(code, options)) {
    throw input_error(fmt::format(
        "9C needs {} entries of {} bits and codewords of up to {} bits, which --entries or the "
        "decoder does not allow; raise the limit or use --method best",
        code.table.size(), code.table.block_bits(), code.table.longest_codeword()));
  }
  return code;
}

block_code find_evolved(const sliced_set& set, const search_options& options) {
  const unsigned given = std::min(options.entries.value_or(1), most_entries(options, 1));
  const unsigned block_bits =
      options.block_bits.value_or(longest_block(options, ea_block_bits, given));
  const unsigned entries =
      std::min(options.entries.value_or(ea_entries), most_entries(options, block_bits));
  return evolve_code(set, block_bits, entries, options.frame.value_or(framing::stream), options);
}

block_code find_by_method(const sliced_set& set, const search_options& options) {
  if (options.method == search_method::ea) return find_evolved(set, options);
  if (options.method != search_method::best) return find_nine_c(set, options);
  return options.objective == search_objective::time ? fastest_code(set, options)
                                                     : smallest_code(set, options);
}

// A wired table's area is known only once the table is. The search is steered by a guess from its
// size, so the limit on that guess is scaled by how far off it was for the table found last.
block_code find_within_true_area(const sliced_set& set, const search_options& options) {
  constexpr double margin = 0.985;
  constexpr double pilot_share = 0.05;  // of the progress bar
  const area_rule& area = options.area;
  const double limit = *area.limit;
  const auto guess_for = [&](const block_code& code) {
    return area_of(table_size().with(code.table), area);
  };

  search_options scaled = options;
  if (options.method == search_method::best) {
    search_options pilot = options;
    pilot.effort = 1;
    pilot.objective = search_objective::total;
    pilot.control = part_of(options.control, 0, pilot_share);
    const block_code code = find_by_method(set, pilot);
    scaled.area.limit = std::max(guess_for(code) * margin * limit / area.of_code(code),
                                 area_of({options.block_bits.value_or(1)}, area));
    scaled.control = part_of(options.control, pilot_share, 1 - pilot_share);
    if (scaled.start && most_entries(scaled, scaled.start->table.block_bits()) == 0) {
      scaled.area.limit = limit;
    }
  } else if (options.method != search_method::ea) {
    scaled.area.limit.reset();  // 9C has one size
  }

  block_code code = find_by_method(set, scaled);
  scaled.control.progress = nullptr;
  scaled.area.time_slack = 0;
  scaled.effort = std::min(options.effort, 3U);
  while (area.of_code(code) > limit) {
    const bool can_shrink = scaled.area.limit.has_value();
    scaled.area.limit = guess_for(code) * margin * limit / area.of_code(code);
    const unsigned entries = most_entries(scaled, code.table.block_bits());
    if (!can_shrink || most_entries(scaled, options.block_bits.value_or(1)) == 0) {
      throw input_error(fmt::format(
          "a wired table for K = {} and L = {} takes about {:.0f} gate equivalents, which is over "
          "the area limit; raise the limit",
          code.table.block_bits(), code.table.size(), area.of_code(code)));
    }
    scaled.start = 2 * entries > code.table.size() ? std::optional(code) : std::nullopt;
    code = find_by_method(set, scaled);
  }
  return code;
}

}  // namespace

block_code find_code(const sliced_set& set, const search_options& options) {
  const bool checks_true_area = options.area.of_code && options.area.limit;
  check_options(options);
  if (set.patterns() == 0) throw input_error("there are no patterns to compress");
  block_code code =
      checks_true_area ? find_within_true_area(set, options) : find_by_method(set, options);
  if (options.control.progress) options.control.progress(1);
  return code;
}

}  // namespace scanfeed
