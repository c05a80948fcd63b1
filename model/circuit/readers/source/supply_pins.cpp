#include "model/circuit/readers/source/supply_pins.hpp"

#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {

std::optional<bool> supply_level(std::string_view name) {
  const std::string lower = lower_case_name(name);
  if (is_one_of(
          lower,
          "vdd vddio vdda vcc vccd vpwr vpb vnw vbp vpp iovdd dvdd avdd kapwr lowlvpwr vpwrin"))
    return true;
  if (is_one_of(lower, "vss vssio vssa vssd gnd vgnd vnb vpw vbn vbb iovss dvss avss"))
    return false;
  return std::nullopt;
}

bool is_supply_pin(std::string_view name) {
  const std::string lower = lower_case_name(name);
  return lower.starts_with("vdd") || lower.starts_with("vss") || supply_level(name).has_value();
}

}  // namespace scanfeed
