#include "model/circuit/readers/liberty/statetable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::liberty {
namespace {

using namespace cell_logic;

/// A row with L/H or H/L stands for two: one with each left letter, and one with each right.
std::string_view one_side(std::string_view word, bool right) {
  return word == "L/H" || word == "H/L" ? word.substr(right ? 2 : 0, 1) : word;
}

level_set levels_of(std::string_view word, const text_place& where) {
  if (word == "L") return only_low;
  if (word == "H") return only_high;
  if (word != "-") where.fail(fmt::format("{} has no meaning in a statetable", excerpt(word)));
  return all_levels;
}

step_set steps_of(std::string_view word, const text_place& where) {
  const step_set rise = changes(only_low, only_high);
  const step_set fall = changes(only_high, only_low);
  if (word == "R" || word == "F") return word == "R" ? rise : fall;
  if (word == "~R" || word == "~F") return all_steps & ~(word == "~R" ? rise : fall);
  return steps_to(levels_of(word, where));
}

level next_of(std::string_view word, const text_place& where) {
  if (word == "N") return level::any;
  if (word == "X" || word == "-") return level::unknown;
  return level_of(levels_of(word, where) == only_high);
}

}  // namespace

std::vector<std::string_view> words_of(std::string_view text) {
  constexpr std::string_view gaps = " \t\n\\:";
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(gaps); at != text.npos;) {
    const std::size_t end = text.find_first_of(gaps, at);
    words.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(gaps, end);
  }
  return words;
}

state_table rows_for_node(const statement& table, std::size_t inputs, std::size_t nodes,
                          std::size_t node) {
  state_table rows;
  for (std::string_view rest = table.values[0]; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    const std::vector<std::string_view> words = words_of(line);
    if (words.empty()) continue;
    if (words.size() != inputs + 2 * nodes) {
      table.where.fail(fmt::format("the statetable's row {} has {} values, but {} are needed",
                                   excerpt(line), words.size(), inputs + 2 * nodes));
    }
    for (const bool right : {false, true}) {
      if (right && line.find('/') == line.npos) break;
      const auto word = [&](std::size_t at) { return one_side(words[at], right); };
      table_row& row = rows.emplace_back();
      for (std::size_t at = 0; at < inputs + nodes; ++at)
        if (at != inputs + node) row.inputs.push_back(steps_of(word(at), table.where));
      row.state = levels_of(word(inputs + node), table.where);
      row.next = next_of(word(inputs + nodes + node), table.where);
    }
  }
  return rows;
}

}  // namespace scanfeed::liberty
