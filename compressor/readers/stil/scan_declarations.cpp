#include "compressor/readers/stil/scan_declarations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/limits.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

/// The signals that a statement of a ScanChain names. Internal nets are no signals and are left
/// out.
std::vector<std::uint32_t> signals_of(const statement* list, signal_scope& scope) {
  std::vector<std::uint32_t> signals;
  for (std::size_t i = 1; list != nullptr && i < list->words.size(); ++i) {
    try {
      const signal_group& group = scope.group(list->words[i], list->where);
      scope.budget().spend(work_budget::statement_steps * group.signals.size(), list->where);
      signals.insert(signals.end(), group.signals.begin(), group.signals.end());
    } catch (const undefined_name&) {
      if (list->keyword() == "ScanIn") throw;
    }
  }
  return signals;
}

std::size_t count_inverters(const statement& cells) {
  std::size_t count = std::count(cells.words.begin(), cells.words.end(), "!");
  for (const statement& cell : cells.body) count += count_inverters(cell);
  return count;
}

void keep_longer(std::uint64_t& length, std::uint64_t other) { length = std::max(length, other); }

}  // namespace

std::vector<std::pair<std::string, bool>> cells_of(const scan_chain& chain, work_budget& budget) {
  std::vector<std::pair<std::string, bool>> cells;
  if (chain.cells == nullptr) return cells;
  const place& where = chain.cells->where;
  bool inverted = false;
  const auto add = [&](const std::string& word) {
    if (word == "!") {
      inverted = !inverted;
      return false;
    }
    for (std::string& name : names_in(word, where, budget)) {
      cells.emplace_back(std::move(name), inverted);
    }
    return true;
  };
  std::for_each(chain.cells->words.begin() + 1, chain.cells->words.end(), add);
  // IEEE 1450.1 gives each cell a statement, in which its type may follow its name.
  for (const statement& cell : chain.cells->body) {
    for (auto word = cell.words.begin(); !cell.is_remark && word != cell.words.end(); ++word) {
      if (add(*word)) break;
    }
  }
  if (chain.length != 0 && !cells.empty() && cells.size() != chain.length) {
    where.fail(fmt::format("chain {} has ScanLength {} but {} ScanCells", excerpt(chain.name),
                           chain.length, cells.size()));
  }
  return cells;
}

scan_declarations::scan_declarations(signal_scope& scope) {
  const definitions& defined = scope.defined();
  const auto& structures = defined.blocks("ScanStructures");
  const auto is_chosen = [&](const statement* block) {
    return scope.chosen().contains({"ScanStructures", block->name(1)});
  };
  const bool some_chosen = std::any_of(structures.begin(), structures.end(), is_chosen);
  for (const statement* block : structures) {
    if (some_chosen && !is_chosen(block) && !block->name(1).empty()) continue;
    for (const statement& each : block->body) {
      if (each.keyword() == "ScanChain") add_chain(each, scope);
    }
  }

  std::map<std::uint32_t, std::set<std::uint64_t>> marked_inputs;
  for (std::uint32_t number = 0; number < defined.signals().size(); ++number) {
    const statement& declaration = *defined.signals()[number].declaration;
    scope.budget().spend(work_budget::statement_steps + declaration.body.size(), declaration.where);
    add_marks(declaration, {number}, marked_inputs);
  }
  for (const statement* block : defined.blocks("SignalGroups")) {
    if (!block->name(1).empty() && !scope.chosen().contains({"SignalGroups", block->name(1)}))
      continue;
    for (const statement& each : block->body) {
      scope.budget().spend(work_budget::statement_steps + each.body.size(), each.where);
      if (each.is_remark || (each.find("ScanIn") == nullptr && each.find("ScanOut") == nullptr))
        continue;
      const signal_group& group = scope.group(each.keyword(), each.where);
      scope.budget().spend(work_budget::statement_steps * group.signals.size(), each.where);
      add_marks(each, group.signals, marked_inputs);
    }
  }
  // Of several registers behind one pin, the chain is the one that is also shifted out.
  std::set<std::uint64_t> unloaded;
  for (const auto& output : output_lengths) unloaded.insert(output.second);
  const auto chain_length = [&](const std::set<std::uint64_t>& lengths) {
    const auto found = std::find_if(lengths.rbegin(), lengths.rend(), [&](std::uint64_t length) {
      return length != 0 && unloaded.contains(length);
    });
    return found != lengths.rend() ? *found : *lengths.rbegin();
  };
  for (scan_chain& chain : chains) {
    if (chain.length == 0 && marked_inputs.contains(chain.scan_in)) {
      chain.length = chain_length(marked_inputs[chain.scan_in]);
    }
    keep_longer(input_lengths[chain.scan_in], chain.length);
  }
  for (const auto& [number, lengths] : marked_inputs) {
    const std::uint64_t length = chain_length(lengths);
    if (defined.signals()[number].is_input && input_lengths.emplace(number, length).second) {
      chains.push_back(
          {.name = defined.signals()[number].name, .scan_in = number, .length = length});
    }
  }
}

void scan_declarations::add_chain(const statement& declaration, signal_scope& scope) {
  scope.budget().spend(work_budget::name_steps + declaration.body.size(), declaration.where);
  const std::vector<std::uint32_t> inputs = signals_of(declaration.find("ScanIn"), scope);
  // A chain behind a decompressor has no pin of its own.
  if (inputs.empty() || !scope.defined().signals()[inputs[0]].is_input) {
    const std::vector<std::uint32_t> outputs = signals_of(declaration.find("ScanOut"), scope);
    if (outputs.empty() || !scope.defined().signals()[outputs[0]].is_output) {
      if (declaration.find("ScanLength") != nullptr) ++inner_chains;
    }
    return;
  }
  if (inputs.size() > 1) declaration.where.fail("a ScanChain has one ScanIn signal");
  scan_chain chain{
      .name = declaration.name(1), .scan_in = inputs[0], .cells = declaration.find("ScanCells")};
  if (const statement* length = declaration.find("ScanLength")) {
    chain.length = length->number();
    length->where.check_limit(chain.length, limits::cells, "cells");
    if (chain.length == 0) return;
  } else {
    chain.length = cells_of(chain, scope.budget()).size();
  }
  if (const statement* clock = declaration.find("ScanMasterClock")) {
    for (std::size_t i = 1; i < clock->words.size(); ++i) {
      chain.clock_domain += (i > 1 ? "+" : "") + clock->name(i);
    }
  }
  for (const char* keyword : {"ScanMasterClock", "ScanSlaveClock"}) {
    for (const std::uint32_t clock : signals_of(declaration.find(keyword), scope))
      clocks.insert(clock);
  }
  for (const std::uint32_t enable : signals_of(declaration.find("ScanEnable"), scope)) {
    enables.insert(enable);
  }
  for (const std::uint32_t output : signals_of(declaration.find("ScanOut"), scope)) {
    keep_longer(output_lengths[output], chain.length);
    if (scope.defined().signals()[output].is_output) chain.scan_out = output;
  }
  if (const statement* inversion = declaration.find("ScanInversion")) {
    chain.inverts = inversion->name(1) == "1";
  } else if (chain.cells != nullptr) {
    chain.inverts = count_inverters(*chain.cells) % 2 == 1;
  }
  chains.push_back(std::move(chain));
}

void scan_declarations::add_marks(const statement& declaration,
                                  const std::vector<std::uint32_t>& signals,
                                  std::map<std::uint32_t, std::set<std::uint64_t>>& marked_inputs) {
  for (const bool is_input : {true, false}) {
    const statement* mark = declaration.find(is_input ? "ScanIn" : "ScanOut");
    if (mark == nullptr) continue;
    const std::uint64_t length = mark->words.size() > 1 ? mark->number() : 0;
    mark->where.check_limit(length, limits::cells, "cells");
    for (const std::uint32_t number : signals) {
      if (is_input) {
        marked_inputs[number].insert(length);
      } else if (output_lengths[number] == 0) {
        output_lengths[number] = length;
      }
    }
  }
}

}  // namespace scanfeed::stil
