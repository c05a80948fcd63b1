// Coverage is true if the delivered chip, with any counted fault in it, fails the delivered
// program.

#include <gmock/gmock.h>

#include "tests/support/audit/audit_design.hpp"
#include "tests/support/audit/fault_audit.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

class audit : public program_fixture {
 protected:
  void draw_chip(random_source& random) {
    arguments = write_audit_design(random, folder, 10);
    arguments += audit_chip_options(random, turn_++);
    figures("rtl -o chip --faults faults.txt " + arguments);
  }

  std::string arguments;

 private:
  unsigned turn_ = 0;
};

TEST_F(audit, no_counted_fault_passes_and_every_good_chip_does) {
  for_all(48, [&](random_source& random) {
    draw_chip(random);
    SCOPED_TRACE(arguments);
    const std::vector<std::string> faults = counted_faults(folder / "faults.txt");
    // The list also has the transition faults, where the patterns launch.
    EXPECT_EQ(figures("run " + arguments)["detected"],
              std::stoul(shell("grep -cE ' (detected|implied) ' faults.txt").out));
    const audit_result result = audit_chip(folder / "chip", faults, simulator::icarus);
    EXPECT_TRUE(result.good_chip_passes);
    EXPECT_THAT(result.escapes, ::testing::IsEmpty());
  });
}

// An audit in which every chip fails would prove nothing.
TEST_F(audit, lets_a_fault_pass_that_no_program_of_the_chip_can_show) {
  random_source random(1);
  draw_chip(random);
  EXPECT_THAT(audit_chip(folder / "chip", {"box/A:sa0", "f[0]/Q:sa1"}, simulator::icarus).escapes,
              ::testing::ElementsAre("box/A:sa0"));
}

TEST_F(audit, good_chips_pass_in_verilator) {
  for_all(4, [&](random_source& random) {
    draw_chip(random);
    SCOPED_TRACE(arguments);
    EXPECT_TRUE(audit_chip(folder / "chip", {}, simulator::verilator).good_chip_passes);
  });
}

}  // namespace
}  // namespace scanfeed::testing
