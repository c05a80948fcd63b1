#pragma once

// What a compactor lets the tester see of a fault's errors, and masks that show as many as can be.
// A place is slice * chains + chain in a response as it leaves the chains.

#include <span>
#include <vector>

#include "model/compactor/response_mask.hpp"

namespace scanfeed {

using response_places = std::vector<std::uint32_t>;

/// What one fault does to a response.
struct error_places {
  response_places wrong;
  response_places unknown;
};

/// For a compactor that has masks.
class error_filter {
 public:
  explicit error_filter(const compactor_shape& shape);

  /// One response under one mask.
  struct view {
    response_mask mask;
    std::vector<std::uint64_t> spoilt;  ///< slice * register bits + bit, in rising order
  };

  /// `unknown` are the places at which the good chip gives X.
  view view_of(response_mask mask, const response_places& unknown) const;
  /// Whether a known value at the pins, or the signature, changes.
  bool shows(const view& seen, const error_places& errors) const;
  /// Errors that make nothing X show if the XOR of their places' weights is not 0. If it is 0, they
  /// are hidden, but for a chance of 2^-64.
  std::uint64_t weight_of(const view& seen, std::uint32_t place) const;

  /// A mask that keeps every X from a signature, and shows as many of the faults as a greedy search
  /// can: at least one, if any has an error. It is off wherever that does as well.
  view best_view(const response_places& unknown, std::span<const error_places> faults) const;

 private:
  std::vector<std::uint64_t> reached(const response_mask& mask,
                                     const response_places& places) const;
  response_mask isolating(response_mask mask, std::uint32_t place, const response_places& unknown,
                          const error_places& errors) const;
  response_mask window_around(const response_mask& mask, std::uint32_t place,
                              const response_places& unknown) const;
  response_mask without_unknowns(response_mask window, const response_places& unknown) const;

  compactor_shape shape_;
  std::vector<std::vector<unsigned>> rows_;
  std::vector<std::uint32_t> powers_;  // of x, modulo the signature's polynomial
};

}  // namespace scanfeed
