#include "scenarios/views/pattern_view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

std::vector<std::uint32_t> chain_lengths(const pattern_file& file) {
  std::vector<std::uint32_t> lengths;
  for (const declared_chain& chain : file.structure.chains) lengths.push_back(chain.length);
  if (lengths.empty()) lengths.push_back(file.cubes.cells());
  return lengths;
}

double care_density(const test_set& cubes) {
  return static_cast<double>(cubes.care_bits()) / static_cast<double>(cubes.original_bits());
}

}  // namespace

json pattern_json(const pattern_file& file, const std::vector<std::string>& warnings, bool bits) {
  json out{{"format", file.format},
           {"patterns", file.cubes.patterns()},
           {"cells", file.cubes.cells()},
           {"chains", chain_lengths(file).size()},
           {"chain_lengths", chain_lengths(file)},
           {"original_bits", file.cubes.original_bits()},
           {"care_bits", file.cubes.care_bits()},
           {"care_density", care_density(file.cubes)}};
  if (file.source_cycles) out["source_cycles"] = *file.source_cycles;
  if (const auto hz = file.conditions.clock_hz) out["clock_mhz"] = static_cast<double>(*hz) / 1e6;
  out["warnings"] = warnings;
  if (!bits) return out;
  out["cell_names"] = file.structure.cell_names;
  for (std::uint64_t pattern = 0; pattern < file.cubes.patterns(); ++pattern) {
    out["cubes"].push_back(file.cubes.pattern(pattern).text());
  }
  return out;
}

std::string pattern_text(const pattern_file& file, bool bits) {
  const std::vector<std::uint32_t> lengths = chain_lengths(file);
  text_page page;
  page.heading(file.name);
  page.row("format", file.format);
  page.row("patterns", with_commas(file.cubes.patterns()));
  page.row("cells", with_commas(file.cubes.cells()));
  page.row("chains", fmt::format("{}, with {} cells", lengths.size(), fmt::join(lengths, ", ")));
  page.row("care bits",
           fmt::format("{} of {} ({:.1f}%)", with_commas(file.cubes.care_bits()),
                       with_commas(file.cubes.original_bits()), 100 * care_density(file.cubes)));
  if (file.source_cycles) page.row("source cycles", with_commas(*file.source_cycles));
  if (const auto hz = file.conditions.clock_hz)
    page.row("clock", with_unit(static_cast<double>(*hz), "Hz"));
  if (bits) page.heading("Cubes");
  for (std::uint64_t pattern = 0; bits && pattern < file.cubes.patterns(); ++pattern) {
    page.row(std::to_string(pattern + 1), file.cubes.pattern(pattern).text());
  }
  return page.text();
}

}  // namespace scanfeed
