#include "model/response/capturing_chains.hpp"

#include <bit>
#include <utility>

namespace scanfeed {
namespace {

constexpr std::size_t most_queued_passes = 512;
constexpr std::uint64_t most_queued_bits = std::uint64_t{1} << 27;

}  // namespace

std::vector<std::uint32_t> leaving_places(const scan_layout& layout) {
  std::vector<std::uint32_t> places(layout.cells());
  for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
    std::uint32_t slice = 0;
    for (const std::uint32_t cell : layout.chains()[chain]) {
      places[cell] = slice++ * layout.chain_count() + chain;
    }
  }
  return places;
}

capturing_chains::capturing_chains(const compressed_test& test, const compactor_shape& shape,
                                   const responder& circuit)
    : layout_(&test.layout),
      shape_(shape),
      circuit_(&circuit),
      walk_(test.plan, test.conditions.protocol),
      places_(leaving_places(test.layout)) {}

void capturing_chains::add(const bit_string* load) {
  unloaded_pass& pass = passes_.emplace_back();
  std::optional<bit_string>& slices = loads_.emplace_back();
  if (load == nullptr) return;
  pass.mask = response_mask::in_load(shape_, *load);
  pass.next_origin = walk_.next().value_or(load_walk::filler);
  slices = layout_->without_mask(*load);
}

bool capturing_chains::is_full() const {
  return passes_.size() >= most_queued_passes ||
         passes_.size() * layout_->pattern_bits() >= most_queued_bits;
}

std::vector<unloaded_pass> capturing_chains::take() {
  std::vector<loaded_pattern> patterns;
  for (std::size_t index = 0; index < passes_.size(); ++index) {
    const std::optional<bit_string>& load = loads_[index];
    if (!load || passes_[index].next_origin == load_walk::filler) continue;
    patterns.push_back({passes_[index].next_origin, layout_->in_cell_order(*load)});
  }
  std::vector<capture> answers = circuit_->answer(patterns);
  auto answer = answers.begin();
  for (std::size_t index = 0; index < passes_.size(); ++index) {
    unloaded_pass& pass = passes_[index];
    pass.slices = shifted_out(loads_[index]);
    pass.unknown_cells = held_cells_.size() - held_cells_.care.count_ones();
    pass.origin = std::exchange(held_origin_, pass.next_origin);
    if (held_origin_ == load_walk::filler) continue;
    pass.next = std::move(*answer++);
    held_cells_ = std::move(pass.next.cells);
  }
  loads_.clear();
  return std::exchange(passes_, {});
}

trit_string capturing_chains::shifted_out(const std::optional<bit_string>& load) const {
  trit_string slices;
  slices.reset(layout_->pattern_bits());
  if (held_origin_ == load_walk::filler) return slices;
  const unsigned chains = layout_->chain_count();
  const bit_string& inverted = layout_->inverted_cells();
  for (std::uint32_t first = 0; first < held_cells_.size(); first += 64) {
    const std::uint64_t values = held_cells_.value.read(first, 64);
    for (std::uint64_t known = held_cells_.care.read(first, 64); known != 0; known &= known - 1) {
      const std::uint32_t cell = first + std::countr_zero(known);
      const bool flips = !inverted.empty() && inverted[cell];
      slices.set(places_[cell], ((values >> (cell - first) & 1) != 0) != flips);
    }
  }
  // A short chain runs out of cells, and then gives back the padding that it has just been sent.
  for (unsigned chain = 0; load && chain < chains; ++chain) {
    const std::uint64_t length = layout_->chains()[chain].size();
    for (std::uint64_t slice = length; slice < layout_->slices(); ++slice) {
      slices.set(slice * chains + chain, (*load)[(slice - length) * chains + chain]);
    }
  }
  return slices;
}

}  // namespace scanfeed
