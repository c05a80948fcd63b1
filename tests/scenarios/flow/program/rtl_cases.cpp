#include "tests/scenarios/flow/program/rtl_cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "compressor/applied/decode.hpp"
#include "compressor/table/table_code.hpp"
#include "model/decoders/table/token_design.hpp"
#include "scenarios/flow/program/rtl_folder.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {
namespace {

unsigned up_to(random_source& random, std::uint64_t most) {
  return static_cast<unsigned>(random.between(1, most));
}

// The limit itself is where a width is one bit short.
unsigned up_to_and_often(random_source& random, unsigned most) {
  return random.chance(0.3) ? most : up_to(random, most);
}

// The leaves of a random tree from left to right, so in no order of length. Some codes stay
// incomplete.
std::vector<unsigned> random_lengths(random_source& random, unsigned entries, unsigned longest) {
  std::vector<unsigned> lengths{1, 1};
  for (unsigned tries = 4 * entries; tries > 0 && lengths.size() < entries + 1; --tries) {
    auto leaf = lengths.begin() + static_cast<std::ptrdiff_t>(random.below(lengths.size()));
    if (random.chance(0.3)) leaf = std::max_element(lengths.begin(), lengths.end());
    if (*leaf == longest || (lengths.size() == entries && random.chance(0.9))) continue;
    const unsigned deeper = ++*leaf;
    lengths.insert(leaf, deeper);
  }
  lengths.resize(std::min<std::size_t>(lengths.size(), entries));
  return lengths;
}

wired_table random_table(random_source& random, const decoder_capacity& capacity) {
  const unsigned block_bits = up_to_and_often(random, capacity.block_bits);
  const auto usual = static_cast<symbol>(random.below(3));
  std::vector<table_entry> entries;
  for (const unsigned length :
       random_lengths(random, up_to_and_often(random, capacity.entries), capacity.codeword_bits)) {
    matching_vector& vector = entries.emplace_back(table_entry{{}, length}).vector;
    const double change = static_cast<double>(random.below(4)) / 3;
    symbol held = random.chance(0.5) ? usual : static_cast<symbol>(random.below(3));
    for (unsigned position = 0; position < block_bits; ++position) {
      if (random.chance(change)) held = static_cast<symbol>(random.below(3));
      vector.set(position, held);
    }
  }
  return {{block_bits, entries}, random.chance(0.5) ? framing::stream : framing::pattern};
}

// Any sequence of codewords and fill bits is a stream, and this one uses all entries alike.
segment random_segment(random_source& random, const wired_table& code, std::uint64_t patterns,
                       std::uint64_t pattern_bits) {
  const code_table& table = code.table;
  segment made{table, code.frame, patterns};
  std::uint64_t blocks = code.frame == framing::pattern
                             ? patterns * ceil_div(pattern_bits, table.block_bits())
                             : ceil_div(patterns * pattern_bits, table.block_bits());
  for (; blocks > 0; --blocks) {
    const unsigned entry = up_to(random, table.size()) - 1;
    const unsigned codeword_bits = table.entries()[entry].codeword_bits;
    made.stream.append_number(table.codeword(entry), codeword_bits);
    for (unsigned i = codeword_bits; i < table.encoded_bits(entry); ++i) {
      made.stream.push_back(random.chance(0.5));
    }
  }
  return made;
}

void draw_conditions(random_source& random, chip_config& chip) {
  const auto hz = [&] {
    return random.chance(0.7) ? 10'000'000 * random.between(1, 6)
                              : random.between(10'000'000, 70'000'000);
  };
  chip.tester_hz = hz();
  chip.shift_hz = random.chance(0.3) ? chip.tester_hz : hz();
  chip.decoder_hz = random.chance(0.5) ? chip.shift_hz : hz();
  chip.flow = random.chance(0.5) ? flow_control::handshake : flow_control::open_loop;
  chip.out_pins = random.chance(0.3) ? (chip.chains + 1) / up_to(random, 4) : 0;
}

}  // namespace

table_design random_design(random_source& random) {
  table_design design;
  chip_config& chip = design.chip;
  chip.decoders = random.chance(0.7) ? 1 : up_to(random, 3);
  chip.pins = chip.decoders - 1 + up_to(random, random.chance(0.8) ? 6 : 70);
  chip.chains = chip.decoders - 1 + up_to(random, random.chance(0.8) ? 9 : 70);
  chip.capacity = {up_to(random, random.chance(0.5) ? 9 : 40),
                   up_to(random, random.chance(0.3) ? 3 : 20), up_to(random, 16)};
  const unsigned longest_block = chip.capacity.block_bits + chip.capacity.codeword_bits;
  if (random.chance(0.75)) {
    chip.decoder_width = up_to(random, random.chance(0.5) ? 3 : longest_block + 3);
  }
  chip.buffer_bits = least_buffer_bits(chip, longest_block);
  if (random.chance(0.6)) chip.buffer_bits += random.below(100);
  if (random.chance(0.25)) wire_random_tables(random, design);
  return design;
}

void wire_random_tables(random_source& random, table_design& design) {
  design.chip.slices = up_to(random, 12);
  while (design.wired.size() < design.chip.decoders) {
    design.wired.push_back(random_table(random, design.chip.capacity));
  }
}

applied_test random_test_for(random_source& random, table_design& design) {
  chip_config& chip = design.chip;
  draw_conditions(random, chip);
  // Counts from 128 on take two digits in the image.
  const bool many_patterns = random.chance(0.05);
  const std::uint64_t patterns = many_patterns ? 127 + up_to(random, 10) : up_to(random, 8);
  if (design.wired.empty()) {
    const bool long_chains = !many_patterns && random.chance(0.05);
    chip.slices = long_chains ? 127 + up_to(random, 10) : up_to(random, many_patterns ? 2 : 12);
  }

  applied_test test{.layout = scan_layout::contiguous(chip.slices * chip.chains, chip.chains)};
  while (test.conditions.protocol.size() <= patterns) {
    test.conditions.protocol.add(
        {random.below(3), random.chance(0.1) ? random.below(30) : 0, random.below(6) / 5});
  }
  for (unsigned index = 0; index < chip.decoders; ++index) {
    const std::uint64_t pattern_bits = std::uint64_t{chip.slices} * decoder_of(chip, index).chains;
    std::vector<segment> segments;
    for (std::uint64_t left = patterns; left > 0; left -= segments.back().patterns) {
      const bool wired = !design.wired.empty();
      const wired_table code = wired ? design.wired[index] : random_table(random, chip.capacity);
      const std::uint64_t count = wired || random.chance(0.5) ? left : up_to(random, left);
      segments.push_back(random_segment(random, code, count, pattern_bits));
    }
    test.codes.push_back(std::make_shared<table_code>(segments, decoder_of(chip, index).chains,
                                                      chip.slices, !design.wired.empty()));
  }
  if (!design.wired.empty()) test.kind = "wired";
  test.checksum = decode(test);
  return test;
}

void write_design(const table_design& design, const std::string& folder) {
  rtl_folder files(folder);
  files.add_design(table_verilog(design), design.chip);
  files.commit();
}

std::string write_test(const table_design& design, const applied_test& test,
                       const std::string& folder) {
  const rehearsal played = rehearse(test, design.chip);
  rtl_folder files(folder);
  files.add_test(design.chip, played);
  files.commit();
  return fmt::format("tester_cycles {}\nPASS\n", played.tester_cycles);
}

void edit_file(const std::string& path, const std::string& original, const std::string& changed) {
  std::string text = file_bytes(path);
  const std::size_t found = text.find(original);
  if (found == std::string::npos) throw std::logic_error(path + " has no " + original);
  write_file(path, text.replace(found, original.size(), changed));
}

}  // namespace scanfeed::testing
