#include <gmock/gmock.h>

#include "compressor/base/errors.hpp"
#include "model/circuit/simulation/responses.hpp"
#include "tests/support/circuit/random_design.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(tracing, finds_the_chain_and_its_controls_without_patterns) {
  for_all(100, [](random_source& random) {
    const random_design design = draw_design(random, 30, 1);
    const circuit_test test = design.bound(fault_model::stuck_at);
    const scan_trace trace = trace_chains(test.logic());
    ASSERT_EQ(trace.chains.size(), 1U) << design.verilog();
    std::vector<std::string> names;
    std::vector<bool> inverted;
    for (const scan_cell& cell : trace.chains[0].cells) {
      names.push_back(test.design().instances[test.logic().storage[cell.storage].instance].name);
      inverted.push_back(cell.inverted);
      EXPECT_EQ(clock_of(test.logic(), trace, cell.storage).port, 0U);
    }
    EXPECT_EQ(names, design.chain) << design.verilog();
    EXPECT_EQ(inverted, design.inverted);
    EXPECT_TRUE(trace.mode[2].enables_scan && trace.mode[2].value == '1');
    for (std::size_t port = 4; port < trace.mode.size(); ++port)
      EXPECT_EQ(trace.mode[port].value, 'X') << design.verilog();
  });
}

// The chain is si, a, b, so. Each cell captures the inverse of an input.
constexpr const char* two_cells = R"(module two (input ck, se, si, p, q, output so, y);
  INV u (.A(p), .Y(np)); INV v (.A(q), .Y(nq)); NAND w (.A(m), .B(so), .Y(y));
  SFF \core/a[0] (.D(np), .CK(ck), .SI(si), .SE(se), .R(1'b0), .Y(m));
  SFF b (.D(nq), .CK(ck), .SI(m), .SE(se), .R(1'b0), .Y(so)); endmodule)";

std::string fan_file(const std::string& inputs, const std::string& cells) {
  return inputs + " |\n" + cells + " |\ny\nBASIC_SCAN\n_num_of_pattern_1\n" +
         "_pattern_1 01 |  | 10 |  | 1 |  | 10\n";
}

std::string first_response(const circuit_test& test) {
  const response answer = simulate(test, test.source_patterns())[0];
  return answer.cells.text() + " " + answer.outputs.text();
}

TEST(binding, matches_cells_by_name_in_any_order_and_spelling) {
  EXPECT_EQ(first_response(bind_texts(two_cells, fan_file("p q", "core/a[0] b"))), "XX10 1");
  EXPECT_EQ(first_response(bind_texts(two_cells, fan_file("p q", "two.b.SI two.core.\\a[0].SI"))),
            "XX01 1");
}

TEST(binding, plain_cubes_are_the_chains_or_the_inputs_and_then_the_cells) {
  EXPECT_EQ(first_response(bind_texts(two_cells, "11\n")), "XX 10");
  EXPECT_EQ(first_response(bind_texts(two_cells, "0110\n")), "XX10 01");
}

TEST(binding, refuses_patterns_for_another_design) {
  const auto refused = [](const std::string& patterns, const std::string& cause) {
    EXPECT_THAT([&] { bind_texts(two_cells, patterns); },
                ThrowsMessage<input_error>(HasSubstr(cause)));
  };
  refused("010\n", "not for the design two: they have 3 cells, and it has 2 on its chains and 2");
  refused(fan_file("p r", "core/a[0] b"), "it has no input r;");
  refused(fan_file("p q", "c b"), "it has no flip-flop c;");
  refused(fan_file("p q", "b b"), "it has no flip-flop b;");
}

TEST(binding, names_the_cell_at_which_a_chain_breaks) {
  random_source random(1);
  random_design design = draw_design(random, 20, 2);
  for (drawn_cell& cell : design.cells) {
    if (cell.name == "f1") cell.inputs[2].second = "i0";
  }
  EXPECT_THAT([&] { design.bound(fault_model::stuck_at); },
              ThrowsMessage<input_error>(HasSubstr("it ends after 1 cell, at f0")));
}

TEST(unknown_values, come_from_loops_and_from_drivers_that_disagree) {
  const circuit_test test = bind_texts(R"(module odd (input a, b, output bus, held, cut);
    TRI s (.A(1'b1), .B(a), .Y(bus)); TRI t (.A(1'b0), .B(b), .Y(bus));
    NAND u (.A(a), .B(cut), .Y(held)); NAND v (.A(b), .B(held), .Y(cut)); endmodule)",
                                       "00\n10\n01\n11\n");
  EXPECT_THAT(test.warnings(), ElementsAre(HasSubstr("loops were cut in 1 place")));
  std::vector<std::string> outputs;
  for (const response& answer : simulate(test, test.source_patterns()))
    outputs.push_back(answer.outputs.text());
  EXPECT_EQ(outputs[0], "X11");
  EXPECT_EQ(outputs[1][0], '1');
  EXPECT_EQ(outputs[2][0], '0');
  EXPECT_EQ(outputs[3], "XXX");
}

}  // namespace
}  // namespace scanfeed::testing
