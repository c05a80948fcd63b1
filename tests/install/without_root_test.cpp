// ./dev and CMake for a user who cannot install packages.

#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// A copy of ./dev. Scripts stand in for the system, and each notes its arguments in `asked`.
class without_root : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "dev", folder.path());
    stand_in("id", "echo 1000");
    stand_in("sudo", "exit 1");
    stand_in("apt-get", "");
  }
  outcome build_lacking(const std::string& packages) const {
    stand_in("dpkg-query", "[[ ' " + packages + " ' == *\" $4 \"* ]] || echo install ok installed");
    return shell("PATH=$PWD/bin:$PATH ./dev build");
  }
};

TEST_F(without_root, dev_builds_though_it_lacks_a_cache_and_the_test_libraries) {
  stand_in("cmake", "");
  const outcome ran = build_lacking("ccache libgtest-dev libfmt-dev");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.err, "");
  const std::string asked = file_bytes(folder / "asked");
  EXPECT_THAT(asked, HasSubstr("-DBUILD_TESTING=OFF"));
  EXPECT_THAT(asked, HasSubstr("cmake --build"));
  EXPECT_THAT(asked, Not(HasSubstr("apt-get")));
}

TEST_F(without_root, dev_names_just_the_packages_that_a_failed_build_lacks) {
  stand_in("cmake", "exit 1");
  const outcome ran = build_lacking("ccache libgtest-dev libhwy-dev libsystemc-dev");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("\n  libsystemc-dev libhwy-dev\n"));
}

TEST_F(without_root, cmake_names_all_missing_libraries_at_once) {
  const outcome ran =
      shell("cmake -S " + shell_word(source_folder()) +
            " -B plain -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON -DCMAKE_DISABLE_FIND_PACKAGE_pegtl=ON");
  EXPECT_NE(ran.status, 0);
  EXPECT_THAT(ran.err, HasSubstr("libhwy-dev"));
  EXPECT_THAT(ran.err, HasSubstr("tao-pegtl-dev"));
  EXPECT_THAT(ran.err, Not(HasSubstr("libfmt-dev")));
}

}  // namespace
}  // namespace scanfeed::testing
