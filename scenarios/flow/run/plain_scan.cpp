#include "scenarios/flow/run/plain_scan.hpp"

#include <algorithm>

#include "scenarios/kinds/kinds.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {

std::optional<scan_protocol> plain_scan_patterns(const test_input& input, const applied_test& test,
                                                 const settings& chosen) {
  if (test.kept_faults.empty()) return test.conditions.protocol;
  if (!input.patterns) return std::nullopt;
  settings plain{.circuit = chosen.circuit};
  plain.encoder.kind = kind_without_decoder().traits.name;
  return compress(*input.patterns, input.sets, plain, search_objective::time, {},
                  input.circuit.get())
      .test.played_protocol();
}

std::uint64_t plain_scan_cycles(const scan_protocol& patterns, const applied_test& test,
                                const chip_config& chip) {
  const std::uint64_t input_cells =
      test.replay() != nullptr ? test.replay()->cell_is_input.count_ones() : 0;
  const std::uint64_t cells = std::max<std::uint64_t>(test.layout.cells() - input_cells, 1);
  const unsigned data_pins = chip.pins + (chip.out_pins > 0 ? chip.out_pins : chip.pins);
  chip_config plain = chip;
  plain.pins = plain.chains = static_cast<unsigned>(std::min<std::uint64_t>(data_pins / 2, cells));
  plain.slices = static_cast<std::uint32_t>(ceil_div(cells, plain.chains));
  plain.decoders = 1;
  plain.out_pins = plain.mask_slices = 0;
  plain.buffer_bits = std::uint64_t{2} * plain.pins;
  const std::uint64_t cycles = simulate_baseline(plain, patterns).tester_cycles;
  if (test.kept_faults.empty()) return cycles;
  return std::min(cycles, simulate_baseline(plain, test.played_protocol()).tester_cycles);
}

}  // namespace scanfeed
