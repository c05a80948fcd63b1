#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/readers/input/byte_input.hpp"
#include "model/circuit/netlist/logic_graph.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed::liberty {

/// `name : value;`, `name (values);` or the group `name (values) { body }`.
struct statement {
  std::string name;
  /// Without their quotes.
  std::vector<std::string> values;
  std::vector<statement> body;
  text_place where;

  /// The first statement of the body with that name and a value, or null.
  const statement* find(std::string_view wanted) const;
  /// The first value of that statement, or nothing.
  std::string_view value_of(std::string_view wanted) const;
};

/// Whether the text begins as Liberty does.
bool is_liberty(std::string_view text);

/// The statements of a file as the body of one group, without timing, power and the like. `file`
/// must outlive them. Throws input_error.
statement parse_file(std::string_view text, const std::string& file);

/// Reads a file with all that its `include_file` statements name, each from the folder of the file
/// that names it. `names` keeps the files' names. Throws input_error.
statement read_file(std::string_view text, const byte_input& file, std::deque<std::string>& names);

/// Builds the function that is the value of `attribute`; `operand` gives the node for a name.
/// Throws input_error.
node_index parse_function(const statement& attribute, cell_logic::logic_graph& graph,
                          const std::function<node_index(std::string_view)>& operand);

}  // namespace scanfeed::liberty
