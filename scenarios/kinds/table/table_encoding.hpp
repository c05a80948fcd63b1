#pragma once

#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// Finds the tables of a test and encodes its loads with them. Throws as decoder_kind::encode does.
encoding encode_with_tables(encoding_task task, bool wired);

/// Throws input_error, with the remedy, if a wired decoder would need several tables.
void check_one_table(std::size_t tables);

}  // namespace scanfeed
