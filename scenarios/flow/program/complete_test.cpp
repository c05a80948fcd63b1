#include "scenarios/flow/program/complete_test.hpp"

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/machine.hpp"

namespace scanfeed {

complete_test::complete_test(const test_input& input, const compressed_test& test, settings chosen)
    : input_(&input), test_(&test) {
  chosen.flow = flow_control::open_loop;
  if (input.circuit && chosen.compactor == compactor_kind::assumed) {
    chosen.compactor = compactor_kind::none;
    if (chosen.out_pins == 0) chosen.out_pins = test.layout.chain_count();
  }
  chip_ = checked_machine(chosen, test);
  const bool has_room_for_captures = shift_edges_per_cycle(chip_) == 1;
  const std::string no_room =
      "a tester applies one capture cycle in a vector, and this shift clock is faster than its own";
  if (input.circuit && !has_room_for_captures)
    throw input_error(no_room + "; lower --shift-mhz, or leave --netlist out");

  std::optional<responder> circuit;
  if (chip_.compactor != compactor_kind::assumed) {
    circuit = known_responder(input);
    if (!circuit) {
      warnings_.emplace_back(
          "the program expects no responses, since the input holds none; give the pattern file "
          "with --netlist");
    } else if (!has_room_for_captures) {
      warnings_.push_back("the program leaves out the design's own pins: " + no_room);
    } else if (input.circuit) {
      design_ = pins_of(input.circuit->test().design(), input.circuit->test().binding());
    } else {
      design_ = pins_of(*input.patterns->replay);
    }
  }
  if (design_ && design_->pins.empty()) design_.reset();
  expects_responses_ = circuit.has_value();
  played_ = rehearse(test, chip_, circuit ? &*circuit : nullptr);
}

test_answers complete_test::answers() const {
  return {expects_responses_ ? &played_.strobes : nullptr, design_ ? &*design_ : nullptr};
}

stil_signals complete_test::signals() const {
  return {chip_, played_.controls, expects_responses_, answers().design};
}

std::uint64_t complete_test::expected_values() const {
  std::uint64_t count = 0;
  for (const strobe& each : played_.strobes.out_pins) count += each.values.care.count_ones();
  if (!design_) return count;
  for (const strobe& each : played_.strobes.primary_outputs) count += each.values.care.count_ones();
  return count;
}

void complete_test::write_stil(output_file& file) const {
  export_stil(*test_, chip_, played_, answers(), input_->name(), file);
}

}  // namespace scanfeed
