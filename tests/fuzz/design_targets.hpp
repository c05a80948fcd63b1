#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The fuzz targets for netlists and libraries.
namespace scanfeed::testing {

bool accepts_netlist(std::string_view text);
/// Liberty or Verilog models, for the cells of a fixed design.
bool accepts_library(std::string_view text);

std::vector<std::string> netlist_seeds();
std::vector<std::string> bench_seeds();
std::vector<std::string> liberty_seeds();
std::vector<std::string> cell_model_seeds();

}  // namespace scanfeed::testing
