#include "scenarios/kinds/table/table_kind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "compressor/table/table_code.hpp"
#include "compressor/table/table_image.hpp"
#include "model/chip/decoder_design.hpp"
#include "model/decoders/table/token_design.hpp"
#include "model/rtl/table/table_area.hpp"
#include "model/rtl/table/table_verilog.hpp"
#include "scenarios/kinds/table/planner.hpp"
#include "scenarios/kinds/table/table_encoding.hpp"

namespace scanfeed {
namespace {

class matching_vectors final : public decoder_kind {
 public:
  explicit matching_vectors(bool wired) : wired_(wired) {}

  std::string_view name() const override { return wired_ ? "wired" : "table"; }

  std::span<const std::string_view> own_settings() const override {
    static constexpr auto own = std::to_array<std::string_view>(
        {"decoders",    "flow",         "decoder-mhz",   "buffer-bits", "decoder-width",
         "max-block",   "max-entries",  "max-codeword",  "method",      "block",
         "entries",     "framing",      "objective",     "table",       "reusable",
         "sharing",     "max-tables",   "ea-population", "ea-children", "ea-crossover",
         "ea-mutation", "ea-inversion", "ea-stall",      "ea-solutions"});
    return own;
  }

  bool encodes_for_machine(const settings& chosen) const override {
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
      if (wired_) size.emplace_back("reusable", "true");  // so that later patterns can be sent
    }
    return all;
  }

  encoding encode(const encoding_task& task) const override {
    return encode_with_tables(task, wired_);
  }

  shared_code parse(field_reader& in, const load_shape& shape) const override {
    return table_code::parse(in, shape, wired_);
  }

  std::vector<shared_code> adopt(const compressed_test& other) const override {
    std::vector<shared_code> codes;
    for (unsigned index = 0; index < other.decoders(); ++index) {
      const std::span<const segment> segments = other.codes[index]->segments();
      if (segments.empty()) return {};
      if (wired_) check_one_table(segments.size());
      const load_shape own = other.loads().share(other.decoders(), index);
      codes.push_back(std::make_shared<table_code>(std::vector(segments.begin(), segments.end()),
                                                   own.chains, own.slices, wired_));
    }
    return codes;
  }

  chip_config fit(chip_config chip, const compressed_test& test) const override {
    table_decoders()->check(chip);
    for (unsigned index = 0; index < test.decoders(); ++index) {
      for (const segment& each : test.codes[index]->segments()) {
        check_table_fits(decoder_of(chip, index), each.table);
      }
    }
    return chip;
  }

  // Testers' programs for such chips drive the pin, so it must stay.
  bool keeps_hold_pin(const chip_config& chip) const override {
    return chip.compactor == compactor_kind::assumed && chip.out_pins > 0;
  }

  bool has_gearbox() const override { return true; }

  std::optional<std::uint64_t> least_buffer(const compressed_test& test,
                                            const chip_config& chip) const override {
    std::uint64_t least = 0;
    for (unsigned index = 0; index < test.decoders(); ++index) {
      const unsigned encoded_bits = size_of({&test.codes[index], 1}).encoded_bits;
      least = std::max(least, least_buffer_bits(decoder_of(chip, index), encoded_bits));
    }
    return least;
  }

  decoder_choice model(const compressed_test& test) const override {
    return table_model(test.codes, test.loads().slices, wired_);
  }

  decoder_verilog verilog(const compressed_test& test, const chip_config& chip) const override {
    return table_verilog(design_for(test, chip, wired_));
  }

  double area(const compressed_test& test, const chip_config& chip) const override {
    if (!wired_) return decoder_area(chip);
    std::vector<code_table> tables;
    for (const shared_code& code : test.codes) tables.push_back(code->segments().front().table);
    return wired_area(chip, tables);
  }

  std::vector<decoder_fact> facts(const compressed_test& /*test*/,
                                  const chip_config& chip) const override {
    const auto& [block_bits, entries, codeword_bits] = chip.capacity;
    return {{"decoder",
             fmt::format("{}: {}{} a cycle at {}, buffer of {}", name(),
                         chip.decoders > 1 ? fmt::format("{}, each ", chip.decoders) : "",
                         chip.decoder_width == 0 ? "a block" : counted(chip.decoder_width, "bit"),
                         with_unit(static_cast<double>(chip.decoder_hz), "Hz"),
                         counted(chip.buffer_bits, "bit"))},
            {"capacity", fmt::format("K {}, L {}, codewords of {}", block_bits, entries,
                                     counted(codeword_bits, "bit"))}};
  }

 private:
  bool wired_;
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
