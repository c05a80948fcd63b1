#pragma once

#include <string>
#include <vector>

#include "scenarios/studies/advise/advice.hpp"
#include "scenarios/views/text/table_page.hpp"

namespace scanfeed {

std::string as_text(const advice& made);
std::string as_json_text(const advice& made);

/// The table of candidates that the terminal and the report share. Its first row has the titles.
cell_rows candidate_rows(const advice& made);

/// A command of `scanfeed` for the recommended chip, and what it is for.
struct next_step {
  std::string purpose;
  std::string command;
};
std::vector<next_step> next_steps(const advice& made);

}  // namespace scanfeed
