#pragma once

#include <string>
#include <vector>

#include "compressor/applied/applied_test.hpp"
#include "scenarios/settings/settings.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// The chip that the settings describe, with defaults from the file's conditions. Checks nothing.
chip_config machine_for(const chip_settings& chosen, const scan_layout& layout,
                        const test_conditions& conditions, unsigned decoders);

/// What a container remembers of the settings.
intended_machine intention_of(const chip_settings& chosen);

/// The chip for a finished test, before its kind of decoder has had its say. Pins and clocks that
/// the settings leave open are those that the test was made for. Throws input_error if the
/// settings ask for a compactor that does not fit the test's masks.
chip_config plain_machine(const chip_settings& chosen, const applied_test& test);

/// The whole chip. Throws input_error, with the cause, if the test cannot run there.
chip_config checked_machine(const chip_settings& chosen, const applied_test& test);

control_pins controls_of(const applied_test& test, const chip_config& config);

/// The pins that the tester drives or watches beside the data, starting with the clock, the reset
/// and scan enable.
std::vector<std::string> pin_names(const control_pins& controls);

}  // namespace scanfeed
