#include "scenarios/flow/machine/machine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "model/stages/decoder_config.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {
namespace {

chip_settings with_intention(chip_settings chosen, const intended_machine& made_for) {
  if (!chosen.pins) chosen.pins = made_for.pins;
  if (chosen.out_pins == 0) chosen.out_pins = made_for.out_pins;
  if (!chosen.tester_hz) chosen.tester_hz = made_for.tester_hz;
  if (!chosen.decoder_hz) chosen.decoder_hz = made_for.decoder_hz;
  if (!chosen.shift_hz) chosen.shift_hz = made_for.shift_hz;
  if (chosen.compactor == compactor_kind::assumed && !made_for.compactor.empty()) {
    chosen.compactor = compactor_named(made_for.compactor);
  }
  return chosen;
}

void check_masks(const chip_config& config, const applied_test& test) {
  const chip_config intended =
      machine_for(with_intention({}, test.made_for), test.layout, test.conditions, test.decoders());
  const bool same = config.compactor == intended.compactor && config.out_pins == intended.out_pins;
  if (config.mask_slices == test.plan.mask_slices && (same || config.mask_slices == 0)) return;
  throw input_error(
      "a compactor's masks travel with the patterns, and this test was compressed for other "
      "masks; for this --compactor and --out-pins, start from the pattern file");
}

}  // namespace

chip_config machine_for(const chip_settings& chosen, const scan_layout& layout,
                        const test_conditions& conditions, unsigned decoders) {
  chip_config config{.pins = chosen.pins.value_or(decoders),
                     .chains = layout.chain_count(),
                     .slices = layout.slices(),
                     .decoders = decoders,
                     .flow = chosen.flow,
                     .decoder_width = chosen.decoder_width,
                     .out_pins = chosen.out_pins,
                     .compactor = chosen.compactor};
  config.tester_hz = chosen.tester_hz.value_or(conditions.clock_hz.value_or(config.tester_hz));
  config.shift_hz = chosen.shift_hz.value_or(config.tester_hz);
  config.decoder_hz = chosen.decoder_hz.value_or(config.shift_hz);
  if (config.compactor != compactor_kind::assumed && config.out_pins == 0) {
    config.out_pins = config.pins;
  }
  config.mask_slices = compactor_shape(config).mask_slices();
  config.slices += config.mask_slices;
  return config;
}

intended_machine intention_of(const chip_settings& chosen) {
  const bool named = chosen.compactor != compactor_kind::assumed;
  return {chosen.pins,       chosen.out_pins, chosen.tester_hz,
          chosen.decoder_hz, chosen.shift_hz, named ? name_of(chosen.compactor) : ""};
}

chip_config plain_machine(const chip_settings& chosen, const applied_test& test) {
  const chip_config config = machine_for(with_intention(chosen, test.made_for), test.layout,
                                         test.conditions, test.decoders());
  check_config(config);
  check_masks(config, test);
  return sized_for(config, chosen.limits, size_of(test));
}

chip_config checked_machine(const chip_settings& chosen, const applied_test& test) {
  const decoder_kind& kind = kind_of(test);
  const chip_config config = kind.fit(plain_machine(chosen, test), test);
  if (!chosen.limits.max_area) return config;
  const double compactor = compactor_area(compactor_shape(config));
  const double area = kind.decoders(test, config).area + compactor;
  if (area > static_cast<double>(*chosen.limits.max_area)) {
    throw input_error(
        fmt::format("this decoder takes about {:.0f} gate equivalents{}, over the {} of --max-area",
                    area, compactor > 0 ? " with its compactor" : "", *chosen.limits.max_area));
  }
  return config;
}

control_pins controls_of(const applied_test& test, const chip_config& config) {
  const fitted_decoders fitted = decoders_of(test, config);
  return {.unload = fitted.has_unload_pin && !test.plan.fills_unloads,
          .hold = fitted.keeps_hold_pin || scan_out_can_stall(config),
          .ready = config.flow == flow_control::handshake ? config.decoders : 0};
}

std::vector<std::string> pin_names(const control_pins& controls) {
  std::vector<std::string> names{"clock", "reset", "scan enable"};
  if (controls.unload) names.emplace_back("unload");
  if (controls.hold) names.emplace_back("hold");
  names.insert(names.end(), controls.ready, "ready");
  return names;
}

}  // namespace scanfeed
