#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "compressor/base/errors.hpp"
#include "compressor/table/blocks.hpp"
#include "compressor/table/encoder.hpp"
#include "compressor/table/huffman.hpp"
#include "compressor/table/match_index.hpp"
#include "compressor/table/search/paper/nine_c.hpp"
#include "compressor/table/table_image.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

std::vector<std::string> block_texts(const test_set& set, unsigned block_bits, framing frame) {
  std::vector<std::string> texts;
  const sliced_set slices(set, scan_layout::contiguous(set.cells(), 1));
  for_each_block(slices, block_bits, frame, [&](const block& next, unsigned /*bits*/) {
    texts.push_back(matching_vector{next.care, next.value}.text(block_bits));
  });
  EXPECT_EQ(texts.size(), block_count(slices, block_bits, frame));
  return texts;
}

std::string stream_of(const std::vector<std::string>& rows, unsigned chains,
                      const block_code& code) {
  const test_set set = test_set::parse(rows);
  return encode(sliced_set(set, scan_layout::interleaved(set.cells(), chains)), code).stream.text();
}

TEST(blocks, run_across_patterns_in_stream_framing_and_start_anew_in_pattern_framing) {
  const test_set set = test_set::parse({"01X10", "11000"});
  using texts = std::vector<std::string>;
  EXPECT_EQ(block_texts(set, 4, framing::stream), (texts{"01U1", "0110", "00UU"}));
  EXPECT_EQ(block_texts(set, 4, framing::pattern), (texts{"01U1", "0UUU", "1100", "0UUU"}));
  EXPECT_EQ(block_texts(set, 12, framing::stream), (texts{"01U1011000UU"}));
}

TEST(encoder, sends_the_blocks_of_the_papers_introduction_as_the_paper_does) {
  const block_code code = nine_c(6, framing::stream);
  EXPECT_EQ(stream_of({"111100"}, 1, code),
            "11010"
            "100");
  EXPECT_EQ(stream_of({"111011"}, 1, code),
            "11010"
            "011");
  EXPECT_EQ(stream_of({"111000"}, 1, code), "11001");
}

TEST(encoder, a_free_fill_bit_repeats_its_neighbour_in_the_chain) {
  const block_code all_u = cheapest_covering({3, {{matching_vector{}, 1}}}, framing::stream);
  EXPECT_EQ(stream_of({"1XXX0X"}, 1, all_u),
            "0111"
            "0100");
  EXPECT_EQ(stream_of({"10XXXX"}, 2, all_u),
            "0101"
            "0010");
}

TEST(encoder, refuses_a_block_that_no_vector_matches) {
  const block_code zeros =
      cheapest_covering({2, {{matching_vector::parse("00"), 1}}}, framing::stream);
  EXPECT_THROW(stream_of({"0X", "X1"}, 1, zeros), input_error);
}

// The least cost of any lengths from 1 to `longest` that keep Kraft's inequality.
std::uint64_t least_cost(std::span<const std::uint64_t> frequencies, unsigned longest,
                         double room) {
  if (frequencies.empty()) return 0;
  std::uint64_t least = 1 << 30;
  for (unsigned length = 1; length <= longest; ++length) {
    const double left = room - std::ldexp(1, -static_cast<int>(length));
    if (left < 0) continue;
    least = std::min(least,
                     frequencies[0] * length + least_cost(frequencies.subspan(1), longest, left));
  }
  return least;
}

TEST(huffman, equals_the_brute_force_optimum_under_any_limit_on_length) {
  for_all(60, [](random_source& random) {
    std::vector<std::uint64_t> frequencies(random.between(1, 6));
    for (std::uint64_t& each : frequencies) each = random.below(1U << random.below(10));
    const auto longest = static_cast<unsigned>(random.between(3, 5));
    const std::vector<unsigned> lengths = huffman_lengths(frequencies, longest);
    std::uint64_t cost = 0;
    double kraft_sum = 0;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      EXPECT_TRUE(lengths[i] >= 1 && lengths[i] <= longest);
      cost += frequencies[i] * lengths[i];
      kraft_sum += std::ldexp(1, -static_cast<int>(lengths[i]));
    }
    EXPECT_LE(kraft_sum, 1);
    EXPECT_EQ(cost, least_cost(frequencies, longest, 1));
  });
}

image_reader read_image(const bit_string& image) {
  image_reader reader;
  bit_cursor bits(image);
  while (!reader.complete() && reader.read_token(bits)) {
  }
  return reader;
}

TEST(table_image, has_the_bits_that_the_manual_gives) {
  const code_table table(3,
                         {{matching_vector::parse("00U"), 1}, {matching_vector::parse("010"), 2}});
  EXPECT_EQ(table_image(table, {framing::pattern, 130, 5, true}).text(),
            "00000010"
            "0000000001"
            "1"
            "1"
            "00"
            "10000001"
            "00000010"
            "00000101"
            "0000"
            "0"
            "0"
            "11"
            "0001"
            "0"
            "10"
            "0");
}

TEST(table_image, reads_back_as_it_was_written) {
  for_all(100, [](random_source& random) {
    const auto block_bits = static_cast<unsigned>(random.between(1, 256));
    std::vector<matching_vector> vectors(random.between(1, 40));
    std::vector<std::uint64_t> counts;
    for (matching_vector& vector : vectors) {
      const auto usual = static_cast<symbol>(random.below(3));
      for (unsigned i = 0; i < block_bits; ++i) {
        vector.set(i, random.chance(0.7) ? usual : static_cast<symbol>(random.below(3)));
      }
      counts.push_back(std::uint64_t{1} << random.below(30));
    }
    const code_table table =
        huffman_code(block_bits, framing::stream, vectors, counts, 16, false).table;
    const image_header header{static_cast<framing>(random.below(2)), random.between(1, 1 << 24),
                              random.between(1, 300), random.chance(0.5)};
    const image_reader reader = read_image(table_image(table, header));
    ASSERT_TRUE(reader.complete());
    EXPECT_EQ(reader.table(), table);
    EXPECT_EQ(reader.header(), header);
  });
}

TEST(table_image, is_refused_if_its_lengths_give_no_prefix_code) {
  const std::string header =
      "00000000"
      "0000000010"
      "0100"
      "00000001"
      "00000001";
  const auto image = [&](const std::string& entries) {
    return bit_string::parse(header + entries);
  };
  EXPECT_TRUE(read_image(image("00000"
                               "00010"
                               "00010"))
                  .complete());
  EXPECT_THROW(read_image(image("00000"
                                "00000"
                                "00010")),
               input_error);  // 1, 1, 2: too many
  EXPECT_THROW(read_image(image("00010"
                                "00000"
                                "00010")),
               input_error);  // 2, 1: 0 starts 00
}

TEST(match_index, finds_the_first_vector_that_contradicts_no_care_bit) {
  for_all(60, [](random_source& random) {
    const auto block_bits = static_cast<unsigned>(random.between(1, limits::block_bits));
    const auto random_text = [&](double specified, char open) {
      std::string text(block_bits, open);
      for (char& position : text)
        position = random.chance(specified) ? "01"[random.below(2)] : open;
      return text;
    };
    std::vector<std::string> texts(random.between(1, 200));
    std::vector<matching_vector> vectors;
    vectors.reserve(texts.size());
    for (std::string& text : texts)
      vectors.push_back(matching_vector::parse(text = random_text(0.8, 'U')));
    const match_index index(vectors, block_bits);
    for (int round = 0; round < 20; ++round) {
      const std::string cells = random_text(round / static_cast<double>(block_bits), 'X');
      const auto first = std::find_if(texts.begin(), texts.end(), [&](const std::string& text) {
        return std::equal(text.begin(), text.end(), cells.begin(), [](char held, char cell) {
          return held == 'U' || cell == 'X' || held == cell;
        });
      });
      EXPECT_EQ(index.first_match(block::parse(cells)), first - texts.begin());
    }
  });
}

}  // namespace
}  // namespace scanfeed::testing
