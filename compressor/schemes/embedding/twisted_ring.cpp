#include "compressor/schemes/embedding/twisted_ring.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/embedding/seed_cover.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

// Two to the 63rd clocks must suffice for the seeds of the largest set.
constexpr std::uint64_t longest_twisted_ring = 1 << 25;

/// A place is a number of rounds, each of which rotates the seed by one, and of twists since.
class twisted_sequence final : public seeded_sequence {
 public:
  explicit twisted_sequence(std::uint64_t cells) : cells_(cells), round_(2 * cells + 1) {}

  std::uint64_t length() const override { return cells_ * round_; }

  // Each twist rotates by one, and each time that a bit has come round it was inverted.
  bit_string pattern(const bit_string& seed, std::uint64_t place) const override {
    const std::uint64_t twists = place % round_;
    const std::uint64_t turn = (place / round_ + twists) % cells_;
    bit_string bits;
    bits.append(seed, cells_ - turn, turn);
    bits.append(seed, 0, cells_ - turn);
    for (std::uint64_t cell = twists > cells_ ? twists - cells_ : 0;
         cell < std::min(twists, cells_); ++cell) {
      bits.set(cell, !bits[cell]);
    }
    return bits;
  }

  std::pair<std::uint64_t, bool> source_of(std::uint64_t place,
                                           std::uint64_t position) const override {
    const std::uint64_t twists = place % round_;
    return {(position + 3 * cells_ - place / round_ - twists) % cells_,
            position < twists && twists <= position + cells_};
  }

  // So a cube fits where it equals a rotation of the seed up to some cell and is its opposite from
  // there on, or the other way round. Each bit of a word follows one rotation.
  std::optional<std::uint64_t> place_for(const trit_string& cube,
                                         const trit_string& seed) const override {
    trit_string twice = seed;
    twice.append(seed, 0, cells_);
    std::vector<std::uint64_t> positions;
    for_each_one(cube.care, [&](std::uint64_t position) { positions.push_back(position); });
    for (std::uint64_t first = 0; first < cells_; first += 64) {
      const std::uint64_t all = low_bits(next_word_bits(cells_ - first));
      std::uint64_t equal = all, opposite = all, ends_opposite = all, ends_equal = all;
      for (auto at = positions.begin(); at != positions.end() && (ends_opposite | ends_equal) != 0;
           ++at) {
        const std::uint64_t known = twice.care.read(*at + first, 64);
        const std::uint64_t differs =
            known & (twice.value.read(*at + first, 64) ^ (cube.value[*at] ? all : 0));
        equal &= ~differs;
        opposite &= ~known | differs;
        ends_opposite = equal | (ends_opposite & (~known | differs));
        ends_equal = opposite | (ends_equal & ~differs);
      }
      if (const std::uint64_t fits = ends_opposite | ends_equal; fits != 0) {
        return place_at(first + std::countr_zero(fits), cube, positions, twice);
      }
    }
    return std::nullopt;
  }

 private:
  // The place at which cell i shows the seed's bit i + offset, and the cube fits.
  std::uint64_t place_at(std::uint64_t offset, const trit_string& cube,
                         const std::vector<std::uint64_t>& positions,
                         const trit_string& twice) const {
    std::optional<std::uint64_t> first_opposite;
    std::uint64_t opposite_end = 0;
    bool equal_before = false;
    for (const std::uint64_t at : positions) {
      if (!twice.care[at + offset]) continue;
      if (twice.value[at + offset] == cube.value[at]) {
        equal_before = equal_before || !first_opposite;
        continue;
      }
      first_opposite = first_opposite.value_or(at);
      opposite_end = at + 1;
    }
    const std::uint64_t twists =
        equal_before && first_opposite ? cells_ + *first_opposite : opposite_end;
    return (3 * cells_ - offset - twists) % cells_ * round_ + twists;
  }

  std::uint64_t cells_;
  std::uint64_t round_;
};

}  // namespace

encoded_set encode_twisted_ring(const sliced_set& set, const scheme_terms& /*terms*/) {
  const std::uint64_t cells = set.pattern_bits();
  if (cells > longest_twisted_ring) {
    throw input_error(fmt::format("twisted-ring takes patterns of up to {} bits, and these have {}",
                                  longest_twisted_ring, cells));
  }
  encoded_set encoded = cover_with_seeds(set, twisted_sequence(cells));
  encoded.embedded.value().pattern_a_clock = true;
  // The ring is the scan cells themselves.
  encoded.cost = parts::control_with_bypass(set) + parts::counter_to(2 * cells) +
                 parts::counter_to(cells) + parts::xors(1);
  return encoded;
}

void decode_twisted_ring(const encoded_set& encoded, pattern_sink& patterns) {
  const std::uint64_t cells = patterns.shape().pattern_bits;
  for_each_place(encoded, cells, twisted_sequence(cells),
                 [&](const bit_string& pattern) { patterns.put(pattern); });
}

}  // namespace scanfeed
