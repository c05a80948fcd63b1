#include "scenarios/kinds/table/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "compressor/base/errors.hpp"
#include "compressor/stitch/hinted_search.hpp"
#include "compressor/table/table_code.hpp"
#include "model/decoders/table/token_design.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "model/rtl/table/table_area.hpp"
#include "model/stages/decoder_design.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {
namespace {

// The parts of a split table are searched with less work than the whole was.
constexpr unsigned split_effort_step = 2;

// How many patterns hold half of the care bits. ATPG writes its densest patterns first, so this
// parts unlike patterns better than the middle does.
std::uint64_t care_median(const sliced_set& set) {
  std::vector<std::uint64_t> sums;
  trit_string cube;
  for (std::uint64_t pattern = 0; pattern < set.patterns(); ++pattern) {
    set.read(pattern, cube);
    sums.push_back(cube.care.count_ones() + (sums.empty() ? 0 : sums.back()));
  }
  const auto half = std::lower_bound(sums.begin(), sums.end(), sums.back() / 2) - sums.begin();
  return std::clamp<std::uint64_t>(half + 1, 1, set.patterns() - 1);
}

// What a chip needs to hold the plan's tables, but for one that is to be replaced.
table_size size_for(const table_plan& plan, const planned_table* replaced = nullptr) {
  table_size size;
  for (const decoder_plan& tables : plan) {
    for (const planned_table& each : tables) {
      if (&each != replaced) size = size.with(each.code.table);
    }
  }
  return size;
}

}  // namespace

planner::planner(const load_cubes& loads, const encoding_task& task, bool wired)
    : loads_(loads), task_(task), wired_(wired) {
  table_decoders()->check(machine({}));
  for (unsigned index = 0; index < task.chip.decoders; ++index) {
    views_.push_back(decoder_view(*loads.cubes, loads.layout, task.chip.decoders, index));
  }
}

chip_config planner::machine(const test_size& tables) const {
  return sized_for(task_.chip, task_.limits, tables);
}

area_rule planner::area_rule_for(const table_size& held) const {
  const auto chip_for = [this](const table_size& size) {
    test_size tables;
    tables.block_bits = size.block_bits;
    tables.entries = size.entries;
    tables.codeword_bits = size.codeword_bits;
    tables.encoded_bits = size.block_bits + size.codeword_bits;
    return machine(tables);
  };
  const double compactor = compactor_area(compactor_shape(task_.chip));
  area_rule rule{.held = wired_ ? table_size() : held, .time_slack = time_tolerance};
  if (task_.limits.max_area) rule.limit = static_cast<double>(*task_.limits.max_area);
  rule.of_size = [chip_for, compactor, area = wired_ ? typical_wired_area : decoder_area](
                     const table_size& size) { return area(chip_for(size)) + compactor; };
  if (wired_) {
    rule.of_code = [chip_for, compactor](const block_code& code) {
      return wired_area(chip_for(table_size().with(code.table)), {&code.table, 1}) + compactor;
    };
  }
  return rule;
}

search_options planner::options_for(search_objective objective, const table_size& held) const {
  search_options options = task_.chosen.search;
  options.objective = objective;
  options.control = task_.control;
  options.wired = wired_;
  table_bounds& bounds = options.bounds;
  bounds.block_bits = task_.limits.max_block.value_or(bounds.block_bits);
  bounds.entries = task_.limits.max_entries.value_or(bounds.entries);
  bounds.codeword_bits = task_.limits.max_codeword.value_or(bounds.codeword_bits);
  options.area = area_rule_for(held);
  return options;
}

planned_table planner::find_table(unsigned decoder, std::uint64_t first, std::uint64_t patterns,
                                  search_options options) const {
  const decoder_config own = decoder_of(machine({}), decoder);
  const scan_protocol& protocol = loads_.protocol;
  options.link = {own.pins,
                  own.tester_hz,
                  own.decoder_hz,
                  own.shift_hz,
                  own.decoder_width,
                  own.buffer_bits,
                  protocol.total().held_cycles() / loads_.cubes->patterns()};
  options.link.buffer_grows = !task_.limits.buffer_bits;
  options.link.tester_cycles = [&](const block_code& code) {
    const auto cycles = simulate_alone(decoder, {{code, first, patterns}});
    return cycles ? cycles->tester_cycles : std::numeric_limits<std::uint64_t>::max();
  };
  const sliced_set part = views_[decoder].part(first, patterns);
  const std::optional<block_code> hint = options.start ? std::nullopt : task_.hint;
  block_code code = find_code_with_hint(part, options, hint);

  // Where the choice of K is ours and a given buffer is too small for it, choose within the buffer.
  const bool too_long = own.buffer_bits < least_buffer_bits(own, code.table.longest_encoding());
  if (task_.limits.buffer_bits && too_long && options.method == search_method::best &&
      !options.block_bits) {
    const auto token_bits = static_cast<unsigned>(own.buffer_bits - own.pins + 1);
    table_bounds& bounds = options.bounds;
    bounds.codeword_bits = std::min(bounds.codeword_bits, token_bits / 2);
    bounds.block_bits = std::min(bounds.block_bits, token_bits - bounds.codeword_bits);
    code = find_code_with_hint(part, options, hint);
  }
  return {std::move(code), first, patterns};
}

table_plan planner::search(const std::vector<std::uint64_t>& parts,
                           search_objective objective) const {
  table_plan plan(views_.size());
  for (unsigned decoder = 0; decoder < plan.size(); ++decoder) {
    std::uint64_t first = 0;
    for (const std::uint64_t patterns : parts) {
      plan[decoder].push_back(
          find_table(decoder, first, patterns, options_for(objective, size_for(plan))));
      first += patterns;
    }
  }
  return plan;
}

table_plan planner::refitted(const table_plan& plan, search_objective objective) const {
  table_plan better = plan;
  for (unsigned decoder = 0; decoder < plan.size(); ++decoder) {
    search_options options = options_for(objective, size_for(better, better[decoder].data()));
    options.start = plan[decoder].front().code;
    better[decoder] = {find_table(decoder, 0, loads_.cubes->patterns(), options)};
  }
  return better;
}

std::optional<decoder_plan> planner::split(unsigned decoder, const table_plan& whole,
                                           std::size_t index) const {
  const decoder_plan& plan = whole[decoder];
  const auto& [code, first, patterns] = plan[index];
  if (patterns < 2 || task_.control.stopped()) return std::nullopt;
  // A second table takes as long to load as the first, and can save no more than the waiting.
  const auto alone = simulate_alone(decoder, {plan[index]});
  if (!alone || alone->waiting_for_pins + alone->waiting_for_decoder <= alone->table_load) {
    return std::nullopt;
  }
  search_options options = options_for(search_objective::time, size_for(whole, &plan[index]));
  options.effort -= std::min(options.effort - 1, split_effort_step);
  const std::uint64_t front = care_median(views_[decoder].part(first, patterns));
  decoder_plan longer = plan;
  longer[index] = find_table(decoder, first + front, patterns - front, options);
  options.area.held = options.area.held.with(longer[index].code.table);
  longer.insert(longer.begin() + static_cast<std::ptrdiff_t>(index),
                find_table(decoder, first, front, options));
  return longer;
}

table_plan planner::with_reloads(table_plan plan) const {
  // A reload that needs a larger decoder must gain more than the tolerance.
  const auto is_worth_it = [area = area_rule_for({}).of_size](
                               const decoder_plan& longer, std::uint64_t cycles, table_plan whole,
                               std::uint64_t cycles_before) {
    const double area_before = area(size_for(whole));
    whole.push_back(longer);
    const double factor = area(size_for(whole)) > area_before ? 1 + time_tolerance : 1;
    return factor * static_cast<double>(cycles) < static_cast<double>(cycles_before);
  };
  for (unsigned decoder = 0; decoder < plan.size(); ++decoder) {
    decoder_plan& tables = plan[decoder];
    const std::size_t most_tables = tables.size() * task_.chosen.max_tables;
    auto shortest = simulate_alone(decoder, tables);
    for (std::size_t index = 0; shortest && index < tables.size() && tables.size() < most_tables;) {
      auto longer = split(decoder, plan, index);
      const auto cycles = longer ? simulate_alone(decoder, *longer) : std::nullopt;
      if (cycles && is_worth_it(*longer, cycles->tester_cycles, plan, shortest->tester_cycles)) {
        tables = std::move(*longer);
        shortest = cycles;
      } else {
        ++index;
      }
    }
  }
  return plan;
}

table_plan planner::borrowed(const applied_test& other, const std::string& name) const {
  table_plan plan;
  for (unsigned decoder = 0; decoder < views_.size(); ++decoder) {
    const std::span<const segment> held = segments_of(*other.codes[decoder % other.decoders()]);
    if (held.empty()) {
      throw input_error(name,
                        fmt::format("is for the decoder kind {}, which has no table", other.kind));
    }
    const segment& given = held.front();
    const search_options& asked = task_.chosen.search;
    if (asked.block_bits.value_or(given.table.block_bits()) != given.table.block_bits() ||
        asked.entries.value_or(given.table.size()) < given.table.size()) {
      throw input_error(name,
                        fmt::format("its table has K {} and L {}; leave out --block and --entries",
                                    given.table.block_bits(), given.table.size()));
    }
    block_code code = cheapest_covering(given.table, asked.frame.value_or(given.frame));
    if (!size_under(code, views_[decoder])) {
      throw input_error(name, fmt::format("its table has no vector for a block of {}; a table made "
                                          "with --reusable can encode any set",
                                          loads_.name));
    }
    plan.push_back({{std::move(code), 0, loads_.cubes->patterns()}});
  }
  return plan;
}

shared_code planner::encoded(unsigned decoder, const decoder_plan& plan) const {
  const sliced_set& view = views_[decoder];
  std::vector<segment> segments;
  for (const planned_table& each : plan) {
    segments.push_back(encode(view.part(each.first_pattern, each.patterns), each.code));
  }
  const bool wired = wired_ && plan.size() == 1;  // several tables can only be weighed as loaded
  return std::make_shared<table_code>(std::move(segments), view.chains(), view.slices(), wired);
}

std::vector<shared_code> planner::encoded(const table_plan& plan) const {
  std::vector<shared_code> codes;
  for (unsigned decoder = 0; decoder < plan.size(); ++decoder) {
    codes.push_back(encoded(decoder, plan[decoder]));
  }
  return codes;
}

code_size planner::size(const table_plan& plan) const {
  const test_size all = size_of(encoded(plan));
  return {all.stream_bits, all.table_bits};
}

std::optional<std::uint64_t> planner::tester_cycles(const table_plan& plan) const {
  const std::vector<shared_code> codes = encoded(plan);
  const auto cycles = simulate_codes(machine(size_of(codes)), codes, loads_.protocol);
  return cycles ? std::optional(cycles->tester_cycles) : std::nullopt;
}

// As if these patterns were the whole test, and this decoder the only one.
std::optional<cycle_counts> planner::simulate_alone(unsigned decoder,
                                                    const decoder_plan& plan) const {
  const std::vector codes{encoded(decoder, plan)};
  const std::uint64_t first = plan.front().first_pattern;
  const std::uint64_t end = plan.back().first_pattern + plan.back().patterns;
  return simulate_codes(decoder_of(machine(size_of(codes)), decoder), codes,
                        loads_.protocol.part(first, end - first));
}

std::optional<cycle_counts> planner::simulate_codes(chip_config config,
                                                    std::span<const shared_code> codes,
                                                    const scan_protocol& protocol) const {
  std::vector<tester_program> programs;
  for (unsigned index = 0; index < codes.size(); ++index) {
    const decoder_config own = decoder_of(config, index);
    const unsigned encoded_bits = size_of(codes.subspan(index, 1)).encoded_bits;
    if (own.buffer_bits < least_buffer_bits(own, encoded_bits)) return std::nullopt;
    programs.push_back({own.pins, codes[index]->program()});
  }
  config.flow = flow_control::handshake;  // as fast as open-loop, and needs no padding
  config.capacity = {};  // the search keeps to it, and a given table is checked later
  const bool wired = wired_ && segments_of(*codes.front()).size() == 1;
  return simulate(config, programs, protocol,
                  {.fittings = {.decoders = table_model(codes, config.slices, wired)}});
}

decoder_choice table_model(std::span<const shared_code> codes, std::uint32_t slices, bool wired) {
  if (!wired) return table_decoders();
  std::vector<std::string> images;
  for (const shared_code& code : codes) {
    images.push_back(segment_image(segments_of(*code), 0, slices).text());
  }
  return wired_decoders(std::move(images));
}

}  // namespace scanfeed
