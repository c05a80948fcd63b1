#pragma once

#include "model/rtl/scan/scanned_design.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

inline design_inputs design_inputs_of(const circuit_settings& chosen) {
  return {chosen.netlists, chosen.libraries, chosen.top, chosen.defines};
}

inline scan_options scan_options_of(const circuit_settings& chosen) {
  scan_options options = chosen.scan;
  options.held_ports = chosen.held_ports;
  return options;
}

}  // namespace scanfeed
