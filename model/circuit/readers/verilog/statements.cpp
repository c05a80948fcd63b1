#include "model/circuit/readers/verilog/statements.hpp"

namespace scanfeed::verilog {
namespace {

class statement_taker {
 public:
  explicit statement_taker(module_builder& scope) : scope_(scope), in_(scope.in) {}

  procedural_text take() && {
    take_one();
    return std::move(text_);
  }

 private:
  bool accept(auto wanted) {
    if (!in_.next().is(wanted)) return false;
    keep();
    return true;
  }

  void keep() {
    if (in_.next().kind == token_kind::end || in_.next().is("endmodule")) in_.fail_expecting("';'");
    text_.tokens.push_back(in_.take());
  }

  void take_through(std::string_view stop) {
    for (const token& each : in_.take_until(stop)) text_.tokens.push_back(each);
    keep();
  }

  /// What stands in brackets, or else one token.
  void take_operand() { accept('(') ? take_through(")") : keep(); }

  void take_one() {
    const nesting_guard guard(scope_.nesting, in_.where(), "nested statements");
    if (accept("begin") || accept("fork")) {
      if (accept(':')) keep();
      while (!accept("end") && !accept("join")) take_one();
    } else if (accept("if")) {
      take_choice();
    } else if (accept("case") || accept("casex") || accept("casez")) {
      take_operand();
      while (!accept("endcase")) {
        if (accept("default")) {
          accept(':');
        } else {
          take_through(":");
        }
        take_one();
      }
    } else if (accept('@') || accept('#') || accept("for") || accept("while") || accept("repeat") ||
               accept("wait")) {
      take_operand();
      take_one();
    } else if (accept("forever")) {
      take_one();
    } else if (!accept(';')) {
      // Of the system tasks, only those that read a file change a value.
      const std::string_view first = in_.next().text;
      if (!first.starts_with('$') || first.starts_with("$readmem")) text_.has_effect = true;
      take_through(";");
    }
  }

  void take_choice() {
    do {
      take_operand();
      take_one();
      if (!accept("else")) return;
    } while (accept("if"));
    take_one();
  }

  module_builder& scope_;
  token_stream& in_;
  procedural_text text_;
};

}  // namespace

procedural_text take_statement(module_builder& scope) { return statement_taker(scope).take(); }

}  // namespace scanfeed::verilog
