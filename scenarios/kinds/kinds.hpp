#pragma once

#include <span>
#include <string_view>

#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// The default comes first.
std::span<const decoder_kind* const> decoder_kinds();
std::span<const std::string_view> decoder_kind_names();

/// The default for an empty name. Throws input_error for an unknown one.
const decoder_kind& kind_named(std::string_view name);
inline const decoder_kind& kind_of(const applied_test& test) { return kind_named(test.kind); }
const decoder_kind& kind_without_decoder();
inline fitted_decoders decoders_of(const applied_test& test, const chip_config& chip) {
  return kind_of(test).decoders(test, chip);
}

/// Makes it a test for another kind that takes the same tables. False if that kind does not. Throws
/// input_error if they are too many for it.
bool change_kind(applied_test& test, const decoder_kind& kind);

/// Whether a setting has a bearing on this kind.
bool heeds(const decoder_kind& kind, std::string_view setting_name);

/// A container of any kind, not decoded yet. Throws input_error, naming `file`, unless it is whole
/// and undamaged.
applied_test parse_container(std::string_view bytes, std::string_view file);

}  // namespace scanfeed
