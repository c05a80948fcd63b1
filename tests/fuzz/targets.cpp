#include "tests/fuzz/targets.hpp"

#include <zlib.h>

#include <array>
#include <stdexcept>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "compressor/code/fields.hpp"
#include "compressor/container/container.hpp"
#include "compressor/stitch/stitching_map.hpp"
#include "scenarios/cli/scenario_file.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "tester/bench/bench.hpp"
#include "tests/fuzz/design_targets.hpp"
#include "tests/fuzz/seeds.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// Past this size, what was accepted is not worked on further: that would be slow and find no more.
constexpr std::uint64_t most_used_bits = 1 << 16;

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

template <class Refusal = input_error, class Work>
bool succeeds(const Work& work) {
  try {
    work();
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

void check_read_file(const pattern_file& file) {
  const std::uint32_t cells = file.cubes.cells();
  const scan_structure& structure = file.structure;
  require(file.cubes.patterns() > 0, "a file without patterns was accepted");
  require(file.conditions.protocol.size() == file.cubes.patterns() + 1, "a pause is missing");
  require(structure.cell_names.empty() || structure.cell_names.size() == cells,
          "a name is missing");
  std::uint64_t chained = 0;
  for (const declared_chain& chain : structure.chains) chained += chain.length;
  require(structure.chains.empty() || chained == cells, "the chains do not hold the cells");
  if (file.stil_frame.empty() || file.cubes.original_bits() > most_used_bits) return;
  rows given;
  output_file nowhere("/dev/null");
  write_filled_stil(file.stil_frame, random_fill(file.cubes, given), nowhere);
}

bool accepts_patterns(std::string_view bytes) {
  bool accepted = false;
  for (const bool unusual : {false, true}) {
    const read_options options{.two_pattern = unusual && !bytes.starts_with("STIL"),
                               .primary_inputs_in_chain = unusual && bytes.starts_with("STIL"),
                               .keep_stil_frame = true,
                               .keep_replay = !unusual};
    pattern_file file;
    if (!succeeds([&] { file = read_bytes(bytes, options); })) break;
    check_read_file(file);
    accepted = true;
  }
  return accepted;
}

void decompress_all(applied_test& test) {
  decode(test);
  if (test.script) as_pattern_file(test, "in");
  std::uint64_t given = 0;
  const pattern_supply next = [&]() -> std::optional<bit_string> {
    if (given == test.applied_patterns()) return std::nullopt;
    return test.cells(given++);
  };
  output_file nowhere("/dev/null");
  if (!test.stil_frame.empty()) write_filled_stil(test.stil_frame, next, nowhere);
}

bool accepts_container(std::string_view body) {
  field_writer bytes;
  bytes.raw(body);
  bytes.word(::crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  std::optional<applied_test> test;
  if (!succeeds([&] { test = parse_container(bytes.bytes(), "in"); })) return false;
  if (size_of(*test).original_bits > most_used_bits) return true;
  require(parse_container(container_bytes(*test), "again") == *test, "it changed when rewritten");
  return succeeds([&] { decompress_all(*test); });
}

bool accepts_map(std::string_view text) {
  const scan_structure& cells = mapped_cells();
  const auto count = static_cast<std::uint32_t>(cells.cell_names.size());
  std::optional<stitching> read;
  if (!succeeds([&] { read = parse_map(text, "in", cells, count); })) return false;
  const stitching again = parse_map(map_text(*read, cells, ""), "again", cells, count);
  require(again.layout == read->layout, "it changed when rewritten");
  return true;
}

bool accepts_scenario(std::string_view text) {
  return succeeds([&] { apply_settings(parse_scenario(text, "in.toml").given); });
}

bool accepts_program(std::string_view bytes) {
  if (bytes.empty()) return false;
  const chip_config chip = chip_chosen_by(bytes.front());
  tester_program program{.pins = chip.pins};
  for (const char byte : bytes.substr(1)) program.bits.append(static_cast<unsigned char>(byte), 8);
  return succeeds<check_failure>([&] {
    const cycle_counts counts =
        simulate(chip, {&program, 1}, scan_protocol::plain(program_patterns));
    require(counts.shifting == (program_patterns + 1) * chip.slices,
            "chip and tester are out of step");
  });
}

constexpr std::array<fuzz_target, 13> targets{{{"cubes", accepts_patterns, cube_seeds},
                                               {"atalanta", accepts_patterns, atalanta_seeds},
                                               {"fan", accepts_patterns, fan_seeds},
                                               {"fault", accepts_patterns, fault_seeds},
                                               {"stil", accepts_patterns, stil_seeds},
                                               {"container", accepts_container, container_seeds},
                                               {"netlist", accepts_netlist, netlist_seeds},
                                               {"bench", accepts_netlist, bench_seeds},
                                               {"liberty", accepts_library, liberty_seeds},
                                               {"cell_models", accepts_library, cell_model_seeds},
                                               {"map", accepts_map, map_seeds},
                                               {"scenario", accepts_scenario, scenario_seeds},
                                               {"table_load", accepts_program, program_seeds}}};

}  // namespace

std::span<const fuzz_target> fuzz_targets() { return targets; }

}  // namespace scanfeed::testing
