#pragma once

#include "model/compactor/mask_choice.hpp"

namespace scanfeed {

/// The slices of a view's mask, with a don't-care for each chain that has no part in showing these
/// faults. They show each of them that the whole mask does, but any other only by chance.
trit_string sparse_slices(const error_filter& filter, const error_filter::view& seen,
                          const compactor_shape& shape, const response_places& unknown,
                          std::span<const error_places> faults);

}  // namespace scanfeed
