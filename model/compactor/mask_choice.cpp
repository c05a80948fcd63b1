#include "model/compactor/mask_choice.hpp"

#include <algorithm>

#include "compressor/base/random.hpp"

namespace scanfeed {
namespace {

// A fault with more errors than this is hardly ever hidden at them all.
constexpr std::size_t most_places_tried = 6;

}  // namespace

error_filter::error_filter(const compactor_shape& shape) : shape_(shape) {
  for (unsigned chain = 0; chain < shape.chains(); ++chain) rows_.push_back(shape.row(chain));
  if (!shape.accumulates()) return;
  for (std::uint32_t power = 1; powers_.size() < shape.slices() + shape.register_bits();) {
    powers_.push_back(power);
    power = shape.stepped(power);
  }
}

std::vector<std::uint64_t> error_filter::reached(const response_mask& mask,
                                                 const response_places& places) const {
  std::vector<std::uint64_t> bits;
  for (const std::uint32_t place : places) {
    const std::uint32_t slice = place / shape_.chains();
    const unsigned chain = place % shape_.chains();
    if (!mask.passes(chain, slice)) continue;
    for (const unsigned bit : rows_[chain]) {
      bits.push_back(std::uint64_t{slice} * shape_.register_bits() + bit);
    }
  }
  std::sort(bits.begin(), bits.end());
  return bits;
}

error_filter::view error_filter::view_of(response_mask mask, const response_places& unknown) const {
  std::vector<std::uint64_t> spoilt = reached(mask, unknown);
  return {std::move(mask), std::move(spoilt)};
}

bool error_filter::shows(const view& seen, const error_places& errors) const {
  const std::vector<std::uint64_t> flipped = reached(seen.mask, errors.wrong);
  if (shape_.accumulates()) {
    const unsigned bits = shape_.register_bits();
    std::uint32_t change = 0;
    for (const std::uint64_t at : flipped)
      change ^= powers_[shape_.slices() - 1 - at / bits + at % bits];
    return change != 0 && seen.spoilt.empty();
  }
  const std::vector<std::uint64_t> unknown = reached(seen.mask, errors.unknown);
  for (auto first = flipped.begin(); first != flipped.end();) {
    const auto end = std::upper_bound(first, flipped.end(), *first);
    if ((end - first) % 2 == 1 && !std::binary_search(unknown.begin(), unknown.end(), *first) &&
        !std::binary_search(seen.spoilt.begin(), seen.spoilt.end(), *first)) {
      return true;
    }
    first = end;
  }
  return false;
}

std::uint64_t error_filter::weight_of(const view& seen, std::uint32_t place) const {
  const std::uint32_t slice = place / shape_.chains();
  const unsigned chain = place % shape_.chains();
  if (!seen.mask.passes(chain, slice) || (shape_.accumulates() && !seen.spoilt.empty())) return 0;
  std::uint64_t weight = 0;
  for (const unsigned bit : rows_[chain]) {
    const std::uint64_t at = std::uint64_t{slice} * shape_.register_bits() + bit;
    if (shape_.accumulates()) {
      weight ^= powers_[shape_.slices() - 1 - slice + bit];
    } else if (!std::binary_search(seen.spoilt.begin(), seen.spoilt.end(), at)) {
      weight ^= random_source(at).next();
    }
  }
  return weight;
}

// Closes the chains that hide this error on the first of its pins.
response_mask error_filter::isolating(response_mask mask, std::uint32_t place,
                                      const response_places& unknown,
                                      const error_places& errors) const {
  const unsigned chains = shape_.chains();
  const unsigned pin = rows_[place % chains].front();
  if (!mask.is_on()) mask = response_mask::all_open(shape_);
  for (const response_places* others : {&unknown, &errors.wrong, &errors.unknown}) {
    for (const std::uint32_t other : *others) {
      const std::vector<unsigned>& row = rows_[other % chains];
      if (other / chains == place / chains && std::count(row.begin(), row.end(), pin) > 0) {
        mask.open_chains.set(other % chains, false);
      }
    }
  }
  mask.open_chains.set(place % chains);
  return mask;
}

response_mask error_filter::without_unknowns(response_mask window,
                                             const response_places& unknown) const {
  window.open_chains = response_mask::all_open(shape_).open_chains;
  for (const std::uint32_t place : unknown) {
    const unsigned chain = place % shape_.chains();
    if (window.passes(chain, place / shape_.chains())) window.open_chains.set(chain, false);
  }
  return window;
}

// The widest part of the mask's window, if it holds the place, in which that chain has no X.
response_mask error_filter::window_around(const response_mask& mask, std::uint32_t place,
                                          const response_places& unknown) const {
  const unsigned chains = shape_.chains();
  const std::uint32_t slice = place / chains;
  const bool inside = mask.is_on() && slice >= mask.first_slice && slice <= mask.last_slice;
  response_mask window = inside ? mask : response_mask::all_open(shape_);
  // An error that the mask passes has been cancelled by another, so it must stand alone.
  if (mask.passes(place % chains, slice)) window.first_slice = window.last_slice = slice;
  for (const std::uint32_t other : unknown) {
    if (other % chains != place % chains) continue;
    if (other < place) window.first_slice = std::max(window.first_slice, other / chains + 1);
    if (other > place) window.last_slice = std::min(window.last_slice, other / chains - 1);
  }
  return without_unknowns(std::move(window), unknown);
}

error_filter::view error_filter::best_view(const response_places& unknown,
                                           std::span<const error_places> faults) const {
  const auto shown_by = [&](const view& tried) {
    return std::count_if(faults.begin(), faults.end(),
                         [&](const error_places& errors) { return shows(tried, errors); });
  };
  const bool must_mask = shape_.accumulates() && !unknown.empty();
  view best = view_of(
      must_mask ? without_unknowns(response_mask::all_open(shape_), unknown) : response_mask{},
      unknown);
  auto most_shown = shown_by(best);
  const auto try_mask = [&](response_mask mask) {
    view tried = view_of(std::move(mask), unknown);
    if (const auto shown = shown_by(tried); shown > most_shown) {
      most_shown = shown;
      best = std::move(tried);
    }
  };
  for (const error_places& errors : faults) {
    const std::size_t places = std::min(errors.wrong.size(), most_places_tried);
    for (std::size_t i = 0; i < places && !shows(best, errors); ++i) {
      try_mask(shape_.accumulates() ? window_around(best.mask, errors.wrong[i], unknown)
                                    : isolating(best.mask, errors.wrong[i], unknown, errors));
    }
    if (most_shown > 0 || places == 0) continue;
    const std::uint32_t slice = errors.wrong.front() / shape_.chains();
    response_mask alone{bit_string(shape_.chains()), slice, slice};
    alone.open_chains.set(errors.wrong.front() % shape_.chains());
    if (shape_.accumulates()) try_mask(std::move(alone));
  }
  return best;
}

}  // namespace scanfeed
