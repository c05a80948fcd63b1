#include "scenarios/flow/machine/simulation.hpp"

#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {

cycle_counts simulate(const chip_config& config, std::span<const tester_program> programs,
                      const applied_test& test, bench_options options) {
  options.fittings.decoders = decoders_of(test, config).model;
  return simulate(config, programs, test.played_protocol(), options);
}

cycle_counts simulate_timing(const applied_test& test, chip_config config) {
  config.flow = flow_control::handshake;
  return simulate(config, programs_for(test, config.pins), test);
}

std::vector<tester_program> ready_programs(const applied_test& test, const chip_config& config) {
  std::vector<tester_program> programs = programs_for(test, config.pins);
  if (config.flow == flow_control::open_loop) {
    add_padding(programs, config, test.played_protocol(), decoders_of(test, config).model);
  }
  return programs;
}

}  // namespace scanfeed
