#pragma once

#include <string>

#include "compressor/base/output_file.hpp"
#include "scenarios/flow/grading/grade_result.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {

json as_json(const grade_result& result);
std::string as_text(const grade_result& result);
std::string grade_report(const grade_result& result, const std::string& command);

/// A line for each fault: its name, its class and the first pattern that detects it, or `-`.
void write_fault_list(const circuit_test& test, const grade_result& result, output_file& out);

json as_json(const relaxation& result);
std::string as_text(const relaxation& result);

}  // namespace scanfeed
