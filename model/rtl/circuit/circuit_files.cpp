#include "model/rtl/circuit/circuit_files.hpp"

#include <fmt/format.h>

#include "model/rtl/circuit/verilog_text.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view unchanged_script = R"(# yosys -q unchanged.ys
#
# Proves that with scanfeed_test at 0, every output and every pin of every original cell has the
# value that it has in the original design, whatever the inputs and the cells' outputs are. That
# covers clocks, resets, black boxes and the design's own scan chains.

read_verilog -lib cells.v
read_verilog scan_cells.v circuit.v original.vg
hierarchy -check
proc
flatten

cd scanfeed_circuit
delete -port w:scanfeed_*
connect -nounset -set scanfeed_test 1'b0
cutpoint t:$dff t:$dlatch
cd ..
setattr -set keep 1 t:* t:$* %d
opt_expr
opt_clean

# Each original cell becomes ports.
expose -evert t:* t:$* %d
setundef -undriven -zero
miter -equiv -flatten scanfeed_original scanfeed_circuit miter
hierarchy -top miter
opt_expr
opt_clean
sat -verify -prove trigger 0 miter
log -stdout PROVEN
)";

/// DEF has no quotes: a backslash takes the meaning from the character after it. Within a name only
/// the divider and the brackets of a bus have one, and tools match names letter by letter.
std::string def_name(std::string_view name) {
  constexpr std::string_view special = "/[]\\";
  constexpr std::string_view special_at_start = "#\"*();+-";
  std::string text;
  for (const char letter : name) {
    if (special.find(letter) != special.npos ||
        (text.empty() && special_at_start.find(letter) != special_at_start.npos))
      text += '\\';
    text += letter > ' ' && letter <= '~' ? letter : '_';
  }
  return text;
}

/// A bit of a bus keeps its brackets.
std::string def_pin(std::string_view name) {
  const std::size_t open = name.find_last_not_of("0123456789", name.size() - 2);
  if (open == name.npos || name[open] != '[' || !name.ends_with(']')) return def_name(name);
  return def_name(name.substr(0, open)) + std::string(name.substr(open));
}

/// The order is fixed, since the compressed test depends on it.
std::string scan_def(const restitched_design& circuit) {
  const netlist& design = circuit.design;
  std::string text = fmt::format(
      "VERSION 5.8 ;\nDIVIDERCHAR \"/\" ;\nBUSBITCHARS \"[]\" ;\nDESIGN {} ;\n\nSCANCHAINS {} ;\n",
      circuit_module, circuit.chains.size());
  for (std::size_t chain = 0; chain < circuit.chains.size(); ++chain) {
    // An ordered list needs two cells.
    text += fmt::format("- scanfeed_chain_{0}\n  + START PIN scanfeed_in[{0}]\n  + {1}\n", chain,
                        circuit.chains[chain].size() > 1 ? "ORDERED" : "FLOATING");
    for (const chain_link& link : circuit.chains[chain]) {
      const instance& cell = design.instances[link.instance];
      const std::vector<cell_pin>& pins = design.type_of(cell).pins;
      text += fmt::format("    {} ( IN {} ) ( OUT {} ){}\n", def_name(cell.name),
                          def_pin(pins[link.in_pin].name), def_pin(pins[link.out_pin].name),
                          link.bits == 1 ? "" : fmt::format(" ( BITS {} )", link.bits));
    }
    text += fmt::format("  + STOP PIN scanfeed_out[{}] ;\n", chain);
  }
  return text + "END SCANCHAINS\n\nEND DESIGN\n";
}

}  // namespace

std::vector<circuit_file> circuit_files(const restitched_design& circuit) {
  const std::span<const cell_type> types = circuit.design.cell_types;
  const std::size_t own_types = circuit.original.cell_types.size();
  const auto verilog = [](const char* name, const char* purpose, const std::string& text) {
    return circuit_file{
        name, fmt::format("// Written by scanfeed: {}.\n{}{}", purpose, gate_level_lint, text)};
  };
  return {verilog("circuit.v", "the design on its new chains",
                  netlist_verilog(circuit.design, circuit_module)),
          verilog("cells.v", "models of the design's cells, without delays",
                  cell_models_verilog(types.first(own_types))),
          verilog("scan_cells.v", "the cells that the new chains add, to be mapped to the library",
                  cell_models_verilog(types.subspan(own_types))),
          {"chains.def", scan_def(circuit)},
          verilog("original.vg", "the design as it was read, flattened",
                  netlist_verilog(circuit.original, "scanfeed_original")),
          {"unchanged.ys", std::string(unchanged_script)}};
}

}  // namespace scanfeed
