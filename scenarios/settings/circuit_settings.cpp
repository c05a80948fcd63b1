#include "scenarios/settings/appliers.hpp"

namespace scanfeed {
namespace {

named_level name_and_level(std::string_view value) {
  if (value.size() < 3 || !(value.ends_with("=0") || value.ends_with("=1")))
    throw input_error("must end with =0 or =1");
  return {std::string(value.substr(0, value.size() - 2)), value.back() == '1'};
}

/// A setting that may be given several times, each time with a further word.
template <auto... Path>
setting words(setting declared) {
  declared = appliers::files<Path...>(std::move(declared));
  declared.is_path = nullptr;
  return declared;
}

template <auto... Path>
setting levels(setting declared) {
  declared.repeats = true;
  declared.apply = [](settings& all, std::string_view value) {
    appliers::field<Path...>(all).push_back(name_and_level(value));
  };
  return declared;
}

}  // namespace

// clang-format off
std::vector<setting> declare_circuit_settings() {
  using namespace appliers;
  constexpr auto circuit = &settings::circuit;
  constexpr auto scan = &circuit_settings::scan;
  return {
  reaching(setting_reach::input, files<circuit, &circuit_settings::netlists>(
   {"circuit", "netlist", circuit_stage, "FILE", "the design, as structural Verilog or .bench; repeatable"})),
  files<circuit, &circuit_settings::libraries>(
   {"circuit", "library", circuit_stage, "FILE", "its cells, as Liberty or Verilog models; repeatable"}),
  reaching(setting_reach::input, {"circuit", "top", circuit_stage, "MODULE", "its top module (default: the one that no other uses)",
   word<circuit, &circuit_settings::top>}),
  reaching(setting_reach::input, one_of<fault_model, circuit, &circuit_settings::model>(fault_model_names,
   {"circuit", "fault-model", circuit_stage, "MODEL", "stuck-at (default), transition, or both (default for keeping the coverage of a transition test)"})),
  one_of<keeping, circuit, &circuit_settings::keep>(keeping_names,
   {"circuit", "keep", circuit_stage, "WHAT", "care-bits, or only the fault coverage, which needs --netlist"}),
  reaching(setting_reach::input, words<circuit, &circuit_settings::defines>(
   {"circuit", "define", circuit_stage, "NAME[=TEXT]", "a Verilog macro; repeatable"})),
  reaching(setting_reach::input, {"circuit", "mask-mismatches", circuit_stage, "", "mask the expected values that the design contradicts, and go on",
   flag<circuit, &circuit_settings::masks_mismatches>}),
  reaching(setting_reach::input, levels<circuit, &circuit_settings::held_ports>(
   {"circuit", "hold", circuit_stage, "PORT=V", "an input that is 0 or 1 throughout a test; repeatable"})),
  words<circuit, scan, &scan_options::no_scan>(
   {"circuit", "no-scan", insertion_stage, "NAME", "an instance, module or cell to keep off the chains; repeatable"}),
  levels<circuit, scan, &scan_options::write_enables>(
   {"circuit", "write-enable", insertion_stage, "PIN=V", "a memory's INSTANCE/PIN, and its value while shifting; repeatable"}),
  {"circuit", "scan-enable", insertion_stage, "PORT", "the input that enables scan (default: a new one)",
   word<circuit, scan, &scan_options::scan_enable>},
  {"circuit", "test-mode", insertion_stage, "PORT", "the input that is 1 in test mode (default: a new one, if needed)",
   word<circuit, scan, &scan_options::test_mode>},
  reaching(setting_reach::input, {"circuit", "top-up", circuit_stage, "", "generate further patterns for the faults that the files miss",
   flag<circuit, &circuit_settings::tops_up>}),
  {"circuit", "generate-once", circuit_stage, "", "generate one test for all chips, and not with the decoder in the loop",
   flag<circuit, &circuit_settings::generates_once>},
  reaching(setting_reach::input, {"circuit", "abort-limit", circuit_stage, "N", "conflicts of the SAT solver at which a fault is aborted (default: 100000)",
   number<circuit, &circuit_settings::abort_conflicts>(1, 1'000'000'000)}),
  };
}
// clang-format on

}  // namespace scanfeed
