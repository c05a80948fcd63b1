// The area estimate against Yosys.
//
//   ./dev bench area_fit         the estimate's error, on chips that take no part in the fit
//   ./dev bench area_fit --fit   the weights for table_area.cpp, after a change to model/rtl/table
//
// The wired tables are found for real sets, so they need SCANFEED_PATTERNS.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "compressor/readers/read_pattern_file.hpp"
#include "compressor/table/search/find_code.hpp"
#include "model/rtl/synthesis/synthesis.hpp"
#include "model/rtl/table/table_area.hpp"
#include "model/rtl/table/table_verilog.hpp"
#include "scenarios/flow/program/rtl_folder.hpp"
#include "tests/support/files.hpp"

namespace scanfeed {
namespace {

struct shape {
  unsigned block_bits, entries, codeword_bits, width, buffer_bits, pins, chains, decoders = 1;
};

// Small ones, since Yosys takes about a second for 3,000 gate equivalents.
const std::vector<shape> fitted{
    {4, 4, 3, 1, 4, 1, 1},      {4, 4, 3, 0, 32, 1, 1},     {8, 9, 5, 1, 2, 1, 8},
    {8, 9, 5, 0, 256, 1, 1},    {8, 16, 15, 4, 16, 4, 16},  {4, 48, 12, 1, 64, 2, 4},
    {4, 48, 6, 0, 24, 2, 4},    {16, 16, 7, 1, 128, 8, 64}, {16, 4, 3, 8, 512, 16, 3},
    {12, 24, 9, 2, 40, 3, 12},  {32, 4, 2, 0, 64, 4, 32},   {32, 12, 6, 1, 16, 4, 2},
    {48, 2, 1, 16, 100, 8, 10}, {64, 3, 2, 0, 160, 32, 1},  {6, 6, 4, 3, 32, 8, 200},
    {20, 8, 16, 0, 64, 6, 100}, {64, 2, 1, 1, 8, 1, 48},    {10, 3, 2, 12, 300, 5, 30},
    {24, 20, 8, 0, 256, 2, 16}, {2, 20, 16, 6, 12, 1, 2},   {1, 2, 1, 1, 2, 1, 1},
    {96, 4, 3, 0, 256, 4, 96},  {16, 40, 9, 0, 64, 2, 31},  {40, 10, 6, 4, 48, 2, 128}};

// These include larger tables than any above, as the search chooses them.
const std::vector<shape> held_out{{8, 9, 7, 0, 256, 4, 32},    {12, 64, 10, 0, 256, 4, 32},
                                  {12, 64, 10, 1, 256, 4, 32}, {16, 32, 8, 4, 64, 2, 8},
                                  {32, 64, 11, 0, 256, 8, 64}, {6, 12, 6, 2, 20, 1, 5},
                                  {40, 6, 5, 0, 128, 16, 7},   {14, 10, 6, 0, 48, 6, 120, 2},
                                  {5, 100, 13, 8, 30, 3, 1},   {28, 5, 4, 1, 400, 10, 20}};

// K and L are bounds for the search, and the codeword's length is unused.
struct wired_shape {
  std::string set;
  shape chip;
  search_method method = search_method::best;
};

const std::vector<wired_shape> fitted_wired{
    {"s5378", {4, 4, 0, 1, 2, 1, 1}},
    {"s5378", {8, 9, 0, 0, 32, 2, 8}, search_method::nine_c},
    {"s5378", {12, 64, 0, 0, 64, 2, 5}},
    {"s5378", {32, 16, 0, 4, 16, 4, 32}},
    {"s5378", {64, 8, 0, 0, 128, 4, 32}},
    {"s5378", {20, 120, 0, 1, 8, 1, 10}},
    {"s9234", {16, 32, 0, 0, 256, 4, 16}},
    {"s9234", {6, 12, 0, 2, 6, 2, 50}},
    {"s9234", {48, 100, 0, 0, 80, 4, 16}},
    {"s9234", {24, 3, 0, 0, 40, 8, 24}},
    {"s9234", {31, 24, 0, 8, 100, 3, 7}},
    {"s15850", {64, 32, 0, 1, 4, 1, 64}},
    {"s15850", {8, 16, 0, 0, 20, 2, 128}},
    {"s15850", {32, 200, 0, 0, 64, 4, 32}},
    {"s15850", {96, 12, 0, 6, 32, 2, 96}},
    {"s15850", {16, 9, 0, 1, 2, 1, 4}, search_method::nine_c},
    {"s35932", {32, 8, 0, 0, 48, 1, 32}},
    {"s35932", {128, 16, 0, 0, 160, 2, 64}},
    {"s35932", {10, 4, 0, 3, 400, 16, 20}},
    {"s35932", {64, 40, 0, 16, 24, 4, 12}},
    {"b15-stuck-at", {16, 64, 0, 4, 8, 4, 32}},
    {"b15-stuck-at", {40, 20, 0, 0, 64, 2, 40}},
    {"b15-stuck-at", {64, 100, 0, 8, 64, 4, 64}},
    {"b15-stuck-at", {2, 3, 0, 0, 8, 1, 2}},
    {"b15-stuck-at", {32, 2, 0, 2, 16, 2, 16}},
    {"b15-stuck-at", {12, 8, 0, 0, 128, 6, 3}},
    {"s5378", {128, 4, 0, 0, 140, 1, 128}},
    {"s9234", {8, 30, 0, 0, 24, 4, 8}},
    {"s15850", {64, 24, 0, 0, 90, 6, 64}},
    {"s15850", {16, 6, 0, 0, 24, 3, 16}},
    {"s9234", {8, 6, 0, 4, 10, 4, 8}},
    {"s15850", {24, 12, 0, 1, 2, 1, 24}},
    {"s9234", {48, 24, 0, 3, 12, 2, 48}},
    {"s15850", {12, 40, 0, 6, 20, 4, 12}}};

const std::vector<wired_shape> held_out_wired{
    {"s38417", {12, 64, 0, 0, 256, 4, 32}},
    {"s38417", {32, 32, 0, 4, 32, 4, 32}},
    {"s38417", {64, 200, 0, 0, 128, 4, 32}},
    {"s38417", {8, 9, 0, 0, 256, 4, 32}, search_method::nine_c},
    {"s38584", {16, 8, 0, 1, 2, 1, 16}},
    {"s38584", {24, 40, 0, 0, 48, 6, 60, 2}},
    {"s38584", {128, 30, 0, 8, 64, 2, 128}},
    {"b15-transition", {6, 6, 0, 0, 16, 2, 9}},
    {"b15-transition", {48, 16, 0, 0, 96, 2, 24}},
    {"b15-transition", {20, 80, 0, 2, 12, 2, 20}}};

struct sample {
  area_terms terms;
  double estimate = 0;  // with the weights that the program has now
  double gates = 0;
};

chip_config chip_of(const shape& each) {
  return {.pins = each.pins,
          .chains = each.chains,
          .decoders = each.decoders,
          .buffer_bits = each.buffer_bits,
          .decoder_width = each.width,
          .capacity = {each.block_bits, each.entries, each.codeword_bits}};
}

sample synthesised(const table_design& design, const area_terms& terms, double estimate) {
  const testing::scratch_folder scratch;
  rtl_folder folder(scratch.path());
  folder.add_design(table_verilog(design), design.chip);
  folder.commit();
  const synthesised_area area = synthesise(scratch.path());
  const chip_config& chip = design.chip;
  fmt::print("{:4} {:4} {:8} {:5} {:6} {:4} {:6} {:8} | {:10} {:7} {:5} {:7} {:8.0f}\n",
             chip.capacity.block_bits, chip.capacity.entries, chip.capacity.codeword_bits,
             chip.decoder_width, chip.buffer_bits, chip.pins, chip.chains, chip.decoders,
             area.flip_flops, area.latches, area.logic_depth, area.gate_equivalents, estimate);
  std::fflush(stdout);
  return {terms, estimate, static_cast<double>(area.gate_equivalents)};
}

sample sample_of(const shape& each) {
  const chip_config chip = chip_of(each);
  return synthesised({.chip = chip}, area_terms_of(chip), decoder_area(chip));
}

sample sample_of(const wired_shape& each) {
  const test_set cubes =
      read_pattern_file(testing::real_patterns() / "compact" / (each.set + ".cubes")).cubes;
  table_design design{.chip = chip_of(each.chip)};
  chip_config& chip = design.chip;
  const sliced_set set(cubes, scan_layout::interleaved(cubes.cells(), chip.chains));
  const block_code code = find_code(set, {.method = each.method,
                                          .block_bits = each.chip.block_bits,
                                          .entries = each.chip.entries,
                                          .effort = 1,
                                          .wired = true});
  chip.slices = set.slices();
  chip.capacity = {code.table.block_bits(), code.table.size(), code.table.longest_codeword()};
  design.wired.assign(chip.decoders, {code.table, code.frame});
  return synthesised(design, wired_area_terms_of(chip, {&code.table, 1}),
                     wired_area(chip, {&code.table, 1}));
}

template <class Shape>
std::vector<sample> synthesise_all(std::string_view title, const std::vector<Shape>& shapes) {
  fmt::print(
      "\n{}\n   K    L codeword width buffer pins chains decoders | flip-flops latches depth   "
      "gates "
      "estimate\n",
      title);
  std::vector<sample> samples;
  samples.reserve(shapes.size());
  for (const Shape& each : shapes) samples.push_back(sample_of(each));
  return samples;
}

double relative_error(const sample& each, const area_terms& weights) {
  return std::inner_product(weights.begin(), weights.end(), each.terms.begin(), 0.0) / each.gates -
         1;
}

// Least squares of the relative error, one weight at a time. No weight may be negative, or a larger
// table could come out smaller.
area_terms fit(const std::vector<sample>& samples) {
  area_terms weights{};
  for (int round = 0; round < 20'000; ++round) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
      double slope = 0;
      double curvature = 0;
      for (const sample& each : samples) {
        const double share = each.terms[i] / each.gates;
        slope += share * relative_error(each, weights);
        curvature += share * share;
      }
      if (curvature > 0) weights[i] = std::max(0.0, weights[i] - slope / curvature);
    }
  }
  return weights;
}

template <class Error>
void print_errors(const std::vector<sample>& samples, Error error_of) {
  double sum = 0;
  double worst = 0;
  for (const sample& each : samples) {
    sum += std::abs(error_of(each));
    worst = std::max(worst, std::abs(error_of(each)));
  }
  fmt::print("mean error {:.1f}%, worst {:.1f}%\n", 100 * sum / static_cast<double>(samples.size()),
             100 * worst);
}

void fit_weights(const std::vector<sample>& samples) {
  const area_terms weights = fit(samples);
  fmt::print("\nnew weights: {:.4g}\n", fmt::join(weights, ", "));
  print_errors(samples, [&](const sample& each) { return relative_error(each, weights); });
}

void check_estimate(const std::vector<sample>& samples) {
  print_errors(samples, [](const sample& each) { return each.estimate / each.gates - 1; });
}

}  // namespace
}  // namespace scanfeed

int main(int count, char* words[]) {
  using namespace scanfeed;
  const bool has_sets = std::filesystem::exists(testing::real_patterns());
  if (count > 1 && words[1] == std::string_view("--fit")) {
    fit_weights(synthesise_all("loadable", fitted));
    if (has_sets) fit_weights(synthesise_all("wired", fitted_wired));
  } else {
    check_estimate(synthesise_all("loadable", held_out));
    if (has_sets) check_estimate(synthesise_all("wired", held_out_wired));
  }
}
