#include <fmt/format.h>
#include <zlib.h>

#include "compressor/code/fields.hpp"
#include "compressor/container/container.hpp"
#include "tests/support/design_samples.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/simulation/program_fixture.hpp"
#include "tests/support/stil_samples.hpp"

namespace scanfeed::testing {
namespace {

// Each input asks for hours or for terabytes. Under the caps, trying to serve it ends in a signal
// or in "out of memory", and neither names the limit.
class limits : public program_fixture {
 protected:
  void expect_capped_refusal(const std::string& script, const std::string& cause) const {
    expect_refusal("ulimit -v 800000 -t 30; " + script, cause);
  }

  void expect_refused_statements(const std::string& statements, const std::string& cause) const {
    folder.write("a.stil", replaced(procedure_style, "\n%\n", statements));
    expect_capped_refusal("scanfeed inspect a.stil", cause);
  }

  /// A container with a valid CRC, whose body is these numbers.
  void expect_refused_claims(const std::vector<std::uint64_t>& numbers,
                             const std::string& cause) const {
    field_writer out;
    out.raw(container_magic);
    out.word(container_version);
    for (const std::uint64_t number : numbers) out.number(number);
    const std::string body = out.bytes();
    out.word(::crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
    folder.write("a.sfc", out.bytes());
    expect_capped_refusal("scanfeed run a.sfc", cause);
  }

  void expect_refused_design(const std::string& verilog, std::string_view library,
                             const std::string& cause) const {
    folder.write("a.v", verilog);
    folder.write("cells", library);
    expect_capped_refusal("scanfeed grade synthetic: --netlist a.v --library cells", cause);
  }

  /// One line of that form for each level, in which {0} is the level and {1} the one below.
  static std::string levels(int count, const std::string& form) {
    std::string text;
    for (int level = 1; level <= count; ++level)
      text += fmt::format(fmt::runtime(form + "\n"), level, level - 1);
    return text;
  }

  static constexpr std::uint64_t huge = std::uint64_t{1} << 50;
};

TEST_F(limits, on_cells) {
  expect_capped_refusal("head -c 16777217 /dev/zero | tr '\\0' X | scanfeed inspect -", "16777216");
  expect_capped_refusal("tr '\\0' X </dev/zero 2>/dev/null | scanfeed inspect -", "limit");
  folder.write("a.stil", replaced(padded_macro_style, "ScanLength 3", "ScanLength 99999999999"));
  expect_capped_refusal("scanfeed inspect a.stil", "a.stil:");
}

TEST_F(limits, on_patterns) {
  expect_capped_refusal("scanfeed run synthetic:patterns=1073741825,cells=1", "1073741824");
  expect_capped_refusal("scanfeed run synthetic:patterns=1000000,cells=1000000", "limited to");
}

TEST_F(limits, on_nesting) { expect_refused_statements(repeated("Loop 1 {", 1'000'000), "64"); }

TEST_F(limits, on_includes) {
  // Each file includes the next twice: 2^20 inclusions in all.
  for (int depth = 0; depth < 20; ++depth) {
    folder.write(std::to_string(depth),
                 repeated("Include \"" + std::to_string(depth + 1) + "\";\n", 2));
  }
  expect_refused_statements("Include \"0\";", "16");
  folder.write("14", repeated("Include \"empty\";\n", 100));
  folder.write("empty", "\n");
  expect_refused_statements("Include \"0\";", "4096");
}

TEST_F(limits, on_repeats_and_loops) {
  expect_refused_statements(R"(Call "load" { si1=\r999999999999 01; })", "limit");
  expect_refused_statements("Loop 1000000000 { Loop 1000000000 { V { clk=0; } } }", "limit");
  expect_refused_statements(R"(Loop 1000000000000 { Call "load" { si1=0101; si2=01; } })", "limit");
}

TEST_F(limits, on_gzip_expansion) {
  const std::string blank_line = shell("printf '%4000000s\\n' | gzip -9").out;
  folder.write("a.gz", gzipped("01X\n") + repeated(blank_line, 2000));
  expect_capped_refusal("scanfeed inspect a.gz", "expands");
}

TEST_F(limits, on_netlists) {
  const auto in_module = [](const std::string& items) {
    return "module m; " + items + " endmodule";
  };
  const std::string doubling = "module m{0}; m{1} a (), b (); endmodule";
  const std::string leaf = "module m0; INV u (); endmodule\n";
  for (const auto& [verilog, cause] : std::vector<std::pair<std::string, std::string>>{
           {leaf + levels(60, doubling), "16777216 instances"},
           {"module m0; wire [65535:0] w; INV u (); endmodule\n" + levels(20, doubling), "limit"},
           {"module m0; INV " + std::string(4000, 'u') + " (); endmodule\n" + levels(22, doubling),
            "names"},
           {leaf + levels(100'000, "module m{0}; m{1} a (); endmodule"), "128"},
           {"`define m0 ;\n" + levels(60, "`define m{0} `m{1} `m{1}") + "`m60", "limit"},
           {in_module(levels(100'000, "wire [65535:0] w{0};")), "limit"},
           {in_module("INV u [999999999:0] ();"), "limit"},
           {in_module("assign y = " + std::string(1'000'000, '{')), "128"},
           {in_module("assign y = {60000{{60000{{60000{a}}}}}};"), "limit"},
           {in_module("wire " + std::string(1'000'000, 'w') + ";"), "4096"}}) {
    SCOPED_TRACE(verilog.substr(0, 80));
    expect_refused_design(verilog, sample_liberty, cause);
  }
  for (int depth = 0; depth < 15; ++depth)
    folder.write(std::to_string(depth), repeated(fmt::format("`include \"{}\"\n", depth + 1), 9));
  folder.write("15", "\n");
  expect_refused_design("`include \"1\"", sample_liberty, "16384");
}

TEST_F(limits, on_libraries) {
  const auto in_cell = [](const std::string& groups) {
    return "library (l) { type (t) { bit_from : 0; bit_to : 999999; } cell (m60) { " + groups +
           "} }";
  };
  for (const auto& [library, cause] : std::vector<std::pair<std::string, std::string>>{
           {in_cell(repeated("pin (A) {", 500'000) + std::string(500'000, '}')), "128"},
           {in_cell("bus (D) { bus_type : t; direction : input; }"), "65536"},
           {in_cell("pin (Y) { direction : output; function : \"" + std::string(1'000'000, '(') +
                    "\"; }"),
            "128"},
           {"module m0; not (y, a); endmodule\n" +
                levels(60, "module m{0}; m{1} a (), b (); endmodule"),
            "262144"}}) {
    SCOPED_TRACE(library.substr(0, 140));
    expect_refused_design("module m; m60 u (); endmodule", library, cause);
  }
}

TEST_F(limits, on_the_vectors_of_fault) {
  const auto expect_refused_file = [&](const std::string& ports, const std::string& vectors,
                                       const std::string& cause) {
    folder.write("a.json",
                 fmt::format(R"({{"inputs": [{}], "coverageList": [{}]}})", ports, vectors));
    expect_capped_refusal("scanfeed inspect a.json", cause);
  };
  const auto port = [](std::size_t letters, int last) {
    return fmt::format(R"({{"name": "{}", "from": 0, "to": {}}})", std::string(letters, 'a'), last);
  };
  const std::string vector = R"({"vector": [["+", 0]]})";
  expect_refused_file(port(1, 2'000'000'000), vector, "limit");
  expect_refused_file(repeated(port(6000, 10'000) + ",", 1000) + port(1, 0), vector, "limit");
  expect_refused_file(port(1, 1'000'000), repeated(vector + ",", 500'000) + vector, "limit");
  expect_refused_file(std::string(1'000'000, '['), vector, "nested");
}

TEST_F(limits, on_sweep_points) {
  expect_capped_refusal(
      "scanfeed sweep synthetic: -o out --pins 1..1000 --chains 1..1000 --block 1..200", "points");
  expect_capped_refusal("scanfeed sweep synthetic: -o out --seed 1..999999999999", "values");
}

TEST_F(limits, on_what_a_container_claims) {
  expect_refused_claims({huge}, "for cells");
  expect_refused_claims({8, huge}, "for chains");
  expect_refused_claims({8, 1, huge}, "for a length in bits");
  expect_refused_claims({8, 1, 0, 0, 0, 0, 0, 0, 0, huge}, "for patterns");
  expect_refused_claims({8, 1, 0, 0, 0, 0, 0, 0, 0, 1, 2, huge}, "for capture cycles");
}

}  // namespace
}  // namespace scanfeed::testing
