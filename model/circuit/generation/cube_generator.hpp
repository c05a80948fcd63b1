#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "compressor/base/random.hpp"
#include "model/circuit/generation/bit_demand.hpp"
#include "model/circuit/generation/fault_survey.hpp"
#include "model/circuit/generation/split_simulator.hpp"

namespace scanfeed {

/// One pass over the testable faults, a cube at a time. A cube begins with the first fault that is
/// still open, and takes in further ones (dynamic compaction). What its real fill detects is then
/// dropped. The survey must outlive it.
class cube_generator {
 public:
  /// The weight that the care bits of an open fault may add to the cube, given what they would
  /// weigh in an empty one. Below zero, no further fault is offered.
  using allowance = std::function<float(float weight_alone)>;

  /// `order` has the targets, those first that are to be served first. `bit_weights` is empty, or
  /// has a weight other than 1 for each literal_of_variable().
  cube_generator(const fault_survey& survey, std::span<const std::uint32_t> order,
                 std::uint64_t seed, unsigned threads, std::vector<float> bit_weights = {});

  /// Begins a new cube. False if no fault is left. With `spares_others`, the cube takes more care
  /// bits where that leaves room for more faults.
  bool start_cube(bool spares_others = false);
  /// Offers the cube the open faults in their order, or with `resumes` only those after the first
  /// that shrink_cube() took out. `accepts` is asked each time that the cube has got further bits.
  void extend_cube(const allowance& allowed = {}, bool resumes = false,
                   const std::function<bool()>& accepts = {});
  /// Keeps only the first faults of the cube, and opens the others again.
  void shrink_cube(std::size_t faults);

  /// The cube detects each of its faults under any fill. They count as detected from now on.
  std::size_t faults_in_cube() const { return members_.size(); }
  const fault_probe& fault_in_cube(std::size_t place) const { return members_[place].fault; }
  /// The cube as it was with so many faults, or as it is.
  generated_load cube(std::size_t faults = ~std::size_t{0}) const;
  float weight() const { return members_.back().weight; }

  /// Fills a cube with one of up to 64 fills of its cells, or at random if there are none, and the
  /// other variables at random. Gives the place of the fill that detects most.
  std::size_t fill(generated_load& load, std::span<const bit_string> cell_fills = {});
  /// Drops what the latest fill() detects.
  void credit_fill();
  /// Drops what a pattern detects, whatever becomes of its X's. `visible` is asked with pattern 0.
  void credit(const generated_load& load, const error_visibility& visible = {});
  /// For a fault of a cube whose errors have stayed unseen.
  void reopen(std::uint32_t target);

  bool is_open(std::uint32_t target) const { return cube_of_[target] == no_index; }
  std::size_t open_targets() const { return open_targets_; }
  /// How many cubes had been begun when a target was dropped.
  std::uint32_t cube_of(std::uint32_t target) const { return cube_of_[target]; }
  /// Those for which the search gave up, although the survey knows of a test.
  const std::vector<std::uint32_t>& aborted() const { return aborted_; }

 private:
  // The open faults of one procedure.
  struct procedure_state {
    std::unique_ptr<cube_builder> cube;
    bit_demand demand;
    std::vector<fault_probe> in_order;
    std::vector<fault_probe> by_stem;
  };
  struct member {
    fault_probe fault;
    cube_builder::mark with_it;
    float weight = 0;
    std::size_t next_offer = 0;  // a place in procedure_state::in_order
  };

  procedure_state& state_of(std::uint32_t procedure);
  void forget_closed(std::vector<fault_probe>& probes) const;
  bool add_to_cube(const fault_probe& fault, search_effort effort, float most_weight);
  void close(std::uint32_t target);

  const fault_survey& survey_;
  std::vector<std::uint32_t> order_;
  std::vector<float> bit_weights_;
  std::size_t next_primary_ = 0;
  std::uint32_t cubes_ = 0;
  std::vector<std::uint32_t> cube_of_;
  std::size_t open_targets_;
  std::vector<procedure_state> states_;
  std::vector<std::uint32_t> aborted_;
  random_source random_;
  split_simulator simulator_;

  std::uint32_t procedure_ = 0;  // of the cube, like the rest
  std::vector<member> members_;
  std::size_t next_offer_ = 0;
  std::uint64_t last_work_ = 0;
  std::uint64_t next_measure_ = 0;
  std::vector<std::uint32_t> detected_by_fill_;
};

}  // namespace scanfeed
