#include "compressor/schemes/parts/number_codes.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/table/huffman.hpp"

namespace scanfeed {

void append_exp_golomb(bit_string& stream, std::uint64_t number, unsigned order) {
  const auto group = static_cast<unsigned>(std::bit_width((number >> order) + 1)) - 1;
  stream.append(low_bits(group), group + 1);
  stream.append_number(number - (low_bits(group) << order), order + group);
}

std::uint64_t take_exp_golomb(bit_cursor& stream, unsigned order) {
  const auto group = static_cast<unsigned>(std::countr_one(stream.peek(64)));
  if (order + group > 61) throw check_failure("the stream holds a count that is too large");
  stream.skip(group + 1);
  return (low_bits(group) << order) + stream.take_number(order + group);
}

void order_tally::add(std::uint64_t number) {
  for (unsigned order = 0; order < bits_by_order_.size(); ++order) {
    bits_by_order_[order] += exp_golomb_bits(number, order);
  }
}

unsigned order_tally::best_order() const {
  return std::min_element(bits_by_order_.begin(), bits_by_order_.end()) - bits_by_order_.begin();
}

void counted_tokens::add(const bit_string& field, std::uint64_t count) {
  tokens_.append(field);
  append_exp_golomb(tokens_, count, 0);
  counts_.add(count);
  largest_ = std::max(largest_, count);
}

bit_string counted_tokens::stream(unsigned order) const {
  bit_string stream;
  for (bit_cursor token(tokens_); token.left() != 0;) {
    stream.append(tokens_, token.position(), field_bits_);
    token.skip(field_bits_);
    append_exp_golomb(stream, take_exp_golomb(token, 0), order);
  }
  return stream;
}

prefix_code::prefix_code(std::vector<unsigned> lengths)
    : lengths_(std::move(lengths)), codewords_(lengths_.size()) {
  for (std::size_t symbol = 0; symbol < lengths_.size(); ++symbol) {
    symbols_by_length_[lengths_[symbol]].push_back(symbol);
  }
  std::uint32_t next = 0;
  for (unsigned length = 1; length <= longest; ++length, next *= 2) {
    for (const std::size_t symbol : symbols_by_length_[length]) codewords_[symbol] = next++;
  }
}

prefix_code prefix_code::fitted(std::span<const std::uint64_t> counts) {
  std::vector<std::uint64_t> used(counts.begin(), counts.end());
  std::erase(used, 0);
  const std::vector<unsigned> used_lengths = huffman_lengths(used, longest);
  std::vector<unsigned> lengths;
  lengths.reserve(counts.size());
  auto next = used_lengths.begin();
  for (const std::uint64_t count : counts) lengths.push_back(count == 0 ? 0 : *next++);
  return prefix_code(std::move(lengths));
}

prefix_code prefix_code::read(bit_cursor& table, std::size_t symbols) {
  std::vector<unsigned> lengths(symbols);
  for (unsigned& length : lengths) length = table.take_number(length_bits);
  return prefix_code(std::move(lengths));
}

void prefix_code::write(bit_string& table) const {
  for (const unsigned length : lengths_) table.append_number(length, length_bits);
}

std::uint64_t prefix_code::total_bits(std::span<const std::uint64_t> counts) const {
  std::uint64_t bits = length_bits * lengths_.size();
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    bits += counts[symbol] * lengths_[symbol];
  }
  return bits;
}

std::size_t prefix_code::take(bit_cursor& stream) const {
  std::size_t rank = 0;  // among the bit strings of this length that no shorter codeword begins
  for (unsigned length = 1; length <= longest; ++length) {
    rank = 2 * rank + stream.take(1);
    const std::vector<std::size_t>& symbols = symbols_by_length_[length];
    if (rank < symbols.size()) return symbols[rank];
    rank -= symbols.size();
  }
  throw check_failure("the stream holds bits that are no codeword");
}

}  // namespace scanfeed
