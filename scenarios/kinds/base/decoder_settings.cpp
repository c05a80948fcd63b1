#include "scenarios/kinds/base/decoder_settings.hpp"

#include <algorithm>

#include "model/stages/decoder_config.hpp"

namespace scanfeed {

chip_config sized_for(chip_config config, const decoder_limits& limits, const test_size& tables) {
  config.capacity = {limits.max_block.value_or(tables.block_bits),
                     limits.max_entries.value_or(tables.entries),
                     limits.max_codeword.value_or(tables.codeword_bits)};
  const std::uint64_t block_and_word = tables.encoded_bits + decoder_of(config, 0).pins;
  config.buffer_bits =
      limits.buffer_bits.value_or(std::max(chip_config{}.buffer_bits, 2 * block_and_word));
  return config;
}

}  // namespace scanfeed
