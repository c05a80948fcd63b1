#include "compressor/raw/raw_encoder.hpp"

namespace scanfeed {

std::uint64_t raw_encoder::add(const trit_string& cube) {
  cube_ = cube;
  return cube.size();
}

void raw_encoder::take_back() { cube_.reset(); }

void raw_encoder::offer_another() {
  bit_string& fill = offered_.emplace_back();
  fill.reserve(cube_.size());
  for (std::uint64_t done = 0; done < cube_.size(); done += 64) {
    fill.append(cube_.value.read(done, 64) | (random_.next() & ~cube_.care.read(done, 64)),
                next_word_bits(cube_.size() - done));
  }
}

std::vector<bit_string> raw_encoder::fills(unsigned most) {
  while (offered_.size() < most) offer_another();
  return offered_;
}

void raw_encoder::settle(std::size_t chosen, std::vector<bit_string>* filled) {
  if (cube_.size() == 0) return;
  if (offered_.empty()) offer_another();
  loads_.append(offered_[chosen]);
  if (filled != nullptr) filled->push_back(std::move(offered_[chosen]));
  offered_.clear();
  cube_.reset();
}

}  // namespace scanfeed
