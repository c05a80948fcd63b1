#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>

#include "compressor/readers/input/byte_input.hpp"
#include "model/circuit/readers/bind_module.hpp"
#include "model/circuit/readers/liberty/syntax.hpp"
#include "model/circuit/readers/verilog_sources.hpp"

namespace scanfeed {

/// The cells that Liberty files and Verilog models define. A cell is worked out only when it is
/// asked for, and where it is defined twice the first counts. All functions throw input_error.
class cell_library {
 public:
  explicit cell_library(verilog_sources& verilog) : verilog_(verilog) {}

  void add_liberty(std::string_view text, const byte_input& file);
  void add_model(const verilog::module& source);

  bool has(std::string_view name) const;
  /// A cell that has() knows. `stub` is null, or a module of the netlist that gives its ports.
  const library_cell& cell(std::string_view name, const verilog::module* stub = nullptr);
  /// The same with other values for the parameters of its model.
  const library_cell& cell(std::string_view name, const verilog::module* stub,
                           std::span<const verilog::parameter_setting> settings);
  /// The cell of that name in another case, or null.
  const library_cell* similar_cell(std::string_view name);
  const library_cell& gate(std::string_view name, const verilog::instantiation& instance);

  /// The cells from which new logic can be built, by name. Those with a flaw are left out.
  std::vector<const library_cell*> usable_cells();
  /// The cells with parameters that were set, although the libraries give them none.
  const std::vector<std::string>& cells_without_parameters() const { return without_parameters_; }

 private:
  struct liberty_cell {
    const liberty::statement* group;
    const liberty::statement* library;
  };
  struct model_view;

  library_cell from_liberty(const liberty_cell& source);
  std::optional<double> unit_of_area(const liberty::statement* library);
  library_cell from_model(const verilog::module& source);
  std::optional<library_cell> functional_view(std::string_view name);
  library_cell from_best_view(const verilog::module& source);
  const verilog::module* inner_model(std::string_view name) const;
  design_part find_in_model(const verilog::module& outer, const verilog::instantiation& instance);

  verilog_sources& verilog_;
  std::deque<std::string> liberty_files_;
  std::deque<liberty::statement> liberty_texts_;
  /// The groups that hold cells: libraries, and files of cells without one around them.
  std::vector<const liberty::statement*> liberty_groups_;
  std::unordered_map<std::string_view, liberty_cell> liberty_cells_;
  std::unordered_multimap<std::string_view, const verilog::module*> other_models_;
  std::unordered_map<std::string_view, const verilog::module*> models_;
  std::unordered_map<std::string, std::string_view> cells_by_lower_name_;
  /// The models read again for their functional view, once a cell has needed that.
  std::shared_ptr<model_view> functional_;

  std::map<std::string_view, library_cell> cells_;
  std::map<const verilog::module*, library_cell> parts_of_models_;
  std::map<const verilog::module*, library_cell> cells_with_settings_;
  std::map<std::pair<std::string_view, std::size_t>, library_cell> gates_;
  std::map<const liberty::statement*, std::optional<double>> nand_areas_;
  std::vector<std::string> without_parameters_;
};

}  // namespace scanfeed
