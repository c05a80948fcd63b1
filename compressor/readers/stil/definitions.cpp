#include "compressor/readers/stil/definitions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool mentions_scan_in(const statement& block) {
  return is_one_of(block.keyword(), {"Shift", "ScanChain", "ScanIn"}) ||
         std::any_of(block.body.begin(), block.body.end(), mentions_scan_in);
}

std::optional<std::uint32_t> index_in(std::string_view text) {
  text = trimmed(text);
  std::uint32_t index = 0;
  const auto parsed = std::from_chars(text.begin(), text.end(), index);
  if (parsed.ec != std::errc() || parsed.ptr != text.end()) return std::nullopt;
  return index;
}

bool same_text(const statement& one, const statement& other) {
  std::string first;
  std::string second;
  print(one, 0, false, first);
  print(other, 0, false, second);
  return first == second;
}

}  // namespace

std::vector<std::string> names_in(std::string_view word, const place& where, work_budget& budget) {
  const std::size_t bracket = word.ends_with(']') ? word.rfind('[') : word.npos;
  const std::size_t dots = word.find("..", bracket);
  if (dots == word.npos) return {unquoted(word)};
  const auto first = index_in(word.substr(bracket + 1, dots - bracket - 1));
  const auto last = index_in(word.substr(dots + 2, word.size() - dots - 3));
  if (!first || !last) where.fail(fmt::format("{} has no range such as [0..7]", excerpt(word)));
  const std::uint64_t count = std::uint64_t{1} + std::max(*first, *last) - std::min(*first, *last);
  budget.spend(count * (work_budget::name_steps + word.size()), where);
  const std::string stem = unquoted(word.substr(0, bracket));
  std::vector<std::string> names;
  for (std::uint64_t i = 0; i < count; ++i) {
    names.push_back(fmt::format("{}[{}]", stem, *first < *last ? *first + i : *first - i));
  }
  return names;
}

void definitions::add(statement block) {
  const std::string keyword(block.keyword());
  has_compressor_ = has_compressor_ || keyword == "CompressorStructures";
  if (block.is_remark || keyword == "UserFunctions") return;
  if (block.end != statement::ending::block || block.value ||
      is_one_of(keyword, {"", "V", "Vector", "C", "Condition", "Call", "Macro", "Loop", "Shift"})) {
    block.where.fail(
        fmt::format("expected a block such as Signals or Pattern, found {}", excerpt(keyword)));
  }
  if (!is_one_of(keyword,
                 {"Signals", "SignalGroups", "ScanStructures", "Timing", "Spec", "Variables",
                  "Selector", "Procedures", "MacroDefs", "PatternBurst", "PatternExec"})) {
    return;
  }
  const statement& kept = kept_.emplace_back(std::move(block));
  blocks_[keyword].push_back(&kept);
  mentions_scan_ = mentions_scan_ || mentions_scan_in(kept);
  if (keyword == "Signals") add_signals(kept);
  if (keyword == "Spec") add_spec(kept);
  if (keyword == "PatternBurst") define({keyword, kept.name(1)}, "", kept);
  for (const statement& each : kept.body) {
    if (each.is_remark) continue;
    if ((keyword == "Timing" && each.keyword() == "WaveformTable") ||
        (keyword == "Variables" && each.keyword().starts_with("Integer"))) {
      define({keyword, each.name(1)}, kept.name(1), each);
    } else if (is_one_of(keyword, {"SignalGroups", "Procedures", "MacroDefs", "Selector"})) {
      define({keyword, each.name(0)}, kept.name(1), each);
    }
  }
}

void definitions::add_signals(const statement& block) {
  for (const statement& each : block.body) {
    if (each.is_remark) continue;
    const std::string type = each.name(1);
    if (each.words.size() != 2 || !is_one_of(type, {"In", "Out", "InOut", "Supply", "Pseudo"})) {
      each.where.fail("a signal is a name, then In, Out, InOut, Supply or Pseudo, then ';'");
    }
    for (std::string& name : names_in(each.words[0], each.where, *budget_)) {
      const auto [known, is_new] = signal_numbers_.emplace(name, signals_.size());
      if (is_new) {
        each.where.check_limit(signals_.size() + 1, limits::stil_signals, "signals");
        signals_.push_back({std::move(name), type.starts_with("In"), type.ends_with("Out"), &each});
      } else if (signals_[known->second].declaration->name(1) != type) {
        each.where.fail(fmt::format("signal {} is declared twice", excerpt(name)));
      }
    }
  }
}

/// A Spec lists the variables of each category, or the categories of each variable.
void definitions::add_spec(const statement& block) {
  for (const statement& outer : block.body) {
    for (const statement& inner : outer.body) {
      if (inner.is_remark) continue;
      if (outer.keyword() == "Category") define({"Category", inner.name(0)}, outer.name(1), inner);
      if (outer.keyword() == "Variable") define({"Category", outer.name(1)}, inner.name(0), inner);
    }
  }
}

void definitions::define(const keyed_name& key, const std::string& domain,
                         const statement& definition) {
  budget_->spend(domain.size() + key.second.size(), definition.where);
  const auto [earlier, is_new] = by_domain_[key].emplace(domain, &definition);
  if (!is_new && !same_text(*earlier->second, definition)) {
    definition.where.fail(fmt::format("{} was defined differently in line {}", excerpt(key.second),
                                      earlier->second->where.line));
  }
}

std::optional<std::uint32_t> definitions::find_signal(const std::string& name) const {
  const auto found = signal_numbers_.find(name);
  if (found == signal_numbers_.end()) return std::nullopt;
  return found->second;
}

const statement* definitions::find(const std::string& keyword, const std::string& name,
                                   const selection& chosen, const place& where) const {
  const auto found = by_domain_.find({keyword, name});
  if (found == by_domain_.end()) return nullptr;
  const auto& domains = found->second;
  budget_->spend(domains.size() * work_budget::statement_steps, where);
  std::vector<const statement*> candidates;
  for (const auto& [domain, definition] : domains) {
    if (chosen.contains({keyword, domain})) candidates.push_back(definition);
  }
  if (candidates.size() == 1) return candidates[0];
  if (candidates.empty() && (domains.size() == 1 || domains.contains(""))) {
    return domains.begin()->second;
  }
  where.fail(
      fmt::format("{} is defined in several {} blocks; the PatternExec or its PatternBurst "
                  "must choose one",
                  excerpt(name), keyword));
}

const std::vector<const statement*>& definitions::blocks(const std::string& keyword) const {
  static const std::vector<const statement*> none;
  const auto found = blocks_.find(keyword);
  return found == blocks_.end() ? none : found->second;
}

}  // namespace scanfeed::stil
