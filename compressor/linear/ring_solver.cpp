#include "compressor/linear/ring_solver.hpp"

#include <algorithm>
#include <bit>

#include <cassert>
#include "compressor/linear/gf2.hpp"

namespace scanfeed {

// Beside the ring's own capacity, the window holds the word that is coming in, the 64 columns that
// are cleared at once, and some slack for unknowns that are not independent.
ring_solver::ring_solver(const ring_wiring& wiring)
    : wiring_(&wiring),
      words_(gf2::row_words(wiring.stages() + wiring.pins() + 64 + 24 + 64)),
      window_(64 * (words_ - 1)),
      equation_(words_) {
  now_.rows.resize(words_ * wiring.stages());
  now_.open.resize(words_);
}

std::span<std::uint64_t> ring_solver::row(unsigned stage) {
  const unsigned place = stage + now_.origin;
  const unsigned stages = wiring_->stages();
  return {&now_.rows[words_ * (place < stages ? place : place - stages)], words_};
}

void ring_solver::add_unknown() {
  const std::size_t column = column_of(now_.bits++);
  if (column % 64 == 0 && now_.open[column / 64] != 0) {
    for (std::size_t word = column / 64; word < now_.rows.size(); word += words_) {
      now_.rows[word] = 0;
    }
    now_.open[column / 64] = 0;
  }
  gf2::flip(now_.open, column);
}

void ring_solver::step(std::uint64_t known, unsigned known_bits) {
  now_.origin = (now_.origin == 0 ? wiring_->stages() : now_.origin) - 1;
  for (const auto& [from, to] : wiring_->chords()) gf2::add(row(to), row(from + 1));

  const std::size_t first = column_of(now_.bits);
  const auto column = [&](unsigned pin) {
    return first + pin - (first + pin < window_ ? 0 : window_);
  };
  for (unsigned pin = 0; pin < wiring_->pins(); ++pin) add_unknown();
  for (const auto& [pin, stage] : wiring_->injectors()) gf2::flip(row(stage), column(pin));
  for (unsigned pin = 0; pin < known_bits; ++pin) {
    std::fill(equation_.begin(), equation_.end(), 0);
    gf2::flip(equation_, column(pin));
    equation_.back() = known >> pin & 1;
    add_equation();
  }
}

bool ring_solver::demand(const trit_string& cube, std::uint64_t first) {
  const unsigned chains = wiring_->chains();
  for (unsigned done = 0; done < chains; done += 64) {
    for (std::uint64_t care = cube.care.read(first + done, next_word_bits(chains - done));
         care != 0; care &= care - 1) {
      const unsigned chain = done + std::countr_zero(care);
      const auto& [a, b, c] = wiring_->taps()[chain];
      const std::uint64_t *x = row(a).data(), *y = row(b).data(), *z = row(c).data();
      for (std::size_t word = 0; word < words_; ++word)
        equation_[word] = x[word] ^ y[word] ^ z[word];
      equation_.back() ^= cube.value[first + chain] ? 1 : 0;
      if (!add_equation()) return false;
    }
  }
  return true;
}

bool ring_solver::add_equation() {
  const std::size_t window_words = words_ - 1;
  const std::uint64_t end_word = ceil_div(now_.bits, 64);
  std::size_t word = end_word % window_words;  // the oldest
  for (std::size_t age = window_words; age > 0; --age) {
    if (equation_[word] != 0) {
      const unsigned offset = std::countr_zero(equation_[word]);
      assert(gf2::coefficient(now_.open, 64 * word + offset) && "no stage holds a solved unknown");
      gf2::eliminate(now_.rows, equation_, 64 * word + offset);
      gf2::flip(now_.open, 64 * word + offset);
      equations_.insert(equations_.end(), equation_.begin(), equation_.end());
      solved_.push_back(64 * (end_word - age) + offset);
      ++now_.equations;
      return true;
    }
    if (++word == window_words) word = 0;
  }
  return equation_.back() == 0;
}

void ring_solver::save(mark& here) const { here = now_; }

void ring_solver::go_back(const mark& there) {
  assert(there.equations <= now_.equations && there.bits <= now_.bits);
  now_ = there;
  equations_.resize(now_.equations * words_);
  solved_.resize(now_.equations);
}

unsigned ring_solver::open_unknowns() const {
  unsigned count = 0;
  for (const std::uint64_t word : now_.open) count += std::popcount(word);
  return count;
}

// An equation holds only unknowns that are younger than the one that it gives, and all lie within
// one window. So the bits are found from the last to the first, in one row of values.
bit_string ring_solver::solution(const choice& values) const {
  assert(solved_.size() == now_.equations && equations_.size() == now_.equations * words_);
  std::vector<std::uint32_t> equation_of(now_.bits);
  for (std::size_t index = 0; index < solved_.size(); ++index)
    equation_of[solved_[index]] = index + 1;
  const std::uint64_t window_end = 64 * ceil_div(now_.bits, 64);

  bit_string bits(now_.bits);
  std::vector<std::uint64_t> known(words_);
  known.back() = 1;
  for (std::uint64_t bit = now_.bits; bit-- > 0;) {
    const std::size_t column = column_of(bit);
    known[column / 64] &= ~(std::uint64_t{1} << column % 64);
    const std::size_t index = equation_of[bit];
    const bool one = index > 0
                         ? gf2::inner_product({&equations_[(index - 1) * words_], words_}, known)
                         : bit + window_ >= window_end && gf2::coefficient(values, column);
    known[column / 64] |= std::uint64_t{one} << column % 64;
    bits.set(bit, one);
  }
  return bits;
}

void ring_solver::settle(const choice& values) {
  choice known = values;
  known.back() = 1;
  for (unsigned stage = 0; stage < wiring_->stages(); ++stage) {
    const std::span<std::uint64_t> sum = row(stage);
    const bool one = gf2::inner_product(sum, known);
    std::fill(sum.begin(), sum.end(), 0);
    sum.back() = one ? 1 : 0;
  }
  std::fill(now_.open.begin(), now_.open.end(), 0);
  now_.bits = now_.equations = 0;
  equations_.clear();
  solved_.clear();
}

}  // namespace scanfeed
