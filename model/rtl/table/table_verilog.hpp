#pragma once

#include <vector>

#include "compressor/applied/applied_test.hpp"
#include "compressor/table/encoder.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

struct wired_table {
  code_table table;
  framing frame = framing::stream;
};

/// The values of the Verilog's parameters.
struct table_design {
  chip_config chip;
  /// Widths of the counts in an image's header: two digits, unless the test needs more.
  unsigned slice_count_bits = 14;
  unsigned pattern_count_bits = 14;
  std::vector<wired_table> wired;  ///< one for each decoder; empty if the tables are loaded
};

table_design design_for(const applied_test& test, const chip_config& chip, bool wired);

decoder_verilog table_verilog(const table_design& design);

}  // namespace scanfeed
