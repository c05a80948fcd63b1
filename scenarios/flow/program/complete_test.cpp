#include "scenarios/flow/program/complete_test.hpp"

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/machine.hpp"

namespace scanfeed {

complete_test::complete_test(const test_input& input, const applied_test& test, settings chosen)
    : input_(&input), test_(&test) {
  chosen.chip.flow = flow_control::open_loop;
  if (input.circuit && chosen.chip.compactor == compactor_kind::assumed &&
      test.made_for.compactor.empty()) {
    chosen.chip.compactor = compactor_kind::none;
    if (chosen.chip.out_pins == 0) chosen.chip.out_pins = test.layout.chain_count();
  }
  chip_ = checked_machine(chosen.chip, test);
  const bool has_room_for_captures = shift_edges_per_cycle(chip_) == 1;
  const std::string no_room =
      "a tester applies one capture cycle in a vector, and this shift clock is faster than its own";
  if (input.circuit && !has_room_for_captures)
    throw input_error(no_room + "; lower --shift-mhz, or leave --netlist out");

  if (chip_.compactor != compactor_kind::assumed) {
    expects_responses_ = test.expects_responses();
    if (!expects_responses_) {
      warnings_.emplace_back(
          "the program expects no responses, since the input holds none; give the pattern file "
          "with --netlist");
    } else if (!has_room_for_captures) {
      warnings_.push_back("the program leaves out the design's own pins: " + no_room);
    } else if (input.circuit) {
      design_ = pins_of(input.circuit->test().design(), input.circuit->test().binding());
      design_->replay = test.replay();
    } else {
      design_ = pins_of(*test.replay());
    }
  }
  if (design_ && design_->pins.empty()) design_.reset();
  played_ = rehearse(test, chip_, expects_responses_);
}

test_answers complete_test::answers() const {
  return {expects_responses_ ? &played_.strobes : nullptr, design_ ? &*design_ : nullptr};
}

stil_signals complete_test::signals() const {
  return {chip_, played_.controls, expects_responses_, answers().design};
}

std::uint64_t complete_test::expected_values() const {
  const strobe_lists& strobes = played_.strobes;
  return design_ ? strobes.expected_values() : strobes.out_pins.values.care.count_ones();
}

void complete_test::write_stil(output_file& file) const {
  export_stil(*test_, chip_, played_, answers(), input_->name(), file);
}

}  // namespace scanfeed
