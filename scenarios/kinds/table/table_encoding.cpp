#include "scenarios/kinds/table/table_encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <limits>
#include <numeric>

#include "compressor/base/errors.hpp"
#include "compressor/table/choosing_encoder.hpp"
#include "compressor/table/table_code.hpp"
#include "scenarios/kinds/table/planner.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

// The tables for these parts, as good as the objective can make them.
table_plan plan_for(const planner& plans, const std::vector<std::uint64_t>& parts,
                    const encoder_settings& chosen, search_objective objective) {
  table_plan plan = plans.search(parts, objective);
  if (objective != search_objective::time || chosen.search.method != search_method::best)
    return plan;

  const bool searched_as_a_whole = plan.size() == 1 && parts.size() == 1;
  if (searched_as_a_whole)
    return chosen.max_tables > 1 ? plans.with_reloads(std::move(plan)) : plan;
  // Each table is the fastest on its own, which need not hold once they work together.
  std::vector<table_plan> rivals{plan, plans.search(parts, search_objective::total)};
  if (chosen.max_tables > 1) rivals.push_back(plans.with_reloads(std::move(plan)));
  std::vector<std::uint64_t> cycles;
  cycles.reserve(rivals.size());
  for (const table_plan& rival : rivals)
    cycles.push_back(plans.tester_cycles(rival).value_or(never));
  return rivals[std::min_element(cycles.begin(), cycles.end()) - cycles.begin()];
}

std::uint64_t cost(const table_choice& choice, search_objective objective) {
  if (objective == search_objective::time) return choice.tester_cycles.value_or(never);
  return objective == search_objective::total ? choice.size.total_bits() : choice.size.stream_bits;
}

// Weighs a table for each set, one for all, and a given one, and notes the outcome in `choices`.
table_plan choose_tables(const planner& plans, const std::vector<std::uint64_t>& parts,
                         const encoder_settings& chosen, search_objective objective,
                         std::optional<table_plan> given, std::vector<table_choice>& choices) {
  const std::uint64_t patterns = std::accumulate(parts.begin(), parts.end(), std::uint64_t{0});
  if (parts.size() == 1)
    return given ? std::move(*given) : plan_for(plans, parts, chosen, objective);

  encoder_settings one_table = chosen;
  one_table.max_tables = 1;
  std::vector<table_plan> rivals{plan_for(plans, parts, chosen, objective),
                                 plan_for(plans, {patterns}, one_table, objective)};
  if (given) rivals.push_back(*given);
  for (const table_plan& rival : rivals) {
    constexpr std::array names{"per-set", "shared", "given"};
    choices.push_back({names[choices.size()], plans.size(rival), plans.tester_cycles(rival)});
  }
  const bool shares = chosen.sharing == table_sharing::best
                          ? cost(choices[1], objective) <= cost(choices[0], objective)
                          : chosen.sharing == table_sharing::shared;
  const std::size_t taken = given ? 2 : static_cast<std::size_t>(shares);
  choices[taken].chosen = true;
  return std::move(rivals[taken]);
}

std::optional<table_plan> given_plan(const planner& plans, const encoding_task& task) {
  if (!task.given_table) return std::nullopt;
  return plans.borrowed(*task.given_table, task.chosen.table);
}

std::vector<shared_code> pass_with(const table_plan& plan, const encoding_task& task, bool wired) {
  std::deque<choosing_encoder> encoders;
  std::vector<cube_encoder*> all;
  for (const decoder_plan& own : plan) all.push_back(&encoders.emplace_back(own[0].code.table));
  task.loads.encode(all);
  std::vector<shared_code> codes;
  for (unsigned index = 0; index < plan.size(); ++index) {
    codes.push_back(std::make_shared<table_code>(std::vector{encoders[index].take_segment()},
                                                 decoder_of(task.chip, index).chains,
                                                 task.chip.slices, wired));
  }
  return codes;
}

// A second pass takes its cubes from the fills of the first, which this table can give again.
std::vector<shared_code> two_passes_with(const table_plan& plan, const encoding_task& task,
                                         bool wired) {
  std::vector<shared_code> codes = pass_with(plan, task, wired);
  return task.control.stopped() || !task.loads.learns() ? codes : pass_with(plan, task, wired);
}

// The cubes depend on the fill, the fill on the table and the table on the cubes. So a table is
// found for the cubes that random fills leave, and then refitted to those that its own fills leave.
// A thorough search would fit cubes that do not come again, so the effort goes into the rounds.
std::vector<shared_code> encode_adapting(encoding_task& task, bool wired) {
  encoder_settings& chosen = task.chosen;
  constexpr std::uint64_t bits_for_all_rounds = 4'000'000;
  const bool refits = chosen.search.method == search_method::best;
  std::uint64_t rounds = refits ? chosen.search.effort : 0;
  // A source that makes its cubes anew at first begins to learn only some rounds later.
  if (!task.loads.learns()) rounds *= 2;
  if (refits) chosen.search.effort = std::min(chosen.search.effort, 2U);
  chosen.search.frame = framing::pattern;  // a pattern's fill must not wait for the next cube
  chosen.search.reusable = true;           // the cubes to come are not known yet
  table_plan plan;
  {
    const load_cubes& cubes = task.loads.cubes();
    // Longer blocks of dense cubes get entries of their own, which the next cubes then miss.
    if (refits && task.objective != search_objective::time && !chosen.search.block_bits &&
        chosen.table.empty() && cubes.cubes->care_bits() > cubes.cubes->original_bits() / 50)
      task.limits.max_block = task.limits.max_block.value_or(32);
    const planner plans(cubes, task, wired);
    if (const auto given = given_plan(plans, task)) return two_passes_with(*given, task, wired);
    plan = plans.search(cubes.parts, task.objective);
    rounds = std::min(rounds, ceil_div(bits_for_all_rounds, cubes.cubes->original_bits()));
  }
  chosen.search.effort = 1;
  std::vector<shared_code> codes = two_passes_with(plan, task, wired);
  for (; rounds > 0 && !task.control.stopped(); --rounds) {
    plan = planner(task.loads.cubes(), task, wired).refitted(plan, task.objective);
    codes = two_passes_with(plan, task, wired);
  }
  return codes;
}

}  // namespace

encoding encode_with_tables(encoding_task task, bool wired) {
  encoder_settings& chosen = task.chosen;
  encoding done{.method =
                    chosen.table.empty()
                        ? std::string(method_names[static_cast<unsigned>(chosen.search.method)])
                        : "given"};
  if (done.method == "best") done.objective = task.objective;
  if (wired) {
    chosen.max_tables = 1;
    if (chosen.sharing == table_sharing::best) chosen.sharing = table_sharing::shared;
  }
  if (task.loads.adapts()) {
    if (chosen.search.frame == framing::stream) {
      done.warnings.emplace_back(
          "each cube depends on the fill before it, so the framing is `pattern`");
    }
    done.codes = encode_adapting(task, wired);
  } else {
    const load_cubes& cubes = task.loads.cubes();
    if (wired && chosen.sharing == table_sharing::per_set) check_one_table(cubes.parts.size());
    const planner plans(cubes, task, wired);
    done.codes = plans.encoded(choose_tables(plans, cubes.parts, chosen, task.objective,
                                             given_plan(plans, task), done.choices));
  }
  if (task.control.stopped()) {
    done.warnings.emplace_back("the search was interrupted; this is the best table so far");
  }
  return done;
}

void check_one_table(std::size_t tables) {
  if (tables == 1) return;
  throw input_error(
      fmt::format("a hard-wired decoder has one table, and this test loads {}; compress it with "
                  "--max-tables 1 --sharing shared",
                  tables));
}

}  // namespace scanfeed
