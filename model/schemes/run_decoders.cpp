#include "model/schemes/run_decoders.hpp"

#include <algorithm>
#include <bit>

#include "compressor/schemes/parts/number_codes.hpp"

namespace scanfeed {

run_decoder::run_decoder(const sc_core::sc_module_name& name, const decoder_config& config,
                         std::uint64_t patterns)
    : token_decoder(name, config), test_bits_left_(patterns * config.slices * config.chains) {}

bool run_decoder::read_token(bit_cursor& bits, token& next) {
  if (rest_.length == 0 && !rest_.closed) {
    const run whole = read_run(bits);
    if (bits.overrun()) return false;
    rest_ = whole;
  }
  next.block_bits = limits::block_bits;
  next.filled.fill(rest_.bit ? low_bits(64) : 0);
  std::uint64_t given = std::min<std::uint64_t>(rest_.length, next.block_bits);
  rest_.length -= given;
  if (rest_.closed && given < next.block_bits) {
    next.filled[given / 64] ^= std::uint64_t{1} << given % 64;
    ++given;
    rest_.closed = false;
  }
  next.bits = static_cast<unsigned>(std::min(given, test_bits_left_));
  test_bits_left_ -= next.bits;
  next.last = test_bits_left_ == 0;
  return true;
}

run_decoder::run golomb_decoder::read_run(bit_cursor& bits) const {
  if (bits.take_bit()) return {.length = group_, .closed = false};
  return {.length = bits.take_number(std::countr_zero(group_))};
}

run_decoder::run fdr_decoder::read_run(bit_cursor& bits) const {
  return {.length = take_exp_golomb(bits, fdr_order)};
}

run_decoder::run efdr_decoder::read_run(bit_cursor& bits) const {
  const bool bit = bits.take_bit();
  return {.bit = bit, .length = take_exp_golomb(bits, fdr_order) + 1};
}

}  // namespace scanfeed
