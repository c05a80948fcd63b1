#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

/// A word with its lowest `count` bits set, for `count` up to 64.
constexpr std::uint64_t low_bits(unsigned count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

constexpr std::uint64_t ceil_div(std::uint64_t amount, std::uint64_t unit) {
  return amount / unit + (amount % unit != 0 ? 1 : 0);
}

/// How many of `left` bits go into the next word.
constexpr unsigned next_word_bits(std::uint64_t left) {
  return left < 64 ? static_cast<unsigned>(left) : 64;
}

/// The lowest `count` bits in the opposite order.
constexpr std::uint64_t reversed_bits(std::uint64_t bits, unsigned count) {
  std::uint64_t reversed = 0;
  for (unsigned i = 0; i < count; ++i) reversed = reversed << 1 | (bits >> i & 1);
  return reversed;
}

/// Packed bits. Wherever several travel in a word, the first is the least significant.
class bit_string {
 public:
  bit_string() = default;
  /// `size` zeros.
  explicit bit_string(std::uint64_t size) : words_(words_for(size)), size_(size) {}
  /// From text in which '1' is a one and anything else a zero.
  static bit_string parse(std::string_view text);

  std::uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::uint64_t count_ones() const;
  std::string text() const;
  /// The words that hold the bits; what is left of the last is zero.
  std::span<const std::uint64_t> words() const { return {words_.data(), ceil_div(size_, 64)}; }

  bool operator[](std::uint64_t position) const {
    return (words_[position / 64] >> position % 64 & 1) != 0;
  }

  /// Up to 64 bits from `position`, which is at most size(). Bits past the end read as zero.
  std::uint64_t read(std::uint64_t position, unsigned count) const {
    const std::uint64_t* word = &words_[position / 64];
    const unsigned offset = position % 64;
    return (word[0] >> offset | word[1] << 1 << (63 - offset)) & low_bits(count);
  }

  void set(std::uint64_t position, bool bit = true) {
    std::uint64_t& word = words_[position / 64];
    word = (word & ~(std::uint64_t{1} << position % 64)) | std::uint64_t{bit} << position % 64;
  }

  /// Appends the lowest `count` bits, up to 64.
  void append(std::uint64_t bits, unsigned count) {
    bits &= low_bits(count);
    std::uint64_t* word = &words_[size_ / 64];
    const unsigned offset = size_ % 64;
    word[0] |= bits << offset;
    word[1] = bits >> 1 >> (63 - offset);
    size_ += count;
    if (offset + count >= 64) words_.push_back(0);
  }

  /// Appends `count` bits of another string, starting at its `position`.
  void append(const bit_string& other, std::uint64_t position, std::uint64_t count) {
    for (std::uint64_t done = 0; done < count; done += 64) {
      append(other.read(position + done, 64), next_word_bits(count - done));
    }
  }

  void append(const bit_string& other) { append(other, 0, other.size()); }
  /// A copy of the last `count` bits.
  bit_string last(std::uint64_t count) const {
    bit_string end;
    end.append(*this, size_ - count, count);
    return end;
  }
  void push_back(bool bit) { append(bit ? 1 : 0, 1); }
  /// Appends a number of `count` bits with its most significant bit first.
  void append_number(std::uint64_t number, unsigned count) {
    append(reversed_bits(number, count), count);
  }

  /// Becomes `size` zeros and keeps its memory.
  void reset(std::uint64_t size = 0);
  /// Cuts the string, or extends it with zeros.
  void resize(std::uint64_t size);
  void reserve(std::uint64_t size) { words_.reserve(words_for(size)); }
  /// Removes the first 64 * `count` bits.
  void drop_words(std::uint64_t count);

  /// Flips the bits that are set in another string of the same size.
  bit_string& operator^=(const bit_string& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] ^= other.words_[word];
    return *this;
  }

  bool operator==(const bit_string&) const = default;

 private:
  // A spare word lets read() and append() touch two words without a branch.
  static constexpr std::size_t words_for(std::uint64_t size) { return size / 64 + 2; }

  std::vector<std::uint64_t> words_ = std::vector<std::uint64_t>(words_for(0));
  std::uint64_t size_ = 0;
};

/// Reads a bit string front to back. Reading past the end gives zeros and shows in overrun(), so
/// that a parser can read a whole item first and ask afterwards whether it was all there.
class bit_cursor {
 public:
  explicit bit_cursor(const bit_string& bits, std::uint64_t position = 0)
      : bits_(&bits), position_(position) {}

  std::uint64_t position() const { return position_; }
  std::uint64_t left() const { return overrun() ? 0 : bits_->size() - position_; }
  bool overrun() const { return position_ > bits_->size(); }

  std::uint64_t peek(unsigned count) const { return overrun() ? 0 : bits_->read(position_, count); }
  void skip(std::uint64_t count) { position_ += count; }
  std::uint64_t take(unsigned count) {
    const std::uint64_t bits = peek(count);
    skip(count);
    return bits;
  }
  bool take_bit() { return take(1) != 0; }
  /// The counterpart of bit_string::append_number.
  std::uint64_t take_number(unsigned count) { return reversed_bits(take(count), count); }

 private:
  const bit_string* bits_;
  std::uint64_t position_;
};

}  // namespace scanfeed
