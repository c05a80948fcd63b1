#include "compressor/table/search/options/table_limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

void check_range(const char* what, unsigned value, unsigned most) {
  if (value == 0 || value > most) {
    throw input_error(fmt::format("{} must be from 1 to {}, not {}", what, most, value));
  }
}

// The largest number up to `most` that passes a test which, once failed, stays failed; or 0.
template <class Test>
unsigned largest_passing(unsigned most, Test passes) {
  unsigned passed = 0;
  while (passed < most) {
    const unsigned middle = most - (most - passed) / 2;
    if (passes(middle)) {
      passed = middle;
    } else {
      most = middle - 1;
    }
  }
  return passed;
}

// Under an area limit, codewords may be this much longer than equal ones would be. Room for longer
// ones would cost entries, which gain more.
constexpr unsigned spare_codeword_bits = 3;

unsigned shortest_codeword_for(unsigned entries) {
  return std::max(1U, static_cast<unsigned>(std::bit_width(entries - 1)));
}

bool is_affordable(const table_size& size, const search_options& options) {
  const table_bounds& bounds = options.bounds;
  if (bounds.affordable && !bounds.affordable(size.block_bits, size.entries)) return false;
  const area_rule& area = options.area;
  return !area.of_size || !area.limit || area_of(size, area) <= *area.limit;
}

void check_start(const block_code& start, const search_options& options) {
  const unsigned block_bits = start.table.block_bits();
  if (options.block_bits.value_or(block_bits) != block_bits ||
      options.frame.value_or(start.frame) != start.frame) {
    throw input_error("the table to start from has another block length or framing");
  }
  if (most_entries(options, block_bits) == 0) {
    throw input_error(fmt::format("the decoder cannot hold a table of {}-bit blocks", block_bits));
  }
}

}  // namespace

void check_options(const search_options& options) {
  const table_bounds& bounds = options.bounds;
  check_range("--effort", options.effort, 9);
  check_range("the decoder's longest block", bounds.block_bits, limits::block_bits);
  check_range("the decoder's number of entries", bounds.entries, limits::entries);
  check_range("the decoder's longest codeword", bounds.codeword_bits, limits::codeword_bits);
  const unsigned block_bits = options.block_bits.value_or(1);
  const unsigned entries = options.entries.value_or(1);
  check_range("--block", block_bits, limits::block_bits);
  check_range("--entries", entries, limits::entries);

  if (block_bits > bounds.block_bits) {
    throw input_error(fmt::format("--block {} is beyond the decoder's capacity; use at most {}",
                                  block_bits, bounds.block_bits));
  }
  if (entries > bounds.entries) {
    throw input_error(fmt::format("--entries {} is beyond the decoder's capacity; use at most {}",
                                  entries, bounds.entries));
  }
  if (!is_affordable({block_bits, entries, shortest_codeword_for(entries)}, options)) {
    const table_size least{block_bits, entries, shortest_codeword_for(entries)};
    throw input_error(fmt::format(
        "a decoder for K = {} and L = {} is over the area limit{}; raise the limit{}", block_bits,
        entries,
        options.area.of_size
            ? fmt::format(", at about {:.0f} gate equivalents", area_of(least, options.area))
            : "",
        block_bits * entries > 1 ? ", or lower --block or --entries" : ""));
  }
  if (options.start) check_start(*options.start, options);
}

unsigned most_entries(const search_options& options, unsigned block_bits) {
  const table_bounds& bounds = options.bounds;
  if (block_bits > bounds.block_bits) return 0;
  const unsigned most = std::min(
      {options.entries.value_or(limits::entries), bounds.entries, 1U << bounds.codeword_bits});
  const table_size& held = options.area.held;
  return largest_passing(most, [&](unsigned entries) {
    unsigned codeword_bits = std::min({shortest_codeword_for(entries) + spare_codeword_bits,
                                       std::max(1U, entries - 1), bounds.codeword_bits});
    if (entries <= held.entries) codeword_bits = std::min(codeword_bits, held.codeword_bits);
    return is_affordable({block_bits, entries, codeword_bits}, options);
  });
}

unsigned longest_codeword(const search_options& options, unsigned block_bits) {
  const unsigned entries = most_entries(options, block_bits);
  return largest_passing(options.bounds.codeword_bits, [&](unsigned codeword_bits) {
    return is_affordable({block_bits, std::max(entries, 1U), codeword_bits}, options);
  });
}

unsigned longest_block(const search_options& options, unsigned wish, unsigned entries) {
  return largest_passing(
      wish, [&](unsigned block_bits) { return most_entries(options, block_bits) >= entries; });
}

bool is_allowed(const block_code& code, const search_options& options) {
  const code_table& table = code.table;
  const bool has_all_u =
      std::any_of(table.entries().begin(), table.entries().end(),
                  [](const table_entry& entry) { return entry.vector == matching_vector{}; });
  const table_bounds& bounds = options.bounds;
  return table.block_bits() <= bounds.block_bits &&
         table.size() <= std::min(bounds.entries, options.entries.value_or(limits::entries)) &&
         table.longest_codeword() <= bounds.codeword_bits &&
         is_affordable(table_size().with(table), options) && (has_all_u || !options.reusable);
}

double area_of(const table_size& size, const area_rule& area) {
  return area.of_size({std::max(size.block_bits, area.held.block_bits),
                       std::max(size.entries, area.held.entries),
                       std::max(size.codeword_bits, area.held.codeword_bits)});
}

double area_of(const block_code& code, const area_rule& area) {
  return area.of_code ? area.of_code(code) : area.of_size(area.held.with(code.table));
}

bool image_is_free(const search_options& options) {
  const bool bounded =
      options.area.limit || options.entries || options.bounds.entries < limits::entries;
  return options.objective == search_objective::stream || (options.wired && bounded);
}

}  // namespace scanfeed
