#include "scenarios/settings/synthetic_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"
#include "compressor/patterns/synthetic.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view name_start = "synthetic:";

void apply(synthetic_shape& shape, std::string_view key, std::string_view value) {
  if (key == "patterns") {
    shape.patterns = whole_number(value, 1, limits::patterns);
  } else if (key == "cells") {
    shape.cells = whole_number(value, 1, limits::cells);
  } else if (key == "care") {
    shape.care_density = real_number(value, 0, 1);
  } else if (key == "seed") {
    shape.seed = whole_number(value, 0, std::numeric_limits<std::int64_t>::max());
  } else {
    throw input_error("is not one of patterns, cells, care and seed");
  }
}

}  // namespace

bool is_synthetic_name(std::string_view name) { return name.starts_with(name_start); }

pattern_file synthetic_file(const std::string& name) {
  synthetic_shape shape;
  for (std::string_view left = std::string_view(name).substr(name_start.size()); !left.empty();) {
    const std::string_view item = left.substr(0, left.find(','));
    const std::string_view key = item.substr(0, item.find('='));
    left.remove_prefix(std::min(left.size(), item.size() + 1));
    try {
      apply(shape, key, item.substr(std::min(item.size(), key.size() + 1)));
    } catch (const input_error& error) {
      throw input_error(name, fmt::format("'{}' {}", key, error.what()));
    }
  }
  if (shape.patterns * shape.cells > limits::test_bits) {
    throw input_error(name, fmt::format("a test set is limited to {} bits", limits::test_bits));
  }
  return {.name = name,
          .format = "synthetic",
          .cubes = synthetic_set(shape),
          .conditions = {.protocol = scan_protocol::plain(shape.patterns)}};
}

}  // namespace scanfeed
