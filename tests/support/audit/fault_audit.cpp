#include "tests/support/audit/fault_audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>

#include "tests/support/audit/played_program.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

// Fault 0 is none. The runs after the first find what the one before left in the flip-flops, so no
// fault fails merely because the simulator starts with X.
constexpr std::string_view audit_bench = R"(module audit;
  localparam N = {signals}, STEPS = {steps}, FAULTS = {faults};
  reg [4*N-1:0] steps[0:STEPS-1];
  reg [N-1:0] levels, driven, strobed, expected;
  reg [2*N-1:0] next;
  wire [N-1:0] sensed;
  integer fault = 0, step;
  reg failed;
{pads}  scanfeed_chip chip ({ports});
  initial begin
    $readmemb("steps.txt", steps);
    for (integer run = 0; run <= FAULTS + (FAULTS > 0); run++) begin
      fault = run > FAULTS ? 0 : run;
      failed = 0;
      for (step = 0; step < STEPS && !failed; step++) begin
        {{strobed, expected, next}} = steps[step];
        #1 failed = (sensed & strobed) !== expected;
        {{driven, levels}} = next;
        #1;
      end
      if (!failed) $display("passes %0d", fault);
    end
    $finish;
  end
endmodule
)";

std::string without_escape(std::string name) {
  if (name.starts_with('\\')) name.erase(0, 1);
  std::erase(name, ' ');
  return name;
}

class saboteur {
 public:
  explicit saboteur(const std::vector<std::string>& faults) {
    for (std::size_t at = 0; at < faults.size(); ++at) {
      const std::size_t colon = faults[at].rfind(':');
      choices_[faults[at].substr(0, colon)] +=
          fmt::format("audit.fault == {} ? 1'b{} : ", at + 1, faults[at].back());
    }
  }

  /// What goes before a value to make it stuck at that place; empty if it has no faults.
  std::string take(const std::string& place) {
    auto found = choices_.extract(place);
    return found ? found.mapped() : "";
  }

  void check_all_taken() const {
    if (!choices_.empty()) throw std::runtime_error("the chip has no " + choices_.begin()->first);
  }

 private:
  std::map<std::string, std::string> choices_;
};

/// As "NAND2 Y".
std::set<std::string> driving_pins(const std::string& cell_models) {
  std::set<std::string> pins;
  for (const std::string& line : lines_of(cell_models)) {
    std::istringstream words(line);
    std::string word;
    std::string cell;
    if (!(words >> word >> cell) || word != "module") continue;
    for (std::string pin; words >> word;) {
      if (word.ends_with("output") && words >> pin >> pin)
        pins.insert(cell + " " + pin.substr(0, pin.find_first_of(",)")));
    }
  }
  return pins;
}

// Each instance stands on a line, as `TYPE name (.A(net), .Y(net));`.
std::string sabotaged_circuit(const std::string& circuit, const std::set<std::string>& drivers,
                              saboteur& faults) {
  std::string text;
  std::size_t wires = 0;
  for (std::string line : lines_of(circuit)) {
    std::string type;
    std::string instance;
    std::istringstream(line) >> type >> instance;
    for (std::size_t dot = line.find(" (."); dot != std::string::npos;
         dot = line.find(", .", dot)) {
      const std::size_t open = line.find('(', dot += 3);
      const std::size_t length = std::min(line.find("), .", open), line.size() - 3) - open - 1;
      const std::string pin = line.substr(dot, open - dot);
      const std::string net = line.substr(open + 1, length);
      const std::string stuck = faults.take(without_escape(instance) + "/" + without_escape(pin));
      if (stuck.empty()) continue;
      const std::string wire = fmt::format("audit_{}", wires++);
      text += drivers.contains(fmt::format("{} {}", type, pin))
                  ? fmt::format("  wire {0};\n  assign {1} = {2}{0};\n", wire, net, stuck)
                  : fmt::format("  wire {} = {}{};\n", wire, stuck, net);
      line.replace(open + 1, length, wire);
    }
    text += line + '\n';
  }
  return text;
}

std::string pad_text(std::size_t pin, const program_signal& signal, const std::string& stuck) {
  if (signal.direction == "In")
    return fmt::format("  wire pad_{0} = {1}levels[{0}];\n  assign sensed[{0}] = 0;\n", pin, stuck);
  if (signal.direction == "Out")
    return fmt::format("  wire pad_{0};\n  assign sensed[{0}] = {1}pad_{0};\n", pin, stuck);
  std::string pad = fmt::format(
      "  wire pad_{0} = driven[{0}] ? levels[{0}] : 1'bz;\n  assign sensed[{0}] = pad_{0};\n", pin);
  if (stuck.empty()) return pad;
  return pad + fmt::format("  assign (supply1, supply0) pad_{} = {}1'bz;\n", pin, stuck);
}

// Each port stands on a line, as `input wire [3:0] name,`.
std::vector<std::string> chip_connections(const std::string& chip, const played_program& program) {
  std::map<std::string, std::string> pads;
  for (std::size_t pin = 0; pin < program.signals.size(); ++pin)
    pads[program.signals[pin].name] = fmt::format("pad_{}", pin);
  const auto take_pad = [&](const std::string& name) {
    auto found = pads.extract(name);
    if (!found) throw std::runtime_error("the program has no signal " + name);
    return found.mapped();
  };
  std::vector<std::string> connections;
  for (const std::string& line : lines_of(chip.substr(0, chip.find("\n);")))) {
    std::istringstream words(line);
    std::string name;
    if (!(words >> name >> name) || name != "wire") continue;
    int left = 0;
    int right = 0;
    char mark = 0;
    const bool is_bus = (words >> std::ws).peek() == '[';
    if (is_bus) words >> mark >> left >> mark >> right >> mark;
    words >> name;
    if (name.ends_with(',') && !name.starts_with('\\')) name.pop_back();
    std::vector<std::string> bits;
    for (int step = 0; step <= std::abs(left - right); ++step) {
      const int bit = left < right ? left + step : left - step;
      bits.push_back(take_pad(without_escape(name) + (is_bus ? fmt::format("[{}]", bit) : "")));
    }
    connections.push_back(is_bus ? fmt::format(".{} ({{{}}})", name, fmt::join(bits, ", "))
                                 : fmt::format(".{} ({})", name, bits[0]));
  }
  if (!pads.empty()) throw std::runtime_error("the chip has no port " + pads.begin()->first);
  return connections;
}

std::string step_lines(const played_program& program) {
  std::string text;
  const auto add = [&](const std::string& values, std::string_view ones) {
    for (auto value = values.rbegin(); value != values.rend(); ++value)
      text += ones.find(*value) == std::string_view::npos ? '0' : '1';
  };
  for (const program_step& step : program.steps) {
    for (const std::string* values : {&step.expected, &step.driven}) {
      add(*values, "01");
      add(*values, "1");
    }
    text += '\n';
  }
  return text;
}

// Compiling takes far longer than running, unless there are faults to run.
std::string simulation_script(simulator tool, bool has_faults) {
  if (tool == simulator::icarus) return "iverilog -g2012 -o sim *.v && vvp -n sim";
  return fmt::format(
      "verilator --binary --top-module audit -Wno-fatal -Wno-lint --output-split 0 *.v -MAKEFLAGS "
      "\"OPT_FAST=-O{} OPT_SLOW=-O0 OPT_GLOBAL=-O{} OBJCACHE=$(command -v ccache)\" >&2 && "
      "obj_dir/Vaudit",
      has_faults ? 1 : 0, has_faults ? 1 : 0);
}

}  // namespace

audit_result audit_chip(const std::filesystem::path& folder, const std::vector<std::string>& faults,
                        simulator tool) {
  const scratch_folder work;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    const std::string name = file.path().filename();
    if (name.ends_with(".v") && !name.starts_with("test")) work.write(name, file_bytes(file));
  }
  saboteur stuck(faults);
  work.write("circuit.v", sabotaged_circuit(file_bytes(folder / "circuit.v"),
                                            driving_pins(file_bytes(folder / "cells.v")), stuck));
  const played_program program = play_program(file_bytes(folder / "test.stil"));
  std::string pads;
  for (std::size_t pin = 0; pin < program.signals.size(); ++pin)
    pads += pad_text(pin, program.signals[pin], stuck.take(program.signals[pin].name));
  stuck.check_all_taken();
  using fmt::arg;
  work.write("steps.txt", step_lines(program));
  work.write(
      "audit.v",
      fmt::format(
          audit_bench, arg("signals", program.signals.size()), arg("steps", program.steps.size()),
          arg("faults", faults.size()), arg("pads", pads),
          arg("ports",
              fmt::join(chip_connections(file_bytes(folder / "chip.v"), program), ",\n    "))));

  const outcome ran = run_shell(simulation_script(tool, !faults.empty()), work.path());
  if (ran.status != 0) throw std::runtime_error(ran.out + ran.err);
  audit_result result;
  int good_runs = 0;
  for (const std::string& line : lines_of(ran.out)) {
    if (!line.starts_with("passes ")) continue;
    const std::size_t fault = std::stoul(line.substr(line.find(' ')));
    if (fault == 0) ++good_runs;
    if (fault > 0) result.escapes.push_back(faults[fault - 1]);
  }
  result.good_chip_passes = good_runs == (faults.empty() ? 1 : 2);
  return result;
}

std::vector<std::string> counted_faults(const std::filesystem::path& list) {
  std::vector<std::string> faults;
  for (const std::string& line : lines_of(file_bytes(list))) {
    std::string name;
    std::string kind;
    std::istringstream(line) >> name >> kind;
    const bool is_stuck_at = name.ends_with(":sa0") || name.ends_with(":sa1");
    if (is_stuck_at && (kind == "detected" || kind == "implied")) faults.push_back(name);
  }
  return faults;
}

}  // namespace scanfeed::testing
