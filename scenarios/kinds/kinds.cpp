#include "scenarios/kinds/kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compressor/base/errors.hpp"
#include "compressor/container/container.hpp"
#include "compressor/table/table_code.hpp"
#include "scenarios/kinds/linear/linear_kind.hpp"
#include "scenarios/kinds/none/none_kind.hpp"
#include "scenarios/kinds/table/table_encoding.hpp"
#include "scenarios/kinds/table/table_kind.hpp"

namespace scanfeed {

std::span<const decoder_kind* const> decoder_kinds() {
  static const std::array all{&table_kind(), &wired_kind(), &linear_kind(), &none_kind()};
  return all;
}

std::span<const std::string_view> decoder_kind_names() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    for (const decoder_kind* kind : decoder_kinds()) all.push_back(kind->traits.name);
    return all;
  }();
  return names;
}

const decoder_kind& kind_named(std::string_view name) {
  for (const decoder_kind* kind : decoder_kinds()) {
    if (name.empty() || kind->traits.name == name) return *kind;
  }
  throw input_error(fmt::format("this scanfeed knows no decoder of the kind \"{}\"", name));
}

const decoder_kind& kind_without_decoder() { return none_kind(); }

bool heeds(const decoder_kind& kind, std::string_view setting_name) {
  const auto owns = [&](const decoder_kind* each) {
    return std::ranges::count(each->traits.own_settings, setting_name) > 0;
  };
  return owns(&kind) || std::none_of(decoder_kinds().begin(), decoder_kinds().end(), owns);
}

bool change_kind(applied_test& test, const decoder_kind& kind) {
  const bool wired = kind.traits.is_hard_wired;
  if (!heeds(kind, "table") || size_of(test).tables == 0) return false;
  for (unsigned index = 0; index < test.decoders(); ++index) {
    const std::span<const segment> segments = segments_of(*test.codes[index]);
    if (wired) check_one_table(segments.size());
    const load_shape own = test.loads().share(test.decoders(), index);
    test.codes[index] = std::make_shared<table_code>(std::vector(segments.begin(), segments.end()),
                                                     own.chains, own.slices, wired);
  }
  test.kind = kind.traits.name;
  test.version = container_version;
  return true;
}

applied_test parse_container(std::string_view bytes, std::string_view file) {
  return parse_container(bytes, file,
                         [](std::string_view kind, field_reader& in, const load_shape& shape) {
                           return kind_named(kind).parse(in, shape);
                         });
}

}  // namespace scanfeed
