#include "scenarios/flow/machine/program_outline.hpp"

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {

chip_config delivered_machine(const test_input& input, const applied_test& test,
                              chip_settings chosen) {
  chosen.flow = flow_control::open_loop;
  if (input.circuit && chosen.compactor == compactor_kind::assumed &&
      test.made_for.compactor.empty()) {
    chosen.compactor = compactor_kind::none;
    if (chosen.out_pins == 0 && test.made_for.out_pins == 0)
      chosen.out_pins = test.layout.chain_count();
  }
  return checked_machine(chosen, test);
}

program_outline::program_outline(const test_input& input, const applied_test& test,
                                 const chip_config& chip)
    : chip_(chip), own_pins_{controls_of(test, chip), decoders_of(test, chip).has_own_clocks} {
  find_design_pins(input, test);
  if (design_ && design_->pins.empty()) design_.reset();
  if (design_) {
    for (std::string& warning : timing_warnings(*design_, chip_.tester_hz))
      warnings_.push_back(std::move(warning));
  }
  if (own_pins_.has_own_clocks && signals().chip_clocks.empty()) {
    warnings_.emplace_back(
        "the program leaves out the decoder's clock and the shift clock, whose ratios to the "
        "tester's are not simple enough for waveforms; they must come from outside, in step with "
        "it");
  }
}

void program_outline::find_design_pins(const test_input& input, const applied_test& test) {
  const bool has_room_for_captures = shift_edges_per_cycle(chip_) == 1;
  const std::string no_room =
      "a tester applies one capture cycle in a vector, and this shift clock is faster than its own";
  if (input.circuit && !has_room_for_captures)
    throw input_error(no_room + "; lower --shift-mhz, or leave --netlist out");
  if (chip_.compactor == compactor_kind::assumed) return;
  own_pins_.expects_responses = test.expects_responses();
  if (!own_pins_.expects_responses) {
    warnings_.emplace_back(
        "the program expects no responses, since the input holds none; give the pattern file "
        "with --netlist");
  } else if (!has_room_for_captures) {
    warnings_.push_back("the program leaves out the design's own pins: " + no_room);
  } else if (input.circuit) {
    const circuit_test& circuit = input.circuit->test();
    design_ = pins_of(circuit.design(), circuit.logic(), circuit.binding());
    design_->replay = test.replay();
  } else {
    design_ = pins_of(*test.replay());
  }
}

program_pins program_outline::pins() const {
  program_pins all = own_pins_;
  if (design_) all.design = &*design_;
  return all;
}

}  // namespace scanfeed
