#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/circuit/simulation/grading.hpp"
#include "model/circuit/simulation/response_check.hpp"

namespace scanfeed {

/// What every pass over a source starts from. Making it costs about two gradings. It never changes,
/// so keepers on several threads may share it. The test must outlive it.
class coverage_plan {
 public:
  explicit coverage_plan(const circuit_test& test, const grading_options& options = {});

  /// The same faults, to be kept with bits of `applied` in place of the source's: those of a whole
  /// pass, at most one for each source pattern. Where a decoder can give the same fills again, each
  /// cube then costs no more than before, and leaves to later patterns what their fills detected.
  coverage_plan after(std::span<const applied_pattern> applied, unsigned threads = 1) const;

  const circuit_test& test() const { return *test_; }
  /// What the source detects, and so what is to be kept.
  const grading& source() const { return source_; }
  /// The pattern of which the cube for a source pattern is a part.
  const trit_string& pattern(std::uint64_t source) const { return patterns_[source].cells; }
  /// Chain tests, patterns of which simulation knows less than the file expects, and those that
  /// leave something off the chains for a later one. A sequential test has only such patterns.
  bool passes_through(std::uint64_t pattern) const { return passes_through_[pattern]; }
  std::uint64_t patterns_passed_through() const;
  /// Why patterns pass through that are no chain tests. Each is a sentence without a file's name.
  const std::vector<std::string>& reasons() const { return reasons_; }
  bool counts_luck() const { return counts_luck_; }
  /// The fault targets that no later pattern of the source detects.
  std::span<const std::uint32_t> last_chances(std::uint64_t pattern) const {
    return last_chances_[pattern];
  }
  /// Whether fills are chosen for a fault target: the source detects it, or its ATPG has assumed
  /// so.
  bool is_wanted(std::uint32_t target) const {
    return source_.first_patterns[target] != no_index || test_->faults().targets()[target].assumed;
  }
  /// How much it is worth if a fill detects a fault target: more for one that fills seldom detect.
  float worth(std::uint32_t target) const { return worths_[target]; }

 private:
  void find_last_chances(const grading_options& options);
  void keep_unexplained(const response_checker& checker);
  void keep_history();

  const circuit_test* test_;
  bool counts_luck_;
  std::vector<std::string> reasons_;
  std::vector<applied_pattern> patterns_;
  grading source_;
  std::vector<bool> passes_through_;
  number_lists last_chances_;
  std::vector<float> worths_;
};

/// The care bits that one of the source's patterns still needs.
struct kept_cube {
  std::uint64_t source = 0;
  trit_string cells;  ///< some of that pattern's care bits, in the source's cell order
  /// One fault for each target that this cube detects under any fill, and that no later one will.
  std::vector<fault_index> due;
  bool passes_through = false;  ///< it is the source's pattern, untouched

  /// The other patterns do all its work, so it need not be applied.
  bool can_be_dropped() const { return due.empty() && !passes_through; }
};

/// One pass over the source: each cube holds only what the patterns so far have left undetected. A
/// new keeper, which costs little, starts another pass. The plan must outlive it.
class coverage_keeper {
 public:
  explicit coverage_keeper(const coverage_plan& plan);
  coverage_keeper(coverage_keeper&&) noexcept;
  coverage_keeper& operator=(coverage_keeper&&) noexcept;
  ~coverage_keeper();

  /// The cube of the source's next pattern, or nothing after the last. Its `due` faults count as
  /// detected from now on.
  std::optional<kept_cube> next();

  /// For each fill of a cube of that source pattern, the worth of the faults that it would be the
  /// first to detect. 64 fills cost about as much as two.
  std::vector<double> score(std::uint64_t source, std::span<const bit_string> fills);
  /// The place of the first fill with the highest score.
  std::size_t best_fill(std::uint64_t source, std::span<const bit_string> fills);

  /// Takes note of all that a pattern detects as it is really applied. Credits may come late, in
  /// any order, more than once for a source, or never: that costs care bits, but no faults.
  /// `visible` is asked with the pattern number 0. It does not bear on `due` faults: whoever hides
  /// errors must see to those, with errors_of().
  void credit(const applied_pattern& pattern, const error_visibility& visible = {},
              const error_weights& weights = {});

 private:
  class pass;
  std::unique_ptr<pass> pass_;
};

/// What became of the source's coverage.
struct kept_coverage {
  grading applied;
  std::vector<fault_index> lost;
};

/// Grades the patterns anew, with nothing taken from a keeper.
kept_coverage check_coverage(const coverage_plan& plan, std::span<const applied_pattern> patterns,
                             const grading_options& options = {});

}  // namespace scanfeed
