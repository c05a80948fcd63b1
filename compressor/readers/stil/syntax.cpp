#include "compressor/readers/stil/syntax.hpp"

#include <algorithm>

#include "compressor/readers/input/reader_limits.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/grammar.hpp"

namespace scanfeed::stil {
namespace {

namespace peg = tao::pegtl;
using text_input = peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*>;

template <typename Rule>
struct build {
  template <typename Input, typename Builder>
  static void apply(const Input& in, Builder& builder) {
    builder.take(static_cast<Rule*>(nullptr), in.string_view());
  }
};

struct statement_builder {
  void take(grammar::start*, std::string_view at) { parsed.start = at.data() - text.data(); }
  void take(grammar::label*, std::string_view label) { add(parsed.head.labels, label); }
  void take(grammar::word*, std::string_view word) { add(parsed.head.words, word); }
  void take(grammar::value*, std::string_view value) { parsed.head.value = value; }
  void take(grammar::annotation_text*, std::string_view remark) {
    parsed.head.value = remark;
    parsed.head.end = statement::ending::annotation;
  }
  void take(grammar::block_begin*, std::string_view) { parsed.head.end = statement::ending::block; }
  void take(grammar::block_end*, std::string_view) { parsed.closes_block = true; }
  void take(grammar::text_end*, std::string_view) { parsed.cut_off = true; }

  void add(std::vector<std::string>& words, std::string_view word) const {
    where.check_limit(words.size() + 1, limits::stil_statement_words, "words in a statement");
    words.emplace_back(word);
  }

  std::string_view text;
  const place& where;
  parsed_statement parsed;
};

struct expression_builder {
  void take(grammar::operand*, std::string_view operand) { terms.push_back({0, operand}); }
  void take(grammar::negation*, std::string_view) { terms.push_back({'~', {}}); }
  void take(grammar::product_step*, std::string_view step) { terms.push_back({step[0], {}}); }
  void take(grammar::sum_step*, std::string_view step) { terms.push_back({step[0], {}}); }

  std::vector<expression_term> terms;
};

struct data_builder {
  void take(grammar::characters*, std::string_view text) { tokens.push_back({0, text}); }
  void take(grammar::flag*, std::string_view text) { tokens.push_back({text[1], text.substr(2)}); }

  std::vector<data_token> tokens;
};

/// Hands each rule that matched to the builder, if that has a `take` for it.
template <typename Builder>
struct actions_of {
  template <typename Rule>
  static constexpr bool taken = requires(Builder& builder, Rule* rule) {
    builder.take(rule, std::string_view());
  };
  template <typename Rule>
  struct action : std::conditional_t<taken<Rule>, build<Rule>, peg::nothing<Rule>> {};
};

/// How many characters matched, if any.
template <typename Rule, typename Builder>
std::optional<std::size_t> parse(std::string_view text, Builder& builder) {
  text_input input(text.data(), text.size(), "");
  if (!peg::parse<Rule, actions_of<Builder>::template action>(input, builder)) return std::nullopt;
  return input.current() - text.data();
}

/// The grammar recurses at each bracket, so their depth is checked before it runs.
struct bracket_counter {
  struct opening : peg::one<'('> {};
  struct closing : peg::one<')'> {};
  using rule = peg::star<
      peg::sor<grammar::filler, grammar::quoted<'"'>, grammar::index, opening, closing, peg::any>>;

  void take(opening*, std::string_view) {
    where.check_limit(++depth, limits::stil_nesting, "nested brackets");
  }
  void take(closing*, std::string_view) { depth -= depth > 0 ? 1 : 0; }

  const place& where;
  unsigned depth = 0;
};

}  // namespace

parsed_statement parse_statement(std::string_view text, const place& where) {
  statement_builder builder{text, where, {}};
  builder.parsed.end = parse<grammar::statement>(text, builder).value_or(text.size());
  return std::move(builder.parsed);
}

std::optional<std::vector<expression_term>> parse_expression(std::string_view text,
                                                             const place& where) {
  bracket_counter brackets{where};
  parse<bracket_counter::rule>(text, brackets);
  expression_builder builder;
  if (!parse<grammar::expression>(text, builder)) return std::nullopt;
  return std::move(builder.terms);
}

std::vector<data_token> parse_vector_data(std::string_view text, const place& where) {
  data_builder builder;
  const std::size_t end = parse<grammar::vector_data>(text, builder).value_or(0);
  if (end == text.size()) return std::move(builder.tokens);
  const place at{where.file, where.line + std::count(text.begin(), text.begin() + end, '\n')};
  if (text[end] == '\\') at.fail("the flag " + excerpt(text.substr(end, 2)) + " is not supported");
  at.fail("stray " + character_at(text, end) + " in vector data" +
          (text[end] == '"' || text[end] == '=' ? "; is a ';' missing?" : ""));
}

}  // namespace scanfeed::stil
