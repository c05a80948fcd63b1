#include "compressor/schemes/seeds/own_linear.hpp"

#include <array>

#include "compressor/base/errors.hpp"
#include "compressor/linear/linear_encoder.hpp"
#include "compressor/linear/polynomials.hpp"

namespace scanfeed {

scheme_cost ring_cost(const ring_wiring& wiring) {
  return parts::register_of(wiring.stages()) +
         parts::xors(wiring.chords().size() + wiring.injectors().size() +
                     std::size_t{2} * wiring.chains());
}

// Beside the ring: the header's register, the count of words that are owed, and the paces.
scheme_cost own_linear_cost(const sliced_set& set, const ring_wiring& wiring) {
  return ring_cost(wiring) + parts::control(set) + parts::register_of(12) +
         parts::counter_to(std::uint64_t{pace::unit} * 64) +
         parts::wired_bits(std::uint64_t{32} * 12);
}

ring_wiring largest_ring(unsigned pins, unsigned chains, unsigned most_stages,
                         const std::function<bool(const ring_wiring&)>& is_allowed) {
  const auto wiring_of = [&](unsigned stages) -> std::optional<ring_wiring> {
    try {
      return ring_wiring(pins, chains, stages);
    } catch (const input_error&) {
      return std::nullopt;  // too small to keep the chains apart
    }
  };
  ring_wiring largest(pins, chains, most_stages);
  if (is_allowed(largest)) return largest;
  std::vector<unsigned> sizes = ring_sizes();
  std::erase_if(sizes, [&](unsigned each) { return each < chains || each > most_stages; });
  auto size = std::partition_point(sizes.begin(), sizes.end(), [&](unsigned stages) {
    const auto wiring = wiring_of(stages);
    return !wiring || is_allowed(*wiring);
  });
  for (size -= size == sizes.begin() ? 0 : 1; size != sizes.end(); ++size) {
    if (auto wiring = wiring_of(*size)) return std::move(*wiring);
  }
  return largest;
}

encoded_set encode_own_linear(const sliced_set& set, const ring_wiring& wiring) {
  const linear_shape shape(wiring.pins(), set.chains(), wiring.stages(), set.slices());
  linear_encoder encoder(shape);
  trit_string cube;
  for (std::uint64_t pattern = 0; pattern < set.patterns(); ++pattern) {
    set.read(pattern, cube);
    encoder.add(cube);
    if (encoder.is_full()) encoder.settle(0, nullptr);
  }
  encoder.settle(0, nullptr);
  return {.parameters = {{"pins", wiring.pins()}, {"stages", wiring.stages()}},
          .stream = encoder.take_stream(),
          .cost = own_linear_cost(set, wiring)};
}

encoded_set encode_own_linear(const sliced_set& set, const scheme_terms& terms) {
  const auto is_allowed = [&](const ring_wiring& wiring) {
    return terms.allow(own_linear_cost(set, wiring));
  };
  const unsigned usual = default_stages(terms.pins, set.chains());
  return encode_own_linear(set, largest_ring(terms.pins, set.chains(), usual, is_allowed));
}

void decode_own_linear(const encoded_set& encoded, pattern_sink& patterns) {
  const set_shape& set = patterns.shape();
  const linear_shape shape(static_cast<unsigned>(encoded.parameter("pins")), set.chains,
                           static_cast<unsigned>(encoded.parameter("stages")),
                           static_cast<std::uint32_t>(set.pattern_bits / set.chains));
  linear_reader reader(shape);
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    bit_string cells;
    reader.read_load(stream, cells);
    patterns.put(cells);
  });
}

}  // namespace scanfeed
