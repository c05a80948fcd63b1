#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/circuit/readers/verilog/scanner.hpp"

namespace scanfeed::verilog {

/// Turns files into tokens, and obeys their compiler directives. As in a simulator, a macro lasts
/// from one file to the next. It keeps every text, so that tokens stay valid while it lives.
class preprocessor {
 public:
  /// Begins a file. One without a folder can include nothing. Gives the text as it is kept.
  std::string_view open(std::string text, std::string name,
                        std::optional<std::filesystem::path> folder);

  /// Defines `NAME` as 1, or `NAME=TEXT`, as a simulator's command line does.
  void predefine(std::string_view definition);
  /// Whether some `ifdef asked for the macro while it was not defined.
  bool has_missed(std::string_view name) const { return missed_macros_.contains(name); }

  struct inclusion {
    std::string_view directive;
    std::string_view text;
  };
  const std::vector<inclusion>& inclusions() const { return inclusions_; }

  /// Throws input_error.
  void read(token& next) {
    frames_.back().text.read(next);
    if (next.kind == token_kind::directive || next.kind == token_kind::end) read_past(next);
  }

  /// Between `celldefine and `endcelldefine.
  bool defines_cells() const { return defines_cells_; }

  /// Counts work that a few bytes of text can ask for. Throws input_error if it is out of all
  /// proportion to the texts.
  void spend(std::uint64_t steps, const text_place& where);

 private:
  struct frame {
    scanner text;
    std::optional<std::filesystem::path> folder;
    bool is_macro = false;
  };
  struct macro {
    std::optional<std::vector<std::string_view>> parameters;
    std::string body;
  };

  void push_file(std::string text, std::string name, std::optional<std::filesystem::path> folder);
  void read_past(token& next);
  void obey(const token& directive);
  std::string_view macro_name(const token& directive);
  bool test_macro(const token& directive);
  /// Some libraries repeat the name of a file's guard after its `endif, without a comment.
  void skip_label();
  void skip_branches(const token& directive, bool one_was_taken);
  void define(const token& directive);
  void include(const token& directive);
  void expand(const token& use, const macro& definition);
  std::vector<std::string> read_arguments(const token& use);

  std::deque<std::string> texts_;
  std::vector<frame> frames_;
  std::map<std::string_view, macro> macros_;
  std::set<std::string_view> missed_macros_;
  std::vector<inclusion> inclusions_;
  std::vector<text_place> open_conditions_;
  bool defines_cells_ = false;
  std::uint64_t text_bytes_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t includes_ = 0;
};

}  // namespace scanfeed::verilog
