#include "model/circuit/readers/verilog/always_block.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/circuit/readers/verilog/expression.hpp"
#include "model/circuit/readers/verilog/statements.hpp"

namespace scanfeed::verilog {
namespace {

class always_reader {
 public:
  explicit always_reader(module_builder& scope)
      : scope_(scope), in_(scope.in), start_(in_.where()) {}

  void read() {
    const std::vector<event> edges = read_edges();
    edges.empty() ? read_latches() : read_flip_flops(edges);
  }

 private:
  struct event {
    std::string_view name;
    /// Rises at the edge.
    bit active;
  };
  /// A bit takes `value` if `happens`.
  struct effect {
    bit happens = bit_0;
    bit value = bit_0;
  };
  /// By the bit that is assigned to.
  using effects = std::map<bit, effect>;

  void require(bool holds) const {
    if (!holds) throw behaviour_found(start_, "an 'always' that is no flip-flop or latch");
  }

  void drive(bit target, bit output) {
    scope_.built.joins.emplace_back(target, output);
    scope_.start_values.erase(target);
  }

  std::vector<event> read_edges() {
    require(in_.accept('@'));
    if (in_.accept('*')) return {};
    require(in_.accept('('));
    std::vector<event> edges;
    while (in_.next().is("posedge") || in_.next().is("negedge")) {
      const bool rises = in_.take().is("posedge");
      const std::string_view name = in_.next().text;
      const bit signal = read_condition(scope_);
      edges.push_back({name, rises ? signal : scope_.add_gate("not", {signal})});
      if (!in_.accept(',')) in_.accept("or");
    }
    if (edges.empty()) in_.take_until(")");
    require(in_.accept(')'));
    return edges;
  }

  void read_latches() {
    for (const auto& [target, body] : read_statement()) {
      drive(target,
            body.happens == bit_1
                ? body.value
                : scope_.add_gate("always latch", {bit_0, bit_0, body.happens, body.value}));
    }
  }

  /// Each edge but the clock's has an `if` of its own at the start, which sets or clears.
  void read_flip_flops(std::vector<event> edges) {
    struct controls {
      bit set = bit_0;
      bit clear = bit_0;
      std::size_t count = 0;
    };
    std::map<bit, controls> forcing;
    const std::size_t resets = edges.size() - 1;
    bit taken = bit_0;
    std::size_t open_blocks = 0;
    while (edges.size() > 1) {
      while (in_.accept("begin")) ++open_blocks;
      require(in_.accept("if") && in_.accept('('));
      const std::vector<token> condition = in_.take_until(")");
      require(std::erase_if(edges, [&](const event& edge) {
                return std::ranges::find(condition, edge.name, &token::text) != condition.end();
              }) == 1);
      in_.put_back(condition);
      const bit wins =
          scope_.add_gate("and", {read_condition(scope_), scope_.add_gate("not", {taken})});
      taken = scope_.add_gate("or", {taken, wins});
      in_.expect(')');
      for (const auto& [target, forced] : read_statement()) {
        require(forced.happens == bit_1 && forced.value <= bit_1);
        bit& control = forced.value == bit_1 ? forcing[target].set : forcing[target].clear;
        control = scope_.add_gate("or", {control, wins});
        ++forcing[target].count;
      }
      require(in_.accept("else"));
      changed_.clear();
    }
    effects bodies = read_statement();
    for (; open_blocks > 0; --open_blocks) require(in_.accept("end"));
    for (const auto& [target, forced] : forcing) bodies.try_emplace(target);
    for (const auto& [target, body] : bodies) {
      const auto [set, clear, count] = forcing[target];
      require(count == resets);
      const bit data = scope_.add_gate("?:", {body.happens, target, body.value});
      drive(target, scope_.add_gate("always flip-flop", {set, clear, edges[0].active, data}));
    }
  }

  effects read_statement() {
    const nesting_guard guard(scope_.nesting, in_.where(), "nested statements");
    in_.skip_delay();
    if (in_.accept("begin")) return read_block();
    if (in_.accept("if")) return read_choice();
    if (in_.next().is(';') || in_.next().text.starts_with('$')) {
      require(!take_statement(scope_).has_effect);
      return {};
    }
    require(in_.next().is('{') || (in_.next().is_name() && scope_.find(in_.next().text)));
    const std::vector<token> names = in_.take_until("<=;");
    in_.put_back(names);
    std::vector<bit> targets;
    read_target(scope_, targets);
    const bool acts_at_once = in_.accept('=');
    require(acts_at_once || in_.accept("<="));
    in_.skip_delay();
    require_unchanged(";");
    const std::vector<bit> values = read_value(scope_, targets.size());
    in_.expect(';');
    for (const token& name : names)
      if (acts_at_once && name.is_name()) changed_.insert(name.text);
    effects made;
    for (std::size_t at = 0; at < targets.size(); ++at) made[targets[at]] = {bit_1, values[at]};
    return made;
  }

  /// Gates read the stored values, and not those that `=` has just given.
  void require_unchanged(std::string_view stop) {
    const std::vector<token> formula = in_.take_until(stop);
    in_.put_back(formula);
    for (const token& word : formula) require(!changed_.contains(word.text));
  }

  effects read_block() {
    if (in_.accept(':')) in_.skip();
    effects all;
    while (!in_.accept("end")) {
      for (const auto& [target, later] : read_statement()) {
        const auto [entry, is_new] = all.try_emplace(target, later);
        if (is_new) continue;
        effect& both = entry->second;
        both = {scope_.add_gate("or", {both.happens, later.happens}),
                scope_.add_gate("?:", {later.happens, both.value, later.value})};
      }
    }
    return all;
  }

  effects read_choice() {
    in_.expect('(');
    require_unchanged(")");
    const std::vector<token> test = in_.take_until(")");
    in_.skip();
    // A choice that only prints may ask what no gate can, such as the time.
    const procedural_text branch = take_statement(scope_);
    if (!branch.has_effect && !in_.next().is("else")) return {};
    in_.put_back(branch.tokens);
    in_.put_back({{token_kind::symbol, ")", in_.where()}});
    in_.put_back(test);
    const bit condition = read_condition(scope_);
    in_.expect(')');
    std::set<std::string_view> changed = changed_;
    scope_.spend(branch.tokens.size() + changed.size());
    effects then = read_statement();
    changed.swap(changed_);
    effects other = in_.accept("else") ? read_statement() : effects{};
    changed_.merge(changed);
    for (const auto& [target, only] : other) then.try_emplace(target, effect{bit_0, only.value});
    for (auto& [target, chosen] : then) {
      const effect rest = other.try_emplace(target, effect{bit_0, chosen.value}).first->second;
      chosen = {scope_.add_gate("?:", {condition, rest.happens, chosen.happens}),
                scope_.add_gate("?:", {condition, rest.value, chosen.value})};
    }
    return then;
  }

  module_builder& scope_;
  token_stream& in_;
  text_place start_;
  std::set<std::string_view> changed_;
};

}  // namespace

void read_always_block(module_builder& scope) { always_reader(scope).read(); }

}  // namespace scanfeed::verilog
