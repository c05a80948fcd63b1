#pragma once

// Comparisons for people and for scripts. docs/schemes.md lists the keys and the columns.

#include <string>

#include "scenarios/studies/compare/comparison.hpp"
#include "scenarios/studies/compare/paper_tables.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/text/table_page.hpp"

namespace scanfeed {

/// One file gets a table of its sizes and parameters, and several get one of their rates.
/// `details` adds the first kind for each of several.
std::string as_page(const comparison& compared, page_format format, bool details);
std::string as_page(const paper_tables& rebuilt, page_format format);

/// The page of `compare --report`.
std::string compare_report(const comparison& compared);

json as_json(const comparison& compared);
json as_json(const paper_tables& rebuilt);

}  // namespace scanfeed
