#pragma once

#include "model/response/responder.hpp"
#include "scanfeed/circuit.hpp"

namespace scanfeed {

/// Plays one stimulus on a user's circuit, call by call. Throws input_error if an answer has the
/// wrong length, or if the pattern launches with a shift.
capture play_on(circuit_if& circuit, const stimulus& given);

}  // namespace scanfeed
