#include "scenarios/flow/encoding/sparse_mask.hpp"

#include <map>

#include "compressor/patterns/replay_builder.hpp"

namespace scanfeed {
namespace {

// Without a signature, the errors of one slice are enough: those of the slice that has fewest.
error_places errors_that_show(const error_filter& filter, const error_filter::view& seen,
                              const compactor_shape& shape, const error_places& errors) {
  if (shape.accumulates()) return errors;
  std::map<std::uint32_t, error_places> by_slice;
  for (const std::uint32_t place : errors.wrong)
    by_slice[place / shape.chains()].wrong.push_back(place);
  for (const std::uint32_t place : errors.unknown)
    by_slice[place / shape.chains()].unknown.push_back(place);
  const error_places* fewest = &errors;
  for (const auto& [slice, own] : by_slice) {
    if (own.wrong.size() < fewest->wrong.size() && filter.shows(seen, own)) fewest = &own;
  }
  return *fewest;
}

}  // namespace

trit_string sparse_slices(const error_filter& filter, const error_filter::view& seen,
                          const compactor_shape& shape, const response_places& unknown,
                          std::span<const error_places> faults) {
  std::vector<bool> matters(shape.chains());
  const auto note = [&](const response_places& places) {
    for (const std::uint32_t place : places) matters[place % shape.chains()] = true;
  };
  note(unknown);
  for (const error_places& errors : faults) {
    if (!filter.shows(seen, errors)) continue;
    const error_places showing = errors_that_show(filter, seen, shape, errors);
    note(showing.wrong);
    note(showing.unknown);
  }
  trit_string slices = seen.mask.slices(shape);
  for (unsigned chain = 0; chain < shape.chains(); ++chain) {
    if (!matters[chain]) forget(slices, chain);
  }
  return slices;
}

}  // namespace scanfeed
