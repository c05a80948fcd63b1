// The SystemC model, the plain simulators and the Verilog, for every kind of decoder and compactor.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fmt/ranges.h>
#include "compressor/base/errors.hpp"
#include "compressor/container/container.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/program/rtl_folder.hpp"
#include "scenarios/flow/run/run.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "tests/scenarios/kinds/reference_compactor.hpp"
#include "tests/scenarios/kinds/reference_linear.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/pin_texts.hpp"

namespace scanfeed::testing {
namespace {

// Random cubes with random pauses and expected values, compressed for a random chip.
struct kind_case {
  test_input input;
  settings chosen;
  compression compressed;
  chip_config chip;

  const applied_test& test() const { return compressed.test; }
  const test_replay& replay() const { return input.need_patterns().replay.value(); }
};

settings random_settings(random_source& random, std::uint32_t cells, std::string_view kind) {
  const auto up_to = [&](std::uint64_t most) {
    return static_cast<unsigned>(random.between(1, most));
  };
  const unsigned chains = up_to(std::min(cells, random.chance(0.8) ? 12U : 70U));
  const unsigned decoders = random.chance(0.6) ? 1 : up_to(std::min(chains, 3U));
  settings chosen{
      .chip = {.pins = decoders - 1 + up_to(random.chance(0.8) ? 6 : 70),
               .decoders = decoders,
               .tester_hz = 60'000'000},
      .encoder = {.kind = std::string(kind), .search = {.method = search_method::nine_c_huffman}}};
  chosen.layout = {chains, random.chance(0.5) ? "contiguous" : "interleaved"};
  if (kind == "none" && random.chance(0.3)) chosen.chip.pins = chains;
  if (random.chance(0.5)) chosen.chip.shift_hz = 60'000'000 / up_to(4);
  if (heeds(kind_named(kind), "decoder-mhz") && random.chance(0.5)) {
    chosen.chip.shift_hz = random.between(20'000'000, 130'000'000);
  }
  if (random.chance(0.5)) chosen.chip.out_pins = up_to(chains + 1);
  return chosen;
}

kind_case make_kind_case(random_source& random, std::string_view kind, compactor_kind compactor) {
  pattern_file file{.name = "random", .cubes = random_set(random, 8, 150)};
  const std::uint64_t patterns = file.cubes.patterns();
  while (file.conditions.protocol.size() <= patterns) {
    const bool last = file.conditions.protocol.size() == patterns;
    file.conditions.protocol.add({random.below(3), random.chance(0.2) ? random.below(30) : 0,
                                  last ? 1 : random.below(7) / 5});
  }
  test_replay& replay = file.replay.emplace(plain_replay(file));
  replay.expected.cells.reset();
  const double unknown = random.chance(0.5) ? 0 : 0.03;
  for (std::uint64_t left = file.cubes.original_bits(); left > 0; --left) {
    const bool is_first = left == file.cubes.original_bits();
    replay.expected.cells.push_back(!is_first && random.chance(unknown) ? 'X'
                                                                        : "01"[random.below(2)]);
  }

  settings chosen = random_settings(random, file.cubes.cells(), kind);
  chosen.chip.compactor = compactor;
  test_input input{.sets = {{"random", patterns}}, .patterns = std::move(file)};
  compression compressed = test_to_run(input, chosen);
  const chip_config chip = checked_machine(chosen.chip, compressed.test);
  return {std::move(input), chosen, std::move(compressed), chip};
}

compactor_kind any_compactor(random_source& random) {
  return static_cast<compactor_kind>(random.below(4));
}

reference_run run_plainly(const kind_case& given) {
  const auto texts = pin_texts(ready_programs(given.test(), given.chip), '1');
  const scan_protocol protocol = given.test().played_protocol();
  if (given.test().kind != "linear") return run_reference(given.chip, texts, protocol);
  return run_linear_reference(given.chip, size_of(given.test()).stages, texts, protocol);
}

TEST(linear_decoder, agrees_with_a_plain_simulator_on_every_count_and_bit) {
  for_all(150, [](random_source& random) {
    const kind_case given = make_kind_case(random, "linear", any_compactor(random));
    const reference_run plain = run_plainly(given);
    const run_result result = run_test(given.input, given.compressed, given.chosen);
    EXPECT_EQ(counts_of(result.cycles), counts_of(plain.cycles));
    EXPECT_EQ(given.test().filled.text(), fmt::to_string(fmt::join(plain.loads, "")));

    const auto programs = ready_programs(given.test(), given.chip);
    EXPECT_EQ(counts_of(simulate(given.chip, programs, given.test(), {.quantum_cycles = 0})),
              counts_of(plain.cycles));
  });
}

TEST(no_decoder, takes_the_time_of_the_baseline) {
  for_all(60, [](random_source& random) {
    const kind_case given = make_kind_case(random, "none", compactor_kind::assumed);
    const run_result result = run_test(given.input, given.compressed, given.chosen);
    EXPECT_EQ(result.cycles.tester_cycles, result.baseline_tester_cycles);
    if (given.chip.pins == given.chip.chains && given.chip.shift_hz == given.chip.tester_hz) {
      EXPECT_EQ(result.decoder_area, 0);
    }
  });
}

TEST(compactor, shows_on_its_pins_what_a_plain_simulator_shows_in_the_same_cycles) {
  std::uint64_t strobes = 0;
  for_all(150, [&](random_source& random) {
    const kind_case given = make_kind_case(random, random.chance(0.5) ? "linear" : "table",
                                           static_cast<compactor_kind>(random.below(3)));
    const std::string expected = given.replay().expected.cells.text();
    const reference_run plain = run_plainly(given);
    const auto pins = reference_pins(given.chip, given.test(), plain,
                                     [&](std::uint64_t origin, const std::string& cells) {
                                       return expected.substr(origin * cells.size(), cells.size());
                                     });
    const rehearsal played = rehearse(given.test(), given.chip, true);
    EXPECT_EQ(played.tester_cycles, plain.cycles.tester_cycles);
    if (given.chip.compactor == compactor_kind::misr) {
      EXPECT_EQ(played.strobes.out_pins.size(), reference_signature_edges(given.chip));
    }
    for (std::size_t index = 0; index < played.strobes.out_pins.size(); ++index) {
      const strobe each = played.strobes.out_pins[index];
      EXPECT_EQ(each.values.text(), pins.at(each.cycle)) << "cycle " << each.cycle;
      ++strobes;
    }
  });
  EXPECT_GT(strobes, scaled(5000U));
}

TEST(containers, of_every_kind_hold_all_of_a_test_and_refuse_any_flipped_bit) {
  for_all(3, [](random_source& random) {
    for (const std::string_view kind : decoder_kind_names()) {
      const kind_case given = make_kind_case(random, kind, any_compactor(random));
      const std::string bytes = container_bytes(given.test());
      EXPECT_TRUE(parse_container(bytes, "a.sfc") == given.test());
      for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
        std::string damaged = bytes;
        damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
        ASSERT_THROW(parse_container(damaged, "a.sfc"), input_error) << bit;
      }
    }
  });
}

// Gives what a pass prints.
std::string write_folder(const kind_case& given, const std::string& path) {
  const rehearsal played = rehearse(given.test(), given.chip, true);
  rtl_folder folder(path);
  folder.add_design(kind_of(given.test()).verilog(given.test(), given.chip), given.chip);
  folder.add_test(given.chip, played);
  folder.commit();
  return "tester_cycles " + std::to_string(played.tester_cycles) + "\nPASS\n";
}

const std::string in_icarus = "iverilog -g2012 -o sim *.v && vvp sim";

TEST(icarus, agrees_with_the_model_for_every_kind_of_decoder_and_compactor) {
  for (const std::string_view kind : decoder_kind_names()) {
    for_all(kind == "linear" ? 30 : 10, [&](random_source& random) {
      const scratch_folder folder;
      const std::string passing =
          write_folder(make_kind_case(random, kind, any_compactor(random)), folder.path());
      const outcome ran = run_shell(in_icarus, folder.path());
      EXPECT_EQ(ran.out, passing) << ran.err << file_bytes(folder / "scanfeed_top.v");
    });
  }
}

TEST(icarus, fails_a_broken_pacer_mask_or_signature) {
  for (const std::string edit :
       {"'s/is_last || !next_owed.4./1/' scanfeed_pacer.v", "'s/!is_on/is_on/' scanfeed_mask.v",
        "'s/held << 1/held/' scanfeed_response_register.v"}) {
    random_source random(1);
    bool failed = false;
    for (int tries = 0; tries < 10 && !failed; ++tries) {
      const scratch_folder folder;
      write_folder(make_kind_case(random, "linear", compactor_kind::misr), folder.path());
      failed = run_shell(fmt::format("sed -i {} && {}", edit, in_icarus), folder.path())
                   .out.find("FAIL") != std::string::npos;
    }
    EXPECT_TRUE(failed) << edit;
  }
}

TEST(lint, is_clean_for_the_single_clock_kinds_and_the_compactors) {
  for_all(12, [](random_source& random) {
    const scratch_folder folder;
    write_folder(
        make_kind_case(random, random.chance(0.5) ? "linear" : "none", any_compactor(random)),
        folder.path());
    const outcome linted = run_shell("verilator --lint-only -Wall scanfeed_*.v", folder.path());
    EXPECT_EQ(linted.status, 0) << linted.err;
  });
}

}  // namespace
}  // namespace scanfeed::testing
