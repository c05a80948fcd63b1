#include "scenarios/studies/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/grading/grade_result.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/studies/compare/methods.hpp"
#include "scenarios/studies/compare/ranking.hpp"

namespace scanfeed {
namespace {

// Replaces the input's cubes by those that `relax` makes, if the settings name a design.
std::optional<relaxed_counts> relax_input(test_input& input, const circuit_test* test,
                                          const settings& chosen) {
  if (test == nullptr || chosen.circuit.keep != keeping::coverage) return std::nullopt;
  const relaxation relaxed = relax_source(input, *test, {.threads = chosen.encoder.search.threads});
  test_set cubes(input.need_patterns().cubes.cells());
  for (const applied_pattern& cube : relaxed.cubes) cubes.add(cube.cells);
  input.patterns.value().cubes = std::move(cubes);
  return {{relaxed.care_bits_before, relaxed.care_bits_after, relaxed.model}};
}

void add_file(const std::string& name, const comparison_request& request, comparison& done) {
  test_input input = read_input({name}, request.chosen);
  settings chosen = request.chosen;
  const std::shared_ptr<const circuit_test> circuit = load_circuit(input, chosen.circuit);
  const std::optional<relaxed_counts> relaxed = relax_input(input, circuit.get(), chosen);
  if (chosen.chip.limits.max_area_share) {
    const auto area = circuit ? std::optional(circuit->design().area()) : std::nullopt;
    chosen.chip.limits.max_area =
        budget_for(area, input.need_patterns().cubes.cells(), chosen.chip.limits).limit;
  }
  chosen.circuit = {};  // every scheme is to deliver the same cubes
  const pattern_file& file = input.need_patterns();
  const chosen_layout stitched = choose_layout(file, chosen.layout);
  done.warnings.insert(done.warnings.end(), input.warnings.begin(), input.warnings.end());
  done.warnings.insert(done.warnings.end(), stitched.warnings.begin(), stitched.warnings.end());

  const test_setup setup{file, stitched.layout, chosen};
  file_comparison compared{name, file.cubes.original_bits(), file.cubes.patterns(), relaxed};
  if (request.timed) compared.baseline_tester_cycles = baseline_cycles(setup);
  for (const std::string& method : request.methods) {
    method_result& result = compared.results.emplace_back(run_method(method, setup, request.timed));
    result.rate = compression_rate(compared.original_bits, result.size.total_bits());
    if (!result.embeds) result.patterns_applied = compared.patterns;
    result.within_area = !result.cost || setup.terms().allow(*result.cost);
    if (result.time) {
      const auto cycles = static_cast<double>(result.time->tester_cycles);
      result.time->test_time_s = cycles / static_cast<double>(setup.machine().tester_hz);
      result.time->speedup = static_cast<double>(*compared.baseline_tester_cycles) / cycles;
    }
    if (request.progress) {
      const std::size_t methods = request.methods.size();
      request.progress(static_cast<double>(done.files.size() * methods + compared.results.size()) /
                       static_cast<double>(request.files.size() * methods));
    }
  }
  rank_results(compared.results);
  done.files.push_back(std::move(compared));
}

std::vector<std::string> notes_on(const comparison_request& request, const comparison& done) {
  const auto has = [&](std::string_view method) {
    return std::count(request.methods.begin(), request.methods.end(), method) != 0;
  };
  std::vector<std::string> notes = {
      "Bits and rates count tables and seeds, but no parameter that is built into a decoder.",
      "Areas are rough, in gate equivalents (GE). Those of ea, best and linear are of the decoders "
      "that `scanfeed rtl` writes; the others count the parts that a description calls for."};
  const auto any_mean = [&](auto holds) {
    return std::any_of(done.means.begin(), done.means.end(), holds);
  };
  if (any_mean([](const method_mean& mean) { return !mean.within_area; })) {
    const std::optional<std::uint64_t>& gates = request.chosen.chip.limits.max_area;
    notes.push_back(fmt::format("A scheme with ! has no decoder within {}, and cannot win.",
                                gates ? fmt::format("{} GE", *gates) : "--max-area"));
  }
  if (any_mean([](const method_mean& mean) { return mean.embeds; })) {
    notes.emplace_back(
        "The schemes that embed the cubes reorder them and add patterns, so they are ranked "
        "apart.");
  }
  if (request.chosen.layout.chains.value_or(1) == 1 &&
      (has("linear") || has("edt") || has("mutation") || has("non-linear") || has("switch"))) {
    notes.emplace_back(
        "linear, edt, mutation, non-linear and switch send at least a bit for each shift, so they "
        "gain only with several --chains.");
  }
  if (done.files.front().relaxed) {
    notes.push_back(fmt::format(
        "The cubes were relaxed: they keep the coverage of {} faults, and not every care bit.",
        model_words(done.files.front().relaxed->model)));
  }
  if (has("9c") || has("9c-huffman")) {
    notes.emplace_back(
        "9C has its published decoder with the vectors built in: 9c sends no table, and "
        "9c-huffman only nine codeword lengths.");
  }
  if (has(care_bits_method)) {
    notes.emplace_back("care-bits has no decoder: it is the usual estimate for reseeding.");
  }
  if (objective_of(request.chosen, request.timed) == search_objective::time) {
    notes.emplace_back(
        "9C, ea and best are set for the shortest test; --objective total seeks the fewest bits.");
  }
  if (request.timed) {
    notes.emplace_back(
        "A figure with ≥ or ≤ is only a bound from the pins and the chains, which no decoder "
        "need reach. The others were simulated.");
  }
  return notes;
}

}  // namespace

comparison compare(const comparison_request& request) {
  if (request.chosen.chip.decoders.value_or(1) != 1) {
    throw input_error("`compare` gives each scheme one decoder; pass --decoders 1");
  }
  comparison done;
  for (const std::string& name : request.files) add_file(name, request, done);
  done.means = means_of(done.files);
  done.notes = notes_on(request, done);
  return done;
}

}  // namespace scanfeed
