#include "scenarios/studies/sweep/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/studies/sweep/fingerprint.hpp"
#include "scenarios/studies/sweep/worker_pool.hpp"

namespace scanfeed {
namespace {

bool fits(const settings& chosen, const applied_test& test) {
  try {
    checked_machine(chosen.chip, test);
    return true;
  } catch (const input_error&) {
    return false;
  }
}

// Points that share a search wait for a task that does it and leaves it in the folder. Where that
// search failed, or its tables do not fit a point's machine, the point does just what `run` does.
class runner {
 public:
  runner(const sweep_grid& grid, sweep_inputs& inputs, const sweep_plan& plan,
         const sweep_folder& folder)
      : grid_(grid), inputs_(inputs), plan_(plan), folder_(folder), groups_(plan.searches()) {
    const settings chosen = apply_settings(grid.point(0));
    jobs_ = chosen.workers.jobs != 0 ? chosen.workers.jobs : usable_cores();
    threads_ = chosen.encoder.search.threads;
  }

  void run(const std::vector<std::size_t>& places, const sweep_watch& watch) {
    queue_tasks(places);
    worker_pool pool;
    for (std::size_t ended = 0; ended < tasks_.size();) {
      for (; pool.running() < jobs_ && !ready_.empty(); ready_.pop_front()) {
        const task& next = tasks_[ready_.front()];
        pool.start(ready_.front(), [&] { next.only_searches ? search(next) : simulate(next); });
      }
      for (const worker_pool::ending& ending : pool.collect()) {
        finish(ending);
        ++ended;
      }
      watch.progress(static_cast<double>(ended) / static_cast<double>(tasks_.size()));
    }
    if (failures_.empty()) return;
    const auto& [place, failure] = *failures_.begin();
    throw check_failure(fmt::format("{} of {} points failed and the others are saved; `{}`: {}",
                                    failures_.size(), places.size(), plan_.points[place].command,
                                    failure));
  }

 private:
  struct task {
    std::size_t place;  // for a search, of any of its points
    bool only_searches;
  };
  struct group {
    std::string key;
    std::vector<std::size_t> tasks;  // of its points
    std::size_t unfinished = 0;
    bool searching = false;
  };

  group& group_of(const task& each) { return groups_[plan_.points[each.place].search]; }
  given_settings shared_settings(const task& each) const {
    return search_settings(grid_.point(each.place), grid_.files().size());
  }

  void queue_tasks(const std::vector<std::size_t>& places) {
    for (const std::size_t place : places) {
      tasks_.push_back({place, false});
      group_of(tasks_.back()).tasks.push_back(tasks_.size() - 1);
    }
    for (group& each : groups_) {
      if (each.tasks.empty()) continue;
      const task first = tasks_[each.tasks.front()];
      const given_settings shared = shared_settings(first);
      each.key = fingerprint(SCANFEED_VERSION " " + inputs_.fingerprint_of(shared) +
                             run_command_text({}, shared));
      each.unfinished = each.tasks.size();
      each.searching = !folder_.has_search(each.key);
      if (each.searching && each.tasks.size() > 1) {
        ready_.push_back(tasks_.size());
        tasks_.push_back({first.place, true});
      } else {
        ready_.insert(ready_.end(), each.tasks.begin(), each.tasks.end());
      }
    }
  }

  void finish(const worker_pool::ending& ending) {
    if (ending.bad_input) throw input_error(ending.failure);
    const task& ended = tasks_[ending.task];
    group& own = group_of(ended);
    own.searching = false;
    if (ended.only_searches) {
      // These go first, so that few searches lie in the folder at a time.
      ready_.insert(ready_.begin(), own.tasks.begin(), own.tasks.end());
    } else if (!ending.failure.empty()) {
      failures_[ended.place] = ending.failure;
    } else if (--own.unfinished == 0) {
      folder_.drop_search(own.key);
    }
  }

  // With fewer searches left than jobs, the searches use the other cores as threads.
  settings with_threads(const given_settings& given) const {
    const auto searches = static_cast<unsigned>(std::count_if(
        groups_.begin(), groups_.end(), [](const group& each) { return each.searching; }));
    const unsigned spare = searches == 0 ? 1 : std::min(jobs_, usable_cores()) / searches;
    settings chosen = apply_settings(given);
    chosen.use_threads(threads_ != 0 ? threads_ : std::max(spare, 1U));
    return chosen;
  }

  // This and the next run in a worker.
  void search(const task& own) {
    const given_settings given = shared_settings(own);
    test_input input = inputs_.take(given);
    std::optional<compression> found;
    try {
      settings chosen = with_threads(given);
      resolve_area_limit(chosen, input);
      found = test_to_run(input, chosen);
    } catch (const input_error&) {
      return;  // each point will find its own reason
    }
    inputs_.check_named_files(given);
    folder_.save_search(group_of(own).key, *found);
  }

  void simulate(const task& own) {
    const given_settings given = grid_.point(own.place);
    settings chosen = with_threads(given);
    test_input input = inputs_.take(given);
    std::optional<run_result> result;
    std::string reason;
    try {
      attach_circuit(input, chosen.circuit);
      resolve_area_limit(chosen, input);
      std::optional<compression> found = folder_.load_search(group_of(own).key);
      if (!found || !fits(chosen, found->test)) found = test_to_run(input, chosen);
      result = run_test(input, *found, chosen);
    } catch (const input_error& error) {
      reason = error.what();
    }
    inputs_.check_named_files(given);
    const std::string& key = plan_.points[own.place].key;
    result ? folder_.save(key, *result) : folder_.save_reason(key, reason);
  }

  const sweep_grid& grid_;
  sweep_inputs& inputs_;
  const sweep_plan& plan_;
  const sweep_folder& folder_;
  unsigned jobs_;
  unsigned threads_;
  std::vector<group> groups_;
  std::vector<task> tasks_;
  std::deque<std::size_t> ready_;
  std::map<std::size_t, std::string> failures_;
};

}  // namespace

void run_points(const sweep_grid& grid, sweep_inputs& inputs, const sweep_plan& plan,
                const std::vector<std::size_t>& places, const sweep_folder& folder,
                const sweep_watch& watch) {
  runner(grid, inputs, plan, folder).run(places, watch);
}

}  // namespace scanfeed
