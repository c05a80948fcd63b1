#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/circuit/readers/liberty/syntax.hpp"
#include "model/circuit/readers/source/library_cell.hpp"

namespace scanfeed::liberty {

/// A pin of a cell, or one bit of a bus or bundle.
struct pin_source {
  std::string name;
  const statement* own = nullptr;
  /// Its bus or bundle, and its place in that.
  const statement* outer = nullptr;
  std::size_t member = 0;
  /// In cell_type::pins, unless it is internal.
  std::optional<std::uint32_t> pin;

  /// Its own attribute, or else that of its bus or bundle, or null.
  const statement* find(std::string_view attribute) const;
  std::string_view value_of(std::string_view attribute) const;
};

struct cell_pins {
  std::vector<pin_source> sources;
  /// Places in `sources`: one for a pin's name, and several for that of a bus or bundle.
  std::map<std::string, std::vector<std::size_t>, std::less<>> by_name;
};

/// Gives `cell` the ports and pins of the group, with directions and roles. Throws input_error.
cell_pins read_pins(const statement& group, const statement& library, library_cell& cell);

/// The value of an attribute that counts or numbers bits. Throws input_error.
int bit_number(std::string_view text, const text_place& where);

}  // namespace scanfeed::liberty
