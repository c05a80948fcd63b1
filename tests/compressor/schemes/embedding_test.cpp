// The schemes that embed cubes in a longer sequence, against registers that are stepped plainly.

#include <gtest/gtest.h>

#include "compressor/schemes/embedding/folding.hpp"
#include "compressor/schemes/embedding/network.hpp"
#include "compressor/schemes/embedding/twisted_ring.hpp"
#include "compressor/schemes/parts/prbs.hpp"
#include "tests/compressor/schemes/decoded.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

char opposite(char bit) { return bit == '0' ? '1' : '0'; }

std::vector<std::string> twisted_patterns(std::string ring) {
  std::vector<std::string> patterns;
  for (std::size_t round = 0; round < ring.size(); ++round) {
    for (std::size_t clock = 0; clock <= 2 * ring.size(); ++clock) {
      patterns.push_back(ring);
      ring.insert(ring.begin(), clock < 2 * ring.size() ? opposite(ring.back()) : ring.back());
      ring.pop_back();
    }
  }
  return patterns;
}

// Each step inverts one bit fewer than the step before.
std::vector<std::string> folded_patterns(std::string state) {
  std::vector<std::string> patterns = {state};
  for (std::size_t kept = 0; kept < state.size(); ++kept) {
    std::transform(state.begin() + kept, state.end(), state.begin() + kept, opposite);
    patterns.push_back(state);
  }
  return patterns;
}

bool meets(const std::string& pattern, const std::string& cube) {
  return std::equal(cube.begin(), cube.end(), pattern.begin(), pattern.end(),
                    [](char cell, char bit) { return cell == 'X' || cell == bit; });
}

using counter = std::vector<std::string> (*)(std::string seed);

void expect_cubes_at_their_places(const encoded_set& encoded, const test_set& cubes, counter run) {
  std::vector<std::string> applied;
  for (std::size_t first = 0; first < encoded.stream.size(); first += cubes.cells()) {
    const std::vector<std::string> more = run(encoded.stream.text().substr(first, cubes.cells()));
    applied.insert(applied.end(), more.begin(), more.end());
  }
  const embedding& found = encoded.embedded.value();
  ASSERT_EQ(found.patterns_applied, applied.size());
  for (std::uint64_t index = 0; index < cubes.patterns(); ++index) {
    EXPECT_TRUE(meets(applied.at(found.places.at(index)), cubes.pattern(index).text()));
  }
}

// A full pattern is its own seed, so a second seed is needed just if its sequence misses the cube.
void expect_no_needless_seed(std::string_view name, counter run) {
  for_all(100, [&](random_source& random) {
    std::string seed;
    for (auto cells = random.between(1, 70); cells > 0; --cells) seed += "01"[random.below(2)];
    const std::vector<std::string> patterns = run(seed);
    std::string cube = patterns[random.below(patterns.size())];
    for (char& cell : cube) cell = random.chance(0.3) ? 'X' : cell;
    cube[random.below(cube.size())] = "01"[random.below(2)];
    const bool is_met = std::any_of(patterns.begin(), patterns.end(),
                                    [&](const std::string& each) { return meets(each, cube); });
    const sliced_cubes given({seed, cube});
    const encoded_set encoded =
        name == "folding" ? encode_folding(given.set) : encode_twisted_ring(given.set);
    if (encoded.stream.size() % seed.size() != 0 || !encoded.table.empty()) return;  // merged
    EXPECT_EQ(encoded.parameter("seeds"), is_met ? 1U : 2U) << seed << ' ' << cube;
  });
}

TEST(twisted_ring, meets_four_cubes_with_one_seed) {
  // The first round is 100 110 111 011 001 000 100, and the second starts 010 101.
  const sliced_cubes given({"100", "101", "010", "X11"});
  const encoded_set encoded = encode_twisted_ring(given.set);
  EXPECT_EQ(encoded.stream.text(), "100");
  EXPECT_EQ(encoded.embedded.value().patterns_applied, 3 * 7U);
  EXPECT_EQ(decoded("twisted-ring", encoded, given.set), "100 101 010 011");
}

TEST(twisted_ring, has_each_cube_where_a_stepped_register_has_it) {
  for_all(60, [](random_source& random) {
    const sliced_cubes given(random_set(random, 10, 24));
    expect_cubes_at_their_places(encode_twisted_ring(given.set), given.cubes, twisted_patterns);
  });
}

TEST(twisted_ring, takes_no_needless_seed) {
  expect_no_needless_seed("twisted-ring", twisted_patterns);
}

TEST(folding, unfolds_each_cube_to_a_seed_that_it_shares) {
  // 0110 gives 0110 1001 1110 1101 1100, of which none is 0000.
  const sliced_cubes given({"0110", "1X01", "111X", "1100", "0000"});
  const encoded_set encoded = encode_folding(given.set);
  EXPECT_EQ(encoded.stream.text(), joined("0110 0000"));
  EXPECT_EQ(encoded.embedded.value().places, std::vector<std::uint64_t>({0, 1, 2, 4, 5}));
  EXPECT_EQ(decoded("folding", encoded, given.set), "0110 1001 1110 1100 0000");
}

TEST(folding, shortens_the_seed_where_cells_never_disagree) {
  const sliced_cubes given({"00X0X", "1X111"});
  const encoded_set encoded = encode_folding(given.set);
  EXPECT_EQ(encoded.stream.text(), "0");
  EXPECT_EQ(decoded("folding", encoded, given.set), "00000 11111");
}

TEST(folding, has_each_cube_where_a_stepped_register_has_it) {
  unsigned unmerged = 0;
  for_all(60, [&](random_source& random) {
    const sliced_cubes given(random_set(random, 10, 150));
    const encoded_set encoded = encode_folding(given.set);
    if (encoded.parameter("seed_bits") != given.cubes.cells()) return;
    ++unmerged;
    expect_cubes_at_their_places(encoded, given.cubes, folded_patterns);
  });
  EXPECT_GT(unmerged, scaled(10U));
}

TEST(folding, takes_no_needless_seed) { expect_no_needless_seed("folding", folded_patterns); }

TEST(network, keeps_the_stage_that_meets_both_cubes) {
  // The LFSR gives 10101 00000111 11001010. Only stage 5 starts with five zeros, and its next
  // pattern meets the other cube.
  const sliced_cubes given({"11X0XXXX", "00000XXX"});
  const encoded_set encoded = encode_network(given.set, 31, 16);
  EXPECT_EQ(encoded.stream.text(), joined("0 00101 000000001"));
  EXPECT_EQ(encoded.embedded.value().places, std::vector<std::uint64_t>({1, 0}));
  EXPECT_EQ(decoded("network", encoded, given.set), "11001010 00000111");
}

TEST(prbs, follows_its_recurrence_in_pieces_of_any_length) {
  for (const auto& [stages, gap] : {std::pair(31U, 3U), std::pair(63U, 1U)}) {
    prbs source(stages);
    bit_string bits;
    for (unsigned count = 0; count <= 64; ++count) bits.append(source.take(count), count);
    for (std::uint64_t at = stages; at < bits.size(); ++at) {
      ASSERT_EQ(bits[at], bits[at - stages] != bits[at - stages + gap]);
    }
  }
}

}  // namespace
}  // namespace scanfeed::testing
