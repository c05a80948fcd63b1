#include "tester/stil/stil_signals.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "compressor/readers/stil/names.hpp"

namespace scanfeed {

unsigned shift_edges_per_cycle(const chip_config& chip) {
  constexpr std::uint64_t most_edges = 64;
  const std::uint64_t edges = ceil_div(chip.shift_hz, chip.tester_hz);
  if (edges > most_edges) {
    throw input_error(fmt::format(
        "an exported program drives scan enable for up to {} shift edges in a tester cycle, and "
        "these clocks give {}; lower --shift-mhz",
        most_edges, edges));
  }
  return static_cast<unsigned>(edges);
}

stil_signals::stil_signals(const chip_config& chip, const program_pins& pins) {
  const bool is_whole_chip = pins.design != nullptr && pins.design->are_ports;
  std::vector<std::pair<std::string, std::string>> short_names;
  const auto own = [&](const std::string& port, const std::string& short_name = "") {
    std::string name = take_name(is_whole_chip ? "scanfeed_" + port : port);
    if (!short_name.empty()) short_names.emplace_back(short_name, name);
    return name;
  };
  const auto add_bus = [&](stil_group& group, const char* port, const char* stem, unsigned width) {
    for (unsigned bit = 0; bit < width; ++bit)
      group.members.push_back(
          own(fmt::format("{}[{}]", port, bit), fmt::format("{}_{}", stem, bit)));
  };
  clock = own("tester_clock", "tester_clock");
  reset = own("reset_n");
  if (is_whole_chip) test_mode = own("test");
  add_bus(data, "pins", "data", chip.pins);
  add_bus(responses, "responses", "response", pins.expects_responses ? chip.out_pins : 0);
  const unsigned edges = shift_edges_per_cycle(chip);
  for (unsigned index = 0; index < edges; ++index) {
    const auto add = [&](const char* port) {
      const std::string name = edges > 1 ? fmt::format("{}_{}", port, index) : port;
      control.members.push_back(own(name, name));
    };
    add("scan_enable");
    if (pins.controls.unload) add("unload");
    if (pins.controls.hold) add("hold");
  }
  const auto decoder_clock = clock_waveforms::of(chip.decoder_hz, chip);
  const auto shift_clock = clock_waveforms::of(chip.shift_hz, chip);
  if (pins.has_own_clocks && decoder_clock && shift_clock)
    chip_clocks = {{own("decoder_clock"), *decoder_clock}, {own("shift_clock"), *shift_clock}};

  // A port keeps its name before any group does.
  const auto name_design = [&] {
    for (const design_pin& pin : pins.design->pins)
      design.members.push_back(take_name(pin.name, "design_"));
  };
  if (is_whole_chip) name_design();
  data.name = take_name("data");
  control.name = take_name("control");
  responses.name = take_name("responses");
  design.name = take_name("design");
  for (const auto& [short_name, signal] : short_names) {
    const std::string quoted = stil::quoted_name(short_name);
    if (taken_.insert(quoted).second) aliases.push_back({quoted, {signal}});
  }
  if (!is_whole_chip && pins.design != nullptr) name_design();
}

std::vector<std::string> stil_signals::all() const {
  std::vector<std::string> names{clock, reset};
  if (!test_mode.empty()) names.push_back(test_mode);
  for (const auto& [name, waveforms] : chip_clocks) names.push_back(name);
  for (const stil_group* group : {&data, &control, &responses, &design})
    names.insert(names.end(), group->members.begin(), group->members.end());
  return names;
}

std::string stil_signals::take_name(std::string_view wanted, std::string_view prefix) {
  std::string name = stil::quoted_name(wanted);
  if (taken_.contains(name)) name = stil::quoted_name(fmt::format("{}{}", prefix, wanted));
  for (std::size_t number = taken_.size(); !taken_.insert(name).second; ++number)
    name = stil::quoted_name(fmt::format("{}{}_{}", prefix, number, wanted));
  return name;
}

}  // namespace scanfeed
