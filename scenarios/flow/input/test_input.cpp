#include "scenarios/flow/input/test_input.hpp"

#include <fmt/format.h>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "compressor/container/container.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/read_pattern_file.hpp"
#include "model/circuit/generation/form/sample_test.hpp"
#include "scenarios/flow/input/generated_input.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/flow/input/scan_settings.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/synthetic_name.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t largest_container_bytes = limits::test_bits / 4;
constexpr double filled_density = 0.95;

applied_test container_in(byte_input& bytes) {
  applied_test test = parse_container(bytes.read_all(largest_container_bytes), bytes.name());
  decode_and_verify(test);
  return test;
}

void check_same_chip(const pattern_file& first, const pattern_file& next) {
  if (next.cubes.cells() != first.cubes.cells()) {
    throw input_error(
        next.name, fmt::format("has {} cells and {} has {}; the sets of one test share their cells",
                               next.cubes.cells(), first.name, first.cubes.cells()));
  }
  const scan_structure& ours = first.structure;
  const scan_structure& theirs = next.structure;
  const bool both_declare = !ours.chains.empty() && !theirs.chains.empty();
  const bool both_name = !ours.cell_names.empty() && !theirs.cell_names.empty();
  if ((both_declare && (scan_layout::declared(ours).changes(theirs) ||
                        ours.inverted_cells != theirs.inverted_cells)) ||
      (both_name && ours.cell_names != theirs.cell_names)) {
    throw input_error(next.name, fmt::format("has other chains or cells than {}", first.name));
  }
}

void append_set(pattern_file& joined, pattern_file next, bool needs_replay) {
  check_same_chip(joined, next);
  joined.cubes.add(next.cubes);
  try {
    if (joined.replay && next.replay) append_replay(*joined.replay, *next.replay);
  } catch (const input_error& error) {
    if (needs_replay) throw input_error(next.name, error.what());
    next.replay.reset();
  }
  if (!next.replay) joined.replay.reset();
  if (next.format != "cubes") joined.format = next.format;
  if (joined.structure.chains.empty() && !next.structure.chains.empty()) {
    joined.structure = std::move(next.structure);
  }
  test_conditions& all = joined.conditions;
  all.protocol = all.protocol.followed_by(next.conditions.protocol);
  if (const auto hz = next.conditions.clock_hz)
    all.clock_hz = std::min(all.clock_hz.value_or(*hz), *hz);
  all.primary_pins = std::max(all.primary_pins, next.conditions.primary_pins);
  all.response_bits += next.conditions.response_bits;
  all.unknown_response_bits += next.conditions.unknown_response_bits;
  joined.warnings.insert(joined.warnings.end(), next.warnings.begin(), next.warnings.end());
  joined.source_cycles.reset();
  joined.stil_frame.clear();
}

void add_set(test_input& input, pattern_file file, keeping keep, bool needs_replay) {
  input.warnings.insert(input.warnings.end(), file.warnings.begin(), file.warnings.end());
  const double density =
      static_cast<double>(file.cubes.care_bits()) / static_cast<double>(file.cubes.original_bits());
  if (density >= filled_density && keep == keeping::care_bits) {
    input.warnings.push_back(
        fmt::format("{}: {:.0f}% of the bits are specified, so the ATPG has probably filled the "
                    "don't-cares, and "
                    "filled patterns hardly compress; write the patterns again with fill off, "
                    "or give the design with --netlist and use --keep coverage",
                    file.name, 100 * density));
  }
  input.sets.push_back({file.name, file.cubes.patterns()});
  if (input.patterns) {
    append_set(*input.patterns, std::move(file), needs_replay);
  } else {
    input.patterns = std::move(file);
  }
}

void add_generated_test(test_input& input, const settings& chosen, const search_control& control) {
  if (chosen.circuit.netlists.empty()) throw input_error("no file is named");
  scanned_design scanned =
      with_scan(design_inputs_of(chosen.circuit), scan_options_of(chosen.circuit));
  input.warnings = std::move(scanned.warnings);
  if (!scanned.summary.unscanned.empty()) {
    input.warnings.push_back(fmt::format(
        "{}: scan insertion left {} off the chains; `scanfeed insert-scan` lists the reasons",
        scanned.design.top, counted(scanned.summary.unscanned.size(), "storage cell")));
  }
  input.scan_area = scanned.scan_area;
  input.design = std::make_shared<const logic_design>(std::move(scanned.design));
  const logic_design& read = *input.design;
  const generation_options options = generation_options_for(read.design, chosen.circuit, control);
  auto made =
      std::make_shared<generated_source>(read,
                                         sample_scan_test(read.design, read.logic, options.held,
                                                          chosen.reading.primary_inputs_in_chain),
                                         std::vector<bool>(), dont_cares::kept, options);
  ready_for_chip(*made);
  made->cube_order = cube_order_of(read.design, read.logic, made->survey.form().binding());
  pattern_file file =
      as_pattern_file(made->survey, made->compact.loads, "generated for " + read.design.top);
  file.warnings = made->survey.warnings();
  add_set(input, std::move(file), keeping::coverage, true);
  input.generated = std::move(made);
}

void add_top_up(test_input& input, const circuit_settings& chosen, const search_control& control) {
  need_netlist("--top-up", chosen);
  const pattern_file& given = input.need_patterns();
  input.design = std::make_shared<const logic_design>(read_design(chosen, input.warnings));
  fit_patterns(input, *input.design, chosen);
  std::optional<pattern_file> more = top_up_for(given, *input.design, chosen, control);
  if (!more) return;
  add_set(input, std::move(*more), keeping::coverage, true);
  input.patterns->stil_template.clear();
}

}  // namespace

std::string test_input::name() const {
  std::string names;
  for (const named_set& set : sets) names += (names.empty() ? "" : ", ") + set.name;
  return names;
}

const pattern_file& test_input::need_patterns() const {
  if (patterns) return *patterns;
  throw input_error(name(), "is a container, which holds no cubes; this needs the pattern file");
}

test_input read_input(const std::vector<std::string>& names, const settings& chosen,
                      const kept_parts& kept, const search_control& control) {
  read_options options{.two_pattern = chosen.reading.two_pattern,
                       .primary_inputs_in_chain = chosen.reading.primary_inputs_in_chain,
                       .keep_stil_frame = kept.stil_frame && names.size() == 1,
                       .keep_replay = kept.replay || !chosen.circuit.netlists.empty() ||
                                      chosen.chip.compactor != compactor_kind::assumed,
                       .keep_stil_template = kept.stil_template && names.size() == 1,
                       .keep_named_replay = kept.named_replay};
  if (!chosen.reading.cell_fields.empty()) {
    options.cell_fields = field_choice::parse(chosen.reading.cell_fields);
  }
  test_input input;
  for (const std::string& name : names) {
    if (is_synthetic_name(name)) {
      pattern_file file = synthetic_file(name);
      if (options.keep_replay) file.replay = plain_replay(file);
      add_set(input, std::move(file), chosen.circuit.keep, options.keep_replay);
      continue;
    }
    byte_input bytes = byte_input::open(name);
    if (!looks_like_container(bytes.peek(container_magic.size()))) {
      add_set(input, read_pattern_file(bytes, options), chosen.circuit.keep, options.keep_replay);
    } else if (names.size() == 1) {
      input.container = container_in(bytes);
      input.sets.push_back({bytes.name(), input.container->patterns()});
    } else {
      throw input_error(name, "a container goes alone; compress the sets together to join them");
    }
  }
  if (names.empty()) {
    add_generated_test(input, chosen, control);
  } else if (chosen.circuit.tops_up) {
    add_top_up(input, chosen.circuit, control);
  }
  if (chosen.reading.capture_cycles) {
    auto& conditions = input.patterns ? input.patterns->conditions : input.container->conditions;
    conditions.protocol = conditions.protocol.with_capture_cycles(*chosen.reading.capture_cycles);
  }
  return input;
}

applied_test read_container(const std::string& path) {
  byte_input bytes = byte_input::open(path);
  return container_in(bytes);
}

}  // namespace scanfeed
