#include "model/circuit/generation/search/gate_clauses.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <cassert>
#include <limits>
#include <mutex>
#include <unordered_set>

namespace scanfeed {
namespace {

constexpr int satisfiable = 10;
constexpr int unsatisfiable = 20;

// A solver's constructor writes to tables that all solvers share.
std::unique_ptr<CaDiCaL::Solver> new_solver() {
  static std::mutex making;
  const std::lock_guard<std::mutex> lock(making);
  auto solver = std::make_unique<CaDiCaL::Solver>();
  solver->set("quiet", 1);
  // Its profile asks the system for the time at every turn, which costs more than most proofs.
  solver->set("profile", 0);
  return solver;
}

}  // namespace

gate_clauses::gate_clauses(const gate_graph& graph, bool unknown_is_free)
    : graph_(graph), unknown_is_free_(unknown_is_free), solver_(new_solver()) {
  const int truth = new_variable();
  add_clause({truth});
  gates_[gate_of(always_zero)] = {-truth, truth};
  gates_[gate_of(always_unknown)] = {-truth, -truth};
}

gate_clauses::~gate_clauses() = default;

void gate_clauses::add_clause(std::span<const int> literals) {
  for (const int each : literals) solver_->add(each);
  solver_->add(0);
}

gate_clauses::rail_variables gate_clauses::variables_of(literal value) const {
  const rail_variables own = gates_.at(gate_of(value));
  return is_inverted(value) ? rail_variables{own.zero, own.one} : own;
}

// `out` holds only if the chosen one of `low` and `high` does, or both.
void gate_clauses::add_choice(int out, rail_variables select, int low, int high) {
  add_clause({-out, select.one, low});
  add_clause({-out, select.zero, high});
  if (low != -high) add_clause({-out, low, high});
}

void gate_clauses::add_gate(std::uint32_t index) {
  const gate& own = graph_.gates[index];
  std::vector<rail_variables> in;
  bool is_binary = true;
  for (const literal operand : graph_.operands_of(index)) {
    if (unknown_is_free_ && gate_of(operand) == gate_of(always_unknown)) {
      const int free = new_variable();
      in.push_back({free, -free});
    } else {
      in.push_back(variables_of(operand));
    }
    is_binary &= in.back().one == -in.back().zero;
  }
  rail_variables out = own.is_buffer() ? in[0] : rail_variables{new_variable()};
  if (!own.is_buffer()) out.zero = is_binary ? -out.one : new_variable();
  if (!own.is_buffer() && !is_binary) add_clause({-out.one, -out.zero});
  if (own.kind == gate_kind::and_gate && !own.is_buffer()) {
    std::vector<int> some_zero{-out.zero};
    for (const rail_variables& operand : in) {
      add_clause({-out.one, operand.one});
      some_zero.push_back(operand.zero);
    }
    add_clause(some_zero);
  } else if (own.kind == gate_kind::mux || own.kind == gate_kind::xor_gate) {
    const rail_variables high =
        own.kind == gate_kind::mux ? in[2] : rail_variables{in[1].zero, in[1].one};
    add_choice(out.one, in[0], in[1].one, high.one);
    add_choice(out.zero, in[0], in[1].zero, high.zero);
  }
  gates_[index] = own.inverts ? rail_variables{out.zero, out.one} : out;
}

int gate_clauses::is_one(literal value) {
  std::vector<std::uint32_t> pending{gate_of(value)};
  while (!pending.empty()) {
    const std::uint32_t index = pending.back();
    const std::size_t waiting = pending.size();
    if (!gates_.contains(index)) {
      for (const literal operand : graph_.operands_of(index)) {
        if (!gates_.contains(gate_of(operand))) pending.push_back(gate_of(operand));
      }
      if (pending.size() > waiting) continue;
      add_gate(index);
    }
    pending.pop_back();
  }
  return variables_of(value).one;
}

search_outcome gate_clauses::solve(unsigned most_conflicts) {
  solver_->reserve(variables_);
  solver_->limit("conflicts", std::min<unsigned>(most_conflicts, std::numeric_limits<int>::max()));
  const int answer = solver_->solve();
  if (answer == satisfiable) return search_outcome::found;
  return answer == unsatisfiable ? search_outcome::impossible : search_outcome::gave_up;
}

// Releases of CaDiCaL differ in the sign that they give for a negative literal.
bool gate_clauses::holds(int solver_literal) const {
  return (solver_->val(std::abs(solver_literal)) > 0) == (solver_literal > 0);
}

std::vector<literal> gate_clauses::sources_behind(std::vector<literal> goals) const {
  std::unordered_set<literal> wanted(goals.begin(), goals.end());
  wanted.insert(always_one);
  const auto is_true = [&](literal value) { return holds(variables_of(value).one); };
  const auto want = [&](literal value) {
    assert(is_true(value));
    if (wanted.insert(value).second) goals.push_back(value);
  };
  std::vector<literal> sources;
  while (!goals.empty()) {
    const literal goal = goals.back();
    goals.pop_back();
    const gate& own = graph_.gates[gate_of(goal)];
    const std::span<const literal> in = graph_.operands_of(gate_of(goal));
    const bool zero = is_inverted(goal) != own.inverts;
    if (own.kind == gate_kind::source) {
      if (goal != always_one) sources.push_back(goal);
    } else if (own.kind != gate_kind::and_gate) {
      const literal low = inverse(in[1], zero);
      const literal high = own.kind == gate_kind::mux ? inverse(in[2], zero) : inverse(low);
      want(is_true(in[0]) ? in[0] : low);
      want(is_true(inverse(in[0])) ? inverse(in[0]) : high);
    } else if (!zero) {
      std::ranges::for_each(in, want);
    } else if (std::ranges::none_of(in, [&](literal x) { return wanted.contains(inverse(x)); })) {
      want(inverse(*std::ranges::find_if(in, [&](literal x) { return is_true(inverse(x)); })));
    }
  }
  return sources;
}

}  // namespace scanfeed
