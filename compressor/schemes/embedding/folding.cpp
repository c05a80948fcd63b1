#include "compressor/schemes/embedding/folding.hpp"

#include "compressor/base/errors.hpp"
#include "compressor/schemes/embedding/seed_cover.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

// Merging compares each cell with each group, so larger patterns go without.
constexpr std::uint64_t most_cells_merged = 1 << 14;
constexpr std::uint64_t even_positions = 0x5555555555555555;

class folding_sequence final : public seeded_sequence {
 public:
  explicit folding_sequence(std::uint64_t seed_bits) : seed_bits_(seed_bits) {}

  std::uint64_t length() const override { return seed_bits_ + 1; }

  bit_string pattern(const bit_string& seed, std::uint64_t place) const override {
    bit_string bits;
    for (std::uint64_t j = 1; j <= seed_bits_; ++j) {
      bits.push_back(seed[j - 1] != (std::min(place, j) % 2 == 1));
    }
    return bits;
  }

  std::pair<std::uint64_t, bool> source_of(std::uint64_t place,
                                           std::uint64_t position) const override {
    return {position, std::min(place, position + 1) % 2 == 1};
  }

  // Before a place, every other bit is inverted. From there on none is, or all at an odd place.
  std::optional<std::uint64_t> place_for(const trit_string& cube,
                                         const trit_string& seed) const override {
    std::uint64_t latest = seed_bits_;
    std::uint64_t even = 0;
    std::uint64_t odd = 1;
    for (std::uint64_t word = 0; 64 * word < seed_bits_ && std::min(even, odd) <= latest; ++word) {
      const std::uint64_t both = cube.care.words()[word] & seed.care.words()[word];
      const std::uint64_t differs = both & (cube.value.words()[word] ^ seed.value.words()[word]);
      if (const std::uint64_t wrong = both & (differs ^ even_positions); wrong != 0) {
        latest = std::min(latest, 64 * word + std::countr_zero(wrong));
      }
      if (differs != 0) even = (64 * word + std::bit_width(differs) + 1) / 2 * 2;
      if (both != differs) odd = (64 * word + std::bit_width(both ^ differs)) | 1;
    }
    return std::min(even, odd) <= latest ? std::optional(std::min(even, odd)) : std::nullopt;
  }

 private:
  std::uint64_t seed_bits_;
};

bool cells_disagree(const trit_string& a, const trit_string& b) {
  for (std::size_t i = 0; i < a.care.words().size(); ++i) {
    const std::uint64_t both = a.care.words()[i] & b.care.words()[i];
    if ((both & (a.value.words()[i] ^ b.value.words()[i])) != 0) return true;
  }
  return false;
}

// For each cell, the first group of cells that it agrees with in every cube.
std::vector<std::uint64_t> groups_of_cells(const sliced_set& set) {
  std::vector<trit_string> columns(set.pattern_bits());
  for (trit_string& column : columns) column.reset(set.patterns());
  std::uint64_t index = 0;
  for_each_cube(set, [&](const trit_string& cube) {
    for_each_one(cube.care, [&](std::uint64_t at) { columns[at].set(index, cube.value[at]); });
    ++index;
  });
  std::vector<trit_string> merged;
  std::vector<std::uint64_t> groups;
  for (const trit_string& column : columns) {
    std::size_t group = 0;
    while (group < merged.size() && cells_disagree(merged[group], column)) ++group;
    if (group == merged.size()) merged.push_back(column);
    for_each_one(column.care, [&](std::uint64_t at) { merged[group].set(at, column.value[at]); });
    groups.push_back(group);
  }
  return groups;
}

// The chip keeps the seed, since each of its patterns is shifted in anew.
encoded_set folded(const sliced_set& cubes, const sliced_set& set) {
  const std::uint64_t seed_bits = cubes.pattern_bits();
  encoded_set encoded = cover_with_seeds(cubes, folding_sequence(seed_bits));
  encoded.parameters.push_back({"seed_bits", seed_bits});
  encoded.cost = parts::control(set) + parts::memory_of(seed_bits) + parts::counter_to(seed_bits) +
                 parts::xors(2 * set.chains() + std::bit_width(seed_bits));
  return encoded;
}

encoded_set folded_in_groups(const sliced_set& set, const std::vector<std::uint64_t>& groups) {
  const std::uint64_t seed_bits = *std::max_element(groups.begin(), groups.end()) + 1;
  test_set merged(seed_bits);
  trit_string shorter;
  for_each_cube(set, [&](const trit_string& cube) {
    shorter.reset(seed_bits);
    for_each_one(cube.care, [&](std::uint64_t at) { shorter.set(groups[at], cube.value[at]); });
    merged.add(shorter);
  });
  encoded_set encoded = folded({merged, scan_layout::contiguous(merged.cells(), 1)}, set);
  if (seed_bits == groups.size()) return encoded;
  for (const std::uint64_t group : groups) {
    encoded.table.append_number(group, std::bit_width(seed_bits - 1));
  }
  encoded.cost = encoded.cost + parts::wired_bits(encoded.table.size());
  return encoded;
}

}  // namespace

encoded_set encode_folding(const sliced_set& set, const scheme_terms& terms) {
  encoded_set plain = folded(set, set);
  if (set.pattern_bits() > most_cells_merged) return plain;
  encoded_set merged = folded_in_groups(set, groups_of_cells(set));
  return merged.size().beats(plain.size(), terms) ? std::move(merged) : std::move(plain);
}

void decode_folding(const encoded_set& encoded, pattern_sink& patterns) {
  const std::uint64_t cells = patterns.shape().pattern_bits;
  const std::uint64_t seed_bits = encoded.parameter("seed_bits");
  std::vector<std::uint64_t> groups;
  for (bit_cursor table(encoded.table); seed_bits < cells && groups.size() < cells;) {
    groups.push_back(table.take_number(std::bit_width(seed_bits - 1)));
    if (groups.back() >= seed_bits) throw check_failure("the table names a bit that no seed has");
  }
  for_each_place(encoded, seed_bits, folding_sequence(seed_bits), [&](const bit_string& pattern) {
    if (groups.empty()) patterns.put(pattern);
    for (const std::uint64_t group : groups) patterns.put(pattern[group] ? 1 : 0, 1);
  });
}

}  // namespace scanfeed
