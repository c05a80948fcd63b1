#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/flow/input/scan_settings.hpp"
#include "scenarios/views/scan_view.hpp"

namespace scanfeed {
namespace {

void run_insert_scan(const invocation& call) {
  if (!call.files.empty())
    throw input_error(call.files[0],
                      "`insert-scan` takes no patterns; give a netlist with --netlist");
  const settings chosen = apply_settings(call.given);
  need_netlist("insert-scan", chosen.circuit);
  scan_options options = scan_options_of(chosen.circuit);
  options.chains = chosen.layout.chains.value_or(1);
  const scanned_design made = with_new_scan(design_inputs_of(chosen.circuit), options);
  const std::string path = call.value("output");
  output_file netlist_file(path);
  netlist_file.write(made.verilog);
  netlist_file.commit();
  print_warnings(made.warnings);
  if (path != "-") print(call.json ? json_text(as_json(made)) : as_text(made));
}

}  // namespace

command insert_scan_command() {
  return {"insert-scan",
          "[--chains C] --netlist FILE --library FILE -o OUT.v",
          "Put the flip-flops of a plain netlist on scan chains",
          insertion_stage,
          {{"output", "OUT", "the netlist with scan", true}},
          run_insert_scan,
          {},
          {"netlist", "library", "top", "define", "hold", "chains"}};
}

}  // namespace scanfeed
