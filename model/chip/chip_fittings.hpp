#pragma once

#include "model/chip/probe.hpp"
#include "scanfeed/decoders.hpp"

namespace scanfeed {

class pass_sink_if;

/// What the bench may put into a chip beside its usual parts.
struct chip_fittings {
  decoder_choice decoders = table_decoders();
  probe* watcher = nullptr;
  pass_sink_if* circuit = nullptr;  ///< what sits behind the chains
};

}  // namespace scanfeed
