#include "scenarios/studies/compare/scheme_time.hpp"

#include <algorithm>
#include <bit>

#include "compressor/schemes/nine_c_codes.hpp"
#include "compressor/schemes/parts/number_codes.hpp"
#include "model/decoders/table/token_design.hpp"
#include "model/schemes/nine_c_decoder.hpp"
#include "model/schemes/run_decoders.hpp"
#include "scenarios/studies/compare/bench_costs.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {
namespace {

struct bench_decoder {
  decoder_choice decoders;
  unsigned longest_token = 0;
  unsigned block_bits = limits::block_bits;
};

template <class Decoder, class... BuiltIn>
decoder_choice decoders_of(BuiltIn... built_in) {
  return token_decoders([=](const char* name, const decoder_config& config) {
    return std::make_unique<Decoder>(name, config, built_in...);
  });
}

std::optional<bench_decoder> decoder_for(std::string_view name, const encoded_set& encoded,
                                         const sliced_set& set) {
  const std::uint64_t patterns = set.patterns();
  const unsigned longest_fdr = exp_golomb_bits(patterns * set.pattern_bits(), fdr_order);
  if (name == "golomb") {
    const std::uint64_t group = encoded.parameter("group");
    return {{decoders_of<golomb_decoder>(patterns, group), 1U + std::countr_zero(group)}};
  }
  if (name == "fdr") return {{decoders_of<fdr_decoder>(patterns), longest_fdr}};
  if (name == "efdr") return {{decoders_of<efdr_decoder>(patterns), 1 + longest_fdr}};
  if (name == "9c" || name == "9c-huffman") {
    const nine_c_decoder::built_in fixed{
        static_cast<unsigned>(encoded.parameter("block")),
        encoded.parameter("pattern_framing") != 0 ? framing::pattern : framing::stream,
        !encoded.table.empty(), patterns};
    const unsigned longest = nine_c_table(fixed.block_bits, encoded.table).longest_encoding();
    return {{decoders_of<nine_c_decoder>(fixed), longest, fixed.block_bits}};
  }
  return std::nullopt;
}

}  // namespace

chip_config test_setup::machine(unsigned longest_token) const {
  test_size tokens;
  tokens.encoded_bits = longest_token;
  chip_config config =
      sized_for(machine_for(chosen.chip, layout, file.conditions, 1), chosen.chip.limits, tokens);
  config.capacity = {};  // that of the loadable decoder, which these do not have
  return config;
}

scheme_terms test_setup::terms() const {
  scheme_terms allowed{.pins = machine().pins};
  if (chosen.chip.limits.max_area)
    allowed.max_area = static_cast<double>(*chosen.chip.limits.max_area);
  return allowed;
}

double simulated_area(std::string_view scheme_name, const encoded_set& encoded,
                      const test_setup& setup) {
  const bench_decoder fitted = decoder_for(scheme_name, encoded, setup.slices()).value();
  const chip_config config = setup.machine(fitted.longest_token);
  return (encoded.cost + buffer_and_gearbox(config, fitted.longest_token, fitted.block_bits)).area;
}

std::optional<std::uint64_t> simulated_cycles(std::string_view scheme_name,
                                              const encoded_set& encoded, const test_setup& setup) {
  const sliced_set set = setup.slices();
  const std::optional<bench_decoder> fitted = decoder_for(scheme_name, encoded, set);
  if (!fitted) return std::nullopt;
  const chip_config config = setup.machine(fitted->longest_token);
  if (config.buffer_bits < least_buffer_bits(config, fitted->longest_token)) return std::nullopt;
  if (simulated_area(scheme_name, encoded, setup) > setup.terms().max_area) return std::nullopt;

  const scan_protocol& protocol = setup.file.conditions.protocol;
  std::vector<tester_program> programs = {{config.pins, encoded.table}};
  programs.front().bits.append(encoded.stream);
  if (config.flow == flow_control::open_loop)
    add_padding(programs, config, protocol, fitted->decoders);
  load_check check(set);
  return simulate(config, programs, protocol,
                  {.fittings = {.decoders = fitted->decoders}, .check = &check})
      .tester_cycles;
}

std::uint64_t least_cycles(std::uint64_t bits, const test_setup& setup) {
  const chip_config config = setup.machine();
  const scan_protocol& protocol = setup.file.conditions.protocol;
  const std::uint64_t loads = setup.file.cubes.patterns();
  const auto shift_cycles = [&](const scan_pause& pause) {
    return pause.held_cycles() + pause.unloads * config.slices;
  };
  const clock_crossing to_tester(config.shift_hz, config.tester_hz);

  const std::uint64_t of_pins =
      ceil_div(bits, config.pins) + to_tester.at_or_after(shift_cycles(protocol[loads]));
  const std::uint64_t of_chains =
      to_tester.at_or_after(loads * config.slices + shift_cycles(protocol.total()));
  const std::uint64_t responses = (loads - 1 + protocol.total().unloads) * config.slices;
  const std::uint64_t of_scan_out =
      config.out_pins == 0 ? 0 : responses * ceil_div(config.chains, config.out_pins);
  return std::max({of_pins, of_chains, of_scan_out});
}

std::uint64_t least_cycles(const encoded_set& encoded, const test_setup& setup) {
  const std::uint64_t of_bits = least_cycles(encoded.total_bits(), setup);
  if (!encoded.embedded) return of_bits;
  const chip_config config = setup.machine();
  const std::uint64_t each = encoded.embedded->pattern_a_clock ? 1 : config.slices + 1;
  const clock_crossing to_tester(config.shift_hz, config.tester_hz);
  return std::max(of_bits, to_tester.at_or_after(encoded.embedded->patterns_applied * each));
}

std::uint64_t baseline_cycles(const test_setup& setup) {
  return simulate_baseline(setup.machine(), setup.file.conditions.protocol).tester_cycles;
}

}  // namespace scanfeed
