#include "tests/fuzz/seeds.hpp"
#include "scenarios/flow/encoding/compression.hpp"

#include <algorithm>

#include "compressor/applied/decode.hpp"
#include "compressor/container/container.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "compressor/stitch/stitching_map.hpp"
#include "compressor/table/search/paper/nine_c.hpp"
#include "tester/program.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/simulation/random_case.hpp"
#include "tests/support/stil_samples.hpp"

namespace scanfeed::testing {
namespace {

constexpr unsigned program_chains = 5;
constexpr unsigned program_slices = 4;

std::string in_utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char letter : ascii) bytes += {letter, '\0'};
  return bytes;
}

std::vector<std::string> also_saved_otherwise(std::vector<std::string> texts) {
  texts.push_back(gzipped(texts.front()));
  texts.push_back(in_utf16(texts.front()));
  return texts;
}

}  // namespace

std::vector<std::string> cube_seeds() {
  return also_saved_otherwise({"01X1\n1X00\n", "1 01X\n2 X00\n3 1X1\n4 000\nend\n",
                               "a title\r\n2 4\r\n0,1,-,2 # one\r\n1;N;x;0",
                               "\xef\xbb\xbf/* two\nlines */\n\"0\"\t\"1\"\r// more\r1 X\r"});
}

std::vector<std::string> atalanta_seeds() {
  return also_saved_otherwise(
      {"* Name of circuit: t\n* Primary inputs :\n  1 a\n  b c\n\n* Primary outputs:\n  y z\n\n"
       "* Test patterns and fault free responses:\n\ntest  1: 0x10 1x\ntest  2: 11xx 00\n",
       "a /0\n  1: 01 1\nb->c /1\n  1: x0\n"});
}

std::vector<std::string> fan_seeds() {
  return also_saved_otherwise(
      {"a b |\nq r s |\ny\nLAUNCH_ON_CAPTURE\n_num_of_pattern_1\n"
       "_pattern_1 01 | 1X | X00 |  | 1 | 0 | 1XX\n",
       "a |\nq r |\ny\nBASIC_SCAN\n_num_of_pattern_2\n"
       "_pattern_1 0 |  | X0 |  | 1 |  | 1X\n_pattern_2 X |  | 11 |  | 0 |  | 00\n"});
}

std::vector<std::string> fault_seeds() {
  return also_saved_otherwise({R"({"coverageList": [
    {"vector": [["+", 1], ["+", 6, 1]], "coverage": {"sa0": ["a"]}, "goldenOutput": "5"},
    {"vector": [["+", 0], ["+", 1]], "goldenOutput": ""}],
    "inputs": [{"name": "\\a ", "from": 0, "to": 0}, {"name": "b", "from": 65, "to": 0}],
    "outputs": [{"name": "y", "from": 1, "to": 0}, {"name": "z", "from": 0, "to": 0}]})"});
}

std::vector<std::string> stil_seeds() {
  return also_saved_otherwise(
      {replaced(procedure_style, "\n%\n", two_loads), padded_macro_style, long_keyword_style,
       replaced(procedure_style, "\n%\n", R"(Loop 2 { Call "load" { si1=\r4 1; si2=0; } })"),
       replaced(
           functional_style, "\n%\n",
           R"(V { bus = A; } Call apply { bus = \w 0ab1; q = H; } Loop 3 { V { low = 5; } })")});
}

std::vector<std::string> scenario_seeds() {
  return {
      "version = 1\npatterns = ['a.stil', \"synthetic:cells=8\"] # two\n"
      "[tester]\npins = 4\ntester_mhz = 12.5\nflow = \"open-loop\"\n"
      "[scan]\nstitching = 'maps\\a.map'\nlaunch_on_shift = false\n",
      "compressor = { method = 'ea', block = 0x10, seed = 1_000 }\ndecoder.max_area = 90000\n"
      "[sweep]\nmax_time = '2.5ms'\ncost_per_hour = 1e2\n[output]\nvcd = 'out.vcd'\n"};
}

std::vector<std::string> container_seeds() {
  random_source random(1);
  std::vector<applied_test> tests;
  while (tests.size() < 12) tests.push_back(make_random_case(random).test);

  const pattern_file file =
      read_bytes(padded_macro_style, {.keep_stil_frame = true, .keep_replay = true});
  applied_test framed{.layout = scan_layout::declared(file.structure),
                      .conditions = file.conditions,
                      .stil_frame = file.stil_frame};
  framed.codes = {loaded_tables(
      {encode(sliced_set(file.cubes, framed.layout), nine_c(4, framing::stream))}, framed.layout)};
  seal(framed, file.cubes);
  tests.push_back(framed);
  for (const char* kind : {"wired", "linear", "none"}) {
    for (const compactor_kind compactor : {compactor_kind::assumed, compactor_kind::misr}) {
      const settings chosen{.chip = {.pins = 2, .compactor = compactor},
                            .encoder = {.kind = kind, .search = {.method = search_method::nine_c}}};
      tests.push_back(compress(file, {{"", file.cubes.patterns()}}, chosen, {}).test);
    }
  }

  std::vector<std::string> seeds;
  for (const applied_test& test : tests) {
    std::string& bytes = seeds.emplace_back(container_bytes(test));
    bytes.resize(bytes.size() - 4);
  }
  return seeds;
}

const scan_structure& mapped_cells() {
  static const scan_structure cells{.cell_names = {"a", "b c", "d\te", "f", "f", ""}};
  return cells;
}

std::vector<std::string> map_seeds() {
  const stitching plain{scan_layout::interleaved(6, 2)};
  const stitching fitted{scan_layout({{5, 0}, {1}, {4, 3, 2}}), nine_c(4, framing::pattern)};
  return also_saved_otherwise(
      {map_text(fitted, mapped_cells(), "a note"), map_text(plain, {}, "")});
}

chip_config chip_chosen_by(char byte) {
  const auto bits = static_cast<unsigned char>(byte);
  chip_config chip{.pins = 1U + (bits & 15),
                   .chains = program_chains,
                   .slices = program_slices,
                   .buffer_bits = (bits & 16) != 0 ? 300U : 64U,
                   .decoder_width = bits >> 5 & 3U};
  if (bits >= 128) chip.capacity = {24, 8, 7};
  return chip;
}

std::vector<std::string> program_seeds() {
  random_source random(1);
  const test_set cubes = synthetic_set({.patterns = program_patterns,
                                        .cells = program_chains * program_slices,
                                        .care_density = 0.6});
  const scan_layout layout = scan_layout::interleaved(cubes.cells(), program_chains);
  const sliced_set set(cubes, layout);
  std::vector<std::string> seeds;
  while (seeds.size() < 12) {
    std::vector<segment> segments;
    for (const sliced_set& part : {set.part(0, 1), set.part(1, program_patterns - 1)}) {
      segments.push_back(encode(part, random_code(random, part, 24, 8)));
    }
    const bit_string bits = loaded_tables(segments, layout)->program();
    std::string& bytes = seeds.emplace_back(1, static_cast<char>(random.next()));
    for (std::uint64_t i = 0; i < bits.size(); i += 8) bytes += static_cast<char>(bits.read(i, 8));
  }
  return seeds;
}

}  // namespace scanfeed::testing
