#include "model/circuit/readers/verilog/primitive_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::verilog {
namespace {

using namespace cell_logic;

/// Empty for a letter that is no level.
level_set table_levels(char letter) {
  constexpr std::string_view by_set = " 01bx  ?";
  const std::size_t set = by_set.find(letter);
  return set == by_set.npos ? 0 : set;
}

/// Takes one input's entry off a row. A stray letter spoils the rest of the row.
step_set take_table_entry(std::string_view& row, bool& has_edge) {
  const char letter = row[0];
  if (letter == '(' && row.size() >= 4 && row[3] == ')') {
    const step_set steps = changes(table_levels(row[1]), table_levels(row[2]));
    row.remove_prefix(4);
    has_edge = true;
    return steps;
  }
  row.remove_prefix(1);
  if (table_levels(letter) != 0) return steps_to(table_levels(letter));
  has_edge = true;
  switch (letter) {
    case 'r':
      return changes(only_low, only_high);
    case 'f':
      return changes(only_high, only_low);
    case 'p':
      return changes(only_low | only_unknown, only_high | only_unknown);
    case 'n':
      return changes(only_high | only_unknown, only_low | only_unknown);
    case '*':
      return changes(all_levels, all_levels);
    default:
      row = ":";
      return 0;
  }
}

}  // namespace

void read_table(module_builder& scope, std::size_t inputs) {
  token_stream& in = scope.in;
  state_table level_rows;
  state_table edge_rows;
  while (!in.accept("endtable")) {
    const text_place where = in.where();
    std::string text;
    for (const token& piece : in.take_until(";")) text += lower_case_name(piece.text);
    in.skip();
    table_row row;
    bool has_edge = false;
    std::string_view rest = text;
    while (!rest.empty() && rest[0] != ':') row.inputs.push_back(take_table_entry(rest, has_edge));
    const bool has_state = rest.size() == 4 && rest[2] == ':';
    if (has_state) row.state = table_levels(rest[1]);
    const std::size_t next = rest.empty() ? rest.npos : std::string_view("01x-").find(rest.back());
    if (row.inputs.size() != inputs || (!has_state && rest.size() != 2) || row.state == 0 ||
        next == rest.npos) {
      where.fail(fmt::format("{} is no row of a table with {} inputs", excerpt(text), inputs));
    }
    row.next = static_cast<level>(next);
    scope.built.table_has_state = scope.built.table_has_state || has_state;
    (has_edge ? edge_rows : level_rows).push_back(std::move(row));
  }
  // In Verilog, a row of levels wins over one with an edge.
  level_rows.insert(level_rows.end(), edge_rows.begin(), edge_rows.end());
  scope.built.table = std::move(level_rows);
}

}  // namespace scanfeed::verilog
