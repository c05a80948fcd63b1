#include "compressor/readers/stil/compiler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compressor/base/limits.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/quantities.hpp"

namespace scanfeed::stil {
namespace {

using kind = step::kind;

kind kind_of(const statement& source) {
  static const std::map<std::string_view, kind> kinds = {{"V", kind::vector},
                                                         {"Vector", kind::vector},
                                                         {"C", kind::condition},
                                                         {"Condition", kind::condition},
                                                         {"F", kind::fixed},
                                                         {"Fixed", kind::fixed},
                                                         {"W", kind::table},
                                                         {"WaveformTable", kind::table},
                                                         {"Call", kind::call},
                                                         {"Macro", kind::call},
                                                         {"Loop", kind::loop},
                                                         {"BreakPoint", kind::loop},
                                                         {"Shift", kind::shift},
                                                         {"LoopData", kind::shift},
                                                         {"Stop", kind::stop},
                                                         {"X", kind::nothing},
                                                         {"E", kind::nothing},
                                                         {"Equivalent", kind::nothing},
                                                         {"ScanChain", kind::nothing},
                                                         {"ActiveScanChains", kind::nothing},
                                                         {"TimeUnit", kind::nothing},
                                                         {"IddqTestPoint", kind::measure},
                                                         {"IDDQTestPoint", kind::measure}};
  const auto found = kinds.find(source.keyword());
  if (found == kinds.end()) {
    if (source.is_remark) return kind::nothing;
    source.where.fail(fmt::format("the statement {} is not supported", excerpt(source.keyword())));
  }
  if (source.keyword() == "Loop" && source.name(1) == "Data") return kind::shift;
  return found->second;
}

/// A statement that lacks its ';' swallows the next one, which must not go unnoticed.
void check_shape(const statement& source, kind what) {
  const bool named = what == kind::table || what == kind::call || source.keyword() == "Loop";
  const bool has_block = source.end == statement::ending::block;
  const bool may_end = what == kind::call || source.keyword() == "BreakPoint";
  const bool needs_block = what != kind::table && what != kind::stop;
  if (source.words.size() != (named ? 2U : 1U) || source.value ||
      (has_block != needs_block && !may_end)) {
    source.where.fail(
        fmt::format("malformed {} statement; is a ';' or a '{{' missing?", source.keyword()));
  }
}

bool is_placeholder(char symbol) { return symbol == '#' || symbol == '%'; }

bool has_placeholder(const statement& source) {
  return (!source.is_remark && source.value && source.value->find('#') != std::string::npos &&
          source.words.size() == 1) ||
         std::any_of(source.body.begin(), source.body.end(), has_placeholder);
}

/// Stops growing where any data would have run out long before.
std::uint64_t capped_product(std::uint64_t rounds, std::uint64_t count) {
  return count != 0 && rounds > limits::stil_values / count ? limits::stil_values : rounds * count;
}

}  // namespace

step compiler::compile(const statement& source) {
  open_routines_.clear();
  return compile(source, {});
}

const scan_declarations& compiler::scan() {
  if (!scan_) scan_.emplace(scope_);
  return *scan_;
}

step compiler::compile(const statement& source, context around) {
  step made{.what = kind_of(source), .source = &source};
  if (made.what == kind::nothing || made.what == kind::measure) return made;
  const place& where = source.where;
  check_shape(source, made.what);
  where.check_limit(++around.depth, limits::stil_nesting, "nested calls and loops");
  scope_.budget().spend(sizeof(step), where);
  if (around.shift && (made.what == kind::call || made.what == kind::shift)) {
    where.fail(fmt::format("{} within a Shift is not supported", source.keyword()));
  }
  if (made.what == kind::table) made.table = &table_of(source);
  if (made.what == kind::call) made.callee = &routine_of(source, around.depth);
  if (made.what == kind::loop || made.what == kind::shift) {
    compile_block(made, around);
    return made;
  }
  for (const statement& each : source.body) {
    if (each.is_remark) continue;
    if (std::optional<variable_assignment> variable = variable_assignment_of(each)) {
      made.variables.push_back(std::move(*variable));
      continue;
    }
    const assignment& added =
        made.assignments.emplace_back(compile_assignment(each, made.what == kind::call, around));
    if (!added.parameters.empty() && added.values.find('#') != std::string::npos) {
      made.takes_data = true;
    }
  }
  return made;
}

void compiler::compile_block(step& made, context around) {
  const statement& source = *made.source;
  if (made.what == kind::loop) {
    // Data are shared out before a routine runs, so a loop that takes them needs its count now.
    made.counts_late = source.keyword() == "Loop" && !has_placeholder(source) &&
                       !scope_.defined().blocks("Variables").empty();
    made.count = source.keyword() == "Loop" && !made.counts_late ? loop_count(source, {}) : 1;
    if (made.counts_late) around.in_late_loop = true;
    around.rounds = capped_product(around.rounds, made.count);
  } else {
    if (around.inside == nullptr) source.where.fail("a Shift belongs in a procedure or a macro");
    if (around.rounds != 1 || around.in_late_loop)
      source.where.fail("Shift within a Loop is not supported");
    around.shift = made.count = around.inside->made.shifts++;
  }
  for (const statement& each : source.body) {
    if (made.body.emplace_back(compile(each, around)).takes_data) made.takes_data = true;
  }
}

/// `name := value`, the same in single quotes, or `name = value`.
std::optional<variable_assignment> compiler::variable_assignment_of(const statement& source) const {
  if (source.words.empty()) return std::nullopt;
  std::string name = source.name(0);
  std::string expression = source.value.value_or("");
  const std::size_t sign = source.value ? name.npos : name.find(":=");
  if (sign != name.npos) {
    expression = name.substr(sign + 2);
    name = trimmed(name.substr(0, sign));
  }
  const bool is_explicit =
      sign != name.npos || (source.words.size() == 2 && source.words[1] == ":");
  if (!is_explicit && (scope_.defined().blocks("Variables").empty() || !source.value))
    return std::nullopt;
  if (scope_.find("Variables", unquoted(name), source.where) == nullptr) {
    if (is_explicit) source.where.fail_undefined("variable", name);
    return std::nullopt;
  }
  if (trimmed(expression) == "#" || trimmed(expression) == "%") expression.clear();
  return variable_assignment{unquoted(name), std::move(expression)};
}

void compiler::set_variables(const step& source, variable_values& values) const {
  const place& where = source.source->where;
  for (const auto& [name, expression] : source.variables) {
    if (expression.empty()) continue;
    const std::optional<double> value = evaluate_quantity(expression, scope_, where, values);
    if (!value) where.fail(fmt::format("the value of {} cannot be worked out", excerpt(name)));
    values[name] = std::trunc(*value);
  }
}

std::uint64_t compiler::loop_count(const statement& loop, const variable_values& values) const {
  const std::optional<double> count = evaluate_quantity(loop.words[1], scope_, loop.where, values);
  if (!count || !(*count >= 0) || *count != std::floor(*count)) {
    loop.where.fail(fmt::format("Loop {} has no fixed whole count", excerpt(loop.name(1))));
  }
  if (*count > limits::pause_cycles)
    loop.where.fail_limit(limits::pause_cycles, "rounds of a Loop");
  return static_cast<std::uint64_t>(*count);
}

assignment compiler::compile_assignment(const statement& source, bool is_argument,
                                        const context& around) {
  const place& where = source.where;
  if (source.keyword().starts_with('@')) where.fail("events at a time, '@', are not supported");
  if (source.words.size() != 1 || !source.value || source.end != statement::ending::semicolon) {
    where.fail(fmt::format("expected '=', data and ';' after {}", excerpt(source.keyword())));
  }
  const signal_group& target = scope_.group(source.words[0], where);
  const std::uint64_t width = target.signals.size();
  const bool has_numbers =
      target.format.base != 'w' || source.value->find('\\') != std::string::npos;
  const std::uint64_t expected = is_argument && has_numbers ? expected_length(target) : width;
  vector_data data =
      decode_vector_data(*source.value, target.format, expected, where, scope_.budget());
  assignment made{.target = &target,
                  .values = std::move(data.values),
                  .joins = data.joins,
                  .in_pattern = around.inside == nullptr,
                  .source = &source};
  if (data.maps && (is_argument || around.shift)) {
    where.fail("\\m in an argument or a Shift is not supported");
  }
  if (data.maps) add_maps(made);

  std::string& values = made.values;
  const bool has_placeholders = values.find('#') != values.npos || values.find('%') != values.npos;
  if (has_placeholders && made.in_pattern)
    where.fail("'#' and '%' belong in a procedure or a macro");
  if (has_placeholders && is_argument) {
    made.passes_on = std::all_of(values.begin(), values.end(), is_placeholder);
    if (!made.passes_on) where.fail("an argument that mixes data with '#' or '%' is not supported");
    scope_.budget().spend(work_budget::name_steps * width, where);
    around.inside->made.passed_on.insert(target.signals.begin(), target.signals.end());
    return made;
  }
  if (has_placeholders && values.size() == 1) values.resize(width, values[0]);
  if (is_argument && width > 0 ? values.size() % width != 0 : values.size() != width) {
    where.fail(fmt::format("{} has {} signals but is given {} values", excerpt(target.name), width,
                           values.size()));
  }
  if (has_placeholders) add_parameters(made, around);
  return made;
}

/// How many values an argument should have, as far as the declarations tell.
std::uint64_t compiler::expected_length(const signal_group& target) {
  if (target.data_length != 0) return target.data_length;
  if (target.signals.size() != 1) return target.signals.size();
  for (const auto* lengths : {&scan().input_lengths, &scan().output_lengths}) {
    const auto found = lengths->find(target.signals[0]);
    if (found != lengths->end() && found->second != 0) return found->second;
  }
  return 1;
}

void compiler::add_maps(assignment& made) const {
  const place& where = made.source->where;
  for (const std::uint32_t number : made.target->signals) {
    const signal& member = scope_.defined().signals()[number];
    const statement* map = made.target->wfc_map;
    if (map == nullptr) map = member.declaration->find("WFCMap");
    if (map == nullptr) where.fail(fmt::format("\\m needs a WFCMap for {}", excerpt(member.name)));
    std::string& pairs = made.maps.emplace_back();
    for (const statement& entry : map->body) {
      std::string rule;
      for (const std::string& word : entry.words) rule += word;
      scope_.budget().spend(work_budget::statement_steps + rule.size(), where);
      // Rules for two characters belong to \j.
      if (rule.size() == 4 && rule.substr(1, 2) == "->") pairs += {rule[0], rule[3]};
    }
  }
}

void compiler::add_parameters(assignment& made, const context& around) const {
  routine& inside = around.inside->made;
  scope_.budget().spend(work_budget::name_steps * made.values.size(), made.source->where);
  inside.parameter_targets.insert(made.target);
  for (std::uint32_t position = 0; position < made.values.size(); ++position) {
    if (!is_placeholder(made.values[position])) continue;
    const auto [number, is_new] = around.inside->parameter_numbers.emplace(
        std::pair(made.target, position), inside.parameters.size());
    if (is_new) inside.parameters.push_back({made.target, position});
    made.parameters.push_back(number->second);
    if (made.values[position] == '%') continue;
    parameter& used = inside.parameters[number->second];
    if (!around.shift) {
      used.taken_outside += around.rounds;
      continue;
    }
    if (used.taken_per_shift != 0 && used.shift != *around.shift) {
      made.source->where.fail("one signal's data in two Shift blocks is not supported");
    }
    used.taken_per_shift += around.rounds;
    used.shift = *around.shift;
  }
}

const routine& compiler::routine_of(const statement& call, unsigned depth) {
  const bool is_procedure = call.keyword() == "Call";
  const keyed_name key(is_procedure ? "Procedures" : "MacroDefs", call.name(1));
  if (const auto known = routines_.find(key); known != routines_.end()) return known->second;
  const statement* definition = scope_.find(key.first, key.second, call.where);
  if (definition == nullptr) {
    call.where.fail_undefined(is_procedure ? "procedure" : "macro", key.second);
  }
  if (!open_routines_.insert(key).second) {
    call.where.fail(fmt::format("{} calls itself, which would never end", excerpt(key.second)));
  }
  routine_in_progress progress{{.name = key.second, .is_procedure = is_procedure}};
  for (const statement& each : definition->body) {
    progress.made.body.push_back(compile(each, {.inside = &progress, .depth = depth}));
  }
  open_routines_.erase(key);
  return routines_.emplace(key, std::move(progress.made)).first->second;
}

const waveform_table& compiler::table_of(const statement& request) {
  if (timing_is_optional_ && scope_.defined().blocks("Timing").empty()) return tables_[""];
  const std::string name = request.name(1);
  return tables_.try_emplace(name, name, scope_, request.where).first->second;
}

}  // namespace scanfeed::stil
