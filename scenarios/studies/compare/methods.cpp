#include "scenarios/studies/compare/methods.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <mutex>

#include "compressor/base/errors.hpp"
#include "compressor/base/parallel_for.hpp"
#include "compressor/schemes/nine_c_codes.hpp"
#include "compressor/schemes/scheme.hpp"
#include "compressor/schemes/seeds/own_linear.hpp"
#include "compressor/table/blocks.hpp"
#include "model/rtl/linear/linear_hardware.hpp"
#include "model/stages/clocks.hpp"
#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/studies/compare/bench_costs.hpp"
#include "scenarios/studies/compare/ea_grid.hpp"

namespace scanfeed {
namespace {

method_result other_scheme(const scheme& used, const encoded_set& encoded, const test_setup& setup,
                           bool timed) {
  check_encoding(used, encoded, setup.slices());
  method_result result{.method = std::string(used.name),
                       .size = {encoded.stream.size(), encoded.table.size()},
                       .parameters = encoded.parameters,
                       .cost = encoded.cost,
                       .embeds = encoded.embedded.has_value()};
  if (encoded.embedded) result.patterns_applied = encoded.embedded->patterns_applied;
  if (!timed) return result;
  if (const auto cycles = simulated_cycles(used.name, encoded, setup)) {
    result.time = {.tester_cycles = *cycles,
                   .simulated = true,
                   .simulated_area = simulated_area(used.name, encoded, setup)};
  } else {
    result.time = {.tester_cycles = least_cycles(encoded, setup)};
  }
  return result;
}

method_result care_bits(const test_setup& setup, bool timed) {
  const std::uint64_t bits = setup.file.cubes.care_bits();
  method_result result{.method = std::string(care_bits_method), .size = {bits}, .verified = false};
  if (timed) result.time = {.tester_cycles = least_cycles(bits, setup)};
  return result;
}

// The block length with the shortest simulated test, if there is one that the buffer allows.
std::optional<unsigned> fastest_nine_c_block(std::string_view method, nine_c_choice choice,
                                             const test_setup& setup) {
  const chip_config config = setup.machine();
  const clock_crossing to_tester(config.decoder_hz, config.tester_hz);
  std::optional<unsigned> fastest = choice.block_bits;
  std::uint64_t fewest = std::numeric_limits<std::uint64_t>::max();
  for (const unsigned block_bits : nine_c_block_lengths(choice)) {
    const std::uint64_t blocks = block_count(setup.slices(), block_bits, framing::stream);
    if (to_tester.at_or_after(blocks) >= fewest) break;  // a decoder cycle each
    choice.block_bits = block_bits;
    const auto cycles = simulated_cycles(method, encode_nine_c(setup.slices(), choice), setup);
    if (cycles && *cycles < fewest) {
      fewest = *cycles;
      fastest = block_bits;
    }
  }
  return fastest;
}

method_result nine_c_result(std::string_view method, const test_setup& setup, bool timed) {
  nine_c_choice choice{method != "9c", setup.chosen.encoder.search.block_bits,
                       setup.chosen.encoder.search.frame};
  if (objective_of(setup.chosen, timed) == search_objective::time) {
    choice.block_bits = fastest_nine_c_block(method, choice, setup);
  }
  return other_scheme({method, nullptr, decode_nine_c},
                      encode_nine_c(setup.slices(), choice, setup.terms()), setup, timed);
}

// A test for one of the project's own decoders, as `compress` makes and checks it.
applied_test own_test(const test_setup& setup, const settings& chosen, search_objective objective) {
  const pattern_file& file = setup.file;
  applied_test test = compress(file, {{file.name, file.cubes.patterns()}}, chosen, objective).test;
  checked_machine(chosen.chip, test);
  return test;
}

std::uint64_t own_cycles(const applied_test& test, const test_setup& setup) {
  const chip_config config = checked_machine(setup.chosen.chip, test);
  load_check check(test);
  return simulate(config, ready_programs(test, config), test, {.check = &check}).tester_cycles;
}

// One run at each point of the grid that the settings leave open and the decoder can hold.
applied_test best_ea_test(const test_setup& setup, search_objective objective) {
  const search_options& asked = setup.chosen.encoder.search;
  ea_grid grid;
  if (asked.block_bits) grid.block_bits = {*asked.block_bits};
  if (asked.entries) grid.entries = {*asked.entries};
  const bool simulates = objective == search_objective::time;  // which only one thread may do

  std::mutex one_at_a_time;
  std::optional<applied_test> best;
  std::pair<std::uint64_t, std::size_t> best_rank;  // its cost, then its place in the grid
  std::vector<std::exception_ptr> refusals(grid.block_bits.size() * grid.entries.size());
  parallel_for(refusals.size(), simulates ? 1 : asked.threads, [&](std::size_t point) {
    settings chosen = setup.chosen;
    chosen.encoder.search.method = search_method::ea;
    chosen.encoder.search.threads = 1;
    chosen.encoder.search.block_bits = grid.block_bits[point / grid.entries.size()];
    chosen.encoder.search.entries = grid.entries[point % grid.entries.size()];
    try {
      applied_test test = own_test(setup, chosen, objective);
      const std::pair rank{simulates ? own_cycles(test, setup) : size_of(test).total_bits(), point};
      const std::lock_guard lock(one_at_a_time);
      if (best && best_rank < rank) return;
      best = std::move(test);
      best_rank = rank;
    } catch (const input_error&) {
      refusals[point] = std::current_exception();
    }
  });
  if (!best) std::rethrow_exception(refusals.front());
  return std::move(*best);
}

method_result loadable_result(const applied_test& test, const test_setup& setup, bool timed) {
  const test_size size = size_of(test);
  const bool pads = size.pattern_framed_tables == size.tables;
  method_result result{.method = test.method,
                       .size = {size.stream_bits, size.table_bits},
                       .parameters = {{"block", size.block_bits},
                                      {"entries", size.entries},
                                      {"pattern_framing", pads ? 1U : 0U},
                                      {"reloads", size.tables - 1}}};
  const chip_config chip = checked_machine(setup.chosen.chip, test);
  const double area = decoders_of(test, chip).area;
  result.cost = {loadable_flip_flops(chip), area};
  if (timed) {
    result.time = {
        .tester_cycles = own_cycles(test, setup), .simulated = true, .simulated_area = area};
  }
  return result;
}

// Where no table is within the area, the usual one shows by how much it misses.
method_result table_result(std::string_view method, const test_setup& setup, bool timed) {
  settings chosen = setup.chosen;
  chosen.encoder.search.method = search_method::best;
  const test_setup own{setup.file, setup.layout, chosen};
  const search_objective objective = objective_of(chosen, timed);
  const auto search = [&] {
    return loadable_result(
        method == "ea" ? best_ea_test(own, objective) : own_test(own, chosen, objective), own,
        timed);
  };
  try {
    return search();
  } catch (const input_error&) {
    if (!chosen.chip.limits.max_area) throw;
  }
  chosen.chip.limits.max_area.reset();
  return search();
}

method_result linear_result(const test_setup& setup, bool timed) {
  const chip_config chip = setup.machine();
  const auto area_of = [&](const ring_wiring& ring) {
    const linear_shape shape(chip.pins, chip.chains, ring.stages(), chip.slices);
    return linear_area({&shape, 1}, chip);
  };
  const ring_wiring ring = largest_ring(
      chip.pins, chip.chains, default_stages(chip.pins, chip.chains),
      [&](const ring_wiring& tried) { return area_of(tried) <= setup.terms().max_area; });
  const scheme_cost cost{own_linear_cost(setup.slices(), ring).flip_flops, area_of(ring)};
  // It cannot be built for such clocks, so its time is only a bound.
  if (chip.tester_hz % chip.shift_hz != 0) {
    encoded_set encoded = encode_own_linear(setup.slices(), ring);
    encoded.cost = cost;
    return other_scheme({"linear", nullptr, decode_own_linear}, encoded, setup, timed);
  }

  settings chosen = setup.chosen;
  chosen.encoder.kind = "linear";
  chosen.encoder.stages = ring.stages();
  chosen.chip.limits.max_area.reset();
  const test_setup own{setup.file, setup.layout, chosen};
  const applied_test test = own_test(own, chosen, search_objective::time);
  method_result result{.method = "linear",
                       .size = {size_of(test).stream_bits},
                       .parameters = {{"pins", chip.pins}, {"stages", ring.stages()}},
                       .cost = cost};
  if (timed) {
    result.time = {
        .tester_cycles = own_cycles(test, own), .simulated = true, .simulated_area = cost.area};
  }
  return result;
}

}  // namespace

std::vector<std::string> compared_methods() {
  std::vector<std::string> names = {"9c", "9c-huffman", "ea", "best"};
  for (const scheme& each : other_schemes()) names.emplace_back(each.name);
  names.emplace_back(care_bits_method);
  return names;
}

search_objective objective_of(const settings& chosen, bool timed) {
  return chosen.encoder.objective.value_or(timed ? search_objective::time
                                                 : search_objective::total);
}

method_result run_method(std::string_view method, const test_setup& setup, bool timed) {
  if (method == care_bits_method) return care_bits(setup, timed);
  if (method == "ea" || method == "best") return table_result(method, setup, timed);
  if (method == "linear") return linear_result(setup, timed);
  if (method == "9c" || method == "9c-huffman") return nine_c_result(method, setup, timed);
  for (const scheme& used : other_schemes()) {
    if (used.name == method)
      return other_scheme(used, used.encode(setup.slices(), setup.terms()), setup, timed);
  }
  throw input_error("there is no method " + std::string(method));
}

}  // namespace scanfeed
