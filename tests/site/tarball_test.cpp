#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using the_tarball = program_fixture;

// The root holds the tarball's files and nothing else: no library, no /proc, no /dev and no /tmp.
TEST_F(the_tarball, runs_the_main_job_in_an_empty_root_as_an_ordinary_user) {
  const std::string build = shell_word(std::filesystem::path(scanfeed_program()).parent_path());
  const outcome packed = shell("set -e; cmake --build " + build + R"( --target tarball
    mkdir -m 755 root; mkdir -m 777 root/home
    tar -x -p -f )" + build + "/scanfeed-*-linux-*.tar.gz --strip-components=1 -C root");
  ASSERT_EQ(packed.status, 0) << packed.out << packed.err;
  EXPECT_NE(file_bytes(folder / "root/share/doc/scanfeed/docs/tutorial.md"), "");

  const std::string inside =
      shell("id -u").out == "0\n"
          ? "unshare --root=root --wd=/home --setuid=65534 --setgid=65534 /bin/scanfeed "
          : "unshare --map-current-user --root=root --wd=/home /bin/scanfeed ";
  if (shell(inside + "--version").err.starts_with("unshare: unshare failed")) {
    GTEST_SKIP() << "this user may not change the root";
  }
  const std::string examples = "/share/scanfeed/examples/";
  for (const std::string& job :
       {"run " + examples + "demo.toml --effort 1 --threads 2 --report run.html",
        "rtl " + examples + "demo.toml --method 9c -o rtl",
        "sweep " + examples + "sweep.toml -o out"}) {
    const outcome ran = shell(inside + job);
    EXPECT_EQ(ran.status, 0) << job << '\n' << ran.err;
  }
  const std::string job = "demo.toml --effort 1 --json";
  EXPECT_EQ(shell(inside + "run " + examples + job + " | grep tester_cycles").out,
            shell("scanfeed run root" + examples + job + " | grep tester_cycles").out);
  EXPECT_NE(file_bytes(folder / "root/home/out/results.csv"), "");
}

}  // namespace
}  // namespace scanfeed::testing
