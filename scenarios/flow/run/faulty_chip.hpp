#pragma once

#include "model/response/responder.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"

namespace scanfeed {

namespace limits {
/// Gates times shifts. Up to the first, any stuck-at fault is simulated shift by shift. A fault
/// that can disturb shifting is so up to the second, and for at least two loads.
inline constexpr std::uint64_t easy_shift_work = std::uint64_t{1} << 27;
inline constexpr std::uint64_t shift_work = std::uint64_t{1} << 32;
}  // namespace limits

/// The design with one fault, behind the chains. The chip must outlive it. It adds a warning where
/// it cannot simulate all shifts that the fault may disturb.
responder faulty_responder(const tested_chip& chip, fault_index injected,
                           std::vector<std::string>& warnings);

}  // namespace scanfeed
