#include "model/circuit/generation/cube_generator.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace scanfeed {
namespace {

// A cube is finished when the searches for it have looked at each gate so often, on average.
constexpr std::uint64_t work_for_each_gate = 20;
// An estimate counts a bit once for each use, and may be so many times too high.
constexpr float overestimate = 2;
// A fault is worth as many fills as it takes to detect it, but no more than the inverse of this.
constexpr float least_chance = 0.001F;
constexpr std::size_t fills_at_once = 64;

}  // namespace

cube_generator::cube_generator(const fault_survey& survey, std::span<const std::uint32_t> order,
                               std::uint64_t seed, unsigned threads, std::vector<float> bit_weights)
    : survey_(survey),
      order_(order.begin(), order.end()),
      bit_weights_(std::move(bit_weights)),
      cube_of_(survey.faults().targets().size()),
      open_targets_(order.size()),
      states_(survey.circuits().size()),
      random_(seed),
      simulator_(1, threads) {
  for (const std::uint32_t target : order) cube_of_[target] = no_index;
}

cube_generator::procedure_state& cube_generator::state_of(std::uint32_t procedure) {
  procedure_state& state = states_[procedure];
  if (state.cube) return state;
  const capture_circuit& capture = survey_.circuits()[procedure];
  state.cube = std::make_unique<cube_builder>(capture.circuit, capture.guards);
  if (!bit_weights_.empty()) state.cube->set_bit_costs(bit_weights_);
  std::vector<std::uint32_t> open;
  for (const std::uint32_t target : order_) {
    if (!is_open(target)) continue;
    open.push_back(target);
    const auto fault = probe_for(capture.circuit, survey_.faults(), target);
    if (fault && survey_.suits(procedure, target)) state.in_order.push_back(*fault);
  }
  state.by_stem = probes_for(capture.circuit, survey_.faults(), open);
  return state;
}

void cube_generator::forget_closed(std::vector<fault_probe>& probes) const {
  std::erase_if(probes, [&](const fault_probe& own) { return !is_open(own.target); });
}

void cube_generator::close(std::uint32_t target) {
  if (!is_open(target)) return;
  cube_of_[target] = cubes_;
  --open_targets_;
}

// Lists forget a target only when the next cube begins, so it is still in them.
void cube_generator::reopen(std::uint32_t target) {
  assert(cube_of_[target] == cubes_);
  cube_of_[target] = no_index;
  ++open_targets_;
}

bool cube_generator::add_to_cube(const fault_probe& fault, search_effort effort,
                                 float most_weight) {
  cube_builder& cube = *states_[procedure_].cube;
  const cube_builder::mark before = cube.here();
  const fault_survey::finding& known = survey_.of(fault.target);
  std::span<const literal> hard_won;
  if (known.procedure == procedure_ && known.chance == 0)
    hard_won = survey_.hard_won_test(fault.target);
  search_outcome outcome = cube.add(fault, hard_won.empty() ? effort : fault_survey::quick_effort);
  if (outcome == search_outcome::gave_up && !hard_won.empty()) outcome = cube.add(hard_won, effort);
  if (outcome != search_outcome::found) return false;
  float added = 0;
  for (const literal bit : cube.bits().subspan(before.bits))
    added += bit_weights_.empty() ? 1 : bit_weights_[bit];
  if (added > most_weight) {
    cube.go_back(before);
    return false;
  }
  close(fault.target);
  members_.push_back({fault, cube.here(), added + (members_.empty() ? 0 : weight()), next_offer_});
  return true;
}

bool cube_generator::start_cube(bool spares_others) {
  ++cubes_;
  members_.clear();
  for (; next_primary_ < order_.size(); ++next_primary_) {
    const std::uint32_t target = order_[next_primary_];
    if (!is_open(target)) continue;
    procedure_ = survey_.of(target).procedure;
    procedure_state& state = state_of(procedure_);
    const unrolled_circuit& circuit = survey_.circuits()[procedure_].circuit;
    state.cube->clear();
    forget_closed(state.in_order);
    forget_closed(state.by_stem);
    if (spares_others) {
      state.cube->set_bit_costs(
          state.demand.costs(state.in_order, *state.cube, survey_.form().variables(), random_));
    }
    const fault_probe fault = probe_for(circuit, survey_.faults(), target).value();
    if (add_to_cube(fault, survey_.full_effort(), out_of_reach)) {
      last_work_ = state.cube->work() + work_for_each_gate * circuit.graph.size();
      next_measure_ = 0;
      return true;
    }
    aborted_.push_back(target);
    close(target);
  }
  return false;
}

void cube_generator::extend_cube(const allowance& allowed, bool resumes,
                                 const std::function<bool()>& accepts) {
  const procedure_state& state = states_[procedure_];
  cube_builder& cube = *state.cube;
  if (!resumes) next_offer_ = 0;
  while (next_offer_ < state.in_order.size() && cube.work() <= last_work_) {
    const fault_probe& fault = state.in_order[next_offer_++];
    if (!is_open(fault.target)) continue;
    if (cube.work() >= next_measure_ && !cube.is_measured()) {
      cube.measure();
      next_measure_ = cube.work() + survey_.circuits()[procedure_].circuit.graph.size();
    }
    const float estimate = cube.cost_of(fault);
    if (estimate == out_of_reach) continue;
    const float most = allowed ? allowed(cube.cost_alone(fault)) : out_of_reach;
    if (most < 0) break;
    const std::size_t bits = cube.bits().size();
    if (estimate > overestimate * most || !add_to_cube(fault, fault_survey::quick_effort, most))
      continue;
    if (accepts && cube.bits().size() > bits && !accepts()) shrink_cube(members_.size() - 1);
  }
}

void cube_generator::shrink_cube(std::size_t faults) {
  assert(faults >= 1 && faults < members_.size());
  next_offer_ = members_[faults].next_offer;
  for (; members_.size() > faults; members_.pop_back()) reopen(members_.back().fault.target);
  states_[procedure_].cube->go_back(members_.back().with_it);
  if (!states_[procedure_].cube->has_measures()) next_measure_ = 0;
}

generated_load cube_generator::cube(std::size_t faults) const {
  generated_load load{procedure_};
  load.values.reset(survey_.form().variables());
  const std::size_t bits = members_[std::min(faults, members_.size()) - 1].with_it.bits;
  for (const literal bit : states_[procedure_].cube->bits().first(bits))
    load.values.set(variable_of(bit), !is_inverted(bit));
  return load;
}

std::size_t cube_generator::fill(generated_load& load, std::span<const bit_string> cell_fills) {
  const trit_string& cube = load.values;
  const bool has_choice = cell_fills.size() != 1 || cell_fills[0].size() < cube.size();
  std::vector<bit_string> fills(has_choice ? fills_at_once : 1);
  for (std::size_t lane = 0; lane < fills.size(); ++lane) {
    bit_string& bits = fills[lane];
    if (!cell_fills.empty()) bits = cell_fills[lane % cell_fills.size()];
    for (std::uint64_t done = 0; (done = bits.size()) < cube.size();) {
      bits.append(cube.value.read(done, 64) | (random_.next() & ~cube.care.read(done, 64)),
                  next_word_bits(cube.size() - done));
    }
  }
  std::array<double, fills_at_once> scores{};
  std::vector<std::pair<std::uint32_t, std::uint64_t>> hits;
  simulator_.detect(
      survey_.circuits()[load.procedure], [&](lane_simulator& lanes) { set_fills(lanes, fills); },
      fills.size(), state_of(load.procedure).by_stem,
      [&](const fault_probe& fault, const std::uint64_t* lanes) {
        if (!is_open(fault.target)) return;
        hits.emplace_back(fault.target, *lanes);
        const float worth = 1 / (survey_.of(fault.target).chance + least_chance);
        for (std::uint64_t left = *lanes; left != 0; left &= left - 1)
          scores[std::countr_zero(left)] += worth;
      });
  const std::size_t best = std::ranges::max_element(scores) - scores.begin();
  load.values = fully_specified(std::move(fills[best]));
  detected_by_fill_.clear();
  for (const auto& [target, lanes] : hits) {
    if ((lanes >> best & 1) != 0) detected_by_fill_.push_back(target);
  }
  return cell_fills.empty() ? 0 : best % cell_fills.size();
}

void cube_generator::credit_fill() {
  for (const std::uint32_t target : detected_by_fill_) close(target);
}

void cube_generator::credit(const generated_load& load, const error_visibility& visible) {
  const trit_string* const pattern = &load.values;
  simulator_.detect(
      survey_.circuits()[load.procedure],
      [&](lane_simulator& lanes) {
        set_patterns(lanes, {&pattern, 1});
      },
      1, state_of(load.procedure).by_stem,
      [&](const fault_probe& fault, const std::uint64_t* /*lanes*/) { close(fault.target); },
      visible);
}

}  // namespace scanfeed
