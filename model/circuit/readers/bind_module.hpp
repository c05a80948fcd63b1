#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "model/circuit/readers/source/library_cell.hpp"
#include "model/circuit/readers/verilog/module.hpp"

namespace scanfeed {

/// What a name in an instance stands for: a cell, a module, or neither if it is unknown.
struct design_part {
  const library_cell* cell = nullptr;
  const verilog::module* module = nullptr;
};

/// Is given a module and one of its instances. May throw input_error.
using part_finder =
    std::function<design_part(const verilog::module&, const verilog::instantiation&)>;

struct bound_instance {
  const verilog::instantiation* source = nullptr;
  /// A place in bound_module::parts.
  std::uint32_t part = 0;
  /// Its place in an array of instances.
  std::uint32_t member = 0;
  /// Where its pins begin in bound_module::pin_bits.
  std::uint32_t first_pin = 0;
};

/// A module whose instances have been matched with their cells and modules.
struct bound_module {
  std::vector<design_part> parts;
  std::vector<bound_instance> instances;
  /// For each instance in turn, what is on each pin of its cell or each bit of its module's ports.
  std::vector<verilog::bit> pin_bits;
};

/// What binding has come across in all modules.
struct binding_notes {
  std::map<std::string_view, text_place> unknown_cells;
  /// By kind, the first one.
  std::map<int, std::string> warnings;
  std::uint64_t pins = 0;
};

/// An unknown cell that is connected to nothing but supplies, as a filler or a tap, is left out.
/// Throws input_error for a connection to a pin that is not there.
bound_module bind_module(const verilog::module& source, const part_finder& find_part,
                         binding_notes& notes);

}  // namespace scanfeed
