#include <fmt/format.h>

#include "compressor/readers/stil/line_wrapper.hpp"
#include "compressor/readers/stil/names.hpp"
#include "compressor/writers/filled_stil.hpp"

namespace scanfeed {
namespace {

void write_signals(unsigned chains, output_file& out) {
  std::string inputs;
  std::string outputs;
  out.write("STIL 1.0;\n\nHeader {\n  Title \"Filled scan patterns from scanfeed\";\n}\n\n");
  out.write("Signals {\n  \"clock\" In;\n  \"scan_enable\" In;\n");
  for (unsigned chain = 0; chain < chains; ++chain) {
    out.write(fmt::format("  \"si{0}\" In {{ ScanIn; }}\n  \"so{0}\" Out {{ ScanOut; }}\n", chain));
    const char* plus = chain == 0 ? "" : chain % 8 == 0 ? " +\n    " : " + ";
    inputs += fmt::format("{}\"si{}\"", plus, chain);
    outputs += fmt::format("{}\"so{}\"", plus, chain);
  }
  out.write(fmt::format("}}\n\nSignalGroups {{\n  \"_si\" = '{}';\n  \"_so\" = '{}';\n}}\n\n",
                        inputs, outputs));
}

void write_timing(std::uint64_t clock_hz, output_file& out) {
  const double period_ns = 1e9 / static_cast<double>(clock_hz);
  out.write(fmt::format(R"(Timing {{
  WaveformTable "scan" {{
    Period '{}ns';
    Waveforms {{
      "clock" {{ 0P {{ '0ns' D; '{}ns' D/U; '{}ns' D; }} }}
      "scan_enable" {{ 01 {{ '0ns' D/U; }} }}
      "_si" {{ 01 {{ '0ns' D/U; }} }}
      "_so" {{ LHX {{ '0ns' X; '{}ns' L/H/X; }} }}
    }}
  }}
}}

)",
                        period_ns, period_ns / 2, period_ns * 3 / 4, period_ns / 4));
}

void write_chains(const scan_layout& layout, const std::vector<std::string>& cell_names,
                  output_file& out) {
  out.write("ScanStructures {\n");
  for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
    const chain_cells& cells = layout.chains()[chain];
    out.write(fmt::format(
        "  ScanChain \"chain{0}\" {{\n    ScanLength {1};\n    ScanIn \"si{0}\";\n    ScanOut "
        "\"so{0}\";\n    ScanMasterClock \"clock\";\n",
        chain, cells.size()));
    if (cell_names.size() == layout.cells()) {
      out.write("    ScanCells");
      for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
        out.write("\n      " + stil::quoted_name(cell_names[*cell]));
      }
      out.write(";\n");
    }
    out.write("  }\n");
  }
  out.write("}\n\n");
}

void write_procedures(unsigned chains, output_file& out) {
  out.write(fmt::format(R"(PatternBurst "burst" {{ PatList {{ "test"; }} }}
PatternExec {{ PatternBurst "burst"; }}

Procedures {{
  "load_unload" {{
    W "scan";
    C {{ "clock"=0; "scan_enable"=1; "_si"=\r{0} 0; "_so"=\r{0} X; }}
    Shift {{ V {{ "clock"=P; "_si"=\r{0} #; "_so"=\r{0} #; }} }}
  }}
  "capture" {{
    W "scan";
    V {{ "clock"=P; "scan_enable"=0; "_si"=\r{0} 0; "_so"=\r{0} X; }}
  }}
}}

MacroDefs {{
  "setup" {{
    V {{ "clock"=0; "scan_enable"=1; "_si"=\r{0} 0; "_so"=\r{0} X; }}
  }}
}}

Pattern "test" {{
  W "scan";
)",
                        chains));
}

void write_pause(const scan_pause& pause, const scan_layout& layout, output_file& out) {
  const auto repeat = [&](std::uint64_t times, std::string_view text) {
    if (times == 1) out.write(fmt::format("  {}\n", text));
    if (times > 1) out.write(fmt::format("  Loop {} {{ {} }}\n", times, text));
  };
  repeat(pause.capture_cycles, "Call \"capture\";");
  repeat(pause.setup_cycles, "Macro \"setup\";");
  if (pause.unloads == 0) return;
  std::string unload = "Call \"load_unload\" {";
  for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
    unload += fmt::format("\n    \"so{}\"=\\r{} X;", chain, layout.chains()[chain].size());
  }
  repeat(pause.unloads, unload + "\n  }");
}

}  // namespace

void write_filled_stil(const scan_layout& layout, const test_conditions& conditions,
                       const std::vector<std::string>& cell_names,
                       const pattern_supply& next_pattern, output_file& out) {
  constexpr std::uint64_t default_clock_hz = 50'000'000;
  write_signals(layout.chain_count(), out);
  write_timing(conditions.clock_hz.value_or(default_clock_hz), out);
  write_chains(layout, cell_names, out);
  write_procedures(layout.chain_count(), out);
  const bit_string& inverted = layout.inverted_cells();
  for (std::uint64_t index = 0; index < conditions.protocol.size(); ++index) {
    write_pause(conditions.protocol[index], layout, out);
    if (index + 1 == conditions.protocol.size()) break;
    const bit_string pattern = stil::take_pattern(next_pattern, layout.cells());
    std::string text = fmt::format("  \"pattern {}\": Call \"load_unload\" {{\n", index);
    for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
      std::string values;
      for (const std::uint32_t cell : layout.chains()[chain]) {
        values += pattern[cell] != (!inverted.empty() && inverted[cell]) ? '1' : '0';
      }
      text += fmt::format("    \"si{}\"=", chain);
      stil::append_wrapped(values, text);
      text += ";\n";
    }
    out.write(text + "  }\n");
  }
  out.write("}\n");
  stil::check_no_pattern_is_left(next_pattern);
}

}  // namespace scanfeed
