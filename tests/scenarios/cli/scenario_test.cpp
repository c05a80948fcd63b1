#include <gtest/gtest.h>

#include "compressor/base/errors.hpp"
#include "scenarios/cli/scenario_file.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {
namespace {

std::string scenario_refusal(const std::string& text) {
  try {
    apply_settings(parse_scenario(text, "s.toml").given);
  } catch (const input_error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(scenario, gives_each_key_to_its_setting_and_paths_relative_to_itself) {
  const scenario read = parse_scenario(R"(
    patterns = ["a.stil", 'sets\b.stil', "/data/c.stil", "synthetic:cells=9"]
    [tester]
    pins = 4
    tester_mhz = 12.5
    flow = "open-loop"
    [decoder]
    buffer-bits = 64
    [scan]
    stitching = "best.map"
    two_pattern = true
    [compressor]
    method = "9c"
    ea_stall = 7)",
                                       "chip/s.toml");
  EXPECT_EQ(read.inputs, (std::vector<std::string>{"chip/a.stil", "chip/sets/b.stil",
                                                   "/data/c.stil", "synthetic:cells=9"}));
  const settings chosen = apply_settings(read.given);
  EXPECT_EQ(chosen.chip.pins, 4U);
  EXPECT_EQ(chosen.chip.tester_hz, 12'500'000U);
  EXPECT_EQ(chosen.chip.flow, flow_control::open_loop);
  EXPECT_EQ(chosen.chip.limits.buffer_bits, 64U);
  EXPECT_EQ(chosen.layout.stitching, "chip/best.map");
  EXPECT_TRUE(chosen.reading.two_pattern);
  EXPECT_EQ(chosen.encoder.search.method, search_method::nine_c);
  EXPECT_EQ(chosen.encoder.search.ea.stall_generations, 7U);
}

TEST(scenario, reads_the_same_however_it_was_saved) {
  const scratch_folder folder;
  std::string utf16 = "\xff\xfe";
  for (const char letter : std::string("[tester]\r\npins = 3\r\n")) utf16 += {letter, '\0'};
  for (const std::string& bytes :
       {utf16, std::string("\xef\xbb\xbf[tester]\rpins = 3"),
        std::string("version = '1'\n[tester]\npins = '3'\nflow = 'Open-Loop'"),
        std::string("# caf\xe9\n[tester]\npins = 3 # \xb5s\n")}) {
    EXPECT_EQ(apply_settings(read_scenario(folder.write("s.toml", bytes)).given).chip.pins, 3U);
  }
}

TEST(scenario, names_the_line_and_the_cause_of_what_it_refuses) {
  EXPECT_EQ(scenario_refusal("[tester]\npns = 4"),
            "s.toml:2: unknown key 'pns' in [tester]; did you mean pins?");
  EXPECT_EQ(scenario_refusal("[scan]\n\npins = 4"),
            "s.toml:3: the key pins belongs under [tester]");
  EXPECT_EQ(scenario_refusal("version = 2e116"),
            "s.toml:1: this scanfeed reads scenarios of version 1");
  EXPECT_EQ(scenario_refusal("pins = 4"), "s.toml:1: the key pins belongs under [tester]");
  EXPECT_EQ(scenario_refusal("[testr]"), "s.toml:1: unknown section [testr]; did you mean tester?");
  EXPECT_EQ(scenario_refusal("[tester]\npins = 0"),
            "s.toml:2: pins must be a whole number from 1 to 1024, not '0'");
  EXPECT_EQ(scenario_refusal("[tester]\npins = [1, 2]"),
            "s.toml:2: pins takes one value here; lists are for `sweep`");
  EXPECT_EQ(scenario_refusal("[tester]\ntester_mhz = nan"),
            "s.toml:2: tester_mhz must be a number from 0.001 to 100000, not 'nan'");
  EXPECT_EQ(scenario_refusal("[tester]\nout_pins = 1\nout-pins = 2"),
            "s.toml:2: out_pins is given twice");
  EXPECT_EQ(scenario_refusal("version = 2"),
            "s.toml:1: this scanfeed reads scenarios of version 1");
  EXPECT_EQ(scenario_refusal("[tester]\npins = ").substr(0, 9), "s.toml:2:");
}

TEST(scenario, refuses_keys_that_nest_without_end) {
  std::string key = "a";
  for (int level = 0; level < 100'000; ++level) key += ".a";
  for (const std::string& text : {key + " = 1", "[" + key + "]", "x = {" + key + " = 1}"}) {
    EXPECT_EQ(scenario_refusal(text), "s.toml:1: a key is nested too deeply");
  }
}

}  // namespace
}  // namespace scanfeed::testing
