#pragma once

#include <optional>
#include <string_view>

namespace scanfeed {

/// The level of a pin whose name says that it is power or ground, as `VDD`, `VGND` or `iovss` do.
std::optional<bool> supply_level(std::string_view name);

/// Whether a pin that a cell does not list may be left out. Layout tools connect supplies whether
/// or not the library has them, and also give them names such as `VDD_CORE`.
bool is_supply_pin(std::string_view name);

}  // namespace scanfeed
