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
  std::string draw_chip(random_source& random) {
    const std::string design = write_audit_design(random, folder, 10);
    std::string arguments = design + audit_chip_options(random, turn_++);
    figures("rtl -o chip " + arguments);
    shell("scanfeed grade --faults faults.txt " + design +
          "; sed -ni '/\\/.* detected/p' faults.txt");
    return arguments;
  }

 private:
  unsigned turn_ = 0;
};

TEST_F(audit, no_counted_fault_passes_and_every_good_chip_does) {
  for_all(16, [&](random_source& random) {
    const std::string arguments = draw_chip(random);
    SCOPED_TRACE(arguments);
    const std::vector<std::string> faults = counted_faults(folder / "faults.txt");
    const audit_result result = audit_chip(folder / "chip", faults, simulator::icarus);
    EXPECT_TRUE(result.good_chip_passes);
    EXPECT_THAT(result.escapes, ::testing::IsEmpty());
  });
}

TEST_F(audit, good_chips_pass_in_verilator) {
  for_all(4, [&](random_source& random) {
    SCOPED_TRACE(draw_chip(random));
    EXPECT_TRUE(audit_chip(folder / "chip", {}, simulator::verilator).good_chip_passes);
  });
}

}  // namespace
}  // namespace scanfeed::testing
