#include "compressor/schemes/seeds/multi_polynomial.hpp"

#include <bit>
#include <map>

#include "compressor/base/random.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

constexpr unsigned published_polynomials = 16;
constexpr unsigned fewest_polynomial_stages = 8;
constexpr unsigned most_polynomial_stages = 2048;
// With so many more care bits than stages, hardly one cube in 200 would solve.
constexpr unsigned hopeless_excess = 12;

// Each stage feeds back through an XOR and an AND, whose other input depends on the polynomial.
scheme_cost multi_polynomial_cost(const sliced_set& set, unsigned stages, std::size_t polynomials) {
  const std::uint64_t phase_shifter = set.chains() == 1 ? 0 : 4 * set.chains();
  return parts::control_with_bypass(set) + parts::counter_to(stages) +
         parts::register_of(stages + std::countr_zero(polynomials)) +
         parts::xors(stages + phase_shifter) + parts::logic(stages) +
         parts::wired_bits(stages * polynomials);
}

// By counting: sixteen polynomials nearly always solve two care bits more than there are stages.
unsigned likely_best_stages(const sliced_set& set, const scheme_terms& terms) {
  std::map<std::uint64_t, std::uint64_t> cubes_by_care_bits;
  for_each_cube(set,
                [&](const trit_string& cube) { ++cubes_by_care_bits[cube.care.count_ones()]; });
  unsigned best = fewest_polynomial_stages;
  std::uint64_t most_saved = 0;
  std::uint64_t solved = 0;
  auto next = cubes_by_care_bits.begin();
  for (unsigned stages = best;
       stages <= most_polynomial_stages && stages + 4 < set.pattern_bits() &&
       terms.allow(multi_polynomial_cost(set, stages, published_polynomials));
       ++stages) {
    for (; next != cubes_by_care_bits.end() && next->first <= stages + 2; ++next) {
      solved += next->second;
    }
    if (const std::uint64_t saved = solved * (set.pattern_bits() - stages - 4);
        saved > most_saved) {
      most_saved = saved;
      best = stages;
    }
  }
  return best;
}

}  // namespace

std::vector<linear_expander> sixteen_polynomials(unsigned stages, unsigned chains) {
  linear_expander expander = linear_expander::standard(stages, chains);
  // A sum of taps can share a factor with a polynomial, and would then hide some of the seed.
  if (chains == 1) expander.chain_taps = {{0}};
  std::vector<linear_expander> polynomials;
  for (random_source random(stages + 1); polynomials.size() < published_polynomials;) {
    for (unsigned i = 1; i < stages; ++i) expander.feedback.set(i, random.below(2) == 1);
    polynomials.push_back(expander);
  }
  return polynomials;
}

encoded_set encode_multi_polynomial(const sliced_set& set,
                                    std::span<const linear_expander> polynomials) {
  const unsigned stages = polynomials.front().stages();
  const unsigned number_bits = std::countr_zero(polynomials.size());
  std::vector<seed_solver> solvers(polynomials.begin(), polynomials.end());
  encoded_set encoded{.parameters = {{"stages", stages}, {"polynomials", polynomials.size()}},
                      .cost = multi_polynomial_cost(set, stages, polynomials.size())};
  for_each_cube(set, [&](const trit_string& cube) {
    const bool may_gain =
        stages + number_bits < cube.size() && cube.care.count_ones() < stages + hopeless_excess;
    for (std::size_t number = 0; may_gain && number < solvers.size(); ++number) {
      if (const auto seed = solvers[number].seed_for(cube, 0, cube.size())) {
        encoded.stream.append_number(number, 1 + number_bits);
        encoded.stream.append(*seed);
        return;
      }
    }
    encoded.stream.push_back(true);
    encoded.stream.append(cube.value);
  });
  return encoded;
}

encoded_set encode_multi_polynomial(const sliced_set& set, const scheme_terms& terms) {
  const unsigned likely = likely_best_stages(set, terms);
  std::vector<unsigned> lengths = {likely, likely + 2};
  if (likely == most_polynomial_stages) lengths.pop_back();
  return smallest_encoding(set, lengths, terms, [](const sliced_set& part, unsigned stages) {
    return encode_multi_polynomial(part, sixteen_polynomials(stages, part.chains()));
  });
}

void decode_multi_polynomial(const encoded_set& encoded,
                             std::span<const linear_expander> polynomials, pattern_sink& patterns) {
  const std::uint64_t bits = patterns.shape().pattern_bits;
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    if (stream.take_bit()) return patterns.put(take_bits(stream, bits));
    lfsr generator(polynomials[stream.take_number(std::countr_zero(polynomials.size()))]);
    patterns.put(generator.expand(stream, bits));
  });
}

void decode_multi_polynomial(const encoded_set& encoded, pattern_sink& patterns) {
  const auto stages = static_cast<unsigned>(encoded.parameter("stages"));
  decode_multi_polynomial(encoded, sixteen_polynomials(stages, patterns.shape().chains), patterns);
}

}  // namespace scanfeed
