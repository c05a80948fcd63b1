#include <gmock/gmock.h>
#include <zlib.h>

#include "compressor/base/output_file.hpp"
#include "compressor/readers/input/reader_limits.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;
using namespace std::string_literals;

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xff);
    bytes += static_cast<char>(big_endian ? unit & 0xff : unit >> 8);
  }
  return bytes;
}

std::string text_of(std::string_view bytes, std::uint64_t most_bytes = 1 << 24) {
  byte_input input = byte_input::from_memory(bytes);
  return read_text(input, most_bytes);
}

TEST(input, peeking_consumes_nothing) {
  const std::string packed = gzipped("abcdef");
  byte_input input = byte_input::from_memory(packed);
  EXPECT_EQ(input.peek(3), "abc");
  EXPECT_EQ(input.peek(100), "abcdef");
  std::string two(2, ' ');
  EXPECT_EQ(input.read(two.data(), 2), 2);
  EXPECT_EQ(two + "|" + input.read_all(4), "ab|cdef");
}

TEST(input, gzip_members_follow_each_other) {
  EXPECT_EQ(text_of(gzipped("01") + gzipped("") + gzipped("X\n") + "\0\0"s), "01X\n");
  EXPECT_THAT(refusal(gzipped("01\n") + "10\n"), HasSubstr("followed by other bytes"));
}

TEST(input, every_truncation_of_gzip_is_refused) {
  std::string packed = gzipped("0101\n1X1X\n");
  for (std::size_t size = 2; size < packed.size(); ++size) {
    EXPECT_THAT(refusal(packed.substr(0, size)), HasSubstr("truncated")) << size;
  }
  packed[packed.size() - 5] ^= 1;
  EXPECT_THAT(refusal(packed), HasSubstr("damaged"));
}

TEST(input, gzip_may_expand_only_so_far) {
  const scratch_folder folder;
  const std::string zeros(1 << 20, '0');
  gzFile packed = gzopen((folder / "zeros").c_str(), "wb9");
  gzwrite(packed, zeros.data(), zeros.size());
  gzclose(packed);
  const std::string bomb = repeated(file_bytes(folder / "zeros"), 1000);
  byte_input input = byte_input::from_memory(bomb);
  std::string chunk(1 << 20, ' ');
  for (int i = 0; i < 128; ++i) input.read(chunk.data(), chunk.size());
  EXPECT_THAT([&] { input.read(chunk.data(), 1); },
              ::testing::ThrowsMessage<input_error>(HasSubstr("limit of 800 times")));
}

TEST(input, text_is_decoded_across_chunks) {
  for (const bool big : {false, true}) {
    std::u16string wide = u"a";
    for (int i = 0; i < 30'000; ++i) wide += u"é\r\n\U0001F600xy\r€z";
    const std::string expected = "a" + repeated("é\n\U0001F600xy\n€z", 30'000);
    EXPECT_TRUE(text_of(utf16(u"\ufeff" + wide, big)) == expected);
    EXPECT_TRUE(text_of(utf16(wide, big)) == expected);
  }
  EXPECT_TRUE(text_of("\xef\xbb\xbf" + repeated("a\r\n", 70'000)) == repeated("a\n", 70'000));
  EXPECT_THROW(text_of("\xff\xfe"
                       "a"),
               input_error);
  EXPECT_THROW(text_of("abc", 2), input_error);
}

TEST(input, a_file_that_was_read_is_not_overwritten) {
  const scratch_folder folder;
  const std::string path = folder.write("set", gzipped("01X\n"));
  EXPECT_EQ(read_pattern_file(path).name, path);
  EXPECT_THROW(write_file(path, ""), input_error);
  EXPECT_THROW(read_pattern_file(folder / "missing"), input_error);
  EXPECT_THROW(read_pattern_file(folder.path()), input_error);
}

TEST(cubes, every_way_of_saving_gives_the_clean_result) {
  for (const std::string& text :
       {"10X1\n0XX0\n"s, "10x1\r\n0-N0"s, "1021\r0nx0\r"s,
        "\xef\xbb\xbf"
        "10X1\n\n \n0XX0\n\x1a"s,
        utf16(u"10X1\r\n0XX0\r\n", false), utf16(u"\ufeff10X1\n0XX0", true),
        "# a\n10X1 // b\n* c\n% d\n; e\n-- f\n0XX0 # g\n"s, "/* a\n1111\n*/ 10/**/X1\n0XX0\n"s,
        "Cubes for s27\n-------------\n10X1\n0XX0\n"s, "2 4\n10X1\n0XX0\n"s, "2\n4\n10X1\n0XX0\n"s,
        "s208\n10X1\n0XX0\n"s, "1 0 X 1\n0\tX\tX\t0\n"s, "x0,x1,x2,x3\n1,0,X,1\n,,,\n0,X,X,0,\n"s,
        "sep=;\n\"1\";\"0\";\"X\";\"1\"\n0;X;X;0\n"s}) {
    SCOPED_TRACE(text);
    const pattern_file file = read_bytes(text);
    EXPECT_EQ(rows_of(file), (rows{"10X1", "0XX0"}));
    EXPECT_EQ(file.format, "cubes");
    EXPECT_EQ(file.conditions.protocol, scan_protocol::plain(2));
  }
}

TEST(cubes, counts_that_look_like_cells_are_told_from_rows) {
  EXPECT_EQ(read_bytes("12 10\n" + repeated("1010101010\n", 12)).cubes.patterns(), 12);
  EXPECT_EQ(read_bytes("12\n10\n" + repeated("1010101010\n", 12)).cubes.patterns(), 12);
  EXPECT_EQ(rows_of(read_bytes("2 2\n01\n10\n")), (rows{"01", "10"}));
  EXPECT_EQ(rows_of(read_bytes("12\n10\n11\n")), (rows{"1X", "10", "11"}));
  EXPECT_EQ(rows_of(read_bytes("----\n10-1\n")), (rows{"XXXX", "10X1"}));
}

TEST(cubes, errors_have_their_line_and_column) {
  EXPECT_THAT(refusal("0101\n01Z1\n"), StartsWith("in:2:3: stray character 'Z'"));
  EXPECT_THAT(refusal("01Z1\n0101\n"), StartsWith("in:1:3: stray"));
  EXPECT_THAT(refusal("10131\n01010\n"), StartsWith("in:1:4: stray"));
  EXPECT_THAT(refusal("0101\n\n010\n"), StartsWith("in:3:4: this row has 3 cells"));
  EXPECT_THAT(refusal("0,1\n0,1,1,1\n"), StartsWith("in:2:5: this row has 4 cells"));
  EXPECT_THAT(refusal("110\n1101\n1111\n"), StartsWith("in:2:4: this row has 4 cells"));
  EXPECT_THAT(refusal("1101\n1111\n110\n"), StartsWith("in:3:4: this row has 3 cells"));
  EXPECT_THAT(refusal("01\n/* 10\n"), StartsWith("in:2: this comment is never closed"));
  EXPECT_THAT(refusal(""), HasSubstr("holds no patterns"));
  EXPECT_THAT(refusal("# nothing\n"), HasSubstr("holds no patterns"));
}

TEST(cubes, any_set_survives_being_written_out) {
  for_all(100, [](random_source& random) {
    const test_set set = random_set(random, 6, 300);
    std::string text;
    for (std::uint64_t i = 0; i < set.patterns(); ++i) {
      for (const char cell : set.pattern(i).text()) {
        text += cell;
        if (random.below(100) == 0) text += ' ';
      }
      text += '\n';
    }
    EXPECT_EQ(read_bytes(text).cubes, set);
  });
}

TEST(cubes, two_pattern_lines_are_two_loads_and_then_launch_and_capture) {
  const pattern_file file = read_bytes("01X1\n1100\n", {.two_pattern = true});
  EXPECT_EQ(rows_of(file), (rows{"01", "X1", "11", "00"}));
  scan_protocol expected;
  expected.add({}, 2);
  expected.add({.capture_cycles = 2});
  expected.add({});
  expected.add({.capture_cycles = 2, .unloads = 1});
  EXPECT_EQ(file.conditions.protocol, expected);
  EXPECT_TRUE(file.conditions.two_pattern);
  EXPECT_THAT(refusal("010\n", {.two_pattern = true}), StartsWith("in:1: a row of 3 cells"));
}

TEST(atalanta, inputs_are_the_cells_and_outputs_the_responses) {
  const pattern_file file = read_bytes(
      "* Name of circuit: t\n* Primary inputs :\n  1 a\n  b\n\n* Primary outputs:\n  y z\n\n"
      "* Test patterns and fault free responses:\n\ntest  1: 0x1 1x\ntest  2: 11x 00\n");
  EXPECT_EQ(file.format, "atalanta");
  EXPECT_EQ(rows_of(file), (rows{"0X1", "11X"}));
  EXPECT_EQ(file.structure.cell_names, (rows{"1", "a", "b"}));
  EXPECT_EQ(file.conditions.response_bits, 4);
  EXPECT_EQ(file.conditions.unknown_response_bits, 1);
  EXPECT_EQ(rows_of(read_bytes("a /0\n  1: 01 1\nb->c /1\n  1: x0\n")), (rows{"01", "X0"}));
  EXPECT_THAT(refusal("1: 01 1\n2: 0q 1\n"), StartsWith("in:2:5: stray"));
  EXPECT_THAT(refusal("1: 01 1\n2: 00 1\n01\n"), StartsWith("in:3:1: expected 'test N:'"));
  EXPECT_THAT(refusal("1: 0 1 1\n"), StartsWith("in:1:8: a test has"));
}

TEST(fan, a_pattern_is_inputs_then_cells_then_second_inputs) {
  const std::string text =
      "a b |\nq r s |\ny\nLAUNCH_ON_CAPTURE\n_num_of_pattern_1\n"
      "_pattern_1 01 | 1X | X00 |  | 1 | 0 | 1XX\n";
  const pattern_file file = read_bytes(text);
  EXPECT_EQ(file.format, "fan");
  EXPECT_EQ(rows_of(file), rows{"01X001X"});
  EXPECT_EQ(file.structure.cell_names, (rows{"a", "b", "q", "r", "s", "a@2", "b@2"}));
  EXPECT_EQ(file.conditions.protocol, scan_protocol::plain(1, 2));
  EXPECT_EQ(file.conditions.unknown_response_bits, 2);
  EXPECT_THAT(refusal(replaced(text, "n_1\n", "n_2\n")), HasSubstr("announces 2 patterns"));
  EXPECT_THAT(refusal(replaced(text, "X00", "X0")), StartsWith("in:6:22: this field has 2"));
  EXPECT_THAT(refusal(replaced(text, "| 1XX", "")), HasSubstr("7 fields"));
  EXPECT_THAT(refusal(text, {.two_pattern = true}), HasSubstr("leave out --two-pattern"));
}

TEST(other_formats, are_refused_with_advice) {
  EXPECT_THAT(refusal("# by a tool\nwaveform top\n signal\n a : input;\n end\nend\n"),
              HasSubstr("is WGL, which scanfeed does not read; export the patterns as STIL"));
  EXPECT_THAT(refusal("// t\nASCII_PATTERN_FILE_VERSION = 2;\nSETUP =\n"), HasSubstr("Tessent"));
  EXPECT_THAT(refusal("SETUP =\n declare input bus \"PI\" = \"/a\";\n"), HasSubstr("Tessent"));
  EXPECT_THAT(refusal("\x89SFC\r\n\x1a\n"), HasSubstr("container"));
  EXPECT_THAT(refusal("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0"s), HasSubstr("is not text"));
  EXPECT_THAT(refusal(gzipped(gzipped("01\n"))), HasSubstr("gzipped twice"));
}

TEST(line_limits, are_refused_by_name) {
  const std::string megabyte = gzipped(std::string(1 << 20, '0'));
  EXPECT_THAT(refusal(repeated(megabyte, 65)), StartsWith("in:1: a line is limited to"));
  EXPECT_THAT(refusal(repeated("title\n", limits::title_lines + 1) + "01\n"),
              StartsWith("in:1:1: stray"));
}

}  // namespace
}  // namespace scanfeed::testing
