#pragma once

#include "compressor/base/output_file.hpp"
#include "scenarios/flow/generation/generate.hpp"
#include "scenarios/views/grade_views.hpp"

namespace scanfeed {

json as_json(const generation_result& result);
std::string as_text(const generation_result& result);
/// As for `grade`, with the classes that the generator has proven.
void write_fault_list(const generation_result& result, output_file& out);

}  // namespace scanfeed
