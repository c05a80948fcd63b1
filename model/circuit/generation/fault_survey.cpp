#include "model/circuit/generation/fault_survey.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <mutex>
#include <tuple>

#include "compressor/base/parallel_for.hpp"
#include "compressor/base/random.hpp"
#include "model/circuit/generation/form/proof_circuit.hpp"
#include "model/circuit/generation/split_simulator.hpp"

namespace scanfeed {
namespace {

constexpr unsigned most_random_blocks = 64;
// So many detections give a fault's chance closely enough.
constexpr unsigned enough_detections = 8;
// A block of random patterns costs about as much as a search for one fault in so many gates.
constexpr std::uint32_t gates_for_a_search = 1024;
constexpr unsigned backtracks_before_solver = 200;
constexpr std::size_t targets_at_a_time = 64;

// What a generated test is taken to unload. A chip may get no chain test, so none is counted on.
chain_traffic captures_of_both_values() {
  return {2, [](std::uint64_t pattern, std::size_t, std::size_t) { return "01"[pattern]; },
          [](std::uint64_t /*pattern*/) { return false; }};
}

}  // namespace

// Decides on targets one by one. Each thread has its own, and what one did before has no bearing.
class fault_survey::prover {
 public:
  using proof_supply = std::function<const unrolled_circuit&(bool launches)>;

  prover(const fault_survey& survey, proof_supply proofs)
      : survey_(survey), proofs_(std::move(proofs)), builders_(survey.circuits_.size()) {}

  // `hard_won` takes the test if it was not found quickly.
  finding decide(std::uint32_t target, std::vector<literal>& hard_won) {
    finding found{fault_verdict::blocked};
    try_procedures(target, quick_effort, found);
    if (found.verdict == fault_verdict::testable) return found;
    if (found.verdict == fault_verdict::aborted) {
      found = {fault_verdict::blocked};
      try_procedures(target, survey_.full_effort_, found);
    }
    if (found.verdict == fault_verdict::testable) {
      hard_won = bits_;
    } else if (is_untestable(target)) {
      found = {fault_verdict::untestable};
    }
    return found;
  }

 private:
  void try_procedures(std::uint32_t target, search_effort effort, finding& found) {
    for (std::size_t procedure = 0; procedure < builders_.size(); ++procedure) {
      const capture_circuit& capture = survey_.circuits_[procedure];
      const auto fault = probe_for(capture.circuit, survey_.faults_, target);
      if (!fault || !survey_.suits(procedure, target)) continue;
      std::unique_ptr<cube_builder>& cube = builders_[procedure];
      if (!cube) cube = std::make_unique<cube_builder>(capture.circuit, capture.guards);
      const search_outcome outcome = cube->add(*fault, effort);
      if (outcome == search_outcome::gave_up) found.verdict = fault_verdict::aborted;
      if (outcome != search_outcome::found) continue;
      bits_.assign(cube->bits().begin(), cube->bits().end());
      cube->clear();
      found = {fault_verdict::testable, static_cast<std::uint16_t>(procedure),
               static_cast<std::uint16_t>(std::min<std::size_t>(bits_.size(), UINT16_MAX))};
      return;
    }
  }

  bool is_untestable(std::uint32_t target) {
    const bool launches = survey_.faults_.targets()[target].transition;
    const unrolled_circuit& circuit = proofs_(launches);
    const auto fault = probe_for(circuit, survey_.faults_, target);
    if (!fault) return true;
    std::unique_ptr<cube_builder>& cube = proof_builders_[launches ? 1 : 0];
    if (!cube) cube = std::make_unique<cube_builder>(circuit);
    const search_outcome outcome = cube->add(*fault, survey_.full_effort_);
    cube->clear();
    return outcome == search_outcome::impossible;
  }

  const fault_survey& survey_;
  proof_supply proofs_;
  std::vector<std::unique_ptr<cube_builder>> builders_;
  std::array<std::unique_ptr<cube_builder>, 2> proof_builders_;
  std::vector<literal> bits_;
};

fault_survey::fault_survey(const netlist& design, const circuit_logic& logic,
                           const pattern_file& sample, const std::vector<bool>& known,
                           const generation_options& options)
    : form_(design, logic, sample, options.model, options.held),
      full_effort_{backtracks_before_solver, options.abort_conflicts} {
  side_by_side(options.threads,
               {[&] { circuits_ = capture_circuits(design, logic, form_, warnings_); },
                [&] {
                  faults_ = fault_list(design, logic, options.model);
                  faults_.mark_shift_faults(design, logic, form_.binding(),
                                            captures_of_both_values());
                }});
  findings_.resize(faults_.targets().size());
  std::vector<std::uint32_t> open;
  for (std::uint32_t target = 0; target < findings_.size(); ++target) {
    if (faults_.needs_simulation(target) && (known.empty() || !known[target]))
      open.push_back(target);
  }
  for (std::size_t procedure = 0; procedure < circuits_.size(); ++procedure) {
    try_random_patterns(procedure, open, options);
    std::erase_if(open, [&](std::uint32_t target) { return findings_[target].chance > 0; });
  }
  search_tests(design, logic, open, options);
  rank();
}

void fault_survey::try_random_patterns(std::size_t procedure,
                                       std::span<const std::uint32_t> targets,
                                       const generation_options& options) {
  const capture_circuit& capture = circuits_[procedure];
  std::vector<fault_probe> probes = probes_for(capture.circuit, faults_, targets);
  std::erase_if(probes, [&](const fault_probe& own) { return !suits(procedure, own.target); });
  constexpr unsigned words = lane_simulator::wide_words;
  split_simulator simulator(words, options.threads);
  std::vector<std::uint16_t> detections(findings_.size());
  random_source seeds(options.seed);
  for (unsigned block = 1; block <= most_random_blocks && !options.is_stopped(); ++block) {
    const auto set_lanes = [&, seed = seeds.next()](lane_simulator& lanes) {
      random_source random(seed);
      for (std::uint32_t variable = 0; variable < form_.variables(); ++variable) {
        for (unsigned word = 0; word < words; ++word) {
          const std::uint64_t ones = lanes.ones(literal_of_variable(variable))[word] =
              random.next();
          lanes.ones(literal_of_variable(variable, true))[word] = ~ones;
        }
      }
    };
    std::size_t news = 0;
    simulator.detect(capture, set_lanes, 64 * words, probes,
                     [&](const fault_probe& fault, const std::uint64_t* lanes) {
                       std::uint16_t& count = detections[fault.target];
                       news += count == 0 ? 1 : 0;
                       for (unsigned word = 0; word < words; ++word)
                         count += std::popcount(lanes[word]);
                     });
    for (const fault_probe& fault : probes) {
      if (detections[fault.target] == 0) continue;
      findings_[fault.target] = {fault_verdict::testable, static_cast<std::uint16_t>(procedure), 0,
                                 detections[fault.target] / (64.0F * words * block)};
    }
    std::erase_if(probes, [&](const fault_probe& own) {
      return detections[own.target] >= enough_detections;
    });
    if (news <= capture.circuit.graph.size() / gates_for_a_search) break;
  }
}

void fault_survey::search_tests(const netlist& design, const circuit_logic& logic,
                                std::span<const std::uint32_t> targets,
                                const generation_options& options) {
  std::array<unrolled_circuit, 2> proofs;
  std::array<std::once_flag, 2> is_made;
  const auto proof_for = [&](bool launches) -> const unrolled_circuit& {
    const std::size_t kind = launches ? 1 : 0;
    std::call_once(is_made[kind], [&] {
      proofs[kind] =
          proof_circuit(design, logic, form_.binding().trace.values, form_.controls(), launches);
    });
    return proofs[kind];
  };
  std::atomic<std::size_t> taken = 0;
  std::mutex noting;
  const std::size_t threads = std::min<std::size_t>(thread_count(options.threads),
                                                    ceil_div(targets.size(), targets_at_a_time));
  parallel_for(threads, options.threads, [&](std::size_t thread) {
    prover own(*this, proof_for);
    for (std::size_t first = 0; (first = taken.fetch_add(targets_at_a_time)) < targets.size();) {
      if (thread == 0 && options.progress)
        options.progress(static_cast<double>(first) / static_cast<double>(targets.size()));
      for (const std::uint32_t target :
           targets.subspan(first, std::min(targets_at_a_time, targets.size() - first))) {
        if (options.is_stopped()) return;
        std::vector<literal> hard_won;
        findings_[target] = own.decide(target, hard_won);
        if (hard_won.empty()) continue;
        const std::lock_guard<std::mutex> lock(noting);
        hard_won_[target] = std::move(hard_won);
      }
    }
  });
}

// Patterns for transition faults detect most stuck-at faults too, and so come first.
void fault_survey::rank() {
  for (std::uint32_t target = 0; target < findings_.size(); ++target) {
    if (findings_[target].verdict == fault_verdict::testable) ranking_.push_back(target);
  }
  std::ranges::sort(ranking_, {}, [&](std::uint32_t target) {
    const finding& own = findings_[target];
    return std::tuple(!faults_.targets()[target].transition, own.chance, -own.bits, target);
  });
}

std::span<const literal> fault_survey::hard_won_test(std::uint32_t target) const {
  const auto found = hard_won_.find(target);
  return found == hard_won_.end() ? std::span<const literal>() : found->second;
}

}  // namespace scanfeed
