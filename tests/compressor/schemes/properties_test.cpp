#include <gtest/gtest.h>

#include <bit>
#include <set>

#include "compressor/base/errors.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "compressor/readers/read_pattern_file.hpp"
#include "compressor/schemes/efdr.hpp"
#include "compressor/schemes/embedding/network.hpp"
#include "compressor/schemes/lz77.hpp"
#include "compressor/schemes/nine_c_codes.hpp"
#include "compressor/schemes/packet.hpp"
#include "compressor/schemes/parts/number_codes.hpp"
#include "compressor/schemes/run_codes.hpp"
#include "compressor/schemes/seeds/edt.hpp"
#include "compressor/schemes/seeds/multi_polynomial.hpp"
#include "compressor/schemes/seeds/reseeding.hpp"
#include "compressor/schemes/seeds/virtual_scan.hpp"
#include "compressor/schemes/selective_huffman.hpp"
#include "compressor/schemes/slices/broadcast_switch.hpp"
#include "tests/compressor/schemes/decoded.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

sliced_cubes random_cubes(random_source& random, unsigned most_patterns, unsigned most_cells) {
  test_set cubes = random_set(random, most_patterns, most_cells);
  const unsigned chains = random.chance(0.5) ? 1 : random.between(1, cubes.cells());
  return sliced_cubes(std::move(cubes), chains);
}

// Compares as text, so that check_encoding is not trusted.
template <class Decoder>
void expect_round_trip(Decoder name, const encoded_set& encoded, const sliced_set& set) {
  const std::string found = joined(decoded(name, encoded, set));
  std::string wanted;
  trit_string slices;
  for (std::uint64_t pattern = 0; pattern < set.patterns(); ++pattern) {
    set.read(pattern, slices);
    wanted += slices.text();
  }
  EXPECT_TRUE(std::equal(wanted.begin(), wanted.end(), found.begin(), found.end(),
                         [](char cell, char bit) { return cell == 'X' || cell == bit; }))
      << name;
}

TEST(every_scheme, gives_back_the_care_bits) {
  for_all(60, [](random_source& random) {
    const sliced_cubes given = random_cubes(random, 12, 150);
    for (const scheme& used : other_schemes()) {
      expect_round_trip(used.name, used.encode(given.set), given.set);
    }
  });
}

TEST(every_scheme, gives_back_the_care_bits_with_any_parameters) {
  for_all(200, [](random_source& random) {
    const sliced_cubes given = random_cubes(random, 12, 150);
    const sliced_set& set = given.set;
    const auto source = static_cast<run_source>(random.below(3));
    const auto frame = static_cast<framing>(random.below(2));
    expect_round_trip("run-length", encode_run_length(set, random.between(1, 20), source), set);
    expect_round_trip("golomb", encode_golomb(set, 2 << random.below(10)), set);
    expect_round_trip("efdr", encode_efdr(set, random.between(1, 40)), set);
    expect_round_trip("vihc", encode_vihc(set, random.between(1, 40), source), set);
    expect_round_trip("selective-huffman",
                      encode_selective_huffman(set, random.between(1, 64), frame), set);
    expect_round_trip("lz77", encode_lz77(set, 1 << random.below(11)), set);
    const nine_c_choice choice{random.chance(0.5), 2 * random.between(1, 128), frame};
    expect_round_trip(decode_nine_c, encode_nine_c(set, choice), set);
    const auto expander = linear_expander::standard(random.between(8, 200), set.chains());
    expect_round_trip("reseeding", encode_reseeding(set, expander), set);
    expect_round_trip("packet", encode_packets(set, random.between(1, 64)), set);
    expect_round_trip("switch", encode_switch(set, random.between(1, 64)), set);
    const auto polynomials = sixteen_polynomials(random.between(8, 80), set.chains());
    expect_round_trip("multi-polynomial", encode_multi_polynomial(set, polynomials), set);
    const auto each = primitive_lfsr(random.between(16, 30));
    expect_round_trip("virtual-scan", encode_virtual_scan(set, 2 << random.below(3), each), set);
    const unsigned pins = random.between(1, 4);
    const ring_wiring ring(pins, set.chains(), default_stages(pins, set.chains()));
    const pace fixed{static_cast<unsigned>(random.below(20)),
                     static_cast<unsigned>(random.between(16, 100))};
    expect_round_trip("edt", encode_edt(set, ring, fixed), set);
    const unsigned stages = random.chance(0.5) ? 31 : 63;
    expect_round_trip("network", encode_network(set, stages, random.between(1, 50)), set);
  });
}

TEST(every_scheme, keeps_within_an_area_that_its_smallest_decoder_allows) {
  for_all(6, [](random_source& random) {
    const sliced_cubes given(synthetic_set({.patterns = 30, .cells = 150, .seed = random.next()}),
                             random.between(1, 20));
    const sliced_set& set = given.set;
    const unsigned pins = random.between(1, 4);
    for (const scheme& used : other_schemes()) {
      const encoded_set smallest = used.encode(set, {pins, 0});
      const double unbound = used.encode(set, {pins}).cost.area;
      EXPECT_GT(smallest.cost.flip_flops, 0U) << used.name;
      EXPECT_GE(smallest.cost.area, 6.0 * smallest.cost.flip_flops) << used.name;
      const double limit = std::max(smallest.cost.area, (smallest.cost.area + unbound) / 2);
      const encoded_set bounded = used.encode(set, {pins, limit});
      EXPECT_LE(bounded.cost.area, limit) << used.name;
      expect_round_trip(used.name, smallest, set);
      expect_round_trip(used.name, bounded, set);
    }
  });
}

TEST(every_scheme, crosses_stretches_longer_than_its_windows_and_matches) {
  std::vector<std::string> rows(12, std::string(100'000, 'X'));
  rows[0].replace(lz77_longest_match - 1, 3, "010");
  rows[11].replace(90'000, 4, "1101");
  const sliced_cubes given(test_set::parse(rows));
  for (const scheme& used : other_schemes()) {
    EXPECT_NO_THROW(check_encoding(used, used.encode(given.set), given.set)) << used.name;
  }
}

TEST(check_encoding, fails_for_a_wrong_bit_and_for_a_stream_of_the_wrong_length) {
  const sliced_cubes given({"0110X1", "1X0010"});
  const sliced_cubes other({"0110X1", "1X0110"});
  for (const scheme& used : other_schemes()) {
    encoded_set encoded = used.encode(given.set);
    EXPECT_NO_THROW(check_encoding(used, encoded, given.set)) << used.name;
    try {
      check_encoding(used, encoded, other.set);
      ADD_FAILURE() << used.name;
    } catch (const check_failure& failure) {
      EXPECT_EQ(failure.what(), std::string(used.name) + ": bit 4 of pattern 2 is wrong");
    }
    encoded.stream.push_back(false);
    EXPECT_THROW(check_encoding(used, encoded, given.set), check_failure) << used.name;
    encoded.stream.resize(encoded.stream.size() - 2);
    EXPECT_THROW(check_encoding(used, encoded, given.set), check_failure) << used.name;
  }
}

TEST(best_parameters, are_beaten_by_no_others) {
  for_all(60, [](random_source& random) {
    const sliced_cubes given = random_cubes(random, 12, 150);
    const sliced_set& set = given.set;
    const auto source = static_cast<run_source>(random.below(3));
    const auto frame = static_cast<framing>(random.below(2));
    EXPECT_LE(encode_run_length(set).total_bits(),
              encode_run_length(set, random.between(1, 6), source).total_bits());
    const bool huffman = random.chance(0.5);
    EXPECT_LE(encode_nine_c(set, {huffman}).total_bits(),
              encode_nine_c(set, {huffman, 2 * random.between(1, 16), frame}).total_bits());
    EXPECT_LE(encode_golomb(set).total_bits(),
              encode_golomb(set, 2 << random.below(5)).total_bits());
    EXPECT_LE(encode_vihc(set).total_bits(),
              encode_vihc(set, random.between(1, 20), source).total_bits());
    EXPECT_LE(encode_selective_huffman(set).total_bits(),
              encode_selective_huffman(set, 2 * random.between(2, 8), frame).total_bits());
  });
}

TEST(smallest_encoding, tries_the_first_patterns_and_then_encodes_all) {
  // Group 2 suits the first pattern, although the whole set would want a larger one.
  const sliced_cubes given({std::string(64, '1'), std::string(64, '0'), std::string(64, '0')});
  const std::vector<unsigned> groups = {64, 2, 4};
  const encoded_set encoded = smallest_encoding(
      given.set, groups, {},
      [](const sliced_set& part, unsigned group) { return encode_golomb(part, group); }, 10);
  EXPECT_EQ(encoded.parameter("group"), 2U);
  EXPECT_EQ(encoded.total_bits(), 64 * 2 + (64 + 2U));
}

// The published code: a type bit, then k bits of prefix and k of tail for runs up to 2^(k+1) - 2.
std::uint64_t efdr_bits(const std::string& filled) {
  std::uint64_t bits = 0;
  for (std::size_t start = 0; start < filled.size();) {
    const std::size_t closer =
        std::min(filled.find_first_not_of(filled[start], start), filled.size());
    unsigned group = 1;
    while (closer - start > (2U << group) - 2) ++group;
    bits += 1 + 2 * group;
    start = closer + 1;
  }
  return bits;
}

std::uint64_t fewest_efdr_bits(std::string cube) {
  const std::size_t open = cube.find('X');
  if (open == std::string::npos) return efdr_bits(cube);
  cube[open] = '0';
  const std::uint64_t with_zero = fewest_efdr_bits(cube);
  cube[open] = '1';
  return std::min(with_zero, fewest_efdr_bits(cube));
}

TEST(efdr, finds_the_best_of_all_fills) {
  for_all(300, [](random_source& random) {
    std::string cube;
    for (auto runs = random.between(1, 8); runs > 0; --runs) {
      cube.append(random.below(8), "01"[random.below(2)]);
      cube.append(random.between(cube.empty() ? 1 : 0, 2), 'X');
    }
    EXPECT_EQ(encode_efdr(sliced_cubes({cube}).set).stream.size(), fewest_efdr_bits(cube)) << cube;
  });
}

TEST(lz77, takes_the_matches_of_a_plain_search) {
  for_all(60, [](random_source& random) {
    const sliced_cubes given(random_set(random, 6, 150));
    const std::string cube = given.cubes.trits().text();
    const unsigned window = 1 << random.below(9);
    std::string sent(window, '0');
    while (sent.size() < window + cube.size()) {
      std::string longest;
      for (unsigned distance = 1; distance <= window; ++distance) {
        std::string tried = sent;
        for (bool matches = true; matches && tried.size() <= window + cube.size();) {
          const char copied = tried[tried.size() - distance];
          const char cell = cube[tried.size() - window];  // '\0' past the end
          matches = cell == 'X' || cell == copied;
          tried += matches ? copied : cell;
        }
        if (tried.size() > longest.size()) longest = tried;
      }
      sent = longest;
    }
    EXPECT_EQ(joined(decoded("lz77", encode_lz77(given.set, window), given.set)),
              sent.substr(window, cube.size()));
  });
}

TEST(reseeding, needs_little_more_than_a_bit_for_each_care_bit) {
  for (const unsigned chains : {1, 16, 500}) {
    const sliced_cubes given(synthetic_set({.patterns = 200, .cells = 1000}), chains);
    const auto care_bits = static_cast<double>(given.cubes.care_bits());
    EXPECT_LT(encode_reseeding(given.set).total_bits(), 1.08 * care_bits) << chains;
  }
}

TEST(gf2_system, refuses_exactly_the_equations_that_leave_no_solution) {
  for_all(200, [](random_source& random) {
    constexpr unsigned unknowns = 6;
    gf2::system equations(unknowns);
    std::set<std::uint64_t> solutions;
    for (std::uint64_t values = 0; values < 1 << unknowns; ++values) solutions.insert(values);
    for (int equation = 0; equation < 10; ++equation) {
      std::uint64_t row = random.below(1 << unknowns);
      const int sum = random.below(2);
      auto left = solutions;
      std::erase_if(left, [&](auto values) { return std::popcount(values & row) % 2 != sum; });
      ASSERT_EQ(equations.add({&row, 1}, sum == 1), !left.empty());
      if (!left.empty()) solutions = left;
      ASSERT_TRUE(solutions.contains(equations.solution().read(0, unknowns)));
    }
  });
}

TEST(exp_golomb, holds_counts_beyond_32_bits) {
  for_all(200, [](random_source& random) {
    const std::uint64_t number = random.next() >> random.between(20, 63);
    const unsigned order = random.below(24);
    bit_string stream;
    append_exp_golomb(stream, number, order);
    EXPECT_EQ(stream.size(), exp_golomb_bits(number, order));
    bit_cursor cursor(stream);
    EXPECT_EQ(take_exp_golomb(cursor, order), number);
    EXPECT_EQ(cursor.position(), stream.size());
  });
}

TEST(real_patterns, have_the_golomb_and_fdr_sizes_of_the_reference_program) {
  SKIP_WITHOUT_REAL_PATTERNS();
  const auto rows = csv_rows(real_patterns() / "rates.csv");
  ASSERT_EQ(rows.size(), 8U);
  for (const auto& row : rows) {
    const sliced_cubes given(
        read_pattern_file(real_patterns() / "compact" / (row.at("set") + ".cubes")).cubes);
    EXPECT_EQ(encode_golomb(given.set).total_bits(), std::stoull(row.at("golomb_bits")));
    EXPECT_EQ(encode_fdr(given.set).total_bits(), std::stoull(row.at("fdr_bits")));
  }
}

}  // namespace
}  // namespace scanfeed::testing
