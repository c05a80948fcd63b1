// The search under an area rule. The rules here are simple formulas, so that each test can work out
// the area for itself.

#include <gmock/gmock.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "tests/support/property.hpp"
#include "tests/support/searching.hpp"

namespace scanfeed::testing {
namespace {

double stored_bits(const table_size& size) {
  return size.entries * (2.0 * size.block_bits + size.codeword_bits);
}

double stored_bits_of(const block_code& code) { return stored_bits(table_size().with(code.table)); }

// An area that depends on what the table holds, and that stored_bits underrates.
double wired_gates(const block_code& code) {
  double gates = 0;
  for (const table_entry& entry : code.table.entries()) {
    gates += entry.codeword_bits + 2.5 * code.table.block_bits() +
             entry.vector.fill_bits(code.table.block_bits());
  }
  return gates;
}

test_set sparse_set() { return synthetic_set({.patterns = 60, .cells = 320, .care_density = 0.1}); }

TEST(area_limit, holds_for_all_tables_of_a_chip_together) {
  for_all(20, [](random_source& random) {
    search_options options{.objective = static_cast<search_objective>(random.below(3)),
                           .effort = 1};
    options.area = {.of_size = stored_bits, .limit = random.between(40, 400)};
    for (int table = 0; table < 3; ++table) {
      const test_set set = random_set(random, 30, 100);
      options.area.held = options.area.held.with(find_code(one_chain(set), options).table);
      EXPECT_LE(stored_bits(options.area.held), options.area.limit.value());
    }
  });
}

TEST(area_limit, holds_for_the_true_area_of_a_wired_table) {
  for_all(20, [](random_source& random) {
    const test_set set = random_set(random, 30, 100);
    const search_options options{
        .method = random.chance(0.3) ? search_method::ea : search_method::best,
        .objective = static_cast<search_objective>(random.below(3)),
        .effort = 1,
        .ea = {.max_solutions = 50},
        .area = {.of_size = stored_bits,
                 .of_code = wired_gates,
                 .limit = random.between(20, 600),
                 .time_slack = 0.02},
        .wired = true};
    const block_code code = find_code(one_chain(set), options);
    EXPECT_TRUE(size_under(code, one_chain(set)));
    EXPECT_LE(wired_gates(code), options.area.limit.value());
  });
}

TEST(area_limit, takes_or_refuses_wired_9c_by_its_true_area) {
  // Nine entries of 8 positions, with 37 bits of codewords and 24 Us.
  constexpr double gates = 9 * 8 * 2.5 + 37 + 24;
  const test_set set = sparse_set();
  search_options options{.method = search_method::nine_c, .wired = true};
  options.area = {.of_size = stored_bits, .of_code = wired_gates, .limit = gates};
  EXPECT_EQ(wired_gates(find_code(one_chain(set), options)), gates);
  options.area.limit = gates - 1;
  EXPECT_THAT([&] { find_code(one_chain(set), options); },
              ::testing::ThrowsMessage<input_error>(::testing::HasSubstr("over the area limit")));
}

TEST(wired_table, takes_entries_that_would_not_pay_for_an_image) {
  const test_set set = sparse_set();
  search_options options{.block_bits = 32, .entries = 200, .effort = 2};
  const code_size loaded = searched_size(set, options);
  options.wired = true;
  const code_size wired = searched_size(set, options);
  EXPECT_LT(wired.stream_bits, loaded.stream_bits);
  EXPECT_GT(wired.total_bits(), loaded.total_bits());
}

TEST(time_slack, gives_up_no_more_time_than_it_allows_for_a_smaller_table) {
  const test_set set = sparse_set();
  const sliced_set slices(set, scan_layout::contiguous(set.cells(), 8));
  search_options options{.objective = search_objective::time, .effort = 2, .link = {.pins = 2}};
  options.area.of_size = stored_bits;
  options.link.tester_cycles = [&](const block_code& code) {
    const code_size size = size_under(code, slices).value();
    return size.table_bits / 2 + std::max(size.stream_bits / 2, set.original_bits() / 8);
  };
  const block_code fastest = find_code(slices, options);
  for (const double slack : {0.02, 0.2}) {
    options.area.time_slack = slack;
    const block_code smaller = find_code(slices, options);
    EXPECT_LE(options.link.tester_cycles(smaller),
              (1 + slack) * options.link.tester_cycles(fastest));
    EXPECT_LT(stored_bits_of(smaller), stored_bits_of(fastest));
  }
}

}  // namespace
}  // namespace scanfeed::testing
