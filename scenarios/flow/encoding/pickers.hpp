#pragma once

#include "scenarios/flow/encoding/pattern_picker.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// How the patterns of a test are picked. Without a circuit, each comes once with all its care
/// bits, and masks follow from the file's expected values. With one, a pattern keeps what `keep`
/// says, and comes again under another mask until the pins have shown all that it must detect. The
/// arguments must outlive the pickers.
picker_maker pickers_for(const pattern_file& file, const scan_layout& layout,
                         const compactor_shape& shape, const graded_circuit* circuit, keeping keep);

}  // namespace scanfeed
