#pragma once

#include <string_view>
#include <vector>

#include "model/circuit/readers/verilog/preprocessor.hpp"

namespace scanfeed::verilog {

/// The tokens of a file, with one of look-ahead. Whatever moves on may throw input_error.
class token_stream {
 public:
  explicit token_stream(preprocessor& source) : source_(&source) { source.read(next_); }

  const token& next() const { return next_; }
  const text_place& where() const { return next_.where; }
  preprocessor& source() const { return *source_; }

  void skip() {
    if (put_back_.empty()) {
      source_->read(next_);
      if (record_.size() < most_recorded_) record_.push_back(next_);
      return;
    }
    next_ = put_back_.back();
    put_back_.pop_back();
  }
  token take() {
    const token taken = next_;
    skip();
    return taken;
  }
  /// Takes the next token if it is that symbol or keyword.
  bool accept(auto wanted) {
    if (!next_.is(wanted)) return false;
    skip();
    return true;
  }
  void expect(char symbol) {
    if (!accept(symbol)) fail_expecting(quoted_name({&symbol, 1}));
  }
  /// `what` is as "a module's name".
  std::string_view name(std::string_view what);

  /// Takes the tokens before the next of the `stops` that stands outside all brackets.
  std::vector<token> take_until(std::string_view stops);
  /// Takes all up to a keyword, and that too.
  void skip_past(std::string_view keyword);
  /// Takes a delay such as `#1` or `#(1:2:3)` if there is one.
  bool skip_delay();
  /// These come next, before next().
  void put_back(const std::vector<token>& tokens);

  /// Keeps next() and the tokens after it, up to so many.
  void begin_record(std::size_t most) {
    record_.assign(1, next_);
    most_recorded_ = most;
  }
  /// Lifts that limit, unless it was reached already.
  void prolong_record() {
    if (record_.size() < most_recorded_) most_recorded_ = record_.max_size();
  }
  /// Empty if the limit was reached.
  std::vector<token> record() const {
    return record_.size() < most_recorded_ ? record_ : std::vector<token>();
  }

  [[noreturn]] void fail_expecting(const std::string& what) const;

 private:
  preprocessor* source_;
  token next_;
  std::vector<token> put_back_;
  std::vector<token> record_;
  std::size_t most_recorded_ = 0;
};

}  // namespace scanfeed::verilog
