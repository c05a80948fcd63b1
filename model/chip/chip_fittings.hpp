#pragma once

#include <optional>

#include "model/response/responder.hpp"
#include "model/stages/probe.hpp"
#include "scanfeed/decoders.hpp"

namespace scanfeed {

/// What the bench may put into a chip beside its usual parts.
struct chip_fittings {
  decoder_choice decoders = table_decoders();
  probe* watcher = nullptr;
  /// Without it, the chip ends at its chains.
  std::optional<circuit_fitting> circuit;
};

}  // namespace scanfeed
