#pragma once

// The LFSR that the reseeding schemes expand their seeds with.

#include <optional>
#include <vector>

#include "compressor/linear/gf2.hpp"
#include "compressor/patterns/trit_string.hpp"
#include "compressor/schemes/parts/scheme_cost.hpp"

namespace scanfeed {

/// An LFSR and its phase shifter. After each slice, every stage takes the value of the next, and
/// the last takes the sum of the stages in `feedback`.
struct linear_expander {
  bit_string feedback;  ///< a bit for each stage; the first is set
  /// For each chain, the distinct stages that sum to its input.
  std::vector<std::vector<unsigned>> chain_taps;

  /// Pseudo-random wiring that depends on nothing else. Needs at least 8 stages.
  static linear_expander standard(unsigned stages, unsigned chains);
  unsigned stages() const { return static_cast<unsigned>(feedback.size()); }
  /// The XORs of the feedback and of the phase shifter.
  scheme_cost gates() const;
};

/// The LFSR as it is on the chip. The expander must outlive it.
class lfsr {
 public:
  explicit lfsr(const linear_expander& expander)
      : expander_(&expander), state_(expander.feedback.words().size()) {}

  void reseed(bit_cursor& stream);
  void step();
  bool input_of(std::size_t chain) const;
  /// Takes a seed, and gives `count` bits slice by slice.
  bit_string expand(bit_cursor& stream, std::uint64_t count);

 private:
  const linear_expander* expander_;
  std::vector<std::uint64_t> state_;
};

/// Finds a seed, with a sum of its bits in each stage. The expander must outlive it.
class seed_solver {
 public:
  explicit seed_solver(const linear_expander& expander);

  /// Forgets all demands. The seed will stand in the LFSR for the slice `first`.
  void start(std::uint64_t first);
  /// Demands a bit at a position in slice order, later than those so far. False, and without
  /// effect, if it contradicts them.
  bool demand(std::uint64_t position, bool value);
  bit_string seed() const { return equations_.solution(); }

  /// A seed that gives `count` trits of a cube from its `first` on, if there is one.
  std::optional<bit_string> seed_for(const trit_string& cube, std::uint64_t first,
                                     std::uint64_t count);

 private:
  std::span<std::uint64_t> stage(unsigned number);
  void step();

  const linear_expander* expander_;
  gf2::system equations_;
  std::vector<std::uint64_t> sum_;
  std::vector<std::uint64_t> rows_;  // a ring that starts at origin_
  unsigned origin_ = 0;
  std::uint64_t slice_ = 0;
};

}  // namespace scanfeed
