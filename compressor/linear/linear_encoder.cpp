#include "compressor/linear/linear_encoder.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include <cassert>
#include <utility>
#include "compressor/linear/gf2.hpp"

namespace scanfeed {
namespace {

// Settling wastes no more than a ring of bits, which is nothing beside these.
constexpr std::size_t most_equation_bytes = 16 << 20;
constexpr std::uint64_t most_open_cells = 1 << 26;

// What the unspent bits in a ring are worth to later cubes, in bits. The first are worth more than
// they cost, since they carry a cube over a dense slice; the last would mostly overflow.
double worth_of(std::int64_t open, unsigned stages) {
  const auto bits = static_cast<double>(std::max<std::int64_t>(open, 0));
  return bits * (1.1 - 0.5 * bits / stages);
}

}  // namespace

linear_encoder::linear_encoder(const linear_shape& shape, unsigned free_step)
    : shape_(&shape), free_step_(free_step), solver_(shape.wiring()), reader_(shape) {}

std::uint64_t linear_encoder::add(const trit_string& cube) {
  directions_.clear();
  ++open_cubes_;
  solver_.save(before_cube_);
  const std::uint64_t bits_before = solver_.bits();
  for (const trial& next : paces_to_try(cube)) {
    if (solve(cube, next.pace)) {
      pace_before_ = std::exchange(pace_, next.pace);
      return solver_.bits() - bits_before;
    }
    solver_.go_back(before_cube_);
  }
  throw std::logic_error("the slowest pace of a linear decoder did not deliver a cube");
}

void linear_encoder::take_back() {
  assert(open_cubes_ > 0);
  --open_cubes_;
  solver_.go_back(before_cube_);
  pace_ = pace_before_;
}

// By counting alone: each bit sent is one more unknown, and each care bit takes one. Negative if
// they run out on the way.
std::int64_t linear_encoder::bits_left_after(const pace& tried, std::int64_t open) const {
  const ring_wiring& wiring = shape_->wiring();
  std::uint64_t words = 0;
  for (std::uint32_t slice = 0; slice < care_counts_.size() && open >= 0; ++slice) {
    const std::uint64_t sent = tried.words_for(slice + 1) - words;
    words += sent;
    open =
        std::min<std::int64_t>(open + sent * wiring.pins(), wiring.stages()) - care_counts_[slice];
  }
  return open;
}

// The cheapest first. Counting only bounds what solving can do, so slower paces follow.
std::vector<linear_encoder::trial> linear_encoder::paces_to_try(const trit_string& cube) {
  const ring_wiring& wiring = shape_->wiring();
  const std::vector<pace>& paces = shape_->paces();
  const std::uint32_t slices = shape_->slices();
  care_counts_.assign(slices, 0);
  for (std::uint32_t slice = 0; slice < slices; ++slice) {
    for (unsigned done = 0; done < wiring.chains(); done += 64) {
      care_counts_[slice] += std::popcount(cube.care.read(
          std::uint64_t{slice} * wiring.chains() + done, next_word_bits(wiring.chains() - done)));
    }
  }
  const unsigned open = std::min(solver_.open_unknowns(), wiring.stages());
  const std::uint64_t free_words = pace{0, free_step_}.words_for(slices);
  std::vector<trial> trials;
  for (std::size_t number = 0; number < paces.size(); ++number) {
    const unsigned header_bits = number == pace_ ? 1 : 1 + shape_->pace_bits();
    const std::uint64_t header_words = ceil_div(header_bits, wiring.pins());
    const std::int64_t left =
        bits_left_after(paces[number], open + header_words * wiring.pins() - header_bits);
    if (left < 0 && number + 1 < paces.size()) continue;
    const std::uint64_t words =
        header_words + std::max(paces[number].words_for(slices), free_words);
    // Where each cube is settled by itself, nothing carries over.
    const bool carries_over = open_cubes_ > 1 || stream_.empty();
    const double worth = carries_over ? worth_of(left, wiring.stages()) : 0;
    trials.push_back({number, static_cast<double>(words * wiring.pins()) - worth});
  }
  std::stable_sort(trials.begin(), trials.end(),
                   [](const trial& a, const trial& b) { return a.cost < b.cost; });
  return trials;
}

bool linear_encoder::solve(const trit_string& cube, std::size_t tried) {
  const ring_wiring& wiring = shape_->wiring();
  std::uint64_t header = tried == pace_ ? 0 : 2 * tried + 1;
  for (unsigned left = header == 0 ? 1 : 1 + shape_->pace_bits(); left > 0;) {
    const unsigned count = std::min(left, wiring.pins());
    solver_.step(header, count);
    header >>= count;
    left -= count;
  }
  std::uint64_t words = 0;
  for (std::uint64_t slice = 0; slice < shape_->slices(); ++slice) {
    for (; words < shape_->paces()[tried].words_for(slice + 1); ++words) solver_.step();
    if (care_counts_[slice] > 0 && !solver_.demand(cube, slice * wiring.chains())) return false;
  }
  return true;
}

bool linear_encoder::is_full() const {
  const std::uint64_t cells = open_cubes_ * shape_->slices() * shape_->wiring().chains();
  return solver_.bytes() + 4 * solver_.bits() > most_equation_bytes || cells > most_open_cells;
}

bit_string linear_encoder::latest_fill(const ring_solver::choice& values) const {
  const bit_string bits = solver_.solution(values);
  bit_cursor words(bits);
  linear_reader reader = reader_;
  bit_string pattern;
  while (words.left() > 0) {
    pattern.reset();
    reader.read_load(words, pattern);
  }
  return pattern;
}

// The fill is linear in the open unknowns, so a few directions give all the others by sums.
std::vector<bit_string> linear_encoder::fills(unsigned most) {
  const std::size_t count =
      std::min<std::size_t>(std::bit_width(most) - 1, solver_.open_unknowns());
  directions_.clear();
  gf2::basis independent(64 * solver_.all_open().size());
  while (directions_.size() < count) {
    ring_solver::choice direction = solver_.all_open();
    for (std::uint64_t& word : direction) word &= random_.next();
    if (independent.add(direction)) directions_.push_back(std::move(direction));
  }
  std::vector<bit_string> offered{latest_fill(choice_at(0))};
  for (const ring_solver::choice& direction : directions_) {
    bit_string change = latest_fill(direction);
    change ^= offered.front();
    for (std::size_t place = 0, before = offered.size(); place < before; ++place) {
      offered.push_back(offered[place]);
      offered.back() ^= change;
    }
  }
  return offered;
}

ring_solver::choice linear_encoder::choice_at(std::size_t place) const {
  ring_solver::choice values(solver_.all_open().size());
  for (std::size_t bit = 0; bit < directions_.size(); ++bit) {
    if ((place >> bit & 1) != 0) gf2::add(values, directions_[bit]);
  }
  return values;
}

void linear_encoder::settle(std::size_t chosen, std::vector<bit_string>* filled) {
  const ring_solver::choice values = choice_at(chosen);
  const bit_string bits = solver_.solution(values);
  solver_.settle(values);
  stream_.append(bits);
  open_cubes_ = 0;
  for (bit_cursor words(bits); filled != nullptr && words.left() > 0;) {
    reader_.read_load(words, filled->emplace_back());
  }
}

}  // namespace scanfeed
