#include "compressor/schemes/run_codes.hpp"

#include <bit>

#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {
namespace {

struct run_choice {
  unsigned size = 0;
  run_source source = run_source::plain;
};

// The difference from the pattern before needs that pattern.
scheme_cost run_control(const sliced_set& set, run_source source) {
  const bool remembers = source == run_source::difference;
  return parts::serial_control(set) + parts::register_of(remembers ? set.pattern_bits() : 0);
}

scheme_cost run_length_cost(unsigned count_bits) {
  return parts::counter_to(low_bits(count_bits)) + parts::counter_to(count_bits);
}

scheme_cost golomb_cost(unsigned group) { return exp_golomb_decoder(group - 1); }

scheme_cost vihc_cost(unsigned group) {
  return parts::prefix_decoder(group + 1) + parts::counter_to(group);
}

// Prices every size on the run counts of every source; the first of equals wins.
template <class Price>
run_choice cheapest(const sliced_set& set, const scheme_terms& terms,
                    std::initializer_list<run_source> sources, const std::vector<unsigned>& sizes,
                    scheme_cost (*cost_of)(unsigned), Price price) {
  run_choice best;
  encoding_size best_size;
  for (const run_source source : sources) {
    const run_counts runs = count_runs(set, source);
    for (const unsigned size : sizes) {
      const encoding_size next{price(runs, size), run_control(set, source) + cost_of(size)};
      if (best.size == 0 || next.beats(best_size, terms)) {
        best_size = next;
        best = {size, source};
      }
    }
  }
  return best;
}

constexpr auto every_source = {run_source::plain, run_source::inverted, run_source::difference};

std::vector<scheme_parameter> with_source(scheme_parameter size, run_source source) {
  return {std::move(size),
          {"inverted", source == run_source::inverted ? 1U : 0U},
          {"difference", source == run_source::difference ? 1U : 0U}};
}

run_source source_of(const encoded_set& encoded) {
  if (encoded.parameter("difference") != 0) return run_source::difference;
  return encoded.parameter("inverted") != 0 ? run_source::inverted : run_source::plain;
}

std::vector<std::uint64_t> vihc_symbol_counts(const run_counts& runs, unsigned group) {
  std::vector<std::uint64_t> counts(group + 1);
  for (const auto& [zeros, count] : runs) {
    counts[group] += zeros / group * count;
    counts[zeros % group] += count;
  }
  return counts;
}

}  // namespace

encoded_set encode_run_length(const sliced_set& set, unsigned count_bits, run_source source) {
  encoded_set encoded{.parameters = with_source({"count_bits", count_bits}, source),
                      .cost = run_control(set, source) + run_length_cost(count_bits)};
  const std::uint64_t largest = low_bits(count_bits);
  for_each_run(set, source, [&](std::uint64_t zeros) {
    for (; zeros >= largest; zeros -= largest) encoded.stream.append(largest, count_bits);
    encoded.stream.append_number(zeros, count_bits);
  });
  return encoded;
}

encoded_set encode_run_length(const sliced_set& set, const scheme_terms& terms) {
  std::vector<unsigned> widths;
  for (unsigned count_bits = 1; count_bits <= 20; ++count_bits) widths.push_back(count_bits);
  const run_choice best = cheapest(set, terms, every_source, widths, run_length_cost,
                                   [](const run_counts& runs, unsigned count_bits) {
                                     std::uint64_t tokens = 0;
                                     for (const auto& [zeros, count] : runs)
                                       tokens += count * (zeros / low_bits(count_bits) + 1);
                                     return tokens * count_bits;
                                   });
  return encode_run_length(set, best.size, best.source);
}

void decode_run_length(const encoded_set& encoded, pattern_sink& patterns) {
  const auto count_bits = static_cast<unsigned>(encoded.parameter("count_bits"));
  decode_runs(encoded.stream, source_of(encoded), patterns, [&](bit_cursor& stream) {
    const std::uint64_t zeros = stream.take_number(count_bits);
    return zero_run{zeros, zeros != low_bits(count_bits)};
  });
}

encoded_set encode_golomb(const sliced_set& set, unsigned group) {
  encoded_set encoded{.parameters = {{"group", group}},
                      .cost = parts::serial_control(set) + golomb_cost(group)};
  for_each_run(set, run_source::plain, [&](std::uint64_t zeros) {
    for (; zeros >= group; zeros -= group) encoded.stream.push_back(true);
    encoded.stream.push_back(false);
    encoded.stream.append_number(zeros, std::countr_zero(group));
  });
  return encoded;
}

encoded_set encode_golomb(const sliced_set& set, const scheme_terms& terms) {
  std::vector<unsigned> groups;
  for (unsigned group = 2; group <= 1024; group *= 2) groups.push_back(group);
  const run_choice best = cheapest(set, terms, {run_source::plain}, groups, golomb_cost,
                                   [](const run_counts& runs, unsigned group) {
                                     std::uint64_t bits = 0;
                                     for (const auto& [zeros, count] : runs) {
                                       bits +=
                                           count * (zeros / group + 1 + std::countr_zero(group));
                                     }
                                     return bits;
                                   });
  return encode_golomb(set, best.size);
}

void decode_golomb(const encoded_set& encoded, pattern_sink& patterns) {
  const std::uint64_t group = encoded.parameter("group");
  decode_runs(encoded.stream, run_source::plain, patterns, [&](bit_cursor& stream) {
    if (stream.take_bit()) return zero_run{group, false};
    return zero_run{stream.take_number(std::countr_zero(group))};
  });
}

encoded_set encode_fdr(const sliced_set& set, const scheme_terms& /*terms*/) {
  encoded_set encoded;
  std::uint64_t longest = 0;
  for_each_run(set, run_source::plain, [&](std::uint64_t zeros) {
    append_exp_golomb(encoded.stream, zeros, fdr_order);
    longest = std::max(longest, zeros);
  });
  encoded.cost = parts::serial_control(set) + exp_golomb_decoder(longest);
  return encoded;
}

void decode_fdr(const encoded_set& encoded, pattern_sink& patterns) {
  decode_runs(encoded.stream, run_source::plain, patterns,
              [](bit_cursor& stream) { return zero_run{take_exp_golomb(stream, fdr_order)}; });
}

encoded_set encode_vihc(const sliced_set& set, unsigned group, run_source source) {
  encoded_set encoded{.parameters = with_source({"group", group}, source),
                      .cost = run_control(set, source) + vihc_cost(group)};
  const auto code = prefix_code::fitted(vihc_symbol_counts(count_runs(set, source), group));
  code.write(encoded.table);
  for_each_run(set, source, [&](std::uint64_t zeros) {
    for (; zeros >= group; zeros -= group) code.append(encoded.stream, group);
    code.append(encoded.stream, zeros);
  });
  return encoded;
}

encoded_set encode_vihc(const sliced_set& set, const scheme_terms& terms) {
  std::vector<unsigned> groups;  // all up to 64, then 32 to each doubling
  for (unsigned group = 1; group <= 4096; group += std::max(1U, std::bit_floor(group) / 32)) {
    if (group == 1 || group <= set.patterns() * set.pattern_bits()) groups.push_back(group);
  }
  const run_choice best = cheapest(
      set, terms, every_source, groups, vihc_cost, [](const run_counts& runs, unsigned group) {
        const std::vector<std::uint64_t> counts = vihc_symbol_counts(runs, group);
        return prefix_code::fitted(counts).total_bits(counts);
      });
  return encode_vihc(set, best.size, best.source);
}

void decode_vihc(const encoded_set& encoded, pattern_sink& patterns) {
  const std::uint64_t group = encoded.parameter("group");
  bit_cursor table(encoded.table);
  const auto code = prefix_code::read(table, group + 1);
  decode_runs(encoded.stream, source_of(encoded), patterns, [&](bit_cursor& stream) {
    const std::size_t zeros = code.take(stream);
    return zero_run{zeros, zeros != group};
  });
}

}  // namespace scanfeed
