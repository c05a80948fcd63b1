#pragma once

#include <map>
#include <string>

#include "model/circuit/readers/cell_library.hpp"
#include "model/circuit/readers/flatten.hpp"

namespace scanfeed {

/// All that the netlists and libraries define. All functions throw input_error.
class design_sources {
 public:
  /// Each macro is `NAME` or `NAME=TEXT`.
  explicit design_sources(std::vector<std::string> defines = {}) : verilog_(std::move(defines)) {}
  design_sources(const design_sources&) = delete;
  design_sources& operator=(const design_sources&) = delete;

  void add_library(byte_input& file);
  void add_netlist(byte_input& file);
  /// Opens each file in its turn, the libraries first: a library may come as thousands.
  void add_files(const std::vector<std::string>& netlists,
                 const std::vector<std::string>& libraries);

  /// The module of that name, or without one the only module that no other uses.
  const verilog::module& top_module(const std::string& name) const;

  /// As a part_finder. A library's cell wins over a netlist's module of the same name.
  design_part find_part(const verilog::module& outer, const verilog::instantiation& instance);

  cell_library& cells() { return cells_; }
  const verilog_sources& verilog() const { return verilog_; }
  bool defines(std::string_view name) const {
    return cells_.has(name) || design_modules_.contains(name);
  }

 private:
  void add_verilog(std::string text, const byte_input& file, bool is_library);

  verilog_sources verilog_;
  cell_library cells_{verilog_};
  std::string last_netlist_;
  std::map<std::string_view, const verilog::module*> design_modules_;
  std::map<const verilog::module*, library_cell> black_boxes_;
};

/// The design below top_module(top), with the warnings of read_netlist(). Throws input_error.
flat_design flatten_design(design_sources& sources, const std::string& top);

}  // namespace scanfeed
