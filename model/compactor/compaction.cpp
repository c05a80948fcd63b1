#include "model/compactor/compaction.hpp"

#include <bit>

namespace scanfeed {

compaction::compaction(const compactor_shape& shape)
    : shape_(shape), words_(ceil_div(shape.chains(), 64)), ones_(words_), unknowns_(words_) {
  if (shape.mask_bits() == 0) return;
  rows_.resize(words_ * shape.register_bits());
  for (unsigned chain = 0; chain < shape.chains(); ++chain) {
    for (const unsigned bit : shape.row(chain)) {
      rows_[bit * words_ + chain / 64] |= std::uint64_t{1} << chain % 64;
    }
  }
}

void compaction::add_up(const trit_string& slices, std::uint32_t slice, const response_mask& mask,
                        trit_string& sums) {
  const bool in_window = slice >= mask.first_slice && slice <= mask.last_slice;
  for (std::size_t word = 0; word < words_; ++word) {
    const std::uint64_t first = std::uint64_t{slice} * shape_.chains() + 64 * word;
    std::uint64_t open = low_bits(next_word_bits(shape_.chains() - 64 * word));
    if (mask.is_on()) open = in_window ? mask.open_chains.words()[word] : 0;
    ones_[word] = slices.value.read(first, 64) & open;
    unknowns_[word] = ~slices.care.read(first, 64) & open;
  }
  for (const std::uint64_t* row = rows_.data(); row != rows_.data() + rows_.size(); row += words_) {
    std::uint64_t ones = 0;
    std::uint64_t unknowns = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      ones ^= ones_[word] & row[word];
      unknowns |= unknowns_[word] & row[word];
    }
    sums.push_back(unknowns != 0 ? 'X' : "01"[std::popcount(ones) % 2]);
  }
}

void compaction::take(const trit_string& slices, const response_mask& mask,
                      trit_string& registers) {
  if (rows_.empty()) return registers.append(slices, 0, slices.size());
  trit_string sums;
  for (std::uint32_t slice = 0; slice < shape_.slices(); ++slice) {
    add_up(slices, slice, mask, shape_.accumulates() ? sums : registers);
    if (!shape_.accumulates()) continue;
    spoilt_ = spoilt_ || sums.care.count_ones() < sums.size();
    signature_ = shape_.stepped(signature_) ^ sums.value.read(0, 32);
    sums.reset();
  }
}

trit_string compaction::signature() const {
  trit_string bits;
  bits.care.append(spoilt_ ? 0 : low_bits(32), shape_.register_bits());
  bits.value.append(spoilt_ ? 0 : signature_, shape_.register_bits());
  return bits;
}

}  // namespace scanfeed
