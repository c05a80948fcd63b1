#pragma once

#include "model/circuit/insertion/scan/netlist_changes.hpp"

/// The parts of a design that a user's names stand for. Each function throws input_error, with the
/// name of the option, if a name fits nothing.
namespace scanfeed {

/// One input, or all bits of a bus.
std::vector<std::uint32_t> inputs_named(const netlist& design, std::string_view name,
                                        std::string_view option);

/// For each instance, whether a name means it, its cell, or an instance or module around it.
std::vector<bool> instances_named(const flat_design& flat, std::span<const std::string> names,
                                  std::string_view option);

/// The input pins of `INSTANCE/PIN` or `CELL/PIN`.
std::vector<instance_pin> input_pins_named(const netlist& design, std::string_view name,
                                           std::string_view option);

}  // namespace scanfeed
