#include "scenarios/views/scan_view.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

void add_unscanned(const std::vector<unscanned_cell>& cells, text_page& page) {
  if (!cells.empty()) page.heading("Left off the chains");
  std::map<std::string_view, std::vector<std::string>> by_reason;
  for (const unscanned_cell& cell : cells) by_reason[cell.reason].push_back(cell.name);
  for (const auto& [reason, names] : by_reason)
    page.row(counted(names.size(), "cell"), fmt::format("{}: {}", reason, some_names(names)));
}

}  // namespace

json as_json(const scanned_design& made) {
  const scan_summary& scan = made.summary;
  const control_summary& controls = scan.controls;
  json lengths = json::array();
  json inputs = json::array();
  json outputs = json::array();
  for (const inserted_chain& chain : scan.chains) {
    lengths.push_back(chain.cells);
    inputs.push_back(chain.scan_in);
    outputs.push_back(chain.scan_out);
  }
  json unscanned = json::array();
  for (const auto& [name, reason] : scan.unscanned)
    unscanned.push_back({{"name", name}, {"reason", reason}});
  return {{"top", made.design.top},
          {"scan_cells", scan.scan_cells},
          {"chains", scan.chains.size()},
          {"chain_lengths", lengths},
          {"scan_area", or_null(made.scan_area)},
          {"circuit_area", made.design.area()},
          {"circuit_area_is_guess", made.design.area_is_guess()},
          {"new_ports", scan.new_ports},
          {"scan_enable_port", controls.scan_enable},
          {"test_mode_port", controls.test_mode.empty() ? json() : json(controls.test_mode)},
          {"scan_in_ports", inputs},
          {"scan_out_ports", outputs},
          {"multiplexed_cells", scan.multiplexed_cells},
          {"lockup_cells", scan.lockup_cells},
          {"opened_clock_gates", controls.opened_clock_gates},
          {"bypassed_clocks", controls.bypassed_clocks},
          {"bypassed_resets", controls.bypassed_resets},
          {"held_drivers", controls.held_drivers},
          {"held_write_enables", controls.held_write_enables},
          {"unscanned", unscanned},
          {"warnings", made.warnings}};
}

std::string as_text(const scanned_design& made) {
  const scan_summary& scan = made.summary;
  const control_summary& controls = scan.controls;
  text_page page;
  page.heading("Scan in " + printable(made.design.top));
  page.row("chains", fmt::format("{} on {} of up to {}", counted(scan.scan_cells, "cell"),
                                 counted(scan.chains.size(), "chain"),
                                 with_commas(scan.chains.back().cells)));
  page.row("area", fmt::format("{:+.0f} GE, which makes {}{}", made.scan_area.value_or(0),
                               with_commas(std::llround(made.design.area())),
                               made.design.area_is_guess()
                                   ? "; the libraries do not give all areas, so these are estimates"
                                   : ""));
  page.row("new ports", some_names(scan.new_ports, 8));
  const auto count = [&](std::string_view label, std::uint64_t number, std::string_view meaning) {
    if (number > 0) page.row(label, fmt::format("{} {}", with_commas(number), meaning));
  };
  count("multiplexers", scan.multiplexed_cells, "before plain flip-flops");
  count("lock-up cells", scan.lockup_cells, "between clocks");
  count("clock gates", controls.opened_clock_gates, "opened while shifting");
  count("clocks", controls.bypassed_clocks, "from logic, bypassed in test mode");
  count("resets", controls.bypassed_resets, "from logic, bypassed in test mode");
  count("bus drivers", controls.held_drivers, "held while shifting");
  count("write enables", controls.held_write_enables, "held while shifting");
  add_unscanned(scan.unscanned, page);
  return page.text();
}

}  // namespace scanfeed
