#include "scenarios/flow/program/complete_test.hpp"

namespace scanfeed {

complete_test::complete_test(const test_input& input, const applied_test& test,
                             const chip_settings& chosen)
    : input_(&input),
      test_(&test),
      chip_(delivered_machine(input, test, chosen)),
      outline_(input, test, chip_),
      played_(rehearse(test, chip_, outline_.pins().expects_responses)) {}

std::uint64_t complete_test::expected_values() const {
  const strobe_lists& strobes = played_.strobes;
  return outline_.pins().design != nullptr ? strobes.expected_values()
                                           : strobes.out_pins.values.care.count_ones();
}

void complete_test::write_stil(output_file& file) const {
  export_stil(*test_, chip_, played_, outline_.pins(), played_.strobes, input_->name(), file);
}

}  // namespace scanfeed
