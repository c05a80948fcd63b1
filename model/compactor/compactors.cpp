#include "model/compactor/compactors.hpp"

#include <algorithm>
#include <array>

#include "compressor/base/errors.hpp"
#include "model/compactor/misr/misr.hpp"
#include "model/compactor/none/no_compactor.hpp"
#include "model/compactor/xor/x_compact.hpp"

namespace scanfeed {
namespace {

// In the order of compactor_kind. An assumed one is timed like none, and new ones follow it.
constexpr std::array compactor_designs{no_compactor, x_compact, misr, no_compactor};

}  // namespace

const compactor_design& design_of(compactor_kind kind) {
  return compactor_designs.at(static_cast<std::size_t>(kind))();
}

std::span<const std::string_view> compactor_names() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    for (const auto design : compactor_designs) {
      if (std::ranges::count(all, design().name()) == 0) all.push_back(design().name());
    }
    return all;
  }();
  return names;
}

compactor_kind compactor_named(std::string_view name) {
  for (std::size_t kind = 0; kind < compactor_designs.size(); ++kind) {
    if (compactor_designs[kind]().name() == name) return static_cast<compactor_kind>(kind);
  }
  throw input_error("this scanfeed knows no compactor of the kind " + std::string(name));
}

}  // namespace scanfeed
