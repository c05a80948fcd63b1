#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using a_clone = program_fixture;

// This builds the last commit, so it notices a file that was never added. It is the plain build of
// the manual. Only after that has been looked at is -Werror added, since the compiler's cache then
// has every object already.
TEST_F(a_clone, builds_and_runs_its_main_job) {
  if (!std::filesystem::exists(source_folder() / ".git")) GTEST_SKIP() << "this is no git checkout";
  const outcome ran = shell("set -e; git clone --quiet --depth 1 " +
                            shell_word("file://" + source_folder().string()) + R"( clone
    cmake -S clone -B clone/build -G Ninja -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,benchmark}=ON >&2
    if grep -e -Werror clone/build/build.ninja >&2; then exit 1; fi
    cmake clone/build -DCMAKE_COMPILE_WARNING_AS_ERROR=ON >&2
    cmake --build clone/build >&2
    cmake --install clone/build --prefix "$PWD/usr" >&2
    rm -rf clone
    cp usr/bin/scanfeed usr/share/scanfeed/examples/demo.toml .
    ./scanfeed rtl demo.toml --method 9c -o rtl >&2
    test -s rtl/scanfeed_decompressor.v
    ./scanfeed run demo.toml --effort 1 --report run.html --json)");
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_GT(nlohmann::json::parse(ran.out)["speedup"], 1);
  EXPECT_NE(file_bytes(folder / "run.html").find("function sortBy"), std::string::npos);
}

}  // namespace
}  // namespace scanfeed::testing
