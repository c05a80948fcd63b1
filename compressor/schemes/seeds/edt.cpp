#include "compressor/schemes/seeds/edt.hpp"

#include <numeric>

#include "compressor/linear/ring_solver.hpp"
#include "compressor/schemes/parts/cube_bits.hpp"
#include "compressor/schemes/seeds/own_linear.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t paces_solved = 2;  // for each ring: those that counting favours

scheme_cost edt_control(const sliced_set& set) {
  return parts::control_with_bypass(set) + parts::counter_to(std::uint64_t{pace::unit} * 64);
}

bool edt_gains(const sliced_set& set, const ring_wiring& wiring, const pace& fixed) {
  return fixed.words_for(set.slices()) * wiring.pins() < set.pattern_bits();
}

// Each bit sent is an unknown, of which the ring holds so many, and each care bit takes one.
bool unknowns_suffice(const std::vector<unsigned>& care_counts, const ring_wiring& wiring,
                      const pace& fixed) {
  std::uint64_t open = 0;
  for (std::size_t slice = 0; slice < care_counts.size(); ++slice) {
    open += (fixed.words_for(slice + 1) - fixed.words_for(slice)) * wiring.pins();
    open = std::min<std::uint64_t>(open, wiring.stages());
    if (open < care_counts[slice]) return false;
    open -= care_counts[slice];
  }
  return true;
}

std::vector<pace> likely_paces(const sliced_set& set, const ring_wiring& wiring) {
  std::vector<std::pair<std::uint64_t, pace>> savings;
  for (const unsigned share : {4, 2, 1}) {
    pace next{wiring.stages() / share / wiring.pins()};
    for (; edt_gains(set, wiring, next); next.step += std::max(1U, next.step / 16)) {
      savings.emplace_back(0, next);
    }
  }
  if (savings.empty()) return {{}};
  std::vector<unsigned> care_counts(set.slices());
  for_each_cube(set, [&](const trit_string& cube) {
    std::fill(care_counts.begin(), care_counts.end(), 0);
    for_each_one(cube.care, [&](std::uint64_t at) { ++care_counts[at / set.chains()]; });
    bool suffice = false;
    for (std::size_t i = 0; i < savings.size(); ++i) {
      auto& [saved, tried] = savings[i];
      // With the same warm-up, a slower pace delivers whatever a faster one does.
      suffice = (suffice && tried.step > savings[i - 1].second.step &&
                 tried.lead == savings[i - 1].second.lead) ||
                unknowns_suffice(care_counts, wiring, tried);
      if (suffice) saved += cube.size() - tried.words_for(set.slices()) * wiring.pins();
    }
  });
  std::stable_sort(savings.begin(), savings.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<pace> paces;
  for (std::size_t i = 0; i < std::min(paces_solved, savings.size()); ++i) {
    paces.push_back(savings[i].second);
  }
  // Counting is hopeful, so a slightly slower pace may lose fewer cubes.
  paces.push_back({paces.front().lead, paces.front().step * 11 / 10});
  return paces;
}

bool edt_solves(ring_solver& solver, const trit_string& cube, unsigned chains, const pace& fixed) {
  std::uint64_t words = 0;
  for (std::uint64_t slice = 0; slice * chains < cube.size(); ++slice) {
    for (; words < fixed.words_for(slice + 1); ++words) solver.step();
    if (!solver.demand(cube, slice * chains)) return false;
  }
  return true;
}

}  // namespace

encoded_set encode_edt(const sliced_set& set, const ring_wiring& wiring, const pace& fixed) {
  encoded_set encoded{.parameters = {{"pins", wiring.pins()},
                                     {"stages", wiring.stages()},
                                     {"warm_up", fixed.lead},
                                     {"words_per_16_shifts", fixed.step}},
                      .cost = ring_cost(wiring) + edt_control(set)};
  ring_solver solver(wiring);
  ring_solver::mark cleared;
  solver.save(cleared);
  const ring_solver::choice zeros(solver.all_open().size());
  const bool gains = edt_gains(set, wiring, fixed);
  for_each_cube(set, [&](const trit_string& cube) {
    solver.go_back(cleared);
    const bool solved = gains && edt_solves(solver, cube, set.chains(), fixed);
    encoded.stream.push_back(!solved);
    encoded.stream.append(solved ? solver.solution(zeros) : cube.value);
  });
  return encoded;
}

encoded_set encode_edt(const sliced_set& set, const scheme_terms& terms) {
  const unsigned usual = default_stages(terms.pins, set.chains());
  const auto is_allowed = [&](const ring_wiring& wiring) {
    return terms.allow(ring_cost(wiring) + edt_control(set));
  };
  std::vector<ring_wiring> rings;
  std::vector<std::pair<std::size_t, pace>> trials;
  for (const unsigned most_stages : {usual, std::max(usual, 128U), std::max(usual, 256U)}) {
    ring_wiring next = largest_ring(terms.pins, set.chains(), most_stages, is_allowed);
    if (!rings.empty() && next.stages() == rings.back().stages()) continue;
    for (const pace& likely : likely_paces(trial_part(set), next)) {
      trials.emplace_back(rings.size(), likely);
    }
    rings.push_back(std::move(next));
  }
  std::vector<unsigned> numbers(trials.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return smallest_encoding(set, numbers, terms, [&](const sliced_set& part, unsigned number) {
    return encode_edt(part, rings[trials[number].first], trials[number].second);
  });
}

void decode_edt(const encoded_set& encoded, pattern_sink& patterns) {
  const auto built_in = [&](std::string_view name) {
    return static_cast<unsigned>(encoded.parameter(name));
  };
  const set_shape& shape = patterns.shape();
  const ring_wiring wiring(built_in("pins"), shape.chains, built_in("stages"));
  const pace fixed{built_in("warm_up"), built_in("words_per_16_shifts")};
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    if (stream.take_bit()) return patterns.put(take_bits(stream, shape.pattern_bits));
    ring cleared(wiring);
    bit_string cells;
    for (std::uint64_t slice = 0, words = 0; cells.size() < shape.pattern_bits; ++slice) {
      for (; words < fixed.words_for(slice + 1); ++words) cleared.step(stream);
      cleared.append_slice(cells);
    }
    patterns.put(cells);
  });
}

}  // namespace scanfeed
