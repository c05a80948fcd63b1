#include "compressor/schemes/packet.hpp"

#include <array>

#include "compressor/schemes/parts/number_codes.hpp"
#include "compressor/schemes/parts/prbs.hpp"
#include "compressor/table/blocks.hpp"

namespace scanfeed {
namespace {

constexpr unsigned packet_source_stages = 31;

struct packet_runs {
  std::uint64_t made = 0;
  std::uint64_t sent = 0;
};

}  // namespace

encoded_set encode_packets(const sliced_set& set, unsigned packet_bits) {
  prbs source(packet_source_stages);
  std::vector<packet_runs> tokens(1);
  bit_string literals;
  for_each_block(set, packet_bits, framing::stream, [&](const block& next, unsigned) {
    if (((source.take(packet_bits) ^ next.value[0]) & next.care[0]) != 0) {
      literals.append(next.value[0], packet_bits);
      ++tokens.back().sent;
      return;
    }
    if (tokens.back().sent > 0) tokens.emplace_back();
    ++tokens.back().made;
  });

  order_tally made_counts;
  order_tally sent_counts;
  std::uint64_t longest = 0;
  for (const auto& [made, sent] : tokens) {
    made_counts.add(made);
    if (sent > 0) sent_counts.add(sent - 1);
    longest = std::max({longest, made, sent});
  }
  const unsigned made_order = made_counts.best_order();
  const unsigned sent_order = sent_counts.best_order();
  encoded_set encoded{.parameters = {{"packet", packet_bits},
                                     {"random_order", made_order},
                                     {"literal_order", sent_order}},
                      .cost = parts::serial_control(set) + source.cost() +
                              parts::counter_to(packet_bits - 1) + exp_golomb_decoder(longest)};
  std::uint64_t done = 0;
  for (const auto& [made, sent] : tokens) {
    append_exp_golomb(encoded.stream, made, made_order);
    if (sent == 0) break;  // only at the end of the test
    append_exp_golomb(encoded.stream, sent - 1, sent_order);
    encoded.stream.append(literals, done, sent * packet_bits);
    done += sent * packet_bits;
  }
  return encoded;
}

encoded_set encode_packets(const sliced_set& set, const scheme_terms& terms) {
  constexpr std::array<unsigned, 8> lengths = {1, 2, 3, 4, 6, 8, 16, 32};
  return smallest_encoding(set, lengths, terms, [](const sliced_set& part, unsigned packet_bits) {
    return encode_packets(part, packet_bits);
  });
}

void decode_packets(const encoded_set& encoded, pattern_sink& patterns) {
  const auto packet_bits = static_cast<unsigned>(encoded.parameter("packet"));
  const auto made_order = static_cast<unsigned>(encoded.parameter("random_order"));
  const auto sent_order = static_cast<unsigned>(encoded.parameter("literal_order"));
  prbs source(packet_source_stages);
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    for (auto left = take_exp_golomb(stream, made_order); left > 0 && !patterns.full(); --left) {
      patterns.put(source.take(packet_bits), packet_bits);
    }
    if (patterns.full()) return;
    for (auto left = take_exp_golomb(stream, sent_order) + 1; left > 0 && !stream.overrun();
         --left) {
      source.take(packet_bits);
      patterns.put(stream.take(packet_bits), packet_bits);
    }
  });
}

}  // namespace scanfeed
