#include "compressor/schemes/lz77.hpp"

#include <algorithm>
#include <bit>
#include <deque>

#include "compressor/base/errors.hpp"
#include "compressor/schemes/parts/care_cursor.hpp"
#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {
namespace {

struct match {
  std::uint32_t distance = 1;
  std::uint32_t length = 0;
};

/// The bits that were given last, which encoder and decoder both keep.
class sliding_window {
 public:
  explicit sliding_window(unsigned size) : size_(size), bits_(size) {}

  /// What a copy from `distance` back gives `ahead` bits from now. A copy may overlap itself.
  bool predicts(std::uint32_t distance, std::uint32_t ahead) const {
    return bits_[bits_.size() - distance + ahead % distance];
  }
  /// The same for `count` distances from `farthest` down, one in each bit. None may overlap.
  std::uint64_t predicts(std::uint32_t farthest, unsigned count, std::uint32_t ahead) const {
    return bits_.read(bits_.size() - farthest + ahead, count);
  }

  /// Carries out a token, and gives the bits that it stands for.
  bit_string copy(const match& token) {
    if (bits_.size() > size_ + (1 << 20)) bits_.drop_words((bits_.size() - size_) / 64);
    const std::uint64_t start = bits_.size();
    // The copy repeats with the period `distance`, so a short one can be doubled as it goes.
    std::uint64_t stride = token.distance;
    for (std::uint64_t left = token.length; left > 0;) {
      const unsigned count = next_word_bits(std::min(left, stride));
      bits_.append(bits_.read(bits_.size() - stride, count), count);
      left -= count;
      if (count == stride) stride *= 2;
    }
    if (token.length < lz77_longest_match) bits_.push_back(!predicts(token.distance, 0));
    bit_string given;
    given.append(bits_, start, bits_.size() - start);
    return given;
  }

 private:
  unsigned size_;
  bit_string bits_;
};

class match_finder {
 public:
  match_finder(const sliced_set& set, unsigned window)
      : window_size_(window), window_(window), care_(set) {}

  bool done() const { return position_ >= care_.size(); }

  match take_longest() {
    const auto reach =
        static_cast<std::uint32_t>(std::min(lz77_longest_match, care_.size() - position_));
    for (; care_.position() < position_ + reach; care_.advance()) {
      wanted_.push_back({care_.position(), care_.value()});
    }
    match best;
    std::size_t most = 0;  // care bits that the best match gives
    for (unsigned nearest = 1; nearest <= window_size_ && most < wanted_.size(); nearest += 64) {
      try_distances(nearest, next_word_bits(window_size_ - nearest + 1), most, best.distance);
    }
    best.length = most < wanted_.size() ? ahead(wanted_[most]) : reach;
    position_ += window_.copy(best).size();
    while (!wanted_.empty() && wanted_.front().position < position_) wanted_.pop_front();
    return best;
  }

 private:
  struct care_bit {
    std::uint64_t position;
    bool value;
  };

  std::uint32_t ahead(const care_bit& bit) const { return bit.position - position_; }

  // Of the distances in `alive`, where bit i stands for `farthest` - i, those that give `bit`.
  std::uint64_t survivors(std::uint64_t alive, unsigned nearest, unsigned count,
                          const care_bit& bit) const {
    const unsigned farthest = nearest + count - 1;
    if (ahead(bit) < nearest) {
      const std::uint64_t predicted = window_.predicts(farthest, count, ahead(bit));
      return alive & (bit.value ? predicted : ~predicted);
    }
    for (std::uint64_t left = alive; left != 0; left &= left - 1) {
      const int i = std::countr_zero(left);
      if (window_.predicts(farthest - i, ahead(bit)) != bit.value) alive ^= std::uint64_t{1} << i;
    }
    return alive;
  }

  void try_distances(unsigned nearest, unsigned count, std::size_t& most,
                     std::uint32_t& distance) const {
    // Only a distance that gives the bit at which the best one failed can do better.
    std::uint64_t alive = survivors(low_bits(count), nearest, count, wanted_[most]);
    std::size_t given = 0;
    for (auto bit = wanted_.begin(); alive != 0 && bit != wanted_.end(); ++bit) {
      alive = survivors(alive, nearest, count, *bit);
      if (alive != 0 && ++given > most) {
        most = given;
        distance = nearest + count - std::bit_width(alive);
      }
    }
  }

  unsigned window_size_;
  sliding_window window_;
  care_cursor care_;
  std::deque<care_bit> wanted_;  // the care bits within reach of a match
  std::uint64_t position_ = 0;
};

scheme_cost lz77_cost(const sliced_set& set, unsigned window) {
  return parts::serial_control(set) + parts::memory_of(window) +
         parts::register_of(std::countr_zero(window)) + exp_golomb_decoder(lz77_longest_match);
}

}  // namespace

encoded_set encode_lz77(const sliced_set& set, unsigned window) {
  const unsigned distance_bits = std::countr_zero(window);
  counted_tokens tokens(distance_bits);
  bit_string distance;
  for (match_finder matches(set, window); !matches.done();) {
    const match next = matches.take_longest();
    distance.reset();
    distance.append_number(next.distance - 1, distance_bits);
    tokens.add(distance, next.length);
  }
  const unsigned order = tokens.best_order();
  return {.parameters = {{"window", window}, {"length_order", order}},
          .stream = tokens.stream(order),
          .cost = lz77_cost(set, window)};
}

encoded_set encode_lz77(const sliced_set& set, const scheme_terms& terms) {
  std::vector<unsigned> windows = {1};
  while (windows.back() < std::min<std::uint64_t>(1 << 16, set.patterns() * set.pattern_bits())) {
    windows.push_back(2 * windows.back());
  }
  windows = affordable(windows, terms, [&](unsigned window) { return lz77_cost(set, window); });
  return smallest_encoding(set, windows, terms, [](const sliced_set& part, unsigned window) {
    return encode_lz77(part, window);
  });
}

void decode_lz77(const encoded_set& encoded, pattern_sink& patterns) {
  const auto size = static_cast<unsigned>(encoded.parameter("window"));
  const auto order = static_cast<unsigned>(encoded.parameter("length_order"));
  sliding_window window(size);
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    const auto distance =
        static_cast<std::uint32_t>(stream.take_number(std::countr_zero(size))) + 1;
    const std::uint64_t length = take_exp_golomb(stream, order);
    if (length > lz77_longest_match) throw check_failure("the stream holds too long a match");
    patterns.put(window.copy({distance, static_cast<std::uint32_t>(length)}));
  });
}

}  // namespace scanfeed
