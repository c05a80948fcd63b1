#include "scenarios/kinds/table/table_kind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "compressor/table/table_code.hpp"
#include "compressor/table/table_image.hpp"
#include "model/decoders/table/token_design.hpp"
#include "model/rtl/table/table_area.hpp"
#include "model/rtl/table/table_verilog.hpp"
#include "model/stages/decoder_design.hpp"
#include "scenarios/kinds/table/planner.hpp"
#include "scenarios/kinds/table/table_encoding.hpp"

namespace scanfeed {
namespace {

class matching_vectors final : public decoder_kind {
 public:
  explicit matching_vectors(bool wired)
      : decoder_kind(
            {.name = wired ? "wired" : "table",
             .own_settings = {"decoders",      "flow",          "decoder-mhz", "buffer-bits",
                              "decoder-width", "max-block",     "max-entries", "max-codeword",
                              "method",        "block",         "entries",     "framing",
                              "objective",     "table",         "reusable",    "sharing",
                              "max-tables",    "ea-population", "ea-children", "ea-crossover",
                              "ea-mutation",   "ea-inversion",  "ea-stall",    "ea-solutions"},
             .is_hard_wired = wired}) {}

  bool encodes_for_machine(const encoder_settings& chosen) const override {
    return chosen.search.method == search_method::best && chosen.table.empty() &&
           chosen.objective.value_or(search_objective::time) == search_objective::time;
  }

  // The buffer competes with the table for the area. At first it gets about a fifth.
  std::vector<setting_values> sizes(unsigned pins, unsigned /*chains*/,
                                    double area) const override {
    constexpr double gates_a_buffer_bit = 9;
    const double share = std::clamp(area / 5 / gates_a_buffer_bit, 16.0, 2048.0);
    const unsigned usual = std::bit_floor(static_cast<unsigned>(1.4 * share));
    std::vector<setting_values> all;
    for (const auto& [buffer, width] :
         {std::pair{usual, 0U}, {usual / 2, 0U}, {2 * usual, 0U}, {usual / 2, 2 * pins}}) {
      const unsigned least = (width > 0 ? width : longest_image_token) + 2 * pins;
      setting_values& size = all.emplace_back(setting_values{
          {"flow", "open-loop"}, {"buffer-bits", std::to_string(std::max(buffer, least))}});
      if (width > 0) size.emplace_back("decoder-width", std::to_string(width));
      if (traits.is_hard_wired)
        size.emplace_back("reusable", "true");  // so that later patterns can be sent
    }
    return all;
  }

  encoding encode(const encoding_task& task) const override {
    return encode_with_tables(task, traits.is_hard_wired);
  }

  shared_code parse(field_reader& in, const load_shape& shape) const override {
    return table_code::parse(in, shape, traits.is_hard_wired);
  }

  chip_config fit(chip_config chip, const applied_test& test) const override {
    table_decoders()->check(chip);
    for (unsigned index = 0; index < test.decoders(); ++index) {
      for (const segment& each : segments_of(*test.codes[index])) {
        check_table_fits(decoder_of(chip, index), each.table);
      }
    }
    return chip;
  }

  decoder_verilog verilog(const applied_test& test, const chip_config& chip) const override {
    return table_verilog(design_for(test, chip, traits.is_hard_wired));
  }

  fitted_decoders decoders(const applied_test& test, const chip_config& chip) const override {
    std::uint64_t least = 0;
    std::vector<code_table> tables;
    for (unsigned index = 0; index < test.decoders(); ++index) {
      const unsigned encoded_bits = size_of({&test.codes[index], 1}).encoded_bits;
      least = std::max(least, least_buffer_bits(decoder_of(chip, index), encoded_bits));
      if (traits.is_hard_wired) tables.push_back(segments_of(*test.codes[index]).front().table);
    }
    return {.model = table_model(test.codes, chip.slices, traits.is_hard_wired),
            .area = traits.is_hard_wired ? wired_area(chip, tables) : decoder_area(chip),
            .facts = facts_of(chip),
            .least_buffer = least,
            .has_unload_pin = true,
            // Testers' programs for such chips drive the pin, so it must stay.
            .keeps_hold_pin = chip.compactor == compactor_kind::assumed && chip.out_pins > 0,
            .has_own_clocks = true};
  }

 private:
  std::vector<decoder_fact> facts_of(const chip_config& chip) const {
    const auto& [block_bits, entries, codeword_bits] = chip.capacity;
    return {{"decoder",
             fmt::format("{}: {}{} a cycle at {}, buffer of {}", traits.name,
                         chip.decoders > 1 ? fmt::format("{}, each ", chip.decoders) : "",
                         chip.decoder_width == 0 ? "a block" : counted(chip.decoder_width, "bit"),
                         with_unit(static_cast<double>(chip.decoder_hz), "Hz"),
                         counted(chip.buffer_bits, "bit"))},
            {"capacity", fmt::format("K {}, L {}, codewords of {}", block_bits, entries,
                                     counted(codeword_bits, "bit"))}};
  }
};

}  // namespace

const decoder_kind& table_kind() {
  static const matching_vectors kind(false);
  return kind;
}

const decoder_kind& wired_kind() {
  static const matching_vectors kind(true);
  return kind;
}

}  // namespace scanfeed
