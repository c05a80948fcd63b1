#pragma once

// The two tables of Polian, Czutro and Becker, on other test sets.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/settings/settings.hpp"
#include "scenarios/studies/compare/ea_grid.hpp"

namespace scanfeed {

struct paper_row {
  std::string file;
  std::uint64_t original_bits = 0;
  std::vector<double> rates;  ///< one for each column
};

struct paper_column {
  std::string key;  ///< for JSON and CSV
  std::string title;
  double mean = 0;
  std::optional<double> published_mean;  ///< on the paper's own sets, if it has the column
};

struct paper_table {
  unsigned number = 1;  ///< in the paper
  std::string title;
  std::vector<paper_column> columns;
  std::vector<paper_row> rows;  ///< by rising size, as in the paper
};

struct paper_tables {
  std::vector<paper_table> tables;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

struct paper_request {
  std::vector<std::string> stuck_at_files;  ///< for the first table, which is left out if none
  std::vector<std::string>
      delay_files;  ///< for the second; at least one. Only these are two-pattern
  ea_grid grid;
  settings chosen;  ///< how to read, and the effort, seed, threads and options of `ea`
  std::function<void(double)> progress;  ///< optional
};

/// Throws input_error for a file or a setting that cannot be used.
paper_tables rebuild_paper_tables(const paper_request& request);

}  // namespace scanfeed
