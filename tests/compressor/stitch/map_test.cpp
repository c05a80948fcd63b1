#include <gmock/gmock.h>

#include "compressor/base/errors.hpp"
#include "compressor/stitch/stitching_map.hpp"
#include "compressor/table/search/paper/nine_c.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

using chain_list = std::vector<chain_cells>;

const scan_structure named{.cell_names = {"top/a", "b c", "# d\n"}};
const std::string map = "scanfeed stitching 1\nchain 0\n 2 # d\\x0a\n 0 top/a\nchain 1\n 1 b c\n";

std::string map_refusal(const std::string& text) {
  try {
    parse_map(text, "m", named, 3);
  } catch (const input_error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(stitching_map, comes_back_with_its_names_and_its_table) {
  const stitching written{scan_layout({{2, 0}, {1}}), nine_c(4, framing::pattern)};
  const stitching read = parse_map(map_text(written, named, "two\nlines"), "m", named, 3);
  EXPECT_EQ(read.layout, written.layout);
  EXPECT_EQ(read.hint.value().table, written.hint->table);
}

TEST(stitching_map, names_decide_where_both_have_them_and_else_numbers) {
  EXPECT_EQ(parse_map(map, "m", named, 3).layout.chains(), (chain_list{{2, 0}, {1}}));
  EXPECT_EQ(parse_map(map, "m", {}, 3).layout.chains(), (chain_list{{2, 0}, {1}}));
  const scan_structure reordered{.cell_names = {"b c", "# d\n", "top/a"}};
  EXPECT_EQ(parse_map(map, "m", reordered, 3).layout.chains(), (chain_list{{1, 2}, {0}}));
}

TEST(stitching_map, reads_the_same_however_it_was_saved) {
  for (const std::string& saved :
       {"\xef\xbb\xbf" + map, gzipped(map), replaced(map, "top/a\n", "top/a \t\r\n\r\n# note\r"),
        map.substr(0, map.size() - 1)}) {
    EXPECT_EQ(parse_map(saved, "m", named, 3).layout.chains(), (chain_list{{2, 0}, {1}}));
  }
}

TEST(stitching_map, names_the_line_and_the_cause_of_what_it_refuses) {
  const std::vector<std::array<std::string, 3>> cases{
      {"scanfeed", "other", "m: is not a stitching map"},
      {"stitching 1", "stitching 2", "m:1: this scanfeed reads maps of version 1"},
      {"chain 0\n", "", "m:2: expected `chain 0`"},
      {"chain 1", "chain 2", "m:5: chain 1 is due"},
      {"0 top/a", "0 top/z", "m:4: the patterns have no cell named"},
      {"0 top/a", "7", "m:4: there is no cell 7"},
      {"0 top/a", "-1", "m:4: expected a number"},
      {"0 top/a", "2", "m:4: cell 2 is placed twice"},
      {" 0 top/a\n", "", "m:5: the map places 2 cells and the patterns have 3"},
      {"b c\n", "b c\nentry 1 0U\nentry 1 0\n", "m:8: an entry is"},
      {"b c\n", "b c\nentry 1 0\nentry 1 1\nentry 1 U\n", "m:9: "}};
  for (const auto& [from, to, message] : cases) {
    EXPECT_THAT(map_refusal(replaced(map, from, to)), ::testing::StartsWith(message));
  }
}

}  // namespace
}  // namespace scanfeed::testing
