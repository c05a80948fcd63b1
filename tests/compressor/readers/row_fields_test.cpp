#include <gmock/gmock.h>

#include "compressor/base/errors.hpp"
#include "tests/compressor/readers/replay_text.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

const rows four_rows = {"10X1", "0XX0", "1111", "X000"};

read_options with_fields(std::string_view fields) {
  return {.cell_fields = field_choice::parse(fields)};
}

TEST(row_fields, closing_words_and_row_numbers_are_no_cells) {
  for (const char* text :
       {"10X1\n0XX0\n1111\nX000\nEND\n", "10X1\n0XX0\n1111\nX000\n\n.e",
        "1 10X1\n2 0XX0\n3 1111\n4 X000\nend\n",
        "Set A\n0,1,0,X,1\n1,0,X,X,0\n2,1,1,1,1\n3,X,0,0,0\n",
        "1) 10X1\n2) 0XX0\n3) 1111\n4) X000\n", "001\t10X1\n002\t0XX0\n003\t1111\n004\tX000\n",
        "1: 10X1\n2: 0XX0\n3: 1111\n4: X000\nEND\n", "10X1\xc2\xa0\n0XX0\n1111\nX000\n"}) {
    const pattern_file file = read_bytes(text);
    EXPECT_EQ(rows_of(file), four_rows) << text;
    EXPECT_THAT(file.warnings, IsEmpty()) << text;
  }
  EXPECT_EQ(rows_of(read_bytes("101\n110\nEND\n")), (rows{"101", "110"}));
  EXPECT_THAT(read_bytes("10X1\nTotal: 1 pattern\n").warnings,
              ElementsAre("in:2: the text after the last row is skipped: 'Total: 1 pattern'"));
  EXPECT_THAT(refusal("10X1\nEND\n0XX0\n"), StartsWith("in:2:1: stray character 'E'"));
  EXPECT_THAT(refusal("10X1\nZZZ0\n"), StartsWith("in:2:1: stray character 'Z'"));
  EXPECT_THAT(refusal("1 01\n2 01\n3 01\n5 01\n"), HasSubstr("in:4:1: the rows are numbered"));
}

TEST(row_fields, a_row_that_ends_after_its_number_is_refused) {
  EXPECT_THAT(refusal("1 01\n2 01\n3 01\n4\n"), HasSubstr("in:4:1: this row has 0 cells"));
}

TEST(row_fields, a_first_row_that_a_spreadsheet_has_changed_is_no_title) {
  for (const std::string first : {"1,0,X,NaN", "1,0,X,about 1", "\uff11,\uff10,X,\uff11"}) {
    EXPECT_THAT(refusal(first + "\n0,X,X,0\n"), StartsWith("in:1:")) << first;
  }
  EXPECT_EQ(rows_of(read_bytes("Set 1 of 2\n0,X,X,0\n")), rows{"0XX0"});
}

TEST(row_fields, a_doubtful_layout_names_the_option_that_decides) {
  for (const char* text :
       {"10X1 01\n0XX0 11\n", "10X1 0110\n0XX0 1111\n", "10X1,1,0011\n0XX0,0,1000\n",
        "1 10X1\n2 0XX0\n", "1,1,0\n2,0,0\n", "1: 10X1 0110\n"}) {
    EXPECT_THAT(read_bytes(text).warnings, ElementsAre(HasSubstr("--cell-fields"))) << text;
    EXPECT_THAT(read_bytes(text, with_fields("all")).warnings, IsEmpty()) << text;
  }
  for (const char* text : {"1 0 X\n0 0 1\n", "1010 0X11 0000 1111 01\n"}) {
    EXPECT_THAT(read_bytes(text).warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(read_bytes("10X1 0110\n", {.two_pattern = true}).warnings, IsEmpty());
  EXPECT_THAT(refusal("10X1 f3\n0XX0 a0\n"), HasSubstr("--cell-fields"));
  EXPECT_THAT(refusal("1: 10X1 01 0011\n"), HasSubstr("--cell-fields"));
  EXPECT_THAT(refusal("1: 10X1 01 0011 3 faults\n"), HasSubstr("--cell-fields"));
  EXPECT_THAT(read_bytes("* Primary inputs :\n a b\n*\n1: 0110\n").warnings,
              ElementsAre(HasSubstr("names 2 inputs, but a test has 4 values")));
}

TEST(row_fields, the_chosen_fields_are_the_cells) {
  const std::string text = "Vectors of the block\np1 10 HL X1 f3\np2 0X LL X0 a0\nEND\n";
  EXPECT_EQ(rows_of(read_bytes(text, with_fields("2+4"))), (rows{"10X1", "0XX0"}));
  EXPECT_EQ(rows_of(read_bytes("7 10 X1\n9 0X X0\n", with_fields("2-"))), (rows{"10X1", "0XX0"}));
  EXPECT_EQ(rows_of(read_bytes("1: 10 X1 1 f3\n", with_fields("1-2"))), rows{"10X1"});
  EXPECT_THAT(refusal("1 10\n01\n", with_fields("2")), StartsWith("in:2: this row has fewer"));
  for (const char* wrong : {"", "0", "2+1", "1-+3", "3-2", "a", "1+"}) {
    EXPECT_THROW(field_choice::parse(wrong), input_error) << wrong;
  }
}

TEST(fan, a_launch_on_shift_gets_a_warning) {
  const std::string text =
      "a |\nr s |\ny\nLAUNCH_ON_SHIFT\n_num_of_pattern_1\n_pattern_1 0 | 1 | 0X | 1 | X | 0 | 10\n";
  EXPECT_THAT(read_bytes(text).warnings, ElementsAre(HasSubstr("launch on shift")));
  EXPECT_THAT(read_bytes(replaced(text, "SHIFT", "CAPTURE")).warnings, IsEmpty());
}

TEST(fault_vectors, are_numbers_for_ports) {
  const std::string text = R"({"coverageList": [
    {"vector": [["+", 1], ["+", 6]], "coverage": {"sa0": ["a"], "sa1": []}, "goldenOutput": "5"},
    {"vector": [["+", 0], ["+", 1]], "goldenOutput": ""}],
    "inputs": [{"name": "a", "from": 0, "to": 0}, {"name": "b", "from": 2, "to": 0}],
    "outputs": [{"name": "y", "from": 1, "to": 0}, {"name": "z", "from": 0, "to": 0}]})";
  const pattern_file file = read_bytes(text, {.keep_replay = true});
  EXPECT_EQ(file.format, "fault");
  EXPECT_EQ(rows_of(file), (rows{"1110", "0001"}));
  EXPECT_EQ(file.structure.cell_names, (rows{"a", "b[2]", "b[1]", "b[0]"}));
  EXPECT_EQ(played(*file.replay)[1], "capture abcd y[0]=1 y[1]=0 z=1 clocks");
  EXPECT_EQ(file.conditions.unknown_response_bits, 3);
  EXPECT_EQ(rows_of(read_bytes(
                replaced(replaced(text, "6]", "6, 2]"), "\"from\": 2", "\"from\": 65")))[0],
            "110" + std::string(61, '0') + "110");
  EXPECT_THAT(refusal(replaced(text, "6]", "8]")),
              StartsWith("in: vector 1: a value is too large"));
  EXPECT_THAT(refusal(replaced(text, "[\"+\", 0], ", "")), HasSubstr("vector 2: it has 1 values"));
  EXPECT_THAT(refusal(text.substr(0, 100)), StartsWith("in:2: the JSON ends early"));
  EXPECT_THAT(refusal("{\"patterns\": 3}"), HasSubstr("is JSON, but not"));
}

TEST(wgl, is_recognised_however_it_opens) {
  for (const std::string opening : {"{ by a tool }\n", "{\"quoted\"}{ two\nlines }",
                                    "# note\n{ a }\n", "pragma tool;\n", "/* c */"}) {
    EXPECT_THAT(refusal(opening + "WAVEFORM top\n signal\n a : input;\n end\nend\n"),
                HasSubstr("is WGL"))
        << opening;
  }
}

}  // namespace
}  // namespace scanfeed::testing
