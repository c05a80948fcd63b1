#pragma once

#include <string>

#include "scenarios/flow/grading/grade_result.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {

json as_json(const grade_result& result);
std::string as_text(const grade_result& result);
std::string grade_report(const grade_result& result, const std::string& command);

json as_json(const relaxation& result);
std::string as_text(const relaxation& result);

}  // namespace scanfeed
