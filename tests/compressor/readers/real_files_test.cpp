#include <gmock/gmock.h>

#include <map>

#include "compressor/readers/input/text_input.hpp"
#include "tests/support/files.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

pattern_file read_real(const std::string& name, const read_options& options = {}) {
  return read_pattern_file(real_patterns() / name, options);
}

/// The paper's 9C stream at K 8: a block takes the first of the nine vectors that it matches.
std::uint64_t nine_c_bits(const test_set& cubes) {
  const trit_string& trits = cubes.trits();
  std::uint64_t bits = 0;
  for (std::uint64_t at = 0; at < trits.size(); at += 8) {
    const std::uint64_t ones = trits.value.read(at, 8);
    const std::uint64_t zeros = trits.care.read(at, 8) & ~ones;
    const bool left_0 = (ones & 15) == 0, left_1 = (zeros & 15) == 0;
    const bool right_0 = ones >> 4 == 0, right_1 = zeros >> 4 == 0;
    const int uniform_halves = (left_0 || left_1 ? 1 : 0) + (right_0 || right_1 ? 1 : 0);
    bits += ones == 0 ? 1 : zeros == 0 ? 2 : uniform_halves == 2 ? 5 : uniform_halves == 1 ? 9 : 12;
  }
  return bits;
}

TEST(real_files, every_fact_is_reproduced) {
  SKIP_WITHOUT_REAL_PATTERNS();
  for (auto fact : csv_rows(real_patterns() / "facts.csv")) {
    SCOPED_TRACE(fact["file"]);
    const pattern_file file = read_real(fact["file"]);
    const auto expect = [&](const std::string& column, std::uint64_t value) {
      if (fact[column].empty()) return;
      EXPECT_EQ(std::to_string(value), fact[column]) << column;
    };
    expect("patterns", file.cubes.patterns());
    expect("cells", file.cubes.cells());
    expect("chains", std::max<std::size_t>(file.structure.chains.size(), 1));
    expect("care_bits", file.cubes.care_bits());
    expect("source_cycles", file.source_cycles.value_or(0));
    expect("nine_c_bits", nine_c_bits(file.cubes));
    EXPECT_EQ(file.conditions.protocol.size(), file.cubes.patterns() + 1);
    if (!file.structure.chains.empty()) {
      EXPECT_EQ(protocol_cycles(file), file.source_cycles);
    }
  }
}

/// Each cell's values in all patterns, by its name without FAN's "TOP." and ".SI".
std::map<std::string, std::string> columns_of(const pattern_file& file) {
  std::map<std::string, std::string> columns;
  for (const std::string& row : rows_of(file)) {
    for (std::size_t cell = 0; cell < row.size(); ++cell) {
      std::string name = file.structure.cell_names.at(cell);
      if (name.starts_with("TOP.")) name = name.substr(4, name.size() - 7);
      columns[name] += row[cell];
    }
  }
  return columns;
}

TEST(real_files, stil_and_pat_give_every_named_cell_the_same_values) {
  SKIP_WITHOUT_REAL_PATTERNS();
  const auto pat = columns_of(read_real("fan/s5378.pat"));
  const auto stil = columns_of(read_real("fan/s5378.stil"));
  EXPECT_EQ(stil.size(), 179);
  for (const auto& [name, values] : stil) EXPECT_EQ(values, pat.at(name)) << name;
  EXPECT_TRUE(columns_of(read_real("fan/s5378.stil", {.primary_inputs_in_chain = true})) == pat);
}

TEST(real_files, tetra_max_pauses_and_pins_are_as_its_procedures_say) {
  SKIP_WITHOUT_REAL_PATTERNS();
  const test_conditions conditions = read_real("stil/kyupy/b15_2ig.tf_nf.stil.gz").conditions;
  EXPECT_EQ(conditions.protocol[0], (scan_pause{.setup_cycles = 3}));
  EXPECT_EQ(conditions.protocol[2], (scan_pause{.capture_cycles = 2, .setup_cycles = 1}));
  EXPECT_EQ(conditions.protocol[1147].unloads, 1);
  EXPECT_EQ(conditions.clock_hz, 10'000'000);
  EXPECT_EQ(conditions.primary_pins, 40 + 71 - 4);
  EXPECT_EQ(conditions.response_bits, 1147 * 417);
}

TEST(real_files, a_protocol_file_says_that_it_has_no_patterns) {
  SKIP_WITHOUT_REAL_PATTERNS();
  EXPECT_THAT(refusal(file_bytes(real_patterns() / "stil/polito/b10_scan.spf")),
              ::testing::HasSubstr("protocol file with no patterns"));
}

/// Every assignment of expected values, without its white space.
std::vector<std::string> responses_in(std::string text) {
  std::erase_if(text, [](char symbol) { return symbol == ' ' || symbol == '\n'; });
  std::vector<std::string> found;
  for (std::size_t at = text.find("\"="); at != text.npos; at = text.find("\"=", at + 1)) {
    const std::size_t start = text.rfind('"', at - 1);
    const std::string assignment = text.substr(start, text.find(';', at) - start);
    if (assignment.find_first_of("LH", at - start) != text.npos) found.push_back(assignment);
  }
  return found;
}

TEST(real_files, filled_stil_is_the_same_test_with_every_bit_set) {
  SKIP_WITHOUT_REAL_PATTERNS();
  for (auto fact : csv_rows(real_patterns() / "facts.csv")) {
    if (fact["file"].find(".stil") == std::string::npos) continue;
    SCOPED_TRACE(fact["file"]);
    const pattern_file source = read_real(fact["file"], {.keep_stil_frame = true});
    rows filled;
    const std::string text = refilled(source, random_fill(source.cubes, filled));
    const pattern_file again = read_bytes(text);
    EXPECT_TRUE(rows_of(again) == filled);
    EXPECT_TRUE(again.structure == source.structure);
    EXPECT_TRUE(again.conditions == source.conditions);
    EXPECT_EQ(again.source_cycles, source.source_cycles);
    byte_input original = byte_input::open(real_patterns() / fact["file"]);
    const std::vector<std::string> responses = responses_in(text);
    EXPECT_GE(responses.size(), filled.size());
    EXPECT_TRUE(responses == responses_in(read_text(original, 1 << 24)));
  }
}

}  // namespace
}  // namespace scanfeed::testing
