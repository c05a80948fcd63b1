#include "compressor/schemes/seeds/reseeding.hpp"

#include "compressor/schemes/parts/care_cursor.hpp"
#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {
namespace {

// A seed may end within a slice, so the slice is collected as in a serial decoder.
scheme_cost reseeding_cost(const sliced_set& set, const linear_expander& expander,
                           std::uint64_t longest_count) {
  return parts::serial_control(set) + parts::register_of(expander.stages()) + expander.gates() +
         parts::counter_to(expander.stages()) + exp_golomb_decoder(longest_count);
}

}  // namespace

encoded_set encode_reseeding(const sliced_set& set, const linear_expander& expander) {
  counted_tokens tokens(expander.stages());
  seed_solver solver(expander);
  care_cursor care(set);
  for (std::uint64_t start = 0; start < care.size(); start = care.position()) {
    solver.start(start / set.chains());
    // No chain's sum is ever empty, so each seed gives at least one care bit.
    while (!care.done() && solver.demand(care.position(), care.value())) care.advance();
    tokens.add(solver.seed(), care.position() - start - 1);
  }
  const unsigned order = tokens.best_order();
  return {.parameters = {{"stages", expander.stages()}, {"length_order", order}},
          .stream = tokens.stream(order),
          .cost = reseeding_cost(set, expander, tokens.largest_count())};
}

encoded_set encode_reseeding(const sliced_set& set, const scheme_terms& terms) {
  const auto lengths =
      affordable<unsigned>({16, 32, 64, 128, 256, 512, 1024}, terms, [&](unsigned stages) {
        return reseeding_cost(set, linear_expander::standard(stages, set.chains()), 0);
      });
  return smallest_encoding(set, lengths, terms, [](const sliced_set& part, unsigned stages) {
    return encode_reseeding(part, linear_expander::standard(stages, part.chains()));
  });
}

void decode_reseeding(const encoded_set& encoded, const linear_expander& expander,
                      pattern_sink& patterns) {
  const auto order = static_cast<unsigned>(encoded.parameter("length_order"));
  lfsr generator(expander);
  std::size_t chain = 0;
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    generator.reseed(stream);
    for (auto left = take_exp_golomb(stream, order) + 1; left > 0 && !patterns.full(); --left) {
      patterns.put(generator.input_of(chain) ? 1 : 0, 1);
      if (++chain == expander.chain_taps.size()) {
        chain = 0;
        generator.step();
      }
    }
  });
}

void decode_reseeding(const encoded_set& encoded, pattern_sink& patterns) {
  const auto stages = static_cast<unsigned>(encoded.parameter("stages"));
  decode_reseeding(encoded, linear_expander::standard(stages, patterns.shape().chains), patterns);
}

}  // namespace scanfeed
