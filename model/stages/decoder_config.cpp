#include "model/stages/decoder_config.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"
#include "compressor/layout/scan_layout.hpp"

namespace scanfeed {
namespace {

void check_range(std::string_view what, std::uint64_t value, std::uint64_t least,
                 std::uint64_t most) {
  if (value < least || value > most) {
    throw input_error(fmt::format("{} must be from {} to {}, not {}", what, least, most, value));
  }
}

}  // namespace

decoder_config decoder_of(const chip_config& config, unsigned index, probe* watcher) {
  decoder_config own{config, index, watcher};
  own.pins = static_cast<unsigned>(even_share(config.pins, config.decoders, index));
  own.chains = static_cast<unsigned>(even_share(config.chains, config.decoders, index));
  own.decoders = 1;
  return own;
}

void check_config(const chip_config& config) {
  check_range("the number of pins", config.pins, 1, limits::pins);
  check_range("the number of chains", config.chains, 1, limits::chains);
  check_range("the length of the chains", config.slices, 1, limits::padded_cells / config.chains);
  check_range("each decoder needs a pin and a chain, so the number of decoders", config.decoders, 1,
              std::min(config.pins, config.chains));
  for (const std::uint64_t hz : {config.tester_hz, config.decoder_hz, config.shift_hz}) {
    check_range("a clock's frequency in Hz", hz, limits::slowest_clock_hz,
                limits::fastest_clock_hz);
  }
}

void check_single_clock(const chip_config& config, std::string_view what) {
  if (config.tester_hz % config.shift_hz == 0) return;
  const auto mhz = [](std::uint64_t hz) { return static_cast<double>(hz) / 1e6; };
  throw input_error(fmt::format(
      "{} runs on the tester's clock, so the tester's {} MHz must be a whole multiple of the shift "
      "clock's {} MHz; change --shift-mhz or --tester-mhz, or use --decoder-kind table",
      what, mhz(config.tester_hz), mhz(config.shift_hz)));
}

std::string numbered(const char* name, const decoder_config& own) {
  return fmt::format("{}_{}", name, own.index);
}

}  // namespace scanfeed
