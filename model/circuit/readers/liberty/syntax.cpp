#include "model/circuit/readers/liberty/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/liberty/grammar.hpp"

namespace scanfeed::liberty {
namespace {

namespace peg = tao::pegtl;
using cell_logic::logic_graph;
using text_input = peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*>;

struct statement_parts {
  const char* start = nullptr;
  std::string_view name;
  std::vector<std::string_view> values;
  bool opens_block = false;
  bool closes_block = false;
};

template <typename Rule>
struct note_part : peg::maybe_nothing {};

template <typename Rule>
requires std::is_same_v<Rule, grammar::value> || std::is_same_v<Rule, grammar::argument>
struct note_part<Rule> {
  static void apply(const auto& in, statement_parts& parts) {
    const std::string_view text = in.string_view();
    parts.values.push_back(text[0] == '"' ? text.substr(1, text.size() - 2) : text);
  }
};
template <>
struct note_part<grammar::start> {
  static void apply(const auto& in, statement_parts& parts) { parts.start = in.begin(); }
};
template <>
struct note_part<grammar::name> {
  static void apply(const auto& in, statement_parts& parts) { parts.name = in.string_view(); }
};
template <>
struct note_part<grammar::block_begin> {
  static void apply0(statement_parts& parts) { parts.opens_block = true; }
};
template <>
struct note_part<grammar::block_end> {
  static void apply0(statement_parts& parts) { parts.closes_block = true; }
};

bool tells_of_function(std::string_view group) {
  constexpr std::array<std::string_view, 13> groups{
      "library", "cell",    "pin",   "pg_pin",     "bus",        "bundle",   "type",
      "ff",      "ff_bank", "latch", "latch_bank", "statetable", "test_cell"};
  return std::ranges::find(groups, group) != groups.end();
}

struct function_stack {
  logic_graph& graph;
  const std::function<node_index(std::string_view)>& operand;
  std::vector<node_index> nodes;
};

template <node_index (logic_graph::*Gate)(node_index, node_index)>
struct combine_two {
  static void apply0(function_stack& stack) {
    const node_index right = stack.nodes.back();
    stack.nodes.pop_back();
    stack.nodes.back() = (stack.graph.*Gate)(stack.nodes.back(), right);
  }
};
struct invert_last {
  static void apply0(function_stack& stack) {
    stack.nodes.back() = stack.graph.not_of(stack.nodes.back());
  }
};

template <typename Rule>
struct build_gate : peg::nothing<Rule> {};
template <>
struct build_gate<grammar::operand> {
  static void apply(const auto& in, function_stack& stack) {
    const std::string_view name = in.string_view();
    stack.nodes.push_back(name == "0"   ? logic_graph::zero
                          : name == "1" ? logic_graph::one
                                        : stack.operand(name));
  }
};
template <>
struct build_gate<grammar::prime> : invert_last {};
template <>
struct build_gate<grammar::negation> : invert_last {};
template <>
struct build_gate<grammar::parity_step> : combine_two<&logic_graph::xor_of> {};
template <>
struct build_gate<grammar::product_step> : combine_two<&logic_graph::and_of> {};
template <>
struct build_gate<grammar::sum_step> : combine_two<&logic_graph::or_of> {};

/// At least how deep the parser will have to recurse.
std::size_t deepest_nesting(std::string_view function) {
  std::vector<std::size_t> outer;
  std::size_t depth = 0;
  std::size_t deepest = 0;
  for (const char letter : function) {
    if (letter == '(' || letter == '!' || letter == '~') {
      deepest = std::max(deepest, ++depth);
      if (letter == '(') outer.push_back(depth);
    } else if (letter > ' ' && letter != '\\') {
      if (letter == ')' && !outer.empty()) outer.pop_back();
      depth = outer.empty() ? 0 : outer.back();
    }
  }
  return deepest;
}

class includer {
 public:
  explicit includer(std::deque<std::string>& names) : names_(names) {}

  statement read(std::string_view text, const byte_input& file) {
    statement whole = parse_file(text, names_.emplace_back(file.name()));
    bytes_ += text.size();
    if (text.find("include_file") != text.npos) expand(whole, file);
    return whole;
  }

 private:
  void expand(statement& group, const byte_input& file) {
    const nesting_guard guard(groups_, group.where, "nested groups");
    std::vector<statement> body;
    for (statement& inner : group.body) {
      if (inner.name == "include_file" && !inner.values.empty()) {
        std::ranges::move(included(inner, file).body, std::back_inserter(body));
      } else {
        if (!inner.body.empty()) expand(inner, file);
        body.push_back(std::move(inner));
      }
    }
    group.body = std::move(body);
  }

  statement included(const statement& request, const byte_input& from) {
    const text_place& where = request.where;
    if (!from.folder()) where.fail("a text without a folder cannot include a file");
    where.check_limit(++depth_, limits::include_depth, "nested includes");
    where.check_limit(++count_, limits::includes, "includes");
    where.check_limit(bytes_, limits::design_text_bytes, "bytes of Liberty");
    const std::filesystem::path path = *from.folder() / request.values[0];
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) {
      where.fail(fmt::format("the included file {} is not in the folder of this one",
                             quoted_name(request.values[0])));
    }
    byte_input file = byte_input::open(path.string());
    statement whole = read(read_text(file, limits::design_text_bytes), file);
    --depth_;
    return whole;
  }

  std::deque<std::string>& names_;
  unsigned groups_ = 0;
  unsigned depth_ = 0;
  std::uint64_t count_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace

const statement* statement::find(std::string_view wanted) const {
  for (const statement& inner : body)
    if (inner.name == wanted && !inner.values.empty()) return &inner;
  return nullptr;
}

std::string_view statement::value_of(std::string_view wanted) const {
  const statement* found = find(wanted);
  return found != nullptr ? trimmed(found->values[0]) : std::string_view();
}

bool is_liberty(std::string_view text) {
  return peg::parse<grammar::file_start>(text_input(text.data(), text.size(), ""));
}

statement parse_file(std::string_view text, const std::string& file) {
  text_input in(text.data(), text.size(), "");
  text_place where{&file, 1};
  const char* counted = text.data();
  std::vector<statement> open{{.where = where}};
  std::size_t ignored_depth = 0;
  for (statement_parts parts;;) {
    parts.values.clear();
    parts = {.values = std::move(parts.values)};
    const bool is_whole = peg::parse<grammar::statement, note_part>(in, parts);
    const std::string_view passed(counted, parts.start);
    for (auto at = passed.find('\n'); at != passed.npos; at = passed.find('\n', at + 1))
      ++where.line;
    counted = parts.start;
    if (!is_whole) {
      const std::string_view rest = text.substr(parts.start - text.data());
      where.fail(fmt::format("{} is no Liberty statement, or the file is truncated",
                             excerpt(rest.substr(0, rest.find('\n')))));
    }
    if (parts.closes_block) {
      if (ignored_depth > 0) {
        --ignored_depth;
        continue;
      }
      if (open.size() == 1) where.fail("'}' closes no group");
      open[open.size() - 2].body.push_back(std::move(open.back()));
      open.pop_back();
    } else if (parts.name.empty()) {
      if (open.size() == 1 && ignored_depth == 0) return std::move(open[0]);
      where.fail("the file ends within a group; it is truncated or lacks a '}'");
    } else if (ignored_depth > 0 || (parts.opens_block && !tells_of_function(parts.name))) {
      ignored_depth += parts.opens_block ? 1 : 0;
    } else {
      (parts.opens_block ? open : open.back().body)
          .push_back(
              {std::string(parts.name), {parts.values.begin(), parts.values.end()}, {}, where});
      where.check_limit(open.size() - 1, limits::design_nesting, "nested groups");
    }
  }
}

statement read_file(std::string_view text, const byte_input& file, std::deque<std::string>& names) {
  return includer(names).read(text, file);
}

node_index parse_function(const statement& attribute, logic_graph& graph,
                          const std::function<node_index(std::string_view)>& operand) {
  const std::string& text = attribute.values[0];
  attribute.where.check_limit(deepest_nesting(text), limits::design_nesting, "nested brackets");
  function_stack stack{graph, operand};
  if (!peg::parse<grammar::function, build_gate>(text_input(text, ""), stack))
    attribute.where.fail(fmt::format("{} is no Boolean function", excerpt(text)));
  return stack.nodes.back();
}

}  // namespace scanfeed::liberty
