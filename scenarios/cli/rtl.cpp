#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <optional>

#include "compressor/base/units.hpp"
#include "model/circuit/insertion/stuck_pin.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "model/rtl/synthesis/cell_synthesis.hpp"
#include "model/rtl/synthesis/synthesis.hpp"
#include "model/rtl/top/whole_chip.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/cli/prepared_run.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/program/complete_test.hpp"
#include "scenarios/flow/program/rtl_folder.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

struct rtl_result {
  std::string folder;
  chip_config chip;
  std::string decoder_kind;
  std::vector<decoder_fact> facts;
  std::uint64_t tester_cycles = 0;
  double decoder_area = 0;  // estimated, like the next
  double compactor_area = 0;
  std::optional<chain_additions> new_chains;  // with a netlist
  std::optional<double> scan_area;            // if the netlist came without scan
  std::optional<std::uint64_t> tester_channels;
  std::optional<synthesised_area> area;
  std::optional<synthesised_area> all_added;
  std::vector<std::string> warnings;

  double added_area() const {
    return decoder_area + compactor_area +
           (new_chains ? new_chains->area + chain_clock_gate_area() : 0);
  }
  std::optional<area_in_cells> in_cells;
};

json as_json(const rtl_result& result) {
  const decoder_capacity& capacity = result.chip.capacity;
  const auto held = [](unsigned most) { return most == 0 ? json(nullptr) : json(most); };
  json out{{"folder", result.folder},
           {"decoder_kind", result.decoder_kind},
           {"hard_wired", kind_named(result.decoder_kind).traits.is_hard_wired},
           {"pins", result.chip.pins},
           {"max_block", held(capacity.block_bits)},
           {"max_entries", held(capacity.entries)},
           {"max_codeword", held(capacity.codeword_bits)},
           {"tester_cycles", result.tester_cycles},
           {"added_area", result.added_area()},
           {"scan_area", or_null(result.scan_area)},
           {"decoder_area", result.decoder_area},
           {"compactor_area", result.compactor_area}};
  if (const auto& added = result.new_chains) {
    out["chain_area"] = added->area;
    out["chain_multiplexers"] = added->multiplexers;
    out["input_flip_flops"] = added->flip_flops;
    out["lock_up_latches"] = added->lock_up_latches;
  }
  if (result.tester_channels) {
    out["tester_channels"] = *result.tester_channels;
    out["setup_vectors"] = setup_vectors;
  }
  if (result.all_added) out["added_gate_equivalents"] = result.all_added->gate_equivalents;
  if (result.area) {
    out["flip_flops"] = result.area->flip_flops;
    out["latches"] = result.area->latches;
    out["gate_equivalents"] = result.area->gate_equivalents;
    out["logic_depth"] = result.area->logic_depth;
  }
  if (const auto& cells = result.in_cells) {
    out["library_area"] = cells->area;
    out["library_gate_equivalents"] =
        cells->gate_equivalents ? json(*cells->gate_equivalents) : json();
    out["critical_path_ns"] = cells->critical_path_ns;
  }
  return out;
}

std::string as_text(const rtl_result& result) {
  const chip_config& chip = result.chip;
  text_page page;
  page.heading("Verilog");
  page.row("folder", printable(result.folder));
  page.row("chip", fmt::format("{}, {}, {}", counted(chip.pins, "pin"),
                               counted(chip.decoders, "decoder"), counted(chip.chains, "chain")));
  for (const auto& [label, text] : result.facts) page.row(label, text);
  page.row("test", counted(result.tester_cycles, "tester cycle") + " in the model");
  if (result.tester_channels) page.row("tester channels", with_commas(*result.tester_channels));
  page.row("check it there", "iverilog -g2012 -o sim *.v && vvp sim");
  page.heading("Area");
  page.row("added, estimate",
           counted(static_cast<std::uint64_t>(result.added_area()), "gate equivalent"));
  if (result.all_added)
    page.row("added, from Yosys", counted(result.all_added->gate_equivalents, "gate equivalent"));
  if (const auto& added = result.new_chains) {
    page.row("new chains", fmt::format("{} of them: {}, {} for inputs, {} lock-up latch{}",
                                       with_commas(static_cast<std::uint64_t>(added->area)),
                                       counted(added->multiplexers, "multiplexer"),
                                       counted(added->flip_flops, "flip-flop"),
                                       with_commas(added->lock_up_latches),
                                       added->lock_up_latches == 1 ? "" : "es"));
  }
  if (result.area) {
    page.row("from Yosys", counted(result.area->gate_equivalents, "gate equivalent") +
                               (result.new_chains ? " in decoder and compactor" : ""));
    page.row("flip-flops", with_commas(result.area->flip_flops));
    page.row("latches", with_commas(result.area->latches));
    page.row("logic depth", counted(result.area->logic_depth, "gate"));
  }
  if (const auto& cells = result.in_cells) {
    page.heading("In the cells of " + printable(cells->library));
    page.row("area", fmt::format("{:.1f} in its unit", cells->area));
    if (cells->gate_equivalents) {
      page.row("in its NANDs", with_commas(static_cast<std::uint64_t>(*cells->gate_equivalents)));
    }
    page.row("critical path",
             fmt::format("{:.2f} ns of logic, without wires", cells->critical_path_ns));
  }
  return page.text();
}

void add_test_logic(const prepared_run& prepared, const applied_test& test, rtl_folder& folder,
                    rtl_result& result) {
  const chip_config chip = result.chip = checked_machine(prepared.chosen.chip, test);
  folder.add_design(kind_of(test).verilog(test, chip), chip);
  const rehearsal played = rehearse(test, chip, chip.compactor != compactor_kind::assumed);
  folder.add_test(chip, played);
  result.tester_cycles = played.tester_cycles;
}

void add_whole_chip(const prepared_run& prepared, const applied_test& test, rtl_folder& folder,
                    rtl_result& result) {
  const circuit_test& source = prepared.input.circuit->test();
  restitched_design circuit =
      restitch(source.design(), source.logic(), source.binding(), test.layout);
  if (!prepared.chosen.circuit.inject.empty()) {
    make_stuck(
        circuit,
        source.faults()[prepared.input.circuit->fault_named(prepared.chosen.circuit.inject)]);
  }
  const complete_test program(prepared.input, test, prepared.chosen.chip);
  const decoder_verilog decoders = kind_of(test).verilog(test, program.chip());
  const chip_program played{program.signals().all(), setup_vectors};
  folder.add_design(decoders, program.chip(),
                    whole_chip_files(circuit, decoders, program.chip(), played));
  result.tester_channels = played.signals.size();
  result.warnings = program.warnings();
  program.write_stil(folder.add("test.stil"));
  result.chip = program.chip();
  result.tester_cycles = program.played().tester_cycles;
  result.new_chains = circuit.additions;
}

// Without a netlist, a library serves only the synthesis.
invocation for_the_run(invocation call) {
  if (call.has("area") && !call.given.contains("netlist")) call.given.erase("library");
  return call;
}

void run_rtl(const invocation& call) {
  prepared_run prepared(for_the_run(call));
  const std::vector<std::string> libraries = apply_settings(call.given).circuit.libraries;
  rtl_result result{.folder = call.value("output"), .scan_area = prepared.input.scan_area};
  if (call.has("area")) require_yosys();
  rtl_folder folder(result.folder);

  fault_output faults(call, prepared.chosen);
  const compression compressed = prepared.compress();
  const applied_test& test = compressed.test;
  const compression_summary summary = summarise(prepared.input, compressed, prepared.chosen);
  if (prepared.input.circuit) {
    add_whole_chip(prepared, test, folder, result);
  } else {
    add_test_logic(prepared, test, folder, result);
  }
  const chip_config& chip = result.chip;
  for (std::string& warning : folder.commit()) result.warnings.push_back(std::move(warning));
  if (summary.coverage) faults.write(summary.coverage->fault_lines);

  result.decoder_kind = test.kind;
  const fitted_decoders fitted = decoders_of(test, chip);
  result.facts = fitted.facts;
  result.decoder_area = fitted.area;
  result.compactor_area = compactor_area(compactor_shape(chip));
  if (call.has("area")) result.area = synthesise(result.folder);
  if (result.area && result.new_chains) result.all_added = synthesise(result.folder, "added.ys");
  print_warnings(summary.warnings);
  print_warnings(result.warnings);
  if (result.area && !libraries.empty()) {
    const cell_synthesis mapped = synthesise_in_cells(result.folder, libraries);
    result.in_cells = mapped.figures;
    if (!mapped.figures) print_warnings({mapped.obstacle});
  }
  if (!faults.takes_standard_output())
    print(call.json ? json_text(as_json(result)) : as_text(result));
}

}  // namespace

command rtl_command() {
  return {"rtl",
          "FILE... | CONTAINER.sfc | SCENARIO.toml -o DIR",
          "Write the decoder as Verilog with a testbench, or with --netlist the whole chip",
          run_stages,
          {{"output", "DIR", "the folder", true},
           {"area", "", "synthesise with Yosys: flip-flops, gate equivalents and logic depth"}},
          run_rtl,
          {},
          {"inject", "faults"}};
}

}  // namespace scanfeed
