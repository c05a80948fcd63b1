#include "compressor/code/cube_encoder.hpp"

#include <algorithm>
#include <utility>

#include "compressor/layout/scan_layout.hpp"

namespace scanfeed {
namespace {

// A decoder that has fewer patterns than another repeats them.
std::vector<bit_string> whole_patterns(std::vector<std::vector<bit_string>> shares,
                                       unsigned chains) {
  if (shares.size() == 1) return std::move(shares.front());
  std::size_t count = 0;
  for (const auto& own : shares) count = std::max(count, own.size());
  std::vector<bit_string> patterns;
  for (std::size_t place = 0; place < count; ++place) {
    std::vector<const bit_string*> parts;
    parts.reserve(shares.size());
    for (const auto& own : shares) parts.push_back(&own[place % own.size()]);
    patterns.push_back(joined_slices(parts, chains));
  }
  return patterns;
}

}  // namespace

std::uint64_t joint_encoder::add(const trit_string& cube) {
  if (encoders_.size() == 1) return encoders_.front()->add(cube);
  std::uint64_t bits = 0;
  trit_string share;
  for (std::uint64_t index = 0, first_chain = 0; index < encoders_.size(); ++index) {
    const std::uint64_t own = even_share(chains_, encoders_.size(), index);
    share.reset();
    for (std::uint64_t first = first_chain; first < cube.size(); first += chains_) {
      share.append(cube, first, own);
    }
    bits += encoders_[index]->add(share);
    first_chain += own;
  }
  return bits;
}

void joint_encoder::take_back() { std::ranges::for_each(encoders_, &cube_encoder::take_back); }

bool joint_encoder::is_full() const {
  return std::ranges::any_of(encoders_, &cube_encoder::is_full);
}

std::vector<bit_string> joint_encoder::fills(unsigned most) {
  std::vector<std::vector<bit_string>> shares;
  for (std::size_t index = 0; index < encoders_.size(); ++index) {
    offered_[index] = shares.emplace_back(encoders_[index]->fills(most)).size();
  }
  return whole_patterns(std::move(shares), chains_);
}

void joint_encoder::settle(std::size_t chosen, std::vector<bit_string>* filled) {
  std::vector<std::vector<bit_string>> shares(encoders_.size());
  for (std::size_t index = 0; index < encoders_.size(); ++index) {
    encoders_[index]->settle(chosen % std::exchange(offered_[index], 1),
                             filled != nullptr ? &shares[index] : nullptr);
  }
  for (bit_string& pattern : whole_patterns(std::move(shares), chains_)) {
    filled->push_back(std::move(pattern));
  }
}

bit_string joined_slices(std::span<const bit_string* const> parts, unsigned chains) {
  bit_string joined;
  const std::uint64_t slices = parts.front()->size() / even_share(chains, parts.size(), 0);
  for (std::uint64_t slice = 0; slice < slices; ++slice) {
    for (const bit_string* part : parts) {
      const std::uint64_t own = part->size() / slices;
      joined.append(*part, slice * own, own);
    }
  }
  return joined;
}

}  // namespace scanfeed
