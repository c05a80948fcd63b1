#pragma once

#include <string>
#include <string_view>

#include "model/stages/probe.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// A chip's configuration as one of its decoders sees it: alone, with its share of pins and chains.
struct decoder_config : chip_config {
  unsigned index = 0;
  probe* watcher = nullptr;
};

decoder_config decoder_of(const chip_config& config, unsigned index, probe* watcher = nullptr);

/// Throws input_error, with the cause, for a chip that could not work with any decoder.
void check_config(const chip_config& config);

/// Throws input_error, which speaks of `what`, unless the shift clock is the tester's clock divided
/// by a whole number.
void check_single_clock(const chip_config& config, std::string_view what);

/// A name for one of this decoder's modules.
std::string numbered(const char* name, const decoder_config& own);

}  // namespace scanfeed
