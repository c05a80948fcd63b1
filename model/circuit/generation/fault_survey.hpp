#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/generation/form/capture_circuit.hpp"
#include "model/circuit/generation/search/cube_builder.hpp"

namespace scanfeed {

struct generation_options {
  fault_model model = fault_model::stuck_at;
  std::vector<held_port> held;
  /// A fault is aborted when the SAT solver has met so many conflicts over it.
  unsigned abort_conflicts = 100'000;
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0 for all cores; they never change a result
  std::function<void(double share_done)> progress;
  /// Once it is set, the work ends with what has been found.
  const std::atomic<bool>* stop = nullptr;

  bool is_stopped() const { return stop != nullptr && *stop; }
};

enum class fault_verdict : std::uint8_t {
  unasked,     ///< it needs no pattern, or the work was stopped first
  testable,    ///< by one of the form's procedures
  untestable,  ///< see proof_circuit()
  blocked,     ///< proven to have no test in any procedure, and not untestable
  aborted,
};

/// What is known of each fault before any pattern is made: whether it has a test, and how hard that
/// is to come by. It holds for every chip and never changes, so many generators may share it.
class fault_survey {
 public:
  struct finding {
    fault_verdict verdict = fault_verdict::unasked;
    std::uint16_t procedure = 0;  ///< one that has a test
    std::uint16_t bits = 0;       ///< of a test, if random patterns showed none
    float chance = 0;             ///< that a random pattern detects it
  };

  /// The patterns get the form of `sample`. `known` is empty, or has a flag for each fault target
  /// that is detected already. Throws input_error as bind_patterns() does.
  fault_survey(const netlist& design, const circuit_logic& logic, const pattern_file& sample,
               const std::vector<bool>& known, const generation_options& options);

  const test_form& form() const { return form_; }
  const fault_list& faults() const { return faults_; }
  const std::vector<capture_circuit>& circuits() const { return circuits_; }
  const finding& of(std::uint32_t target) const { return findings_[target]; }
  /// The testable targets, the hardest first.
  const std::vector<std::uint32_t>& ranking() const { return ranking_; }
  /// The care bits of a test that took long to find, or none.
  std::span<const literal> hard_won_test(std::uint32_t target) const;
  /// Whether a procedure is meant for a target's fault model.
  bool suits(std::size_t procedure, std::uint32_t target) const {
    return form_.procedures()[procedure].launches == faults_.targets()[target].transition;
  }
  /// Whether some care bits only keep buses free of contention, of which relaxing knows nothing.
  bool guards_buses() const {
    return std::ranges::any_of(circuits_,
                               [](const auto& capture) { return !capture.guards.empty(); });
  }
  search_effort full_effort() const { return full_effort_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// For a fault that is to join others in a cube.
  static constexpr search_effort quick_effort{8, 0};

 private:
  class prover;

  void try_random_patterns(std::size_t procedure, std::span<const std::uint32_t> targets,
                           const generation_options& options);
  void search_tests(const netlist& design, const circuit_logic& logic,
                    std::span<const std::uint32_t> targets, const generation_options& options);
  void rank();

  test_form form_;
  fault_list faults_;
  std::vector<std::string> warnings_;
  std::vector<capture_circuit> circuits_;
  search_effort full_effort_;
  std::vector<finding> findings_;
  std::map<std::uint32_t, std::vector<literal>> hard_won_;
  std::vector<std::uint32_t> ranking_;
};

}  // namespace scanfeed
