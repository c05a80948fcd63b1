#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "model/circuit/simulation/error_fronts.hpp"
#include "model/circuit/simulation/gate_queue.hpp"
#include "model/circuit/simulation/probes.hpp"

namespace scanfeed {

/// The probes that were detected, and in which lanes.
struct probe_hits {
  std::vector<std::uint32_t> probes;  ///< places in the list that was simulated, rising
  std::vector<std::uint64_t> lanes;   ///< lane_simulator::words() for each
};

/// Tells in which lanes errors are seen. An empty one sees them all.
struct lane_filter {
  /// Is shown a faulty circuit, through changed_gates() and before(), and takes from `lanes` those
  /// in which the errors stay unseen.
  std::function<void(std::uint64_t* lanes)> sift;
  /// May be empty; see error_weights.
  std::function<std::uint64_t(unsigned lane, std::uint32_t cell)> weight;

  explicit operator bool() const { return static_cast<bool>(sift); }
};

/// Simulates an unrolled circuit for one pattern in each lane, a lane being a bit of a word. Faults
/// are followed one at a time: parallel-pattern single-fault propagation (PPSFP).
class lane_simulator {
 public:
  static constexpr unsigned wide_words = 4;

  /// `words` is 1 or wide_words.
  explicit lane_simulator(unsigned words) : words_(words) {}

  /// The circuit must outlive its use. All but the constants are left without values.
  void use(const unrolled_circuit& circuit);
  const unrolled_circuit& circuit() const { return *circuit_; }
  unsigned words() const { return words_; }
  unsigned lanes() const { return 64 * words_; }

  /// The lanes in which a literal is 1.
  std::uint64_t* ones(literal value) { return values_.get() + std::size_t{value} * words_; }
  const std::uint64_t* ones(literal value) const {
    return values_.get() + std::size_t{value} * words_;
  }

  /// Gives every gate its value from those of the sources.
  void evaluate();
  /// The same where only these sources have changed since then.
  void update(std::span<const std::uint32_t> sources);

  /// Finds the `lanes` in which each probe makes an observed value wrong. The probes of a stem
  /// should stand side by side. The values stay as they are.
  void detect(std::span<const fault_probe> probes, const std::uint64_t* lanes, probe_hits& hits,
              const lane_filter& filter = {});

  /// Makes `lanes` those of the faulty circuit, until undo().
  void inject(const fault_probe& fault, const std::uint64_t* lanes);
  void undo();
  /// The gates to which the fault has given another value, rising.
  std::span<const std::uint32_t> changed_gates() const { return {changed_.get(), changes_}; }
  /// The lanes in which a changed gate, or its inverse, was 1 without the fault.
  const std::uint64_t* before(std::size_t change, bool inverted) const {
    return saved_.get() + (2 * change + (inverted ? 1 : 0)) * words_;
  }

  /// What the kernel works on.
  struct workspace {
    const unrolled_circuit& circuit;
    unsigned words;
    std::uint64_t* values;
    std::uint64_t* saved;
    std::uint32_t* changed;
    std::size_t& changes;
    gate_queue& queue;
    error_fronts& fronts;
  };

 private:
  struct aligned_delete {
    void operator()(std::uint64_t* words) const;
  };
  using aligned_words = std::unique_ptr<std::uint64_t[], aligned_delete>;

  workspace space() {
    return {*circuit_,      words_,   values_.get(), saved_.get(),
            changed_.get(), changes_, queue_,        fronts_};
  }

  const unrolled_circuit* circuit_ = nullptr;
  unsigned words_;
  std::uint32_t room_ = 0;  // in gates
  aligned_words values_;
  aligned_words saved_;
  std::unique_ptr<std::uint32_t[]> changed_;
  std::size_t changes_ = 0;
  gate_queue queue_;
  error_fronts fronts_;
};

}  // namespace scanfeed
