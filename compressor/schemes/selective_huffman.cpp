#include "compressor/schemes/selective_huffman.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <tuple>

#include "compressor/base/random.hpp"
#include "compressor/schemes/parts/number_codes.hpp"
#include "compressor/table/blocks.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t sampled_blocks = 1 << 18;
constexpr unsigned entries_without_gain = 16;  // before the search gives up

struct counted_block {
  std::uint64_t care = 0;
  std::uint64_t value = 0;
  std::uint64_t count = 0;

  std::uint64_t clashes(std::uint64_t entry) const { return (entry ^ value) & care; }
};

// The distinct blocks, most frequent first. In a large set, a random sample stands for them all.
std::vector<counted_block> count_blocks(const sliced_set& set, unsigned block_bits, framing frame) {
  std::uint64_t blank = 0;
  std::uint64_t weight = 1;
  std::vector<counted_block> sample;
  random_source random(1);
  for_each_block(set, block_bits, frame, [&](const block& next, unsigned) {
    if (next.care[0] == 0) {
      ++blank;
    } else if (random.below(weight) == 0) {
      sample.push_back({next.care[0], next.value[0]});
    }
    if (sample.size() == sampled_blocks) {
      std::erase_if(sample, [&](const counted_block&) { return random.below(2) == 0; });
      weight *= 2;
    }
  });
  std::sort(sample.begin(), sample.end(), [](const counted_block& a, const counted_block& b) {
    return std::tie(a.care, a.value) < std::tie(b.care, b.value);
  });
  std::vector<counted_block> distinct = {{.count = blank}};
  for (const counted_block& next : sample) {
    if (next.care != distinct.back().care || next.value != distinct.back().value) {
      distinct.push_back(next);
    }
    distinct.back().count += weight;
  }
  std::stable_sort(
      distinct.begin(), distinct.end(),
      [](const counted_block& a, const counted_block& b) { return a.count > b.count; });
  return distinct;
}

// The published fill: merge the most frequent block with each later one that is compatible.
std::uint64_t merged_entry(const std::vector<counted_block>& blocks) {
  counted_block entry;
  for (const counted_block& next : blocks) {
    if ((next.clashes(entry.value) & entry.care) != 0) continue;
    entry.care |= next.care;
    entry.value |= next.value;
  }
  return entry.value;
}

// Flips one bit at a time for as long as that makes the entry match more blocks.
std::uint64_t polished_entry(std::uint64_t entry, const std::vector<counted_block>& blocks) {
  for (;;) {
    std::array<std::int64_t, 64> gains{};
    for (const counted_block& next : blocks) {
      const std::uint64_t clashes = next.clashes(entry);
      if ((clashes & (clashes - 1)) != 0) continue;
      const auto count = static_cast<std::int64_t>(next.count);
      if (clashes != 0) {
        gains[std::countr_zero(clashes)] += count;
        continue;
      }
      for (auto care = next.care; care != 0; care &= care - 1)
        gains[std::countr_zero(care)] -= count;
    }
    const auto best = std::max_element(gains.begin(), gains.end());
    if (*best <= 0) return entry;
    entry ^= std::uint64_t{1} << (best - gains.begin());
  }
}

struct dictionary {
  unsigned block_bits = 0;
  framing frame = framing::stream;
  std::vector<std::uint64_t> entries;
  std::uint64_t expected_bits = std::numeric_limits<std::uint64_t>::max();

  scheme_cost cost(const sliced_set& set) const {
    return parts::serial_control(set) + parts::prefix_decoder(entries.size() + 1) +
           parts::memory_of(entries.size() * block_bits) + parts::counter_to(block_bits);
  }
  bool beats(const dictionary& other, const sliced_set& set, const scheme_terms& terms) const {
    return other.entries.empty() || encoding_size{expected_bits, cost(set)}.beats(
                                        {other.expected_bits, other.cost(set)}, terms);
  }

  /// The first entry that matches, or else the symbol after the last.
  std::size_t symbol_for(const block& input) const {
    const counted_block wanted{input.care[0], input.value[0]};
    const auto matches = [&](std::uint64_t entry) { return wanted.clashes(entry) == 0; };
    return std::find_if(entries.begin(), entries.end(), matches) - entries.begin();
  }
};

dictionary find_dictionary(const sliced_set& set, unsigned block_bits, framing frame,
                           const scheme_terms& terms) {
  std::vector<counted_block> unmatched = count_blocks(set, block_bits, frame);
  std::vector<std::uint64_t> entries;
  std::vector<std::uint64_t> counts = {0};  // of each entry, and last of the unmatched blocks
  for (const counted_block& next : unmatched) counts.back() += next.count;

  dictionary best{block_bits, frame};
  while (!unmatched.empty() && entries.size() < limits::entries &&
         entries.size() < best.entries.size() + entries_without_gain) {
    entries.push_back(polished_entry(merged_entry(unmatched), unmatched));
    std::uint64_t matched = 0;
    std::erase_if(unmatched, [&](const counted_block& next) {
      if (next.clashes(entries.back()) != 0) return false;
      matched += next.count;
      return true;
    });
    counts.back() -= matched;
    counts.insert(counts.end() - 1, matched);
    const std::uint64_t bits = prefix_code::fitted(counts).total_bits(counts) +
                               (entries.size() + counts.back()) * block_bits;
    dictionary next{block_bits, frame, entries, bits};
    if (next.beats(best, set, terms)) best = std::move(next);
  }
  return best;
}

encoded_set encode_with(const dictionary& known, const sliced_set& set) {
  std::vector<std::uint64_t> counts(known.entries.size() + 1);
  for_each_block(set, known.block_bits, known.frame,
                 [&](const block& next, unsigned) { ++counts[known.symbol_for(next)]; });
  const auto code = prefix_code::fitted(counts);

  encoded_set encoded{
      .parameters = {{"block", known.block_bits},
                     {"entries", known.entries.size()},
                     {"pattern_framing", known.frame == framing::pattern ? 1U : 0U}},
      .cost = known.cost(set)};
  code.write(encoded.table);
  for (const std::uint64_t entry : known.entries) encoded.table.append(entry, known.block_bits);
  for_each_block(set, known.block_bits, known.frame, [&](const block& next, unsigned) {
    const std::size_t symbol = known.symbol_for(next);
    code.append(encoded.stream, symbol);
    if (symbol == known.entries.size()) encoded.stream.append(next.value[0], known.block_bits);
  });
  return encoded;
}

}  // namespace

encoded_set encode_selective_huffman(const sliced_set& set, unsigned block_bits, framing frame) {
  return encode_with(find_dictionary(set, block_bits, frame, {}), set);
}

encoded_set encode_selective_huffman(const sliced_set& set, const scheme_terms& terms) {
  dictionary best;
  for (const unsigned block_bits : {64, 56, 48, 40, 32, 28, 24, 20, 16, 14, 12, 10, 8, 6, 4}) {
    for (const framing frame : {framing::stream, framing::pattern}) {
      if (frame == framing::pattern && set.pattern_bits() % block_bits == 0) continue;
      // A block takes a bit at least.
      if (block_count(set, block_bits, frame) >= best.expected_bits && terms.allow(best.cost(set)))
        continue;
      dictionary next = find_dictionary(set, block_bits, frame, terms);
      if (next.beats(best, set, terms)) best = std::move(next);
    }
  }
  return encode_with(best, set);
}

void decode_selective_huffman(const encoded_set& encoded, pattern_sink& patterns) {
  const auto block_bits = static_cast<unsigned>(encoded.parameter("block"));
  const bool pads_patterns = encoded.parameter("pattern_framing") != 0;
  std::vector<std::uint64_t> entries(encoded.parameter("entries"));
  bit_cursor table(encoded.table);
  const auto code = prefix_code::read(table, entries.size() + 1);
  for (std::uint64_t& entry : entries) entry = table.take(block_bits);

  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    const std::size_t symbol = code.take(stream);
    const std::uint64_t bits = symbol < entries.size() ? entries[symbol] : stream.take(block_bits);
    const std::uint64_t room = pads_patterns ? patterns.left_in_pattern() : block_bits;
    patterns.put(bits, std::min<std::uint64_t>(block_bits, room));
  });
}

}  // namespace scanfeed
