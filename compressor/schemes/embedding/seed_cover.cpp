#include "compressor/schemes/embedding/seed_cover.hpp"

#include <numeric>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t open_seeds = 256;  // which keeps the time linear in the cubes

}  // namespace

std::vector<std::uint64_t> densest_first(const sliced_set& set) {
  std::vector<std::uint64_t> care_bits;
  for_each_cube(set, [&](const trit_string& cube) { care_bits.push_back(cube.care.count_ones()); });
  std::vector<std::uint64_t> order(set.patterns());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::uint64_t a, std::uint64_t b) { return care_bits[a] > care_bits[b]; });
  return order;
}

encoded_set cover_with_seeds(const sliced_set& cubes, const seeded_sequence& sequence) {
  std::vector<trit_string> seeds;
  embedding found{.places = std::vector<std::uint64_t>(cubes.patterns())};
  trit_string cube;
  for (const std::uint64_t index : densest_first(cubes)) {
    cubes.read(index, cube);
    std::size_t number = seeds.size() - std::min(seeds.size(), open_seeds);
    std::uint64_t place = 0;
    for (; number < seeds.size(); ++number) {
      const auto fit = sequence.place_for(cube, seeds[number]);
      if (!fit) continue;
      place = *fit;
      break;
    }
    if (number == seeds.size()) seeds.emplace_back().reset(cube.size());
    for_each_one(cube.care, [&](std::uint64_t position) {
      const auto [source, inverted] = sequence.source_of(place, position);
      seeds[number].set(source, cube.value[position] != inverted);
    });
    found.places[index] = number * sequence.length() + place;
  }
  found.patterns_applied = seeds.size() * sequence.length();
  encoded_set encoded{.parameters = {{"seeds", seeds.size()}}, .embedded = std::move(found)};
  for (const trit_string& seed : seeds) encoded.stream.append(seed.value);
  return encoded;
}

void for_each_place(const encoded_set& encoded, std::uint64_t seed_bits,
                    const seeded_sequence& sequence,
                    const std::function<void(const bit_string&)>& visit) {
  const embedding& claimed = encoded.embedded.value();
  if (encoded.stream.size() % seed_bits != 0 ||
      encoded.stream.size() / seed_bits * sequence.length() != claimed.patterns_applied) {
    throw check_failure("the seeds do not give as many patterns as are to be applied");
  }
  for (const std::uint64_t place : claimed.places) {
    if (place >= claimed.patterns_applied) throw check_failure("a cube lies past the last pattern");
    bit_cursor seeds(encoded.stream, place / sequence.length() * seed_bits);
    visit(sequence.pattern(take_bits(seeds, seed_bits), place % sequence.length()));
  }
}

}  // namespace scanfeed
