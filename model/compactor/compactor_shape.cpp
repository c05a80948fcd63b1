#include "model/compactor/compactor_shape.hpp"

#include <algorithm>
#include <bit>

#include "compressor/base/bit_string.hpp"

namespace scanfeed {

compactor_shape::compactor_shape(const chip_config& config)
    : compactor_shape(config.compactor, config.chains, config.out_pins,
                      config.slices - config.mask_slices) {}

compactor_shape::compactor_shape(compactor_kind kind, unsigned chains, unsigned out_pins,
                                 std::uint32_t slices)
    : kind_(kind),
      chains_(chains),
      out_pins_(out_pins),
      slices_(slices),
      register_bits_(design_of(kind).register_bits(chains, out_pins)),
      feedback_(design_of(kind).feedback()) {}

std::uint32_t compactor_shape::stepped(std::uint32_t signature) const {
  const bool top = (signature >> (register_bits_ - 1) & 1) != 0;
  return (signature << 1 ^ (top ? feedback_ : 0)) & low_bits(register_bits_);
}

unsigned compactor_shape::groups() const {
  return out_pins_ == 0 ? 0 : static_cast<unsigned>(ceil_div(register_bits(), out_pins_));
}

unsigned compactor_shape::window_number_bits() const {
  return accumulates() ? std::bit_width(slices_ - 1) : 0;
}

unsigned compactor_shape::mask_bits() const {
  if (!accumulates() && register_bits() == chains_) return 0;
  return chains_ + 1 + 2 * window_number_bits();
}

unsigned compactor_shape::mask_slices() const {
  return static_cast<unsigned>(ceil_div(mask_bits(), chains_));
}

bool scan_out_can_stall(const chip_config& config) {
  return compactor_shape(config).response_cycles() * config.shift_hz > config.tester_hz;
}

}  // namespace scanfeed
