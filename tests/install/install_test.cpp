// The build that these tests belong to, installed or packed, and used far from the checkout.

#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string build_folder = std::filesystem::path(scanfeed_program()).parent_path();

class installed : public program_fixture {
 protected:
  // With the program under ./usr in the place of the built one.
  std::string succeed(const std::string& script) const {
    const outcome ran = shell("set -euo pipefail\nPATH=$PWD/usr/bin:${PATH#*:}\n" + script);
    EXPECT_EQ(ran.status, 0) << script << '\n' << ran.out << ran.err;
    return ran.out;
  }

  // Naming the component leaves the manifest of a real installation alone. The move shows that
  // nothing depends on the prefix.
  void install() const {
    succeed("cmake --install " + shell_word(build_folder) +
            " --component Unspecified --prefix \"$PWD/first\"; mv first usr");
  }

  void expect_a_working_program() const {
    EXPECT_EQ(succeed("command -v scanfeed"), folder / "usr/bin/scanfeed\n");
    const std::string demo = "usr/share/scanfeed/examples/demo.toml --effort 1";
    const auto run =
        nlohmann::json::parse(succeed("scanfeed run " + demo + " --json --report r.html"));
    EXPECT_GT(run["speedup"], 1);
    EXPECT_THAT(file_bytes(folder / "r.html"),
                HasSubstr(file_bytes(source_folder() / "scenarios/views/html/page/report.css")));
    EXPECT_THAT(succeed("scanfeed sweep usr/share/scanfeed/examples/sweep.toml -o out"),
                HasSubstr("out/report.html"));
    EXPECT_THAT(succeed(R"(
      printf '0X1X0000\n1111XXXX\nXX010X00\n' >a.cubes
      scanfeed compress a.cubes --chains 2 -o a.sfc
      scanfeed decompress a.sfc -o filled
      [[ $(tr X . <a.cubes | grep -cxf - filled) == 3 ]]
      scanfeed rtl a.sfc -o rtl
      cd rtl; iverilog -g2012 -o sim *.v; vvp sim)"),
                HasSubstr("PASS"));
    succeed("diff -r usr/share/scanfeed/examples " +
            shell_word(source_folder() / "scenarios/examples"));
    succeed(R"(grep -l '^patterns' usr/share/scanfeed/examples/*.toml | grep -v /sweep.toml |
      xargs -n 1 scanfeed run --method 9c)");
    succeed(R"(cd usr/share
      test -s man/man1/scanfeed.1 -a -s bash-completion/completions/scanfeed
      test -s doc/scanfeed/docs/library.md -a -s doc/scanfeed/copyright)");
  }
};

TEST_F(installed, the_program_needs_no_checkout) {
  install();
  expect_a_working_program();
  EXPECT_EQ(succeed("grep -rlF -e " + shell_word(source_folder()) + " -e " +
                    shell_word(build_folder) + " usr/lib*/ --include='*.cmake' || true"),
            "");
}

TEST_F(installed, the_package_works_and_depends_on_each_library_that_it_links) {
  succeed("cpack --config " + shell_word(build_folder + "/CPackConfig.cmake") +
          " -B \"$PWD/made\"; dpkg-deb --extract made/scanfeed_*.deb .");
  expect_a_working_program();
  EXPECT_EQ(succeed("echo scanfeed $(dpkg-deb --field made/*.deb Version)"),
            succeed("scanfeed --version"));
  EXPECT_EQ(
      succeed("dpkg-deb --contents made/*.deb | grep -v '^....r-.r-. root/root .* ./usr/' || true"),
      "");

  const std::string depends = " " + succeed("dpkg-deb --field made/*.deb Depends");
  EXPECT_THAT(depends, Not(HasSubstr("-dev")));
  const std::vector<std::string> packages = lines_of(succeed(R"(
    objdump -p usr/bin/scanfeed | sed -n "s|^ *NEEDED *|*/$(c++ -print-multiarch)/|p" |
      xargs dpkg-query --search | cut -d: -f1)"));
  EXPECT_THAT(packages, ::testing::Contains(HasSubstr("systemc")));
  for (const std::string& package : packages) EXPECT_THAT(depends, HasSubstr(" " + package));
}

// The figures are those of the worked example in docs/timing.md, at 20 ns a cycle: the loads end
// on edges 12 and 15, and the test on edge 18.
TEST_F(installed, an_outside_platform_builds_against_the_library) {
  install();
  succeed(R"(cp -r usr/share/scanfeed/examples/platform .
    cp -r )" +
          shell_word(source_folder() / "tests/fixtures/v1/examples/platform") + R"( stored
    for name in platform stored; do
      cmake -S $name -B $name/build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/usr"
      cmake --build $name/build
    done)");
  const std::string printed =
      succeed("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 platform/build/platform");
  EXPECT_EQ(printed, "pattern 0 at 240 ns: 0000\npattern 1 at 300 ns: 1110\nfinished at 360 ns\n");
  EXPECT_THAT(file_bytes(folder / "usr/share/doc/scanfeed/docs/library.md"), HasSubstr(printed));
  EXPECT_EQ(succeed("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 stored/build/platform"), printed);

  // Its two tests start at 1 ms and at 2 ms. `scanfeed run` gives the same 25 cycles for each.
  const std::string twice =
      succeed("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 platform/build/linear_platform");
  EXPECT_EQ(twice, "test 1: 0110 1000 in 25 cycles\ntest 2: 0110 1000 in 25 cycles\n");
  EXPECT_THAT(file_bytes(folder / "usr/share/doc/scanfeed/docs/library.md"), HasSubstr(twice));

  const std::string own = succeed(R"(export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
    platform/build/own_circuit usr/share/scanfeed/examples/circuit/adder.stil)");
  EXPECT_THAT(own, ContainsRegex("good: passes.*faulty: fails"));
  EXPECT_THAT(file_bytes(folder / "usr/share/doc/scanfeed/docs/library.md"), HasSubstr(own));

  const outcome later = shell(R"(sed -i 's/scanfeed 1/scanfeed 2/' platform/CMakeLists.txt
                                 cmake platform/build)");
  EXPECT_THAT(later.err, ContainsRegex("compatible[ \n]+with[ \n]+requested"));
}

TEST_F(installed, the_manuals_command_builds_a_platform_without_cmake) {
  install();
  const std::string printed = succeed(R"sh(prefix=$PWD/usr
    examples=usr/share/scanfeed/examples
    for example in linear_platform own_circuit; do
      cp $examples/platform/$example.cpp platform.cpp
      eval "$(sed -n '/^    c++ /,/^$/p' usr/share/doc/scanfeed/docs/library.md)"
      ./platform $examples/circuit/adder.stil
    done)sh");
  EXPECT_THAT(printed, ContainsRegex("test 2: 0110 1000.*good: passes"));
}

TEST_F(installed, the_command_of_the_first_release_still_builds_its_platform) {
  install();
  const auto stored = source_folder() / "tests/fixtures/v1/examples/platform/platform.cpp";
  EXPECT_THAT(succeed("c++ -std=c++20 -DSC_CPLUSPLUS=201703L -Iusr/include " + shell_word(stored) +
                      " -Lusr/lib -lscanfeed_model -lscanfeed_compressor"
                      " $(pkg-config --libs systemc fmt) && ./a.out"),
              HasSubstr("finished at 360 ns"));
}

TEST_F(installed, only_the_public_headers_are_there_and_each_stands_alone) {
  install();
  EXPECT_EQ(succeed("find usr -name '*.h*' | sort"),
            "usr/include/scanfeed/chip.hpp\nusr/include/scanfeed/chip_config.hpp\n"
            "usr/include/scanfeed/circuit.hpp\nusr/include/scanfeed/decoders.hpp\n"
            "usr/include/scanfeed/encoding.hpp\nusr/include/scanfeed/program.hpp\n"
            "usr/include/scanfeed/tester.hpp\n");
  succeed(R"(for header in usr/include/scanfeed/*; do
      c++ -std=c++17 -Wall -Wextra -pedantic -Werror -fsyntax-only -Iusr/include \
        $(pkg-config --cflags systemc) -include "$header" -x c++ /dev/null
    done)");
}

}  // namespace
}  // namespace scanfeed::testing
