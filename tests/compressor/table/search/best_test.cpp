#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "compressor/base/errors.hpp"
#include "compressor/base/parallel_for.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "compressor/table/blocks.hpp"
#include "compressor/table/search/best/race.hpp"
#include "compressor/table/search/pool/sample.hpp"
#include "tests/compressor/table/search/brute_force.hpp"
#include "tests/support/property.hpp"
#include "tests/support/searching.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

test_set small_set() { return synthetic_set({.patterns = 40, .cells = 200, .care_density = 0.2}); }

// It has more distinct blocks of 24 bits than a pool holds at effort 1.
test_set sampled_set() {
  return synthetic_set({.patterns = 600, .cells = 960, .care_density = 0.4});
}

unsigned draw(random_source& random, unsigned least, unsigned most) {
  return static_cast<unsigned>(random.between(least, most));
}

TEST(best, equals_the_brute_force_optimum_at_a_given_block_length) {
  for_all(40, [](random_source& random) {
    const test_set set = random_set(random, 8, 16);
    const unsigned block_bits = draw(random, 1, 4);
    const unsigned entries = draw(random, 1, block_bits == 4 ? 3 : 4);
    const bool counts_table = random.chance(0.5);
    search_options options = held_to(search_method::best, block_bits, entries);
    options.frame = static_cast<framing>(random.below(2));
    if (counts_table) options.objective = search_objective::total;
    const code_size size = searched_size(set, options);
    EXPECT_EQ(counts_table ? size.total_bits() : size.stream_bits,
              fewest_bits(one_chain(set), block_bits, *options.frame, entries, counts_table));
  });
}

TEST(best, equals_the_brute_force_optimum_over_block_lengths_and_framings) {
  for_all(10, [](random_source& random) {
    const test_set set = random_set(random, 6, 12);
    std::set<std::uint64_t> optima;
    for (unsigned block_bits = 1; block_bits <= 4; ++block_bits) {
      for (const framing frame : {framing::stream, framing::pattern}) {
        optima.insert(fewest_bits(one_chain(set), block_bits, frame, 3, true));
      }
    }
    EXPECT_EQ(searched_size(set, {.bounds = {.block_bits = 4, .entries = 3}}).total_bits(),
              *optima.begin());
  });
}

TEST(best, sends_no_more_than_the_raw_bits_of_noise_with_two_entries) {
  // Two vectors that differ at one position and are U elsewhere send each block as it is.
  for_all(10, [](random_source& random) {
    std::vector<std::string> rows(60, "00000");
    for (std::string& row : rows) {
      for (char& cell : row) cell = random.chance(0.5) ? '1' : '0';
    }
    EXPECT_GE(stream_rate(test_set::parse(rows), held_to(search_method::best, 5, 2)), 0);
  });
}

TEST(best, is_never_behind_9c_9c_huffman_or_ea) {
  for_all(10, [](random_source& random) {
    const test_set set = random_set(random, 30, 100);
    const std::uint64_t free_bits = searched_size(set, {.effort = 3}).total_bits();
    for (search_options rival :
         {held_to(search_method::nine_c, 8, 9), held_to(search_method::nine_c_huffman, 8, 9),
          held_to(search_method::ea, 12, 64)}) {
      rival.ea.stall_generations = 100;
      const code_size size = searched_size(set, rival);
      EXPECT_LE(free_bits, size.total_bits());
      rival.method = search_method::best;
      rival.effort = 3;
      EXPECT_LE(searched_size(set, rival).stream_bits, size.stream_bits);
    }
  });
}

TEST(best, fills_its_table_on_a_tiny_set_at_the_lowest_effort) {
  // With an entry for each of 32 blocks, and codewords of 5 bits, no fill bit is needed. A table
  // that stays nearly empty takes more than twice as much.
  for_all(5, [](random_source& random) {
    std::vector<std::string> rows(32, std::string(12, '0'));
    for (std::string& row : rows) {
      for (char& cell : row) cell = random.chance(0.5) ? '1' : '0';
    }
    search_options options = held_to(search_method::best, 12, 64);
    options.effort = 1;
    EXPECT_LE(searched_size(test_set::parse(rows), options).stream_bits, 1.2 * 32 * 5);
  });
}

TEST(best, finds_the_wide_vectors_that_a_sparse_set_was_made_from) {
  // Each pattern shows a tenth of one of four rows. Those rows with codewords of 2 bits cover it.
  random_source random(1);
  std::vector<std::string> rows(4, std::string(200, '0'));
  std::vector<table_entry> planted;
  for (std::string& row : rows) {
    for (char& cell : row) cell = random.chance(0.5) ? '1' : '0';
    planted.push_back({matching_vector::parse(row), 2});
  }
  std::vector<std::string> cubes(1000);
  for (std::string& cube : cubes) {
    cube = rows[random.below(4)];
    for (char& cell : cube) cell = random.chance(0.1) ? cell : 'X';
  }
  const test_set set = test_set::parse(cubes);
  const code_size known =
      size_under(cheapest_covering({200, planted}, framing::pattern), one_chain(set)).value();
  EXPECT_LE(searched_size(set, {.effort = 2}).total_bits(), known.total_bits());
}

TEST(best, covers_a_set_that_it_only_sampled_and_beats_9c_on_it) {
  const test_set set = sampled_set();
  ASSERT_GT(pool_of(one_chain(set), 24, framing::pattern, {1 << 14}).thinning(), 1);
  EXPECT_LT(searched_size(set, {.block_bits = 24, .effort = 1}).total_bits(),
            searched_size(set, {.method = search_method::nine_c_huffman}).total_bits());
}

TEST(best, refines_a_start_and_keeps_its_shape) {
  const test_set set = small_set();
  const block_code start = find_code(one_chain(set), held_to(search_method::nine_c, 10, 9));
  const block_code refined = find_code(one_chain(set), {.effort = 1, .start = start});
  EXPECT_EQ(refined.table.block_bits(), 10);
  EXPECT_EQ(refined.frame, framing::stream);
  EXPECT_LT(size_under(refined, one_chain(set)).value().total_bits(),
            size_under(start, one_chain(set)).value().total_bits());
}

TEST(race, is_not_won_on_the_score_of_an_earlier_round) {
  // As on a large set, where later trials see more blocks and so find their tables dearer.
  const test_set set = small_set();
  const auto ranked =
      race(one_chain(set), {}, {}, 1, [](table_candidate& runner, const anneal_plan&) {
        runner.score = 1000 * (runner.trials + 1) + runner.shape.block_bits;
      });
  for (const table_candidate& other : ranked) EXPECT_GE(ranked.front().trials, other.trials);
  EXPECT_GT(ranked.front().trials, ranked.back().trials);
}

// 16 chains on 8 pins. No more than a block leaves the decoder in a cycle.
search_options for_time(const sliced_set& set) {
  search_options options{.objective = search_objective::time, .effort = 1, .link = {.pins = 8}};
  options.link.tester_cycles = [&set](const block_code& code) {
    const code_size size = size_under(code, set).value();
    return size.table_bits / 8 +
           std::max(size.stream_bits / 8, block_count(set, code.table.block_bits(), code.frame));
  };
  return options;
}

TEST(best, for_time_is_never_slower_than_for_size_and_sometimes_faster) {
  int faster = 0;
  for (const double care : {0.05, 0.2, 0.5}) {
    const test_set set = synthetic_set({.patterns = 30, .cells = 320, .care_density = care});
    const sliced_set slices(set, scan_layout::contiguous(set.cells(), 16));
    search_options options = for_time(slices);
    const std::uint64_t cycles = options.link.tester_cycles(find_code(slices, options));
    options.objective = search_objective::total;
    const std::uint64_t smallest_cycles = options.link.tester_cycles(find_code(slices, options));
    EXPECT_LE(cycles, smallest_cycles);
    faster += cycles < smallest_cycles ? 1 : 0;
  }
  EXPECT_GT(faster, 0);
}

TEST(search, gives_the_same_code_on_any_number_of_threads) {
  const test_set small = small_set();
  const test_set large = sampled_set();
  const sliced_set chains(small, scan_layout::contiguous(small.cells(), 16));
  const std::vector<std::pair<sliced_set, search_options>> cases{
      {one_chain(small), {.effort = 3}},
      {one_chain(large), {.block_bits = 24, .effort = 1}},
      {chains, for_time(chains)}};
  for (auto [set, options] : cases) {
    options.threads = 1;
    const block_code alone = find_code(set, options);
    std::vector<double> shares;
    options.control.progress = [&](double share) { shares.push_back(share); };
    options.threads = 5;
    EXPECT_EQ(find_code(set, options), alone);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
    EXPECT_GT(shares.size(), 2);
    EXPECT_EQ(shares.back(), 1);
  }
}

TEST(parallel_for, throws_the_first_failure_on_any_number_of_threads) {
  for (const unsigned threads : {1, 4}) {
    const auto run = [&] {
      parallel_for(100, threads, [](std::size_t index) {
        if (index >= 7) throw input_error(std::to_string(index));
      });
    };
    EXPECT_THAT(run, ThrowsMessage<input_error>(::testing::StrEq("7")));
  }
}

TEST(search, stopped_before_it_starts_still_covers_the_set) {
  const test_set set = small_set();
  const std::atomic<bool> stop = true;
  const std::uint64_t nine_c_bits =
      searched_size(set, {.method = search_method::nine_c_huffman}).total_bits();
  for (const search_objective objective : {search_objective::total, search_objective::time}) {
    const search_options options{.objective = objective, .effort = 9, .control = {.stop = &stop}};
    EXPECT_LE(searched_size(set, options).total_bits(), nine_c_bits);
  }
  const search_options endless{.method = search_method::ea,
                               .ea = {.stall_generations = 1ULL << 60},
                               .control = {.stop = &stop}};
  EXPECT_GT(searched_size(set, endless).stream_bits, 0);
}

TEST(search, stopped_on_its_way_ends_there_with_what_it_has_found) {
  const test_set set = small_set();
  std::atomic<bool> stop = false;
  double furthest = 0;
  const auto watch = [&](double share) {
    if (share < 1) furthest = share;
    if (share > 0.2) stop = true;
  };
  const search_options options{.effort = 3, .threads = 1, .control = {watch, &stop}};
  const std::uint64_t on_its_way = searched_size(set, options).total_bits();
  EXPECT_LT(furthest, 0.3);
  EXPECT_LT(on_its_way, searched_size(set, options).total_bits());  // now stopped from the start
}

TEST(search, keeps_the_limits_on_block_entries_codeword_and_area) {
  for_all(60, [](random_source& random) {
    const test_set set = random_set(random, 20, 100);
    const unsigned area = draw(random, 1, 300);
    search_options options{
        .method = random.chance(0.2) ? search_method::ea : search_method::best,
        .objective = static_cast<search_objective>(random.below(3)),
        .reusable = random.chance(0.3),
        .effort = draw(random, 1, 3),
        .ea = {.max_solutions = 50},
        .bounds = {draw(random, 1, 40), draw(random, 1, 30), draw(random, 1, 6)},
        .area = {.of_size = [](const table_size& size) { return size.block_bits * size.entries; },
                 .limit = area,
                 .time_slack = random.chance(0.5) ? 0.02 : 0},
        .wired = random.chance(0.3),
        .link = {.pins = draw(random, 1, 4)}};
    const block_code code = find_code(one_chain(set), options);
    const code_table& table = code.table;
    EXPECT_TRUE(size_under(code, one_chain(set)));
    EXPECT_LE(table.block_bits(), options.bounds.block_bits);
    EXPECT_LE(table.size(), options.bounds.entries);
    EXPECT_LE(table.longest_codeword(), options.bounds.codeword_bits);
    EXPECT_LE(table.block_bits() * table.size(), area);
    if (options.reusable) {
      const test_set other = random_set(random, 20, 100);
      EXPECT_TRUE(size_under(code, one_chain(other)));
    }
  });
}

TEST(search, refuses_options_that_contradict_each_other) {
  const test_set set = small_set();
  const auto expect_refusal = [&](const search_options& options, const std::string& cause) {
    EXPECT_THAT([&] { find_code(one_chain(set), options); },
                ThrowsMessage<input_error>(HasSubstr(cause)));
  };
  const auto too_large = [](const table_size& /*size*/) { return 2; };
  expect_refusal({.block_bits = 257}, "--block must be from 1 to 256");
  expect_refusal({.entries = 0}, "--entries must be from 1 to 1024");
  expect_refusal({.effort = 10}, "--effort must be from 1 to 9");
  expect_refusal({.block_bits = 9, .bounds = {.block_bits = 8}}, "use at most 8");
  expect_refusal({.entries = 5, .bounds = {.entries = 4}}, "use at most 4");
  expect_refusal({.area = {.of_size = too_large, .limit = 1}}, "over the area limit");
  expect_refusal(held_to(search_method::nine_c, 7, 9), "must be even");
  expect_refusal(held_to(search_method::nine_c, 8, 8), "9C needs 9 entries");
}

TEST(best, meets_the_known_optimum_of_corner_cases) {
  const auto stream_bits = [](const std::vector<std::string>& rows, unsigned block_bits) {
    return searched_size(test_set::parse(rows), held_to(search_method::best, block_bits, 64))
        .stream_bits;
  };
  EXPECT_EQ(stream_bits({"1"}, 1), 1);
  EXPECT_EQ(stream_bits({"XXXXXXXX", "XXXXXXXX"}, 4), 4);          // a bit a block
  EXPECT_EQ(stream_bits({"0110", "1001", "1111", "0000"}, 4), 8);  // no X: two bits a block
  EXPECT_EQ(stream_bits({"01X10", "11000"}, 256), 1);              // one block holds the set
}

TEST(search, covers_corner_cases_by_every_method_and_objective) {
  const std::vector<std::vector<std::string>> corners{
      {"X"}, {"1"}, {"0", "1", "X"}, {std::string(700, 'X')}, {"0110", "1001", "1111"}};
  for (const auto& rows : corners) {
    const test_set set = test_set::parse(rows);
    for (int choice = 0; choice < 6; ++choice) {
      for (const std::optional<unsigned> block_bits : {std::optional<unsigned>(), {2}, {256}}) {
        const search_options options{.method = static_cast<search_method>(std::min(choice, 3)),
                                     .block_bits = block_bits,
                                     .objective = static_cast<search_objective>(choice % 3),
                                     .effort = 1,
                                     .ea = {.max_solutions = 20}};
        const block_code code = find_code(one_chain(set), options);
        EXPECT_TRUE(size_under(code, one_chain(set))) << rows[0] << ' ' << choice;
        EXPECT_EQ(code.table.block_bits(), block_bits.value_or(code.table.block_bits()));
      }
    }
  }
}

}  // namespace
}  // namespace scanfeed::testing
