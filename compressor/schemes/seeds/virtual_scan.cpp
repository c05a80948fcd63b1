#include "compressor/schemes/seeds/virtual_scan.hpp"

#include <bit>
#include <map>

#include "compressor/linear/polynomials.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

constexpr unsigned most_part_stages = 480;  // larger rings have trinomials, which mix too little

// From rows of `columns` bits to columns.
bit_string transposed_bits(const bit_string& bits, std::uint64_t columns) {
  if (columns == 1 || columns == bits.size()) return bits;
  const std::uint64_t rows = bits.size() / columns;
  bit_string turned(bits.size());
  for_each_one(bits, [&](std::uint64_t at) { turned.set(at % columns * rows + at / columns); });
  return turned;
}

/// A cube chain after chain, with X up to a whole number of parts.
class cut_cube {
 public:
  cut_cube(const trit_string& cube, unsigned chains, unsigned part_count)
      : part_bits_(ceil_div(cube.size(), part_count)),
        cells_{transposed_bits(cube.care, chains), transposed_bits(cube.value, chains)} {
    cells_.care.resize(part_bits_ * part_count);
    cells_.value.resize(part_bits_ * part_count);
    for (unsigned part = 0; part < part_count; ++part) {
      care_bits_.push_back(ones_in(cells_.care, part * part_bits_, part_bits_));
    }
  }

  /// Of the part with most, leaving out the one that would be sent as it is.
  std::uint64_t most_care_bits_to_solve() const {
    std::vector<std::uint64_t> counts = care_bits_;
    std::sort(counts.rbegin(), counts.rend());
    return counts[1];
  }

  /// Without the leading 0. None if two parts have no seed.
  std::optional<bit_string> token(seed_solver& solver) const {
    std::vector<std::optional<bit_string>> seeds;
    std::optional<std::size_t> literal;
    for (std::size_t part = 0; part < care_bits_.size(); ++part) {
      if (seeds.emplace_back(solver.seed_for(cells_, part * part_bits_, part_bits_))) continue;
      if (literal) return std::nullopt;
      literal = part;
    }
    seeds[literal.value_or(0)].reset();
    bit_string bits;
    bits.append_number(literal.value_or(0), std::countr_zero(seeds.size()));
    for (std::size_t part = 0; part < seeds.size(); ++part) {
      if (const auto& seed = seeds[part]) {
        bits.append(*seed);
      } else {
        bits.append(cells_.value, part * part_bits_, part_bits_);
      }
    }
    return bits;
  }

 private:
  std::uint64_t part_bits_;
  trit_string cells_;
  std::vector<std::uint64_t> care_bits_;
};

std::uint64_t virtual_chain_bits(const sliced_set& set, unsigned part_count, unsigned stages) {
  return std::countr_zero(part_count) + std::uint64_t{part_count - 1} * stages +
         ceil_div(set.pattern_bits(), part_count);
}

// By counting. Every part must solve, so more parts need a wider margin.
unsigned likely_part_stages(const sliced_set& set, unsigned part_count) {
  std::map<std::uint64_t, std::uint64_t> cubes_by_need;
  for_each_cube(set, [&](const trit_string& cube) {
    ++cubes_by_need[cut_cube(cube, set.chains(), part_count).most_care_bits_to_solve() +
                    std::countr_zero(part_count)];
  });
  unsigned best = ring_sizes().front();
  std::uint64_t most_saved = 0;
  std::uint64_t solved = 0;
  auto next = cubes_by_need.begin();
  for (const unsigned stages : ring_sizes()) {
    const std::uint64_t bits = virtual_chain_bits(set, part_count, stages);
    if (stages > most_part_stages || bits >= set.pattern_bits()) break;
    for (; next != cubes_by_need.end() && next->first <= stages; ++next) solved += next->second;
    if (solved * (set.pattern_bits() - bits) > most_saved) {
      most_saved = solved * (set.pattern_bits() - bits);
      best = stages;
    }
  }
  return best;
}

}  // namespace

linear_expander primitive_lfsr(unsigned stages) {
  linear_expander expander{bit_string(stages), {{0}}};
  expander.feedback.set(0);
  for (const unsigned exponent : primitive_polynomial(stages)) expander.feedback.set(exponent);
  return expander;
}

encoded_set encode_virtual_scan(const sliced_set& set, unsigned part_count,
                                const linear_expander& each) {
  // The stages are scan cells. A part adds its feedback, a choice of input and a gated clock.
  const double part_area = (each.gates() + parts::multiplexers(3)).area;
  encoded_set encoded{.parameters = {{"parts", part_count}, {"stages", each.stages()}},
                      .cost = parts::control(set) + parts::counter_to(set.pattern_bits()) +
                              parts::register_of(std::countr_zero(part_count)) +
                              parts::logic(part_count * part_area)};
  const bool gains = virtual_chain_bits(set, part_count, each.stages()) < set.pattern_bits();
  seed_solver solver(each);
  for_each_cube(set, [&](const trit_string& cube) {
    const auto token =
        gains ? cut_cube(cube, set.chains(), part_count).token(solver) : std::nullopt;
    encoded.stream.push_back(!token);
    encoded.stream.append(token ? *token : cube.value);
  });
  return encoded;
}

encoded_set encode_virtual_scan(const sliced_set& set, const scheme_terms& terms) {
  const std::vector<unsigned> part_counts = {2, 4, 8, 16, 32, 64};
  return smallest_encoding(set, part_counts, terms, [](const sliced_set& part, unsigned count) {
    return encode_virtual_scan(part, count, primitive_lfsr(likely_part_stages(part, count)));
  });
}

void decode_virtual_scan(const encoded_set& encoded, const linear_expander& each,
                         pattern_sink& patterns) {
  const set_shape& shape = patterns.shape();
  const std::uint64_t part_count = encoded.parameter("parts");
  const std::uint64_t part_bits = ceil_div(shape.pattern_bits, part_count);
  lfsr generator(each);
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    if (stream.take_bit()) return patterns.put(take_bits(stream, shape.pattern_bits));
    const std::uint64_t literal = stream.take_number(std::countr_zero(part_count));
    bit_string cells;
    for (std::uint64_t part = 0; part < part_count; ++part) {
      cells.append(part == literal ? take_bits(stream, part_bits)
                                   : generator.expand(stream, part_bits));
    }
    cells.resize(shape.pattern_bits);
    patterns.put(transposed_bits(cells, shape.pattern_bits / shape.chains));
  });
}

void decode_virtual_scan(const encoded_set& encoded, pattern_sink& patterns) {
  decode_virtual_scan(encoded, primitive_lfsr(static_cast<unsigned>(encoded.parameter("stages"))),
                      patterns);
}

}  // namespace scanfeed
