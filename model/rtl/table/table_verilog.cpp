#include "model/rtl/table/table_verilog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "compressor/table/table_code.hpp"
#include "model/stages/decoder_config.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view decompressor_body = R"(  scanfeed_decompressor #(
      .PINS({0}),
      .CHAINS({1}),
      .DECODERS({2}),
      .BUFFER_BITS({3}),
      .WIDTH({4}),
      .MAX_BLOCK({5}),
      .MAX_ENTRIES({6}),
      .MAX_CODEWORD({7}),
{8}
  ) decompressor (
      .*
  );
)";

// A literal of `width` bits with a one where the vector holds `wanted`, position 0 lowest.
std::string positions_with(symbol wanted, const matching_vector& vector, unsigned block_bits,
                           unsigned width) {
  std::string digits;
  for (unsigned i = block_bits; i-- > 0;) digits += vector.at(i) == wanted ? '1' : '0';
  return fmt::format("{}'b{}", width, digits);
}

// One decoder's part of WIRED_TABLES, as lines of a concatenation.
std::string wired_lines(const wired_table& wired, const decoder_config& own) {
  const auto& [max_block, max_entries, max_codeword] = own.capacity;
  const code_table& table = wired.table;
  const unsigned block_bits = table.block_bits();
  const std::uint64_t frame_bits =
      wired.frame == framing::pattern ? std::uint64_t{own.slices} * own.chains : block_bits;

  std::string lines = fmt::format(
      "          // Decoder {}: block length and bits of a frame, then the entries.\n"
      "          32'd{}, 32'd{}",
      own.index, block_bits, frame_bits);
  for (unsigned i = 0; i < table.size(); ++i) {
    const auto& [vector, codeword_bits] = table.entries()[i];
    lines +=
        fmt::format(",\n          /* {:<{}} {} */ {}'b{:0<{}}, 5'd{}, {}, {}",
                    table.codeword_text(i), table.longest_codeword(), vector.text(block_bits),
                    max_codeword + 1, table.codeword_text(i) + '1', max_codeword + 1, codeword_bits,
                    positions_with(symbol::unspecified, vector, block_bits, max_block),
                    positions_with(symbol::one, vector, block_bits, max_block));
  }
  for (unsigned unused = table.size(); unused < max_entries; ++unused) {
    lines += fmt::format(",\n          {}'b0, 5'd0, {}'b0", max_codeword + 1, 2 * max_block);
  }
  return lines;
}

std::string table_parameters(const table_design& design) {
  if (design.wired.empty()) {
    return fmt::format("      .SLICE_COUNT_BITS({}),\n      .PATTERN_COUNT_BITS({})",
                       design.slice_count_bits, design.pattern_count_bits);
  }
  std::string text = "      .HARD_WIRED(1),\n      .WIRED_TABLES({\n";
  for (unsigned index = 0; index < design.wired.size(); ++index) {
    if (index > 0) text += ",\n";
    text += wired_lines(design.wired[index], decoder_of(design.chip, index));
  }
  return text + "\n      })";
}

void widen(unsigned& bits, std::uint64_t count) {
  bits = std::max(bits, static_cast<unsigned>(std::bit_width(count)));
}

}  // namespace

table_design design_for(const applied_test& test, const chip_config& chip, bool wired) {
  table_design design{.chip = chip};
  widen(design.slice_count_bits, chip.slices);
  for (const shared_code& code : test.codes) {
    const std::span<const segment> segments = segments_of(*code);
    for (const segment& each : segments) widen(design.pattern_count_bits, each.patterns);
    if (wired) design.wired.push_back({segments.front().table, segments.front().frame});
  }
  return design;
}

decoder_verilog table_verilog(const table_design& design) {
  const chip_config& chip = design.chip;
  return {.has_own_clocks = true,
          .has_unload = true,
          .has_hold = true,
          .body = fmt::format(decompressor_body, chip.pins, chip.chains, chip.decoders,
                              chip.buffer_bits, chip.decoder_width, chip.capacity.block_bits,
                              chip.capacity.entries, chip.capacity.codeword_bits,
                              table_parameters(design)),
          .modules = verilog_folder("table")};
}

}  // namespace scanfeed
