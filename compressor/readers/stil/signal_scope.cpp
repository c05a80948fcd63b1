#include "compressor/readers/stil/signal_scope.hpp"

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/syntax.hpp"

namespace scanfeed::stil {
namespace {

constexpr std::uint64_t member_steps = 8;

void read_attributes(const statement& declaration, signal_group& group) {
  for (const statement& each : declaration.body) {
    const std::string_view keyword = each.keyword();
    if (keyword == "Base") {
      if (each.words.size() != 3 || (each.name(1) != "Hex" && each.name(1) != "Dec")) {
        each.where.fail("Base takes Hex or Dec and then waveform characters");
      }
      group.format.base = each.name(1) == "Hex" ? 'h' : 'd';
      group.format.digits = each.name(2);
    } else if (keyword == "WFCMap") {
      group.wfc_map = &each;
    } else if (keyword == "Alignment") {
      group.format.align_lsb = each.name(1) == "LSB";
    } else if (keyword == "DataBitCount") {
      group.data_length = each.number();
    } else if ((keyword == "ScanIn" || keyword == "ScanOut") && each.words.size() > 1) {
      if (group.data_length == 0) group.data_length = each.number();
    }
  }
}

}  // namespace

const signal_group& signal_scope::group(std::string_view word, const place& where, unsigned depth) {
  const bool is_expression = word.starts_with('\'');
  std::string name = is_expression ? std::string(word) : unquoted(word);
  if (const auto known = groups_.find(name); known != groups_.end()) return known->second;
  where.check_limit(depth, limits::stil_nesting, "groups within groups; is one part of itself?");

  signal_group made{.name = name};
  const statement* declaration = nullptr;
  if (is_expression) {
    made.signals = evaluate(word, where, depth);
  } else if (const auto number = defined_->find_signal(name)) {
    made.signals = {*number};
    declaration = defined_->signals()[*number].declaration;
  } else if (declaration = find("SignalGroups", name, where); declaration != nullptr) {
    made.signals = evaluate(declaration->value.value_or(""), declaration->where, depth);
  } else {
    for (const std::string& member : names_in(word, where, *budget_)) {
      const auto found = defined_->find_signal(member);
      if (!found) where.fail_undefined("signal or group", member);
      made.signals.push_back(*found);
    }
    declaration = defined_->signals()[made.signals[0]].declaration;
  }
  if (!made.signals.empty() && !defined_->signals()[made.signals[0]].is_input) {
    made.format.digits = "LH";
  }
  if (declaration != nullptr) {
    budget_->spend(declaration->body.size(), where);
    read_attributes(*declaration, made);
  }
  return groups_.emplace(std::move(name), std::move(made)).first->second;
}

std::vector<std::uint32_t> signal_scope::evaluate(std::string_view text, const place& where,
                                                  unsigned depth) {
  if (trimmed(text) == "''") return {};
  const auto terms = parse_expression(text, where);
  if (!terms) where.fail("expected signals joined by + and -, found " + excerpt(trimmed(text)));
  std::vector<std::vector<std::uint32_t>> stack;
  for (const expression_term& term : *terms) {
    if (term.operation == 0) {
      stack.push_back(group(term.operand, where, depth + 1).signals);
      budget_->spend(member_steps * stack.back().size(), where);
      continue;
    }
    if (term.operation != '+' && term.operation != '-') where.fail("signals take only + and -");
    std::vector<std::uint32_t> right = std::move(stack.back());
    stack.pop_back();
    std::vector<std::uint32_t>& left = stack.back();
    if (term.operation == '+') {
      left.insert(left.end(), right.begin(), right.end());
      where.check_limit(left.size(), limits::stil_signals, "signals in a group");
    } else {
      budget_->spend(member_steps * left.size(), where);
      std::sort(right.begin(), right.end());
      std::erase_if(left, [&](std::uint32_t member) {
        return std::binary_search(right.begin(), right.end(), member);
      });
    }
  }
  return std::move(stack.back());
}

}  // namespace scanfeed::stil
