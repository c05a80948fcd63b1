#include "scenarios/studies/compare/bench_costs.hpp"

#include <algorithm>

namespace scanfeed {

scheme_cost buffer_and_gearbox(const chip_config& chip, unsigned longest_token,
                               unsigned block_bits) {
  const std::uint64_t gearbox = block_bits + chip.chains + std::min(block_bits, chip.chains);
  const std::uint64_t shifters = longest_token * std::bit_width(chip.buffer_bits) +
                                 block_bits * std::bit_width(block_bits - 1);
  return parts::register_of(chip.buffer_bits + gearbox) + parts::multiplexers(gearbox + shifters);
}

std::uint64_t loadable_flip_flops(const chip_config& chip) {
  constexpr unsigned counters = 150;
  const auto& [block_bits, entries, codeword_bits] = chip.capacity;
  return counters + std::uint64_t{entries} * (2 * block_bits + codeword_bits + 1) +
         buffer_and_gearbox(chip, 0, block_bits).flip_flops;
}

}  // namespace scanfeed
