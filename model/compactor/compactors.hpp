#pragma once

#include <span>
#include <string>

#include "model/compactor/base/compactor_design.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

const compactor_design& design_of(compactor_kind kind);

/// The kinds that a user can name.
std::span<const std::string_view> compactor_names();
/// Throws input_error for another name than those.
compactor_kind compactor_named(std::string_view name);
inline std::string name_of(compactor_kind kind) { return std::string(design_of(kind).name()); }

}  // namespace scanfeed
