// Pools, samples and the kernels that work on them.

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "compressor/patterns/synthetic.hpp"
#include "compressor/table/blocks.hpp"
#include "compressor/table/search/anneal/draft.hpp"
#include "compressor/table/search/pool/kernel.hpp"
#include "compressor/table/search/pool/sample.hpp"
#include "tests/support/property.hpp"
#include "tests/support/searching.hpp"

namespace scanfeed::testing {
namespace {

matching_vector random_vector(random_source& random, unsigned block_bits) {
  matching_vector vector;
  for (std::uint64_t left = random.below(block_bits + 1) >> random.below(6); left > 0; --left) {
    vector.set(random.below(block_bits), static_cast<symbol>(random.below(2)));
  }
  return vector;
}

std::string text_of(const block& input, unsigned block_bits) {
  return matching_vector{input.care, input.value}.text(block_bits);
}

std::multiset<std::string> blocks_of(const sliced_set& set, unsigned block_bits, framing frame) {
  std::multiset<std::string> texts;
  for_each_block(set, block_bits, frame, [&](const block& input, unsigned /*bits*/) {
    texts.insert(text_of(input, block_bits));
  });
  return texts;
}

class every_target : public ::testing::Test {
 protected:
  void TearDown() override { kernel::use_target(targets_.front()); }
  const std::vector<std::string> targets_ = kernel::targets();
};

TEST_F(every_target, and_the_scalar_kernel_count_as_the_encoder_does) {
  for_all(40, [&](random_source& random) {
    const test_set set = random_set(random, 60, 300);
    const auto block_bits = static_cast<unsigned>(random.between(1, 1 << random.between(2, 8)));
    const auto frame = static_cast<framing>(random.below(2));
    std::vector<matching_vector> vectors(random.between(1, 20));
    for (matching_vector& vector : vectors) vector = random_vector(random, block_bits);
    vectors.emplace_back();

    const auto expected = first_match_counts(one_chain(set), block_bits, frame, vectors).value();
    const block_pool pool = pool_of(one_chain(set), block_bits, frame);
    EXPECT_EQ(kernel::scalar_first_match_weights(pool, vectors), expected);
    for (const std::string& target : targets_) {
      kernel::use_target(target);
      EXPECT_EQ(kernel::first_match_weights(pool, vectors), expected) << target;
    }
  });
}

TEST_F(every_target, gives_best_the_same_code) {
  // Its pools take several stripes at short K and several words a block at long K.
  const test_set set = synthetic_set({.patterns = 60, .cells = 500, .care_density = 0.2});
  const search_options options{.effort = 1};
  const block_code expected = find_code(one_chain(set), options);
  for (const std::string& target : targets_) {
    kernel::use_target(target);
    EXPECT_EQ(find_code(one_chain(set), options), expected) << target;
  }
}

TEST_F(every_target, gives_ea_the_code_of_the_scalar_kernel) {
  const test_set set = synthetic_set({.patterns = 60, .cells = 500, .care_density = 0.2});
  search_options options{.method = search_method::ea,
                         .ea = {.max_solutions = 200, .scalar_kernel = true}};
  const block_code expected = find_code(one_chain(set), options);
  options.ea.scalar_kernel = false;
  for (const std::string& target : targets_) {
    kernel::use_target(target);
    EXPECT_EQ(find_code(one_chain(set), options), expected) << target;
  }
}

TEST(pool, holds_each_distinct_block_once_with_its_count) {
  for_all(30, [](random_source& random) {
    const test_set set = random_set(random, 30, 200);
    const auto block_bits = static_cast<unsigned>(random.between(1, 1 << random.between(2, 8)));
    std::multiset<std::string> left = blocks_of(one_chain(set), block_bits, framing::stream);
    const block_pool pool = pool_of(one_chain(set), block_bits, framing::stream);
    EXPECT_EQ(pool.thinning(), 1);
    for (std::size_t i = 0; i < pool.size(); ++i) {
      EXPECT_EQ(pool.weights()[i], left.erase(text_of(pool.at(i), block_bits)));
    }
    EXPECT_TRUE(left.empty());
  });
}

TEST(pool, keeps_its_limits_and_still_weighs_about_as_much_as_the_set) {
  const test_set set = synthetic_set({.patterns = 1000, .cells = 320, .care_density = 0.3});
  const double blocks = 1000 * 320 / 16.0;
  for (const pool_limits most : {pool_limits{.distinct_blocks = 1000}, {.blocks_read = 3000}}) {
    const block_pool pool = pool_of(one_chain(set), 16, framing::stream, most);
    EXPECT_GT(pool.thinning(), 1);
    EXPECT_LE(pool.size(), std::min<std::uint64_t>(most.distinct_blocks, most.blocks_read));
    EXPECT_NEAR(std::reduce(pool.weights().begin(), pool.weights().end()), blocks, 0.1 * blocks);
  }
}

TEST(sample, cuts_its_runs_into_blocks_of_the_whole_set) {
  for_all(30, [](random_source& random) {
    const test_set set = random_set(random, 300, 40);
    const auto block_bits = static_cast<unsigned>(random.between(1, 30));
    const auto frame = static_cast<framing>(random.below(2));
    const auto whole = blocks_of(one_chain(set), block_bits, frame);
    const set_sample sample = sample_of(one_chain(set), block_bits, frame, random.between(1, 50));
    EXPECT_FALSE(sample.runs.empty());
    for (const sliced_set& run : sample.runs) {
      const auto part = blocks_of(run, block_bits, frame);
      EXPECT_TRUE(std::includes(whole.begin(), whole.end(), part.begin(), part.end()));
    }
  });
}

TEST(draft, prices_an_entry_as_the_table_image_does) {
  for_all(200, [](random_source& random) {
    const auto block_bits = static_cast<unsigned>(random.between(1, 256));
    const matching_vector vector = random_vector(random, block_bits);
    const auto cheap = static_cast<short_symbol>(random.below(4));
    EXPECT_EQ(entry_bits(vector, block_bits, cheap), image_entry_bits(vector, block_bits, cheap));
  });
}

}  // namespace
}  // namespace scanfeed::testing
