#include "compressor/schemes/slices/non_linear.hpp"

#include <map>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_words = 4096;
constexpr std::size_t most_distinct_slices = 1 << 17;

/// For each 64 chains their care bits, then their values.
using packed_slice = std::vector<std::uint64_t>;

void pack_slice(const trit_string& slice, packed_slice& packed) {
  packed.clear();
  for (std::size_t i = 0; i < slice.care.words().size(); ++i) {
    packed.insert(packed.end(), {slice.care.words()[i], slice.value.words()[i]});
  }
}

/// Words that stand end to end, packed like slices.
class word_list {
 public:
  explicit word_list(unsigned chains) : stride_(2 * ceil_div(chains, 64)) {}

  std::size_t size() const { return packed_.size() / stride_; }
  std::span<std::uint64_t> operator[](std::size_t number) {
    return {&packed_[number * stride_], stride_};
  }
  void add(std::span<const std::uint64_t> word) {
    packed_.insert(packed_.end(), word.begin(), word.end());
  }

  /// The first word that does not contradict a slice, or size().
  std::size_t find(const packed_slice& slice) const {
    std::size_t number = 0;
    for (std::size_t first = 0; first < packed_.size(); first += stride_, ++number) {
      const std::uint64_t* word = &packed_[first];
      std::size_t i = 0;
      while (i < stride_ && (word[i] & slice[i] & (word[i + 1] ^ slice[i + 1])) == 0) i += 2;
      if (i == stride_) break;
    }
    return number;
  }

 private:
  std::size_t stride_;
  std::vector<std::uint64_t> packed_;
};

struct counted_slice {
  packed_slice packed;
  std::uint64_t count = 0;
  std::uint64_t care_bits = 0;
};

// Those that turn up first, if there are too many.
std::vector<counted_slice> distinct_slices(const sliced_set& set) {
  std::map<packed_slice, std::uint64_t> counts;
  packed_slice packed;
  for_each_slice(set, [&](const trit_string& slice) {
    pack_slice(slice, packed);
    if (counts.size() < most_distinct_slices || counts.contains(packed)) ++counts[packed];
  });
  std::vector<counted_slice> slices;
  for (const auto& [key, count] : counts) {
    counted_slice& added = slices.emplace_back(counted_slice{key, count});
    for (std::size_t i = 0; i < key.size(); i += 2) added.care_bits += std::popcount(key[i]);
  }
  return slices;
}

// Greedy colouring in the given order. The words that took most slices come first.
word_list merged_words(const std::vector<counted_slice>& slices, unsigned chains) {
  word_list words(chains);
  std::vector<std::pair<std::uint64_t, std::size_t>> uses;
  for (const counted_slice& slice : slices) {
    const std::size_t number = words.find(slice.packed);
    if (number == most_words) continue;
    if (number == words.size()) {
      words.add(slice.packed);
      uses.emplace_back(0, number);
    }
    for (std::size_t i = 0; i < slice.packed.size(); ++i) words[number][i] |= slice.packed[i];
    uses[number].first += slice.count;
  }
  std::stable_sort(uses.begin(), uses.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  word_list sorted(chains);
  for (const auto& use : uses) sorted.add(words[use.second]);
  // An X that is left becomes 0.
  for (std::size_t number = 0; number < sorted.size(); ++number) {
    for (std::size_t i = 0; i < sorted[number].size(); i += 2) sorted[number][i] = low_bits(64);
  }
  return sorted;
}

struct word_choice {
  std::size_t words = 0;
  unsigned index_bits = 0;
  encoding_size size;
};

// How many of the words to keep: for each width of the index, as many as pay for themselves.
word_choice best_word_count(const sliced_set& set, const word_list& words,
                            const scheme_terms& terms) {
  std::vector<std::uint64_t> uses(words.size() + 1);
  packed_slice packed;
  for_each_slice(set, [&](const trit_string& slice) {
    pack_slice(slice, packed);
    ++uses[words.find(packed)];
  });
  const std::uint64_t slices = set.patterns() * set.slices();
  std::uint64_t raw = slices;
  word_choice best;
  for (std::size_t count = 1; count <= words.size(); ++count) {
    raw -= uses[count - 1];
    const auto index_bits = std::max<unsigned>(1, std::bit_width(raw > 0 ? count : count - 1));
    const scheme_cost escape = raw > 0
                                   ? parts::serial_control(set) + parts::multiplexers(set.chains())
                                   : parts::control(set);
    const word_choice next{
        count,
        index_bits,
        {slices * index_bits + (count + raw) * set.chains(),
         escape + parts::register_of(index_bits) + parts::wired_bits(count * set.chains())}};
    if (count == 1 || next.size.beats(best.size, terms)) best = next;
  }
  return best;
}

}  // namespace

encoded_set encode_non_linear(const sliced_set& set, const scheme_terms& terms) {
  // The densest first give the fewest words, and the commonest first the most useful few.
  std::vector<counted_slice> slices = distinct_slices(trial_part(set));
  word_list words(set.chains());
  word_choice best;
  for (const auto key : {&counted_slice::care_bits, &counted_slice::count}) {
    std::stable_sort(slices.begin(), slices.end(),
                     [=](const auto& a, const auto& b) { return a.*key > b.*key; });
    word_list merged = merged_words(slices, set.chains());
    const word_choice next = best_word_count(set, merged, terms);
    if (best.words != 0 && !next.size.beats(best.size, terms)) continue;
    best = next;
    words = word_list(set.chains());
    for (std::size_t number = 0; number < best.words; ++number) words.add(merged[number]);
  }

  encoded_set encoded{.parameters = {{"words", best.words}, {"index_bits", best.index_bits}},
                      .cost = best.size.cost};
  for (std::size_t number = 0; number < words.size(); ++number) {
    for (unsigned done = 0; done < set.chains(); done += 64) {
      encoded.table.append(words[number][done / 32 + 1], next_word_bits(set.chains() - done));
    }
  }
  packed_slice packed;
  for_each_slice(set, [&](const trit_string& slice) {
    pack_slice(slice, packed);
    const std::size_t number = words.find(packed);
    encoded.stream.append_number(number, best.index_bits);
    if (number == words.size()) encoded.stream.append(slice.value);
  });
  return encoded;
}

void decode_non_linear(const encoded_set& encoded, pattern_sink& patterns) {
  const unsigned chains = patterns.shape().chains;
  const std::uint64_t words = encoded.parameter("words");
  const auto index_bits = static_cast<unsigned>(encoded.parameter("index_bits"));
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    const std::uint64_t number = stream.take_number(index_bits);
    if (number > words) throw check_failure("the stream names a word that the table lacks");
    bit_cursor table(encoded.table, number * chains);
    patterns.put(take_bits(number == words ? stream : table, chains));
  });
}

}  // namespace scanfeed
