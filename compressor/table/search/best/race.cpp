#include "compressor/table/search/best/race.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>

#include "compressor/base/parallel_for.hpp"
#include "compressor/table/search/best/first_table.hpp"
#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

constexpr std::array<double, 9> effort_factors{0.004, 0.02, 0.1, 0.3, 1, 2.5, 6, 16, 40};

// A trial holds a pool of its own, so the threads are limited to bound the memory.
constexpr unsigned most_threads = 8;

struct round {
  unsigned leaders = 0;     // go on from their tables
  unsigned restarts = 0;    // the leaders' shapes, from other first tables
  unsigned neighbours = 0;  // new shapes near those of the leaders
  double share = 1;         // of the work
  bool forks = false;  // each leader runs twice, with no and with full exploration, and keeps it
};

// The first round also runs every spread shape. Counts are even, so that two cores stay busy.
std::vector<round> rounds_for(const search_options& options) {
  const unsigned wide = options.effort >= 7 ? 2 : 1;
  if (options.start) return {{.leaders = wide, .forks = true}};
  if (options.block_bits) {
    return {{.restarts = options.effort <= 2 ? 2 : 10 * wide, .share = 0.35},
            {.leaders = options.effort <= 2 ? 1 : 2 * wide, .share = 0.25, .forks = true},
            {.leaders = 2 * wide, .share = 0.4}};
  }
  if (options.effort <= 2) return {{.share = 0.5}, {.leaders = 2, .share = 0.5}};
  if (options.effort == 3) {
    return {{.share = 0.2}, {.neighbours = 14, .share = 0.3}, {.leaders = 2, .share = 0.5}};
  }
  return {{.share = 0.06},
          {.neighbours = 32 * wide, .share = 0.2},
          {.leaders = 6 * wide, .restarts = 4 * wide, .share = 0.16},
          {.leaders = 3 * wide, .share = 0.22, .forks = true},
          {.leaders = 2 * wide, .share = 0.36}};
}

// Adds up the progress of trials that run side by side.
class progress_meter {
 public:
  explicit progress_meter(const search_control& control) : control_(control) {}

  search_control for_trial(double share) {
    search_control control{.stop = control_.stop};
    if (!control_.progress) return control;
    control.progress = [this, share, before = 0.0](double done) mutable {
      const std::lock_guard lock(mutex_);
      done_ += share * (done - before);
      before = done;
      if (done_ < reported_ + 0.002) return;
      reported_ = done_;
      control_.progress(std::min(done_, 1.0));
    };
    return control;
  }

 private:
  const search_control& control_;
  std::mutex mutex_;
  double done_ = 0;
  double reported_ = 0;
};

bool has_shape(const std::vector<table_candidate>& candidates, const block_shape& shape) {
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](const table_candidate& other) { return other.shape == shape; });
}

// Half are near the leader, and the others near those that follow it.
void add_neighbours(std::vector<table_candidate>& running,
                    const std::vector<table_candidate>& ranked, unsigned count,
                    const sliced_set& set, const search_options& options) {
  for (std::size_t place = 0; place < std::min<std::size_t>(ranked.size(), 4); ++place) {
    const std::size_t enough = std::min<std::size_t>(count, (place + 2) * count / 4);
    for (const block_shape& shape : shapes_near(ranked[place].shape, set, options)) {
      if (running.size() >= enough) break;
      if (has_shape(ranked, shape) || has_shape(running, shape)) continue;
      running.push_back(new_candidate(shape, options));
    }
  }
}

void add_restarts(std::vector<table_candidate>& running, unsigned count,
                  const search_options& options) {
  const std::size_t shapes = std::min<std::size_t>(running.size(), 2);
  for (unsigned made = 0; made < count; ++made) {
    table_candidate candidate = new_candidate(running[made % shapes].shape, options);
    candidate.entries =
        first_table(candidate.shape.block_bits, candidate.rules.entries, made / shapes);
    running.push_back(std::move(candidate));
  }
}

// Long blocks gain more from further work than short ones, so early in the race their scores are
// lowered: about 3% for each doubling of K after the first trial, and half of that after the
// second.
double expected_score(const table_candidate& candidate) {
  if (candidate.trials == 0 || candidate.trials > 2) return candidate.score;
  int doublings = 0;
  const double rest = std::frexp(candidate.shape.block_bits, &doublings);
  return candidate.score * (1 - 0.03 * (doublings + 2 * rest - 2) / candidate.trials);
}

void sort_by_expected_score(std::vector<table_candidate>& candidates) {
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const table_candidate& a, const table_candidate& b) {
                     return expected_score(a) < expected_score(b);
                   });
}

// Takes the leaders out of the ranking. One that is far behind gives way to a copy of the first,
// which goes on with another seed.
std::vector<table_candidate> take_leaders(std::vector<table_candidate>& ranked, unsigned count) {
  const double worst = expected_score(ranked.front()) * (1 + 0.01 * (count + 2));
  std::size_t close = 1;
  while (close < std::min<std::size_t>(count, ranked.size()) &&
         expected_score(ranked[close]) <= worst) {
    ++close;
  }
  std::vector<table_candidate> leaders;
  leaders.reserve(count);
  while (leaders.size() < count) leaders.push_back(ranked[leaders.size() % close]);
  ranked.erase(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(close));
  return leaders;
}

double temperature_scale_for(const table_candidate& candidate, const search_options& options) {
  if (options.start) return 0.4;
  return candidate.trials > 0 ? 0.7 : 1;
}

void fork(std::vector<table_candidate>& running) {
  for (std::size_t index = running.size(); index-- > 0;) {
    running[index].exploration = 0;
    running.push_back(table_candidate(running[index]));
    running.back().exploration = 1;
  }
}

}  // namespace

std::uint64_t work_for(const sliced_set& set, const search_options& options) {
  // Small sets have few tables worth trying, and the work grows faster than the set up to a cap.
  constexpr double full_size = 75'000;
  constexpr double full_work = 1.2e10;
  constexpr double least_work = 2e7;
  // At any effort: a table grows by a few entries a sweep, however small the set is.
  constexpr double work_to_fill_a_table = 1e7;
  // Past this size the samples limit what annealing gains, and reading them takes its own time.
  constexpr double large_size = 2e7;
  const auto bits = static_cast<double>(set.original_bits());
  const double size = std::min(1.0, bits / full_size);
  const double share = size * std::sqrt(std::sqrt(size)) * std::clamp(large_size / bits, 0.3, 1.0);
  const double work = std::max(least_work, full_work * share);
  return static_cast<std::uint64_t>(
      std::max(work_to_fill_a_table, work * effort_factors.at(options.effort - 1)));
}

search_control part_of(const search_control& control, double start, double share) {
  search_control part{.stop = control.stop};
  if (control.progress) {
    part.progress = [&control, start, share](double done) {
      control.progress(start + share * done);
    };
  }
  return part;
}

table_candidate new_candidate(const block_shape& shape, const search_options& options) {
  table_candidate candidate{.shape = shape,
                            .rules = {.entries = most_entries(options, shape.block_bits),
                                      .codeword_bits = longest_codeword(options, shape.block_bits),
                                      .keep_all_u = options.reusable}};
  if (options.start) candidate.entries = options.start->table.entries();
  return candidate;
}

std::vector<table_candidate> race(const sliced_set& set, const search_options& options,
                                  std::vector<table_candidate> seeded, std::uint64_t work,
                                  const trial_runner& run_trial) {
  std::vector<table_candidate> ranked = std::move(seeded);
  for (const block_shape& shape : spread_shapes(set, options, options.effort <= 2)) {
    if (!has_shape(ranked, shape)) ranked.push_back(new_candidate(shape, options));
  }
  random_source seeds(options.seed);
  progress_meter meter(options.control);
  const unsigned threads = std::min(thread_count(options.threads), most_threads);
  const std::vector<round> rounds = rounds_for(options);

  for (const round& now : rounds) {
    const bool first = &now == &rounds.front();
    if (!first && options.control.stopped()) break;
    std::vector<table_candidate> running;
    if (now.neighbours > 0) add_neighbours(running, ranked, now.neighbours, set, options);
    if (now.leaders > 0) running = take_leaders(ranked, now.leaders);
    if (first && running.empty()) running.swap(ranked);
    add_restarts(running, now.restarts, options);
    if (now.forks) fork(running);

    const double share = now.share / static_cast<double>(std::max<std::size_t>(running.size(), 1));
    const std::uint64_t round_seed = seeds.next();
    parallel_for(running.size(), threads, [&](std::size_t index) {
      // Even a search that is stopped at once has to give a table.
      if (options.control.stopped() && !(first && index == 0)) return;
      table_candidate& candidate = running[index];
      run_trial(candidate,
                {.work = 1 + static_cast<std::uint64_t>(share * static_cast<double>(work)),
                 .seed = round_seed + index,
                 .temperature_scale = temperature_scale_for(candidate, options),
                 .exploration = candidate.exploration,
                 .control = meter.for_trial(share)});
      ++candidate.trials;
    });

    // Later trials get larger samples of a large set, and a table scores too well on a small one.
    // So those left behind do not come back on their old scores.
    std::erase_if(running, [](const table_candidate& candidate) { return candidate.trials == 0; });
    if (now.leaders > 0) sort_by_expected_score(running);
    ranked.insert(ranked.begin(), std::make_move_iterator(running.begin()),
                  std::make_move_iterator(running.end()));
    if (now.leaders == 0) sort_by_expected_score(ranked);
  }
  return ranked;
}

}  // namespace scanfeed
