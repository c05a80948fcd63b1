#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "compressor/readers/input/byte_input.hpp"
#include "model/circuit/readers/bind_module.hpp"
#include "model/circuit/readers/liberty/syntax.hpp"
#include "model/circuit/readers/verilog/preprocessor.hpp"

namespace scanfeed {

/// All that the netlists and libraries define. A cell is worked out only when it is asked for. All
/// functions throw input_error.
class design_sources {
 public:
  /// Where libraries define one cell twice, the first counts.
  void add_library(byte_input& file);
  void add_netlist(byte_input& file);

  /// The module of that name, or without one the only module that no other uses.
  const verilog::module& top_module(const std::string& name) const;

  /// As a part_finder. A library's cell wins over a netlist's module of the same name.
  design_part find_part(std::string_view name, const verilog::instantiation& instance);

 private:
  struct liberty_cell {
    const liberty::statement* group;
    const liberty::statement* library;
  };

  void add_liberty(std::string_view text, const std::string& file);
  void add_verilog(std::string text, const byte_input& file, bool is_library);
  bool is_cell(std::string_view name) const;
  const library_cell& cell_named(std::string_view name);
  library_cell from_liberty(const liberty_cell& source);
  library_cell from_model(const verilog::module& source);
  design_part find_in_model(std::string_view name, const verilog::instantiation& instance);
  const library_cell& gate_named(std::string_view name, const verilog::instantiation& instance);

  verilog::preprocessor verilog_text_;
  std::deque<std::string> liberty_files_;
  std::deque<liberty::statement> libraries_;
  std::deque<verilog::module> modules_;
  std::string last_netlist_;

  std::unordered_map<std::string_view, liberty_cell> liberty_cells_;
  std::unordered_map<std::string_view, const verilog::module*> models_;
  std::map<std::string_view, const verilog::module*> design_modules_;
  std::unordered_map<std::string, std::string_view> cells_by_lower_name_;

  std::map<std::string_view, library_cell> cells_;
  std::map<const verilog::module*, library_cell> parts_of_models_;
  std::map<std::pair<std::string_view, std::size_t>, library_cell> gates_;
  std::map<const liberty::statement*, std::optional<double>> nand_areas_;
};

}  // namespace scanfeed
