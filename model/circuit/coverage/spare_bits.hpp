#pragma once

#include "model/circuit/coverage/cube_tracer.hpp"

namespace scanfeed {

/// The tracer's cube, less bits that the faults do not need, until none can be spared. The cube
/// must detect them all. The tracer is good only for another start() afterwards.
trit_string without_spare_bits(cube_tracer& tracer, std::span<const fault_probe> faults);

}  // namespace scanfeed
