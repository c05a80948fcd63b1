#include "scenarios/studies/compare/scheme_time.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/efdr.hpp"
#include "compressor/schemes/nine_c_codes.hpp"
#include "compressor/schemes/run_codes.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

struct cubes_on_chains {
  cubes_on_chains(test_set cubes, unsigned chains)
      : file{.cubes = std::move(cubes)},
        layout(scan_layout::contiguous(file.cubes.cells(), chains)) {
    file.conditions.protocol = scan_protocol::plain(file.cubes.patterns());
  }
  test_setup setup() const { return {file, layout, chosen}; }

  std::string text() const {
    std::string all;
    trit_string slices;
    for (std::uint64_t pattern = 0; pattern < file.cubes.patterns(); ++pattern) {
      setup().slices().read(pattern, slices);
      all += slices.text();
    }
    return all;
  }

  pattern_file file;
  scan_layout layout;
  settings chosen;
};

cubes_on_chains random_test(random_source& random) {
  std::vector<std::string> rows(random.between(1, 5), std::string(random.between(1, 400), 'X'));
  const std::uint64_t spacing = 1 << random.below(11);
  for (std::string& row : rows) {
    for (char& cell : row) cell = random.below(spacing) == 0 ? "01"[random.below(2)] : 'X';
  }
  cubes_on_chains test(test_set::parse(rows), random.between(1, std::min(rows[0].size(), 40UL)));
  test.chosen.chip.pins = random.between(1, 8);
  test.chosen.chip.limits.buffer_bits = random.between(48, 100);
  test.chosen.chip.decoder_width = random.below(4);
  test.chosen.chip.flow = static_cast<flow_control>(random.below(2));
  return test;
}

struct token {
  std::uint64_t takes;
  std::uint64_t gives;
};

void add_run(std::vector<token>& tokens, std::uint64_t codeword_bits, std::uint64_t run_bits) {
  for (; run_bits > 0; run_bits -= tokens.back().gives, codeword_bits = 0) {
    tokens.push_back({codeword_bits, std::min<std::uint64_t>(run_bits, 256)});
  }
}

// The tokens of docs/schemes.md, from the cubes alone. Group 0 stands for FDR.
std::vector<token> run_tokens(const std::string& cells, unsigned group) {
  std::vector<token> tokens;
  for (std::size_t start = 0; start < cells.size();) {
    const std::size_t one = std::min(cells.find('1', start), cells.size());
    std::size_t zeros = one - start;
    for (; group != 0 && zeros >= group; zeros -= group) add_run(tokens, 1, group);
    add_run(tokens, group != 0 ? std::bit_width(group) : 2 * (std::bit_width(zeros + 2) - 1),
            zeros + 1);
    start = one + 1;
  }
  return tokens;
}

// docs/timing.md edge by edge, for equal clocks and plain cubes. It only counts bits.
std::uint64_t plain_cycles(const std::vector<token>& tokens, std::uint64_t block_bits,
                           const cubes_on_chains& test) {
  const std::uint64_t pins = *test.chosen.chip.pins;
  const std::uint64_t chains = test.layout.chain_count();
  const std::uint64_t slices = test.layout.slices();
  const std::uint64_t width =
      test.chosen.chip.decoder_width == 0 ? 999 : test.chosen.chip.decoder_width;
  std::uint64_t buffer = 0, gearbox = 0, next = 0, taken = 0, shifts = 0;
  bool captures = false;
  for (std::uint64_t cycle = 1;; ++cycle) {
    const std::uint64_t buffer_before = buffer;
    const std::uint64_t gearbox_before = gearbox;
    if (buffer_before + pins <= *test.chosen.chip.limits.buffer_bits) buffer += pins;
    if (next < tokens.size()) {
      const std::uint64_t piece = std::min(width, tokens[next].takes - taken);
      const bool finishes = taken + piece == tokens[next].takes;
      const bool has_room = gearbox_before <= chains + std::min(block_bits, chains);
      if (buffer_before >= piece && (has_room || !finishes)) {
        buffer -= piece;
        taken = finishes ? 0 : taken + piece;
        if (finishes) gearbox += tokens[next++].gives;
      }
    }
    if (std::exchange(captures, false) || gearbox_before < chains) continue;
    gearbox -= chains;
    captures = ++shifts % slices == 0;
    if (shifts == slices * test.file.cubes.patterns()) return cycle + 1 + slices;
  }
}

TEST(run_decoders, take_the_cycles_of_the_worked_example) {
  // 0001 and 0000 at group 2 are the tokens 1, 01, 1, 1. One pin brings them on edges 1, 3, 4 and
  // 5, so the decoder gives two bits each on edges 2 and 4. The chain shifts on edges 3 to 6 and
  // captures on 7, and never waits again: 4 shifts, a capture and 4 shifts to unload.
  const cubes_on_chains test(test_set::parse({"0X01", "X000"}), 1);
  EXPECT_EQ(simulated_cycles("golomb", encode_golomb(test.setup().slices(), 2), test.setup()), 16U);
}

TEST(run_decoders, agree_with_a_plain_simulator) {
  for_all(200, [](random_source& random) {
    const cubes_on_chains test = random_test(random);
    const sliced_set set = test.setup().slices();
    const unsigned group = 2 << random.below(10);
    EXPECT_EQ(simulated_cycles("golomb", encode_golomb(set, group), test.setup()),
              plain_cycles(run_tokens(test.text(), group), 256, test));
    EXPECT_EQ(simulated_cycles("fdr", encode_fdr(set), test.setup()),
              plain_cycles(run_tokens(test.text(), 0), 256, test));
  });
}

TEST(run_decoders, agree_with_a_plain_simulator_on_runs_of_either_value) {
  for_all(100, [](random_source& random) {
    std::string cells;
    std::vector<token> tokens;
    for (int run = 0; run < 12; ++run) {
      const std::uint64_t length = random.between(1, 1 << random.below(10));
      const bool bit = random.chance(0.5);
      cells += std::string(length, bit ? '1' : '0') + (bit ? '0' : '1');
      add_run(tokens, 2 * std::bit_width(length + 1) - 1, length + 1);
    }
    cubes_on_chains test(test_set::parse({cells}), 1);
    test.chosen = random_test(random).chosen;
    EXPECT_EQ(simulated_cycles("efdr", encode_efdr(test.setup().slices()), test.setup()),
              plain_cycles(tokens, 256, test));
  });
}

TEST(nine_c_decoder, agrees_with_a_plain_simulator) {
  for_all(100, [](random_source& random) {
    const cubes_on_chains test = random_test(random);
    const std::string cells = test.text() + "XXXXXXX";
    std::vector<token> tokens;
    for (std::size_t start = 0; start + 8 <= cells.size(); start += 8) {
      const auto lacks = [&](char bit, std::size_t first, std::size_t count) {
        return cells.substr(start + first, count).find(bit) == std::string::npos;
      };
      const auto even = [&](std::size_t half) {
        return lacks('0', half, 4) || lacks('1', half, 4);
      };
      const std::uint64_t bits = lacks('1', 0, 8)     ? 1
                                 : lacks('0', 0, 8)   ? 2
                                 : even(0) && even(4) ? 5
                                 : even(0) || even(4) ? 5 + 4
                                                      : 4 + 8;
      tokens.push_back({bits, 8});
    }
    const encoded_set encoded = encode_nine_c(test.setup().slices(), {false, 8, framing::stream});
    EXPECT_EQ(simulated_cycles("9c", encoded, test.setup()), plain_cycles(tokens, 8, test));
  });
}

TEST(least_cycles, is_beaten_by_no_simulated_decoder) {
  for_all(100, [](random_source& random) {
    cubes_on_chains test = random_test(random);
    test.chosen.chip.limits.buffer_bits.reset();
    test.chosen.chip.shift_hz = random.between(1, 200) * 1'000'000;
    test.chosen.chip.decoder_hz = random.between(1, 900) * 1'000'000;
    test.chosen.chip.out_pins = random.below(3);
    const sliced_set set = test.setup().slices();
    for (const auto& [name, encoded] : {std::pair{"efdr", encode_efdr(set)},
                                        {"9c-huffman", encode_nine_c(set, {.huffman = true})}}) {
      EXPECT_GE(simulated_cycles(name, encoded, test.setup()).value(),
                least_cycles(encoded.total_bits(), test.setup()));
    }
  });
}

TEST(least_cycles, is_that_of_the_slowest_of_pins_chains_and_scan_out) {
  cubes_on_chains test(test_set::parse(std::vector<std::string>(3, std::string(40, 'X'))), 4);
  test.chosen.chip.pins = 2;
  EXPECT_EQ(least_cycles(8, test.setup()), 3 * 11 + 10U);
  EXPECT_EQ(least_cycles(201, test.setup()), 101 + 1 + 10U);
  test.chosen.chip.out_pins = 1;
  EXPECT_EQ(least_cycles(8, test.setup()), 3 * 40U);
}

TEST(baseline_cycles, are_those_of_plain_scan_with_a_pin_for_each_chain) {
  cubes_on_chains test(test_set::parse(std::vector<std::string>(3, std::string(40, '1'))), 4);
  test.chosen.chip.pins = 4;
  EXPECT_EQ(baseline_cycles(test.setup()), 3 * 11 + 10U);
}

TEST(simulated_cycles, fail_for_a_stream_that_loses_a_care_bit) {
  const cubes_on_chains test(test_set::parse({"0X01", "X000"}), 1);
  const cubes_on_chains other(test_set::parse({"0X01", "X100"}), 1);
  EXPECT_THROW(simulated_cycles("fdr", encode_fdr(test.setup().slices()), other.setup()),
               check_failure);
}

TEST(simulated_cycles, are_not_given_where_the_buffer_cannot_hold_a_codeword) {
  cubes_on_chains test(test_set::parse({std::string(1000, '0')}), 1);  // a codeword of 18 bits
  const encoded_set encoded = encode_fdr(test.setup().slices());
  test.chosen.chip.limits.buffer_bits = 17;
  EXPECT_FALSE(simulated_cycles("fdr", encoded, test.setup()));
  test.chosen.chip.limits.buffer_bits = 18;
  EXPECT_TRUE(simulated_cycles("fdr", encoded, test.setup()));
}

}  // namespace
}  // namespace scanfeed::testing
