#include <gtest/gtest.h>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/pin_texts.hpp"
#include "tests/support/simulation/random_case.hpp"
#include "tests/support/simulation/reference_simulator.hpp"

namespace scanfeed::testing {
namespace {

// Goes by the chains' lists of cells, and not by the slicing that the product uses.
bool every_care_bit_arrived(const random_case& given, const std::vector<std::string>& loads) {
  const scan_layout& layout = given.test.layout;
  if (loads.size() != given.cubes.patterns()) return false;
  for (std::size_t pattern = 0; pattern < loads.size(); ++pattern) {
    const std::string cube = given.cubes.pattern(pattern).text();
    for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
      std::size_t slice = layout.slices() - layout.chains()[chain].size();
      for (const std::uint32_t cell : layout.chains()[chain]) {
        const bool inverted = !layout.inverted_cells().empty() && layout.inverted_cells()[cell];
        const char found = loads[pattern][slice++ * layout.chain_count() + chain];
        if (cube[cell] != 'X' && (found != cube[cell]) != inverted) return false;
      }
    }
  }
  return true;
}

cycle_counts checked_run(const random_case& given, const std::vector<tester_program>& programs,
                         std::uint64_t quantum_cycles = 4096) {
  load_check check(sliced_set(given.cubes, given.test.layout));
  return simulate(given.machine, programs, given.test.conditions.protocol,
                  {.check = &check, .quantum_cycles = quantum_cycles});
}

tester_program raw_program(const applied_test& test, unsigned pins) {
  return {.pins = pins, .bits = test.filled};
}

random_case worked_example() {
  const test_set cubes = test_set::parse({"0000", "1110"});
  applied_test test{.layout = scan_layout::interleaved(4, 2),
                    .conditions = {.protocol = scan_protocol::plain(2)}};
  const code_table table(
      4, {{matching_vector::parse("0000"), 1}, {matching_vector::parse("111U"), 1}});
  test.codes = {loaded_tables(
      {encode(sliced_set(cubes, test.layout), cheapest_covering(table, framing::stream))},
      test.layout)};
  seal(test, cubes);
  return {cubes, test, {.pins = 16, .chains = 2, .slices = 2, .buffer_bits = 40}};
}

TEST(timing, the_worked_example_takes_the_cycles_that_the_manual_gives) {
  const random_case example = worked_example();
  const auto programs = ready_programs(example.test, example.machine);
  EXPECT_EQ(programs[0].bits.size(), 59U);
  EXPECT_EQ(counts_of(checked_run(example, programs)),
            (std::vector<std::uint64_t>{18, 9, 18, 6, 2, 9, 0, 1, 0}));
  EXPECT_EQ(simulate_baseline(example.machine, example.test.conditions.protocol).tester_cycles, 8U);
}

TEST(timing, the_model_agrees_with_a_plain_simulator_and_every_care_bit_arrives) {
  for_all(400, [](random_source& random) {
    const random_case given = make_random_case(random);
    const auto programs = ready_programs(given.test, given.machine);
    const reference_run plain =
        run_reference(given.machine, pin_texts(programs), given.test.conditions.protocol);
    EXPECT_TRUE(every_care_bit_arrived(given, plain.loads));
    const cycle_counts cycles = checked_run(given, programs);
    EXPECT_EQ(counts_of(cycles), counts_of(plain.cycles));
    EXPECT_EQ(cycles.shift_cycles, cycles.shifting + cycles.capture + cycles.table_load +
                                       cycles.waiting_for_pins + cycles.waiting_for_decoder +
                                       cycles.waiting_for_scan_out);
  });
}

TEST(timing, no_count_depends_on_the_quantum) {
  for_all(100, [](random_source& random) {
    random_case given = make_random_case(random);
    if (random.chance(0.5)) given.machine.flow = flow_control::open_loop;
    const auto programs = ready_programs(given.test, given.machine);
    const auto usual = counts_of(checked_run(given, programs));
    EXPECT_EQ(counts_of(checked_run(given, programs, 0)), usual);
    EXPECT_EQ(counts_of(checked_run(given, programs, random.between(1, 40))), usual);
  });
}

TEST(timing, an_open_loop_program_pads_the_ignored_cycles_and_costs_no_time) {
  for_all(150, [](random_source& random) {
    random_case given = make_random_case(random);
    const cycle_counts with_handshake =
        checked_run(given, ready_programs(given.test, given.machine));
    given.machine.flow = flow_control::open_loop;
    const auto programs = ready_programs(given.test, given.machine);
    const reference_run plain =
        run_reference(given.machine, pin_texts(programs), given.test.conditions.protocol);
    EXPECT_TRUE(every_care_bit_arrived(given, plain.loads));
    for (std::size_t i = 0; i < programs.size(); ++i) {
      EXPECT_EQ(programs[i].data_cycles.text(), plain.data_cycles[i]);
    }
    EXPECT_EQ(counts_of(checked_run(given, programs)), counts_of(with_handshake));
    EXPECT_EQ(counts_of(plain.cycles), counts_of(with_handshake));
  });
}

TEST(timing, an_open_loop_chip_loses_the_words_of_a_program_without_padding) {
  random_case example = worked_example();
  example.machine.flow = flow_control::open_loop;
  EXPECT_THROW(checked_run(example, programs_for(example.test, 16)), check_failure);
}

TEST(baseline, agrees_with_the_plain_simulator) {
  for_all(150, [](random_source& random) {
    const random_case given = make_random_case(random);
    const reference_run plain =
        run_reference(given.machine, pin_texts({raw_program(given.test, given.machine.pins)}),
                      given.test.conditions.protocol, true);
    EXPECT_TRUE(every_care_bit_arrived(given, plain.loads));
    EXPECT_EQ(counts_of(simulate_baseline(given.machine, given.test.conditions.protocol)),
              counts_of(plain.cycles));
  });
}

TEST(baseline, is_plain_scan_with_a_pin_for_each_chain) {
  for_all(60, [](random_source& random) {
    random_case given = make_random_case(random);
    const std::uint64_t patterns = given.cubes.patterns();
    const scan_layout& layout = given.test.layout;
    given.test.conditions.protocol = scan_protocol::plain(patterns);
    const chip_config config{.pins = layout.chain_count(),
                             .chains = layout.chain_count(),
                             .slices = layout.slices(),
                             .out_pins = random.chance(0.5) ? layout.chain_count() : 0};
    EXPECT_EQ(simulate_baseline(config, given.test.conditions.protocol).tester_cycles,
              patterns * (layout.slices() + 1) + layout.slices());
  });
}

// Whether the bits, read by the manual alone, still give every care bit.
bool survives(const random_case& given, const std::vector<tester_program>& programs) {
  try {
    const auto& protocol = given.test.conditions.protocol;
    return every_care_bit_arrived(
        given, run_reference(given.machine, pin_texts(programs), protocol).loads);
  } catch (const std::runtime_error&) {
    return false;
  }
}

TEST(checking, a_flipped_bit_that_changes_a_care_bit_fails_the_run) {
  int failures = 0;
  for_all(40, [&](random_source& random) {
    const random_case given = make_random_case(random);
    for (int flip = 0; flip < 10; ++flip) {
      auto programs = programs_for(given.test, given.machine.pins);
      bit_string& bits = programs[random.below(programs.size())].bits;
      const std::uint64_t position = random.below(bits.size());
      bits.set(position, !bits[position]);
      try {
        checked_run(given, programs);
        EXPECT_TRUE(survives(given, programs)) << "bit " << position;
      } catch (const check_failure&) {
        ++failures;
      }
    }
  });
  EXPECT_GT(failures, scaled(100));
}

TEST(checking, a_flipped_bit_in_a_specified_position_or_in_the_stream_fails_the_run) {
  const random_case example = worked_example();
  // The image has 0000 from bit 42 and 111 from bit 50; the stream starts at bit 56.
  for (const std::uint64_t position : {42, 43, 44, 45, 50, 51, 52, 53, 56, 57, 58}) {
    auto programs = programs_for(example.test, 16);
    programs[0].bits.set(position, !programs[0].bits[position]);
    EXPECT_THROW(checked_run(example, programs), check_failure) << "bit " << position;
  }
}

TEST(checking, a_test_with_other_loads_fails_the_run) {
  random_case example = worked_example();
  example.test.filled.set(0, !example.test.filled[0]);
  load_check check(example.test);
  EXPECT_THROW(simulate(example.machine, programs_for(example.test, 16),
                        example.test.conditions.protocol, {.check = &check}),
               check_failure);
}

TEST(checking, an_image_for_another_number_of_patterns_fails_even_an_unchecked_run) {
  const random_case example = worked_example();
  for (const std::uint64_t patterns : {1, 3}) {
    EXPECT_THROW(
        simulate(example.machine, programs_for(example.test, 16), scan_protocol::plain(patterns)),
        check_failure);
  }
}

TEST(checking, a_decoder_refuses_a_table_beyond_its_capacity) {
  for (const decoder_capacity capacity : {decoder_capacity{3, 2, 1}, decoder_capacity{4, 1, 1}}) {
    random_case example = worked_example();
    example.machine.capacity = capacity;
    EXPECT_THROW(checked_run(example, programs_for(example.test, 16)), check_failure);
  }
}

}  // namespace
}  // namespace scanfeed::testing
