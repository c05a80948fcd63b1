#include "model/circuit/simulation/lane_simulator.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <new>
#include <type_traits>
#include <utility>

// Highway compiles this file once for each instruction set. Four words fill an AVX2 register, and
// the sets next to it would only add to the build.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/circuit/simulation/lane_simulator.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace scanfeed::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A bit for each lane.
template <unsigned Words>
struct lane_set {
  using tag = hn::CappedTag<std::uint64_t, Words>;

  static HWY_INLINE lane_set load(const std::uint64_t* from) {
    lane_set set;
    copy(from, set.words);
    return set;
  }
  HWY_INLINE void store(std::uint64_t* to) const { copy(words, to); }

  static HWY_INLINE void copy(const std::uint64_t* from, std::uint64_t* to) {
    if constexpr (Words == 1) {
      *to = *from;
    } else {
      for (std::size_t i = 0; i < Words; i += hn::Lanes(tag()))
        hn::StoreU(hn::LoadU(tag(), from + i), tag(), to + i);
    }
  }

  enum class operation { both, either, differ, only_first };
  template <operation Operation>
  HWY_INLINE lane_set with(const lane_set& other) const {
    lane_set set;
    if constexpr (Words == 1) {
      if constexpr (Operation == operation::both) set.words[0] = words[0] & other.words[0];
      if constexpr (Operation == operation::either) set.words[0] = words[0] | other.words[0];
      if constexpr (Operation == operation::differ) set.words[0] = words[0] ^ other.words[0];
      if constexpr (Operation == operation::only_first) set.words[0] = words[0] & ~other.words[0];
    } else {
      for (std::size_t i = 0; i < Words; i += hn::Lanes(tag())) {
        auto own = hn::LoadU(tag(), words + i);
        const auto others = hn::LoadU(tag(), other.words + i);
        if constexpr (Operation == operation::both) own = hn::And(own, others);
        if constexpr (Operation == operation::either) own = hn::Or(own, others);
        if constexpr (Operation == operation::differ) own = hn::Xor(own, others);
        if constexpr (Operation == operation::only_first) own = hn::AndNot(others, own);
        hn::StoreU(own, tag(), set.words + i);
      }
    }
    return set;
  }
  HWY_INLINE lane_set operator&(const lane_set& other) const {
    return with<operation::both>(other);
  }
  HWY_INLINE lane_set operator|(const lane_set& other) const {
    return with<operation::either>(other);
  }
  HWY_INLINE lane_set operator^(const lane_set& other) const {
    return with<operation::differ>(other);
  }
  HWY_INLINE lane_set without(const lane_set& other) const {
    return with<operation::only_first>(other);
  }

  HWY_INLINE bool empty() const {
    if constexpr (Words == 1) {
      return words[0] == 0;
    } else {
      auto any = hn::Zero(tag());
      for (std::size_t i = 0; i < Words; i += hn::Lanes(tag()))
        any = hn::Or(any, hn::LoadU(tag(), words + i));
      return hn::AllTrue(tag(), hn::Eq(any, hn::Zero(tag())));
    }
  }

  alignas(8 * Words) std::uint64_t words[Words];
};

template <unsigned Words>
class lane_kernel {
 public:
  using lanes = lane_set<Words>;

  explicit lane_kernel(const lane_simulator::workspace& space)
      : space_(space),
        circuit_(space.circuit),
        gates_(circuit_.graph.gates.data()),
        operands_(circuit_.graph.operands.data()),
        values_(space.values) {}

  void evaluate() {
    const std::uint32_t end = circuit_.graph.size();
    for (std::uint32_t index = circuit_.first_logic_gate(); index < end; ++index)
      set(index, value_of(gates_[index]));
  }

  void update(std::span<const std::uint32_t> sources) {
    for (const std::uint32_t source : sources) wake_readers(source);
    for (std::uint32_t index = 0; (index = space_.queue.pop()) != no_gate;) {
      const value now = value_of(gates_[index]);
      if (differences(now, held_by(index)).empty()) continue;
      set(index, now);
      wake_readers(index);
    }
  }

  void inject(const fault_probe& fault, const lanes& wanted) {
    spread_fault<false>(fault, wanted & ones(fault.launched));
  }

  void undo() {
    for (std::size_t change = 0; change < space_.changes; ++change) {
      const std::uint64_t* saved = space_.saved + 2 * Words * change;
      set(space_.changed[change], {lanes::load(saved), lanes::load(saved + Words)});
    }
    space_.changes = 0;
  }

  void detect(std::span<const fault_probe> probes, const lanes& wanted, probe_hits& hits,
              const lane_filter& filter) {
    weighing_ = filter.weight ? &filter : nullptr;
    for (std::size_t next = 0; next < probes.size();) {
      const std::uint32_t stem = probes[next].stem;
      if (stem == no_gate) {
        const lanes seen = seen_through(filter, wanted, [&](auto drops, const lanes& where) {
          return spread_fault<drops>(probes[next], where);
        });
        if (!seen.empty()) add_hit(hits, next, seen);
        ++next;
        continue;
      }
      // All faults of a region do the same once they reach its stem, so that is simulated once.
      const std::size_t first_hit = hits.probes.size();
      lanes flipped = ones(always_zero);
      for (; next < probes.size() && probes[next].stem == stem; ++next) {
        const lanes reached = reaching_stem(probes[next], wanted);
        if (reached.empty()) continue;
        add_hit(hits, next, reached);
        flipped = flipped | reached;
      }
      if (hits.probes.size() == first_hit || (!filter && is_observed(stem))) continue;
      const lanes seen = seen_through(filter, flipped, [&](auto drops, const lanes& where) {
        return spread_flip<drops>(stem, where);
      });
      keep_seen_hits(hits, first_hit, seen);
    }
  }

 private:
  struct value {
    lanes one;
    lanes zero;
  };

  HWY_INLINE lanes ones(literal of) const { return lanes::load(values_ + std::size_t{of} * Words); }
  HWY_INLINE value held(literal of) const { return {ones(of), ones(inverse(of))}; }
  HWY_INLINE value held_by(std::uint32_t index) const { return held(literal_of(index)); }
  HWY_INLINE void set(std::uint32_t index, const value& now) {
    now.one.store(values_ + std::size_t{index} * 2 * Words);
    now.zero.store(values_ + std::size_t{index} * 2 * Words + Words);
  }
  static HWY_INLINE lanes differences(const value& a, const value& b) {
    return (a.one ^ b.one) | (a.zero ^ b.zero);
  }
  static HWY_INLINE lanes opposites(const value& a, const value& b) {
    return (a.one & b.zero) | (a.zero & b.one);
  }
  static HWY_INLINE value stuck(const value& good, bool level, const lanes& where) {
    return level ? value{good.one | where, good.zero.without(where)}
                 : value{good.one.without(where), good.zero | where};
  }
  static HWY_INLINE value chosen(const value& select, const value& low, const value& high) {
    return {(select.zero & low.one) | ((select.one | low.one) & high.one),
            (select.zero & low.zero) | ((select.one | low.zero) & high.zero)};
  }
  HWY_INLINE bool is_observed(std::uint32_t index) const {
    return !circuit_.observations[index].empty();
  }
  HWY_INLINE void wake_readers(std::uint32_t index) {
    for (const std::uint32_t reader : circuit_.readers[index]) space_.queue.push(reader);
  }

  // `operand(slot)` gives the value of each.
  template <class Operand>
  static HWY_INLINE value combined(const gate& own, const Operand& operand) {
    value result = operand(0);
    if (HWY_LIKELY(own.kind == gate_kind::and_gate)) {
      for (unsigned slot = 1; slot < own.operand_count; ++slot) {
        const value next = operand(slot);
        result = {result.one & next.one, result.zero | next.zero};
      }
    } else if (own.kind == gate_kind::mux) {
      result = chosen(result, operand(1), operand(2));
    } else {
      const value other = operand(1);
      result = {opposites(result, other), (result.one & other.one) | (result.zero & other.zero)};
    }
    return own.inverts ? value{result.zero, result.one} : result;
  }

  struct good_operands {
    const lane_kernel& kernel;
    const literal* operands;
    HWY_INLINE value operator()(unsigned slot) const { return kernel.held(operands[slot]); }
  };
  struct faulty_operands {
    good_operands good;
    const fault_probe& fault;
    const lanes& where;
    HWY_INLINE value operator()(unsigned slot) const {
      return slot == fault.slot ? stuck(good(slot), fault.stuck_at, where) : good(slot);
    }
  };

  HWY_INLINE value value_of(const gate& own) const {
    return combined(own, good_operands{*this, operands_ + own.first_operand});
  }

  value faulty_value_of(const gate& own, const fault_probe& fault, const lanes& where) const {
    if (fault.slot == gate_pin::output) return stuck(value_of(own), fault.stuck_at, where);
    return combined(own, faulty_operands{{*this, operands_ + own.first_operand}, fault, where});
  }

  // Those of `where` in which the gate passes on a change of one operand to its opposite.
  HWY_INLINE lanes passed(gate_pin pin, const lanes& wanted) const {
    lanes where = wanted;
    const gate& own = gates_[pin.gate];
    const literal* in = operands_ + own.first_operand;
    if (HWY_LIKELY(own.kind == gate_kind::and_gate)) {
      for (unsigned slot = 0; slot < own.operand_count; ++slot)
        where = where & ones(slot == pin.slot ? always_one : in[slot]);
      return where;
    }
    if (own.kind == gate_kind::xor_gate) {
      const value other = held(in[1 - pin.slot]);
      return where & (other.one | other.zero);
    }
    if (pin.slot == 0) return where & opposites(held(in[1]), held(in[2]));
    return where & ones(inverse(in[0], pin.slot == 1));
  }

  HWY_INLINE lanes reaching_stem(const fault_probe& fault, const lanes& wanted) const {
    lanes where = wanted & ones(fault.excited) & ones(fault.launched);
    gate_pin pin{fault.gate, fault.slot};
    if (pin.slot == gate_pin::output) pin = circuit_.only_reader[pin.gate];
    for (; pin.gate != no_gate && !where.empty(); pin = circuit_.only_reader[pin.gate])
      where = passed(pin, where);
    return where;
  }

  // Where a fault has got so far.
  struct front {
    lanes open;  // the lanes that are still followed
    lanes seen;
    lanes unsure = {};                             // see error_fronts::outcome
    lanes weighed = {};                            // those that may have a sum
    std::size_t next_look = error_fronts::stride;  // the number of changes at which to begin
    std::size_t listed = 0;                        // the changes that fronts.live has met
    std::uint32_t mark = 0;  // the multiple of the stride that was passed last
  };

  template <class Visit>
  static void for_each_lane(const lanes& where, const Visit& visit) {
    for (unsigned word = 0; word < Words; ++word) {
      for (std::uint64_t left = where.words[word]; left != 0; left &= left - 1)
        visit(64 * word + std::countr_zero(left));
    }
  }

  HWY_NOINLINE void weigh(std::uint32_t index, const value& good, const value& now, front& at) {
    const lanes wrong = opposites(now, good) & at.open;
    for (const std::uint32_t place : circuit_.observations[index]) {
      if (place >= circuit_.cells) {
        at.seen = at.seen | wrong;
        continue;
      }
      at.unsure = at.unsure | (at.open & (good.one | good.zero)).without(now.one | now.zero);
      at.weighed = at.weighed | wrong;
      for_each_lane(wrong, [&](unsigned lane) {
        space_.fronts.sums[lane] ^= weighing_->weight(lane, place);
      });
    }
  }

  // Takes from the open lanes those whose errors, just before gate `mark`, have been followed
  // before.
  void recall(front& at, error_fronts::front key, unsigned used, std::size_t next,
              const lanes& where) {
    if (where.empty()) return;
    error_fronts& fronts = space_.fronts;
    if (next < fronts.live.size()) {
      const std::uint64_t* saved = space_.saved + std::size_t{2} * Words * fronts.live[next];
      const std::uint32_t index = space_.changed[fronts.live[next]];
      const lanes one = lanes::load(saved) ^ ones(literal_of(index));
      const lanes zero = lanes::load(saved + Words) ^ ones(literal_of(index, true));
      recall(at, key, used, next + 1, where.without(one | zero));
      const std::array kinds{one.without(zero), zero.without(one), one & zero};
      for (unsigned kind = 0; kind < kinds.size(); ++kind) {
        key[used] = std::uint64_t{4} * index + kind + 1;
        recall(at, key, used + 1, next + 1, where & kinds[kind]);
      }
      return;
    }
    error_fronts::outcome& outcome = fronts.outcomes[key];
    const lanes known = where & lanes::load(outcome.known.data());
    at.seen = at.seen | (known & lanes::load(outcome.seen.data()));
    at.unsure = at.unsure | (known & lanes::load(outcome.unsure.data()));
    at.open = at.open.without(known);
    if (weighing_ != nullptr) {
      at.weighed = at.weighed | known;
      for_each_lane(known, [&](unsigned lane) { fronts.sums[lane] ^= outcome.sums[lane]; });
    }
    if (where.without(known).empty()) return;
    error_fronts::visit& visit = fronts.visits.emplace_back(error_fronts::visit{&outcome});
    where.without(known).store(visit.lanes.data());
    if (weighing_ != nullptr)
      visit.sums.assign(fronts.sums.data(), &fronts.sums[64 * Words - 1] + 1);
  }

  // Before the gate `index` is evaluated. False when no lane is left.
  HWY_NOINLINE bool look_at_front(std::uint32_t index, front& at) {
    const std::uint32_t mark = index - index % error_fronts::stride;
    if (std::exchange(at.mark, mark) == mark || space_.changed[space_.changes - 1] >= mark)
      return true;
    std::vector<std::uint32_t>& live = space_.fronts.live;
    if (at.listed == 0) live.clear();
    while (at.listed < space_.changes) live.push_back(at.listed++);
    std::erase_if(live, [&](std::uint32_t change) {
      const std::span<const std::uint32_t> readers = circuit_.readers[space_.changed[change]];
      return readers.empty() || readers.back() < mark;
    });
    if (live.size() > error_fronts::most_gates) {
      at.next_look = 2 * space_.changes;
      return true;
    }
    recall(at, {mark + (weighing_ == nullptr ? 0U : 1U)}, 1, 0, lanes(at.open));
    return !at.open.empty();
  }

  template <bool Drops>
  HWY_INLINE bool is_unsettled(std::uint32_t index, front& at) {
    return !Drops || HWY_LIKELY(space_.changes < at.next_look) || look_at_front(index, at);
  }

  void remember(const front& at) {
    error_fronts& fronts = space_.fronts;
    for (const error_fronts::visit& visit : fronts.visits) {
      const lanes where = lanes::load(visit.lanes.data());
      const auto add = [&](error_fronts::lane_array& to, const lanes& more) {
        (lanes::load(to.data()) | (where & more)).store(to.data());
      };
      add(visit.of->known, where);
      add(visit.of->seen, at.seen);
      add(visit.of->unsure, at.unsure);
      if (weighing_ == nullptr) continue;
      visit.of->sums.resize(visit.sums.size());
      for_each_lane(where, [&](unsigned lane) {
        visit.of->sums[lane] = visit.sums[lane] ^ fronts.sums[lane];
      });
    }
    fronts.visits.clear();
  }

  HWY_INLINE front end_spread(front& at) {
    space_.queue.clear();
    if (!space_.fronts.visits.empty()) remember(at);
    if (weighing_ == nullptr) return at;
    lanes heavy = ones(always_zero);
    for_each_lane(at.weighed, [&](unsigned lane) {
      if (std::exchange(space_.fronts.sums[lane], 0) != 0)
        heavy.words[lane / 64] |= std::uint64_t{1} << lane % 64;
    });
    at.seen = at.seen | heavy.without(at.unsure);
    at.unsure = at.unsure.without(at.seen);
    return at;
  }

  // With `Drops`, a lane is left as soon as it shows an error. False when none is left.
  template <bool Drops>
  HWY_INLINE bool change(std::uint32_t index, const value& now, front& at) {
    const value good = held_by(index);
    if ((differences(now, good) & at.open).empty()) return true;
    if (is_observed(index)) {
      if (Drops && weighing_ != nullptr) {
        weigh(index, good, now, at);
      } else {
        at.seen = at.seen | (opposites(now, good) & at.open);
      }
      if constexpr (Drops) {
        at.open = at.open.without(at.seen | at.unsure);
        if (at.open.empty()) return false;
      }
    }
    std::uint64_t* saved = space_.saved + 2 * Words * space_.changes;
    good.one.store(saved);
    good.zero.store(saved + Words);
    space_.changed[space_.changes++] = index;
    set(index, now);
    wake_readers(index);
    return true;
  }

  template <bool Drops>
  front spread_flip(std::uint32_t stem, const lanes& where) {
    front at{where, ones(always_zero)};
    const value good = held_by(stem);
    bool goes_on = change<Drops>(stem, {good.one ^ where, good.zero ^ where}, at);
    for (std::uint32_t index = 0; goes_on && (index = space_.queue.pop()) != no_gate;)
      goes_on = is_unsettled<Drops>(index, at) && change<Drops>(index, value_of(gates_[index]), at);
    return end_spread(at);
  }

  template <bool Drops>
  front spread_fault(const fault_probe& fault, const lanes& where) {
    front at{where, ones(always_zero)};
    std::span<const std::uint32_t> sites = fault.gates(circuit_);
    for (const std::uint32_t site : sites) space_.queue.push(site);
    // A front tells all only once the fault itself lies behind it.
    at.mark = sites.back() - sites.back() % error_fronts::stride;
    bool goes_on = true;
    for (std::uint32_t index = 0; goes_on && (index = space_.queue.pop()) != no_gate;) {
      if (sites.empty() || index != sites[0]) {
        goes_on = (!sites.empty() || is_unsettled<Drops>(index, at)) &&
                  change<Drops>(index, value_of(gates_[index]), at);
      } else {
        goes_on = change<Drops>(index, faulty_value_of(gates_[index], fault, where), at);
        sites = sites.subspan(1);
      }
    }
    return end_spread(at);
  }

  // `spread(drops, where)` follows a fault. Only where weights cannot tell are all errors listed.
  template <class Spread>
  HWY_INLINE lanes seen_through(const lane_filter& filter, const lanes& wanted,
                                const Spread& spread) {
    lanes seen = ones(always_zero);
    lanes unsure = wanted;
    if (!filter || weighing_ != nullptr) {
      const front end = spread(std::true_type(), wanted);
      undo();
      if (!filter || end.unsure.empty()) return end.seen;
      seen = end.seen;
      unsure = end.unsure;
    }
    lanes wrong = spread(std::false_type(), unsure).seen;
    if (!wrong.empty()) filter.sift(wrong.words);
    undo();
    return seen | wrong;
  }

  static HWY_INLINE void add_hit(probe_hits& hits, std::size_t place, const lanes& where) {
    hits.probes.push_back(place);
    for (unsigned word = 0; word < Words; ++word) hits.lanes.push_back(where.words[word]);
  }

  static void keep_seen_hits(probe_hits& hits, std::size_t first, const lanes& seen) {
    std::size_t kept = first;
    for (std::size_t hit = first; hit < hits.probes.size(); ++hit) {
      const lanes where = lanes::load(&hits.lanes[hit * Words]) & seen;
      if (where.empty()) continue;
      where.store(&hits.lanes[kept * Words]);
      hits.probes[kept++] = hits.probes[hit];
    }
    hits.probes.resize(kept);
    hits.lanes.resize(kept * Words);
  }

  lane_simulator::workspace space_;
  const unrolled_circuit& circuit_;
  const gate* gates_;
  const literal* operands_;
  std::uint64_t* values_;
  const lane_filter* weighing_ = nullptr;
};

using narrow_kernel = lane_kernel<1>;
using wide_kernel = lane_kernel<lane_simulator::wide_words>;

void evaluate_lanes(const lane_simulator::workspace& space) {
  space.words == 1 ? narrow_kernel(space).evaluate() : wide_kernel(space).evaluate();
}

void update_lanes(const lane_simulator::workspace& space, std::span<const std::uint32_t> sources) {
  space.words == 1 ? narrow_kernel(space).update(sources) : wide_kernel(space).update(sources);
}

void detect_in_lanes(const lane_simulator::workspace& space, std::span<const fault_probe> probes,
                     const std::uint64_t* lanes, probe_hits& hits, const lane_filter& filter) {
  space.words == 1
      ? narrow_kernel(space).detect(probes, narrow_kernel::lanes::load(lanes), hits, filter)
      : wide_kernel(space).detect(probes, wide_kernel::lanes::load(lanes), hits, filter);
}

void inject_in_lanes(const lane_simulator::workspace& space, const fault_probe& fault,
                     const std::uint64_t* lanes) {
  space.words == 1 ? narrow_kernel(space).inject(fault, narrow_kernel::lanes::load(lanes))
                   : wide_kernel(space).inject(fault, wide_kernel::lanes::load(lanes));
}

void undo_in_lanes(const lane_simulator::workspace& space) {
  space.words == 1 ? narrow_kernel(space).undo() : wide_kernel(space).undo();
}

}  // namespace scanfeed::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace scanfeed {

HWY_EXPORT(evaluate_lanes);
HWY_EXPORT(update_lanes);
HWY_EXPORT(detect_in_lanes);
HWY_EXPORT(inject_in_lanes);
HWY_EXPORT(undo_in_lanes);

// Both rails of a wide gate then share one line of the cache.
constexpr std::align_val_t line_alignment{64};

void lane_simulator::aligned_delete::operator()(std::uint64_t* words) const {
  operator delete[](words, line_alignment);
}

void lane_simulator::use(const unrolled_circuit& circuit) {
  assert(words_ == 1 || words_ == wide_words);
  circuit_ = &circuit;
  if (circuit.graph.size() > room_) {
    room_ = circuit.graph.size();
    const std::size_t bytes = std::size_t{room_} * 2 * words_ * sizeof(std::uint64_t);
    values_.reset(static_cast<std::uint64_t*>(operator new[](bytes, line_alignment)));
    saved_.reset(static_cast<std::uint64_t*>(operator new[](bytes, line_alignment)));
    changed_ = std::make_unique_for_overwrite<std::uint32_t[]>(room_);
    queue_.make_room(room_);
  }
  std::fill_n(ones(always_zero), 2 * constant_gates * words_, 0);
  std::fill_n(ones(always_one), words_, ~std::uint64_t{0});
}

void lane_simulator::evaluate() {
  assert(changes_ == 0 && "a fault is still injected");
  fronts_.outcomes.clear();
  HWY_DYNAMIC_DISPATCH(evaluate_lanes)(space());
}

void lane_simulator::update(std::span<const std::uint32_t> sources) {
  assert(changes_ == 0 && "a fault is still injected");
  fronts_.outcomes.clear();
  HWY_DYNAMIC_DISPATCH(update_lanes)(space(), sources);
}

void lane_simulator::detect(std::span<const fault_probe> probes, const std::uint64_t* lanes,
                            probe_hits& hits, const lane_filter& filter) {
  assert(changes_ == 0 && "a fault is still injected");
  hits.probes.clear();
  hits.lanes.clear();
  HWY_DYNAMIC_DISPATCH(detect_in_lanes)(space(), probes, lanes, hits, filter);
  assert(changes_ == 0 && hits.lanes.size() == hits.probes.size() * words_);
}

void lane_simulator::inject(const fault_probe& fault, const std::uint64_t* lanes) {
  assert(changes_ == 0 && "one fault at a time");
  HWY_DYNAMIC_DISPATCH(inject_in_lanes)(space(), fault, lanes);
}

void lane_simulator::undo() { HWY_DYNAMIC_DISPATCH(undo_in_lanes)(space()); }

}  // namespace scanfeed
#endif
