#include "compressor/schemes/nine_c_codes.hpp"

#include <algorithm>
#include <limits>

#include "compressor/schemes/parts/number_codes.hpp"
#include "compressor/table/block_reader.hpp"
#include "compressor/table/blocks.hpp"
#include "compressor/table/encoder.hpp"
#include "compressor/table/search/paper/nine_c.hpp"

namespace scanfeed {
namespace {

static_assert(nine_c_length_bits == prefix_code::length_bits);

bit_string huffman_table(const sliced_set& set, unsigned block_bits, framing frame) {
  const auto counts = first_match_counts(set, block_bits, frame, nine_c_vectors(block_bits));
  bit_string lengths;
  prefix_code::fitted(counts.value()).write(lengths);
  return lengths;
}

// Half a block waits in a register while the other half is shifted out.
scheme_cost nine_c_cost(const sliced_set& set, unsigned block_bits, bool huffman) {
  return parts::serial_control(set) + parts::register_of(block_bits / 2) +
         parts::counter_to(block_bits) + (huffman ? parts::prefix_decoder(9) : parts::logic(60));
}

}  // namespace

code_table nine_c_table(unsigned block_bits, const bit_string& lengths) {
  if (lengths.empty()) return nine_c(block_bits, framing::stream).table;
  std::vector<table_entry> entries;
  bit_cursor cursor(lengths);
  for (const matching_vector& vector : nine_c_vectors(block_bits)) {
    const auto length = static_cast<unsigned>(cursor.take_number(nine_c_length_bits));
    if (length != 0) entries.push_back({vector, length});
  }
  std::stable_sort(entries.begin(), entries.end(), [](const table_entry& a, const table_entry& b) {
    return a.codeword_bits < b.codeword_bits;
  });
  return {block_bits, std::move(entries)};
}

std::vector<unsigned> nine_c_block_lengths(const nine_c_choice& choice) {
  if (choice.block_bits) return {*choice.block_bits};
  std::vector<unsigned> lengths = {256, 192, 128, 96, 80, 64, 56, 48, 40};
  for (unsigned block_bits = 32; block_bits > 0; block_bits -= 2) lengths.push_back(block_bits);
  return lengths;
}

encoded_set encode_nine_c(const sliced_set& set, const nine_c_choice& choice,
                          const scheme_terms& terms) {
  const auto cost_of = [&](unsigned block_bits) {
    return nine_c_cost(set, block_bits, choice.huffman);
  };
  encoded_set best;
  std::optional<block_code> best_code;
  std::uint64_t fewest = std::numeric_limits<std::uint64_t>::max();
  for (const unsigned block_bits : affordable(nine_c_block_lengths(choice), terms, cost_of)) {
    for (const framing frame : {framing::stream, framing::pattern}) {
      // A block takes a bit at least, which spares a sparse set the short blocks.
      if (choice.frame.value_or(frame) != frame || block_count(set, block_bits, frame) >= fewest) {
        continue;
      }
      bit_string lengths = choice.huffman ? huffman_table(set, block_bits, frame) : bit_string();
      block_code code = cheapest_covering(nine_c_table(block_bits, lengths), frame);
      const std::uint64_t bits = size_under(code, set).value().stream_bits;
      if (bits >= fewest) continue;
      fewest = bits;
      best_code = std::move(code);
      best = {{{"block", block_bits}, {"pattern_framing", frame == framing::pattern ? 1U : 0U}},
              std::move(lengths),
              {},
              cost_of(block_bits)};
    }
  }
  best.stream = encode(set, best_code.value()).stream;
  return best;
}

void decode_nine_c(const encoded_set& encoded, pattern_sink& patterns) {
  const auto block_bits = static_cast<unsigned>(encoded.parameter("block"));
  const bool pads_patterns = encoded.parameter("pattern_framing") != 0;
  const block_reader blocks(nine_c_table(block_bits, encoded.table));
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    block_words filled{};
    if (!blocks.read(stream, filled)) stream.skip(stream.left() + 1);
    const std::uint64_t room = pads_patterns ? patterns.left_in_pattern() : block_bits;
    const std::uint64_t bits = std::min<std::uint64_t>(block_bits, room);
    for (unsigned done = 0; done < bits; done += 64) {
      patterns.put(filled[done / 64], next_word_bits(bits - done));
    }
  });
}

}  // namespace scanfeed
