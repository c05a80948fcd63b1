#include "tests/support/simulation/random_case.hpp"

#include <algorithm>
#include <numeric>

#include "compressor/applied/decode.hpp"
#include "compressor/table/blocks.hpp"
#include "compressor/table/table_code.hpp"
#include "model/decoders/table/token_design.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

unsigned up_to(random_source& random, std::uint64_t most) {
  return static_cast<unsigned>(random.between(1, most));
}

scan_layout random_layout(random_source& random, std::uint32_t cells) {
  const unsigned count = up_to(random, std::min(cells, random.chance(0.8) ? 12U : 100U));
  if (random.chance(0.3)) return scan_layout::contiguous(cells, count);
  if (random.chance(0.5)) return scan_layout::interleaved(cells, count);
  chain_cells order(cells);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<chain_cells> chains(count);
  bit_string inverted;
  for (std::uint32_t i = 0; i < cells; ++i) {
    chains[i < count ? i : random.below(count)].push_back(order[i]);
    inverted.push_back(random.chance(0.3));
  }
  return scan_layout(chains, inverted);
}

scan_protocol random_protocol(random_source& random, std::uint64_t patterns) {
  if (random.chance(0.5)) return scan_protocol::plain(patterns);
  scan_protocol protocol;
  while (protocol.size() <= patterns) {
    protocol.add({random.below(3), random.chance(0.2) ? random.below(30) : 0, random.below(6) / 5});
  }
  return protocol;
}

std::uint64_t random_hz(random_source& random) {
  return random.chance(0.7) ? 10'000'000 * random.between(1, 6)
                            : random.between(10'000'000, 70'000'000);
}

chip_config random_machine(random_source& random, const applied_test& test) {
  chip_config config{.pins = test.decoders() - 1 + up_to(random, random.chance(0.8) ? 8 : 80),
                     .chains = test.layout.chain_count(),
                     .slices = test.layout.slices(),
                     .decoders = test.decoders()};
  if (random.chance(0.7)) {
    config.tester_hz = random_hz(random);
    config.shift_hz = random_hz(random);
    config.decoder_hz = random.chance(0.5) ? config.shift_hz : random_hz(random);
  }
  if (random.chance(0.5)) config.decoder_width = random.chance(0.5) ? 1 : up_to(random, 24);
  if (random.chance(0.3)) config.out_pins = up_to(random, config.chains + 1);
  config.buffer_bits = least_buffer_bits(config, size_of(test).encoded_bits);
  if (random.chance(0.7)) config.buffer_bits += random.below(200);
  return config;
}

}  // namespace

block_code random_code(random_source& random, const sliced_set& set, unsigned most_block_bits,
                       unsigned most_entries) {
  const unsigned block_bits = up_to(random, most_block_bits);
  const framing frame = random.chance(0.5) ? framing::stream : framing::pattern;
  // Vectors grow around real blocks, or hardly any would match.
  std::vector<block> blocks;
  for_each_block(set, block_bits, frame,
                 [&](const block& next, unsigned) { blocks.push_back(next); });
  std::vector<matching_vector> vectors(up_to(random, most_entries));
  for (std::size_t i = 0; i + 1 < vectors.size(); ++i) {
    const block& seed = blocks[random.below(blocks.size())];
    const double open = static_cast<double>(random.below(4)) / 4;
    for (unsigned position = 0; position < block_bits; ++position) {
      const bool one = (seed.value[position / 64] >> position % 64 & 1) != 0;
      if (!random.chance(open)) vectors[i].set(position, one ? symbol::one : symbol::zero);
    }
  }
  const auto counts = first_match_counts(set, block_bits, frame, vectors);
  return huffman_code(block_bits, frame, vectors, counts.value(), limits::codeword_bits, false);
}

shared_code loaded_tables(std::vector<segment> segments, const scan_layout& layout) {
  return std::make_shared<table_code>(std::move(segments), layout.chain_count(), layout.slices());
}

random_case make_random_case(random_source& random) {
  const test_set cubes = random_set(random, 12, 150);
  applied_test test{.layout = random_layout(random, cubes.cells()),
                    .conditions = {.protocol = random_protocol(random, cubes.patterns())}};
  const unsigned decoders =
      random.chance(0.6) ? 1 : up_to(random, std::min(4U, test.layout.chain_count()));
  for (unsigned index = 0; index < decoders; ++index) {
    const sliced_set view = decoder_view(cubes, test.layout, decoders, index);
    std::vector<segment> segments;
    for (std::uint64_t first = 0; first < cubes.patterns(); first += segments.back().patterns) {
      const std::uint64_t left = cubes.patterns() - first;
      const sliced_set part = view.part(first, random.chance(0.6) ? left : up_to(random, left));
      segments.push_back(
          encode(part, random_code(random, part, random.chance(0.8) ? 24 : 256, 20)));
    }
    test.codes.push_back(std::make_shared<table_code>(segments, view.chains(), view.slices()));
  }
  seal(test, cubes);
  return {cubes, test, random_machine(random, test)};
}

}  // namespace scanfeed::testing
