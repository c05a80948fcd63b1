#include "compressor/table/choosing_encoder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "compressor/base/errors.hpp"

namespace scanfeed {

choosing_encoder::choosing_encoder(code_table table)
    : done_{std::move(table), framing::pattern},
      by_cost_(cheapest_covering(done_.table, framing::pattern).covering) {}

std::uint64_t choosing_encoder::add(const trit_string& cube) {
  const code_table& table = done_.table;
  open_bits_ = cube.size();
  std::uint64_t cost = 0;
  for (std::uint64_t start = 0; start < cube.size(); start += table.block_bits()) {
    auto& [input, entries] = open_.emplace_back();
    const std::uint64_t bits = std::min<std::uint64_t>(table.block_bits(), cube.size() - start);
    for (unsigned done = 0; done < bits; done += 64) {
      input.care[done / 64] = cube.care.read(start + done, next_word_bits(bits - done));
      input.value[done / 64] = cube.value.read(start + done, next_word_bits(bits - done));
    }
    for (const unsigned entry : by_cost_) {
      if (!entries.empty() && table.encoded_bits(entry) > table.encoded_bits(entries[0])) break;
      if (table.entries()[entry].vector.matches(input)) entries.push_back(entry);
    }
    if (entries.empty()) {
      throw input_error(fmt::format(
          "no vector of the table matches a block of load {}; a table made with --reusable can "
          "encode any set",
          done_.patterns + 1));
    }
    cost += table.encoded_bits(entries[0]);
  }
  return cost;
}

void choosing_encoder::take_back() { open_.clear(); }

// A fill follows from its place alone, so the chosen one can be made again with its stream.
bit_string choosing_encoder::fill(std::size_t place, bit_string* stream) const {
  const code_table& table = done_.table;
  random_source random(random_source(done_.patterns << 20 | place).next());
  bit_string pattern;
  for (const auto& [input, entries] : open_) {
    const unsigned entry = entries[random.below(entries.size())];
    const auto& [vector, codeword_bits] = table.entries()[entry];
    if (stream != nullptr) stream->append_number(table.codeword(entry), codeword_bits);
    for (unsigned first = 0; first < table.block_bits(); first += 64) {
      const unsigned word = first / 64;
      const unsigned width = next_word_bits(table.block_bits() - first);
      std::uint64_t open = ~vector.specified[word] & low_bits(width);
      const std::uint64_t filled =
          vector.value[word] | ((input.value[word] | (random.next() & ~input.care[word])) & open);
      pattern.append(filled, width);
      for (; stream != nullptr && open != 0; open &= open - 1) {
        stream->append(filled >> std::countr_zero(open), 1);
      }
    }
  }
  pattern.resize(open_bits_);
  return pattern;
}

std::vector<bit_string> choosing_encoder::fills(unsigned most) {
  std::vector<bit_string> offered;
  while (offered.size() < most) offered.push_back(fill(offered.size(), nullptr));
  return offered;
}

void choosing_encoder::settle(std::size_t chosen, std::vector<bit_string>* filled) {
  if (open_.empty()) return;
  bit_string pattern = fill(chosen, &done_.stream);
  if (filled != nullptr) filled->push_back(std::move(pattern));
  open_.clear();
  ++done_.patterns;
}

}  // namespace scanfeed
