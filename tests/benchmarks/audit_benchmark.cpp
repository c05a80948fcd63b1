// Builds counted faults into the Verilog of `rtl --netlist`, and plays its program on each. The
// status is 1 if one of them passes, or if a good chip fails.
//
//   ./dev bench audit CHIPS               so many synthetic designs, with every counted fault in
//                                         Icarus and each good chip in Verilator too
//   ./dev bench audit FAULTS ARGUMENT...  the chip of `scanfeed rtl ARGUMENT...`, with so many of
//   its
//                                         counted faults, drawn at random, in Verilator

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

#include "tests/support/audit/audit_design.hpp"
#include "tests/support/audit/fault_audit.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

std::vector<std::string> build_chip(const std::string& arguments, const scratch_folder& folder,
                                    const std::string& start) {
  const outcome built =
      run_shell(fmt::format("scanfeed rtl {} -o {} --faults {}", arguments,
                            shell_word(folder / "chip"), shell_word(folder / "faults.txt")),
                start);
  if (built.status != 0) throw std::runtime_error(arguments + ": " + built.err);
  return counted_faults(folder / "faults.txt");
}

bool audit_drawn_designs(unsigned chips) {
  random_source random(24);
  std::size_t all_faults = 0;
  unsigned unsound = 0;
  for (unsigned turn = 0; turn < chips; ++turn) {
    const scratch_folder folder;
    const std::string design = write_audit_design(random, folder, 20);
    const std::string arguments = design + audit_chip_options(random, turn);
    const std::vector<std::string> faults = build_chip(arguments, folder, folder.path());
    const audit_result icarus = audit_chip(folder / "chip", faults, simulator::icarus);
    const audit_result verilator = audit_chip(folder / "chip", {}, simulator::verilator);
    all_faults += faults.size();
    if (icarus.good_chip_passes && verilator.good_chip_passes && icarus.escapes.empty()) continue;
    ++unsound;
    fmt::print("chip {}, {}\n  good in Icarus {}, in Verilator {}; escapes: {}\n", turn, arguments,
               icarus.good_chip_passes, verilator.good_chip_passes, fmt::join(icarus.escapes, " "));
  }
  fmt::print("{} chips with {} counted faults: {} unsound\n", chips, all_faults, unsound);
  return unsound == 0;
}

bool audit_given_design(std::size_t wanted, const std::string& arguments) {
  const scratch_folder folder;
  std::vector<std::string> faults = build_chip(arguments, folder, ".");
  const std::size_t counted = faults.size();
  random_source random(24);
  for (std::size_t at = 1; at < counted; ++at) std::swap(faults[at], faults[random.below(at + 1)]);
  faults.resize(std::min(wanted, counted));
  const audit_result result = audit_chip(folder / "chip", faults, simulator::verilator);
  fmt::print("the good chip {}; of {} faults among the {} counted, {} pass: {}\n",
             result.good_chip_passes ? "passes" : "fails", faults.size(), counted,
             result.escapes.size(), fmt::join(result.escapes, " "));
  return result.good_chip_passes && result.escapes.empty();
}

}  // namespace
}  // namespace scanfeed::testing

int main(int count, char* words[]) try {
  using namespace scanfeed::testing;
  const unsigned number = count > 1 ? std::stoul(words[1]) : 64;
  std::string arguments;
  for (int at = 2; at < count; ++at) arguments += ' ' + shell_word(words[at]);
  return (count > 2 ? audit_given_design(number, arguments) : audit_drawn_designs(number)) ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
