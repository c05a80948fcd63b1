#pragma once

#include <string>
#include <vector>

#include "compressor/layout/scan_layout.hpp"
#include "model/circuit/simulation/circuit_test.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

struct chosen_layout {
  scan_layout layout;
  std::string stitching;  ///< "file", "contiguous", "interleaved", "cut" or "map"
  std::vector<std::string> warnings;
  std::optional<block_code> hint;  ///< see stitching
};

/// The layout that --chains, --stitching and --launch-on-shift ask for. Throws input_error if they
/// do not fit the file or each other.
chosen_layout choose_layout(const pattern_file& file, const layout_settings& chosen,
                            const circuit_test* circuit = nullptr);

/// Adds a warning if these are not the chains that the file declares.
void warn_of_new_chains(const scan_layout& layout, const pattern_file& file,
                        std::vector<std::string>& warnings);

}  // namespace scanfeed
