#pragma once

#include "compressor/base/output_file.hpp"
#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

/// Writes the STIL file `source` again with other scan loads and other expected values. It must
/// have a stil_template. `loads` and `expected` have the sizes of its cubes and of its replay's,
/// and may hold X. Primary inputs stay as they were, and a value that the source does not strobe
/// is not written. Throws input_error if a changed value has no place of its own in the text, as
/// when a procedure spells it out. Does not commit the file.
void write_updated_stil(const pattern_file& source, const test_set& loads,
                        const expected_values& expected, output_file& out);

/// The pattern_file::stil_frame of the text that write_updated_stil would write. Throws as it does.
std::string updated_stil_frame(const pattern_file& source, const test_set& loads,
                               const expected_values& expected);

}  // namespace scanfeed
