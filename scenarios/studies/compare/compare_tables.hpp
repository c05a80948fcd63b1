#pragma once

// The tables of a comparison, which the terminal, Markdown and the report share.

#include <string>
#include <vector>

#include "scenarios/studies/compare/comparison.hpp"
#include "scenarios/views/text/table_page.hpp"

namespace scanfeed {

struct titled_rows {
  std::string title;
  cell_rows rows;
};

/// Sizes, areas, times and parameters. The schemes that embed the cubes have a table of their own.
std::vector<titled_rows> file_tables(const file_comparison& file);
/// One figure for each file and method in each table.
std::vector<titled_rows> summary_tables(const comparison& compared);

/// A sentence that names the schemes with the fewest bits, among those that embed or the others.
/// Empty if there is none.
std::string winners_text(const comparison& compared, bool embedding);

table_cell rate_cell(double rate, bool stands_out = false);
std::string area_text(double area);
/// Leaves out what is zero, and the value of a switch that is on.
std::string parameter_text(const std::vector<scheme_parameter>& parameters);

}  // namespace scanfeed
