#include "model/rtl/synthesis/synthesis.hpp"

#include <charconv>
#include <nlohmann/json.hpp>
#include <string>

#include "compressor/base/bit_string.hpp"
#include "compressor/base/errors.hpp"
#include "model/rtl/synthesis/yosys.hpp"

namespace scanfeed {
namespace {

constexpr unsigned gate_transistors = 4;
constexpr unsigned counted_flip_flop_transistors = 16;  // what Yosys takes a plain one for

// The table that `stat` prints changes between versions of Yosys, and its JSON does not.
nlohmann::json statistics_in(std::string_view log) {
  const std::size_t creator = log.rfind("\"creator\":");
  const std::size_t start = creator == log.npos ? creator : log.rfind('{', creator);
  const std::size_t end = log.find("\n}", start);
  if (end == log.npos) throw check_failure("Yosys printed no statistics");
  return nlohmann::json::parse(log.substr(start, end + 2 - start)).at("design");
}

}  // namespace

void require_yosys() { yosys_output("-V", "."); }

synthesised_area synthesise(const std::filesystem::path& folder, const std::string& script) {
  return area_in_log(yosys_output(script, folder));
}

synthesised_area area_in_log(std::string_view log) try {
  const nlohmann::json design = statistics_in(log);
  synthesised_area area{.logic_depth = static_cast<std::uint64_t>(number_after(log, "(length="))};
  const std::string estimate = design.at("estimated_num_transistors");
  std::uint64_t transistors = 0;
  std::from_chars(estimate.data(), estimate.data() + estimate.size(), transistors);
  for (const auto& [name, cells] : design.at("num_cells_by_type").items()) {
    const std::uint64_t count = cells;
    if (name == "$_DFF_P_" || name == "$_DFF_N_") {
      transistors -= count * counted_flip_flop_transistors;
      area.flip_flops += count;
      area.gate_equivalents += count * flip_flop_gates;
    } else if (name.starts_with("$_DFF_")) {
      area.flip_flops += count;
      area.gate_equivalents += count * reset_flip_flop_gates;
    } else if (name.starts_with("$_DLATCH_")) {
      area.latches += count;
      area.gate_equivalents += count * latch_gates;
    }
  }
  area.gate_equivalents += ceil_div(transistors, gate_transistors);
  return area;
} catch (const nlohmann::json::exception& error) {
  throw check_failure(std::string("the statistics of Yosys cannot be read: ") + error.what());
}

}  // namespace scanfeed
