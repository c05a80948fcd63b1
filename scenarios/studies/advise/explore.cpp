#include "scenarios/studies/advise/explore.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <set>

#include "compressor/base/bit_string.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

// Tuning seldom gains more than this, so a kind that is further behind is left as surveyed.
constexpr double tuning_gain = 1.3;
// The same for other numbers of chains than the best kind's.
constexpr double hopeless = 2;
// The same for a search with more effort.
constexpr double effort_gain = 1.15;
constexpr double nearly_full = 0.8;  // share of the area limit
constexpr double tie = 1.003;        // times that differ by less are equal
constexpr unsigned final_effort = 3;
// The finest step in the number of chains is this root of two, about 2%.
constexpr unsigned finest_root = 32;
// Small tests are quick to try, so they get further trials: as many as encode this many bits.
constexpr std::uint64_t combed_bits = 4'000'000;
constexpr std::uint64_t bits_a_trial = 20'000;  // what a trial costs whatever its size

bool takes_less_time(const trial& a, const trial& b) {
  return std::tie(a.tester_cycles, a.area) < std::tie(b.tester_cycles, b.area);
}

bool is_within(const trial& slower, double factor, const trial& faster) {
  return static_cast<double>(slower.tester_cycles) <=
         factor * static_cast<double>(faster.tester_cycles);
}

std::size_t sizes_at(const design_point& point) {
  return point.kind->sizes(1, std::max(point.chains, 1U), static_cast<double>(point.area_limit))
      .size();
}

// Tries the sizes in turn from the point's own, and leaves it at the first that works.
const trial* first_that_fits(design_point& point, trial_log& log) {
  for (std::size_t left = sizes_at(point); left > 0; --left) {
    if (const trial* made = log.attempt(point)) return made;
    point.size = (point.size + 1) % sizes_at(point);
  }
  return nullptr;
}

// Holds the best chip of one kind, and tries its neighbours.
class climber {
 public:
  using preference = std::function<bool(const trial& challenger, const trial& holder)>;

  climber(const trial* start, const design_space& space, trial_log& log,
          preference prefers = takes_less_time)
      : best_(start), space_(space), log_(log), prefers_(std::move(prefers)) {}

  const trial* best() const { return best_; }

  /// Whether the best chip, changed in this way, is better still.
  bool improves(const std::function<void(design_point&)>& change) {
    design_point point = best_->point;
    change(point);
    const trial* other = log_.attempt(point);
    if (other == nullptr || !prefers_(*other, *best_)) return false;
    best_ = other;
    return true;
  }

  /// In steps of ever higher roots of two.
  void vary_chains(unsigned coarsest, unsigned finest) {
    if (!varies_chains()) return;
    for (unsigned root = coarsest; root <= finest; root *= 2) {
      for (const double direction : {1.0, -1.0}) {
        const double factor = std::exp2(direction / root);
        bool moved = false;
        while (
            improves([&](design_point& point) { point.chains = scaled(point.chains, factor); })) {
          moved = true;
        }
        if (moved) break;
      }
    }
  }

  void vary_stitching() {
    if (!space_.has_free_stitching || !best_->point.kind->traits.expands) return;
    improves([](design_point& point) {
      point.stitching = point.stitching.empty() ? "interleaved" : "";
    });
  }

  void vary_outlet() {
    const auto now = [&] { return best_->point.responses; };
    const std::string first = now().compactor;
    for (const std::string_view other : compactor_names()) {
      if (space_.compactor || other == first || other == "none") continue;
      improves_with({std::string(other), now().pins});
    }
    while (!space_.out_pins &&
           improves_with({now().compactor, now().pins + std::max(1U, now().pins / 2)})) {
    }
  }

  void vary_size() {
    for (std::size_t size = 0; size < sizes_at(best_->point); ++size) {
      improves([&](design_point& point) { point.size = size; });
    }
  }

  /// Where the area bounds the chains, another size may be no faster itself but allow more.
  void trade_size_for_chains() {
    if (!varies_chains()) return;
    for (std::size_t size = 0; size < sizes_at(best_->point); ++size) {
      const auto change = [&](design_point& point) {
        point.size = size;
        point.chains = scaled(point.chains, std::exp2(2.0 / finest_root));
      };
      while (improves(change)) {
      }
    }
  }

  /// Test time is a sawtooth in the number of chains, and the area bounds it in steps, so a climb
  /// can end on a low tooth. This tries the numbers for each length of chain in turn, up and down
  /// from the best, and at each the sizes until one fits. The best chains then get every size.
  void comb(std::uint64_t trials) {
    if (!varies_chains()) return;
    std::vector<const trial*> found{best_};
    design_point more = best_->point;
    design_point fewer = more;
    const unsigned start = more.chains;
    int too_large = 0;
    for (std::uint64_t step = 0; step < trials / 2; ++step) {
      const bool goes_up = too_large < 2 && step % 3 != 2;
      design_point& point = goes_up ? more : fewer;
      const unsigned chains = next_length(point.chains, goes_up);
      if (chains == point.chains || 2 * chains < start || chains > 4 * start) continue;
      point.chains = chains;
      const trial* made = first_that_fits(point, log_);
      if (made != nullptr) found.push_back(made);
      if (goes_up) too_large = made == nullptr ? too_large + 1 : 0;
    }
    std::ranges::sort(found,
                      [](const trial* a, const trial* b) { return takes_less_time(*a, *b); });
    found.resize(std::min<std::size_t>(found.size(), 1 + trials / 4 / sizes_at(more)));
    for (const trial* each : found) {
      climber sized(each, space_, log_);
      sized.vary_size();
      sized.vary_outlet();
      if (prefers_(*sized.best(), *best_)) best_ = sized.best();
    }
  }

 private:
  // The fewest chains of the next shorter or longer length, or a step of 2% if that is more.
  unsigned next_length(unsigned chains, bool shorter) const {
    const std::uint64_t slices = ceil_div(space_.cells, chains);
    const std::uint64_t step = std::max<std::uint64_t>(slices / 50, 1);
    if (shorter && slices == 1) return chains;
    const std::uint64_t next = ceil_div(space_.cells, shorter ? slices - step : slices + step);
    const auto most = std::min<std::uint64_t>(next, limits::chains);
    return static_cast<unsigned>(shorter ? most
                                         : std::min<std::uint64_t>(most, std::max(chains, 2U) - 1));
  }

  bool varies_chains() const { return space_.has_free_chains && best_->point.kind->traits.expands; }

  // Encoding for a compactor can take long, so one that is too large is not tried.
  bool improves_with(const outlet& other) {
    const auto area_with = [&](const outlet& responses) {
      const scan_layout& layout = best_->compressed.test.layout;
      return compactor_area({compactor_named(responses.compactor), layout.chain_count(),
                             responses.pins, layout.slices()});
    };
    const double area = best_->area - area_with(best_->point.responses) + area_with(other);
    return area <= static_cast<double>(space_.area_limit) &&
           improves([&](design_point& point) { point.responses = other; });
  }

  // A power of two stays one. Otherwise no more chains are taken than their length needs.
  unsigned scaled(unsigned chains, double factor) const {
    const double most = std::min<double>(space_.cells, limits::chains);
    const auto wish = static_cast<unsigned>(std::clamp(std::round(chains * factor), 1.0, most));
    if (std::has_single_bit(wish) && std::has_single_bit(chains)) return wish;
    std::uint64_t slices = ceil_div(space_.cells, wish);
    // More chains gain only if they are shorter.
    if (wish > chains && slices > 1 && slices == ceil_div(space_.cells, chains)) --slices;
    return static_cast<unsigned>(
        std::min<std::uint64_t>(ceil_div(space_.cells, slices), limits::chains));
  }

  const trial* best_;
  const design_space& space_;
  trial_log& log_;
  preference prefers_;
};

// Half as many chains as the pins could feed if only care bits had to be sent.
unsigned likely_chains(const design_space& space) {
  const double most = std::clamp<double>(space.cells / 2.0, 1, limits::chains);
  const double fed = space.scan_pins / std::max(space.care_share, 1e-6) / 2;
  return std::bit_floor(
      static_cast<unsigned>(std::min(most, std::max<double>(fed, space.scan_pins))));
}

const trial* tuned(const trial* start, const design_space& space, trial_log& log) {
  // Area that buys next to nothing is better kept for more chains.
  climber fast(start, space, log, [](const trial& challenger, const trial& holder) {
    return challenger.area < holder.area ? is_within(challenger, tie, holder)
                                         : !is_within(holder, tie, challenger);
  });
  const auto tune = [&] {
    fast.vary_size();
    fast.vary_chains(2, finest_root / 4);
    if (fast.best()->area > nearly_full * static_cast<double>(space.area_limit))
      fast.trade_size_for_chains();
  };
  // The outlet comes second, since few chains never miss the pins that it takes from the data.
  tune();
  const trial* with_first_outlet = fast.best();
  fast.vary_outlet();
  if (fast.best() != with_first_outlet) tune();
  return fast.best();
}

void polish(const trial* start, const design_space& space, trial_log& log) {
  climber fast(start, space, log);
  fast.vary_chains(finest_root / 4, finest_root);
  const bool searches_tables = heeds(*start->point.kind, "method");
  fast.comb(combed_bits / (space.test_bits + bits_a_trial) / (searches_tables ? 8 : 1));
  const trial* fastest = fast.best();
  climber small(fastest, space, log, [&](const trial& challenger, const trial& holder) {
    return challenger.area < holder.area && is_within(challenger, 1 + time_tolerance, *fastest);
  });
  small.vary_chains(2, finest_root / 2);
  small.vary_size();
}

}  // namespace

const trial* survey(const decoder_kind& kind, const design_space& space, trial_log& log,
                    const trial* rival) {
  const std::string compactor = space.compactor.value_or("xor");
  const unsigned out_pins = compactor == "none" ? space.scan_pins / 2 : 1;
  design_point point{.kind = &kind,
                     .chains = kind.traits.expands ? likely_chains(space) : 0,
                     .responses = {compactor, space.out_pins.value_or(out_pins)},
                     .area_limit = space.area_limit};
  const bool follows = rival != nullptr && rival->point.kind->traits.expands && kind.traits.expands;
  if (follows) point.chains = std::bit_floor(rival->point.chains);
  const trial* first = log.attempt(point);
  while (first == nullptr && space.has_free_chains && point.chains > space.scan_pins) {
    point.chains /= 2;
    first = log.attempt(point);
  }
  // Where the usual size is too large for any number of chains, a smaller one may do.
  if (first == nullptr) first = first_that_fits(point, log);
  if (first == nullptr) return nullptr;

  // More chains must earn their place, or noise alone would keep doubling them.
  climber fast(first, space, log, [](const trial& challenger, const trial& holder) {
    return !is_within(holder, 1 + time_tolerance / 2, challenger);
  });
  fast.vary_stitching();
  if (follows && !is_within(*fast.best(), hopeless, *rival)) {
    fast.improves([](design_point& fewer) { fewer.chains = std::max(fewer.chains / 2, 1U); });
    if (!is_within(*fast.best(), hopeless, *rival)) return fast.best();
  }
  fast.vary_chains(1, 1);
  return fast.best();
}

void explore(std::span<const decoder_kind* const> kinds, const design_space& space,
             trial_log& log) {
  std::vector<const trial*> leaders;
  const auto rank = [&] {
    std::ranges::stable_sort(
        leaders, [](const trial* a, const trial* b) { return takes_less_time(*a, *b); });
  };
  for (const decoder_kind* kind : kinds) {
    const trial* leader = survey(*kind, space, log, leaders.empty() ? nullptr : leaders.front());
    if (leader != nullptr) leaders.push_back(leader);
    rank();
  }
  if (leaders.empty()) return;
  const trial* best = leaders.front();
  for (const trial*& leader : leaders) {
    if (!is_within(*leader, tuning_gain, *best)) break;
    leader = tuned(leader, space, log);
    if (takes_less_time(*leader, *best)) best = leader;
  }
  rank();
  polish(leaders.front(), space, log);
  for (const trial* leader : leaders) {
    if (!is_within(*leader, effort_gain, *best)) break;
    climber(leader, space, log).improves([](design_point& point) { point.effort = final_effort; });
  }
}

void generate_for_leaders(const design_space& space, trial_log& log) {
  std::vector<const trial*> ranked;
  for (const trial& each : log.trials()) ranked.push_back(&each);
  std::ranges::stable_sort(ranked,
                           [](const trial* a, const trial* b) { return takes_less_time(*a, *b); });
  std::set<const decoder_kind*> served;
  for (const trial* leader : ranked) {
    if (!is_within(*leader, tuning_gain, *ranked.front())) break;
    if (!leader->point.kind->traits.expands || !served.insert(leader->point.kind).second) continue;
    design_point point = leader->point;
    point.generates_anew = true;
    // Cubes that are made for a decoder have fewer care bits, which may feed more chains.
    if (const trial* anew = log.attempt(point)) climber(anew, space, log).vary_chains(2, 2);
  }
}

}  // namespace scanfeed
