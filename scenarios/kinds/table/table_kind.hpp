#pragma once

#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// The matching-vector code, with a table that the tester loads.
const decoder_kind& table_kind();
/// The same with one table built into the logic.
const decoder_kind& wired_kind();

}  // namespace scanfeed
