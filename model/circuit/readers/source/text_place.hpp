#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

/// A line of a netlist or library. The file's name must outlive it.
struct text_place {
  const std::string* file = nullptr;
  std::uint32_t line = 0;

  /// "file:line"
  std::string text() const;
  /// Throws input_error.
  [[noreturn]] void fail(std::string_view cause) const;
  /// Throws input_error if `count` is past `limit`. `what` is as "bits in a bus".
  void check_limit(std::uint64_t count, std::uint64_t limit, std::string_view what) const {
    if (count > limit) fail_limit(limit, what);
  }

 private:
  [[noreturn]] void fail_limit(std::uint64_t limit, std::string_view what) const;
};

/// Counts one level of a recursion while it lives. Throws input_error past limits::design_nesting.
class nesting_guard {
 public:
  nesting_guard(unsigned& depth, const text_place& where, std::string_view what);
  nesting_guard(const nesting_guard&) = delete;
  nesting_guard& operator=(const nesting_guard&) = delete;
  ~nesting_guard() { --*depth_; }

 private:
  unsigned* depth_;
};

/// A name for a message: in quotes, whole, with unprintable bytes spelled out.
std::string quoted_name(std::string_view name);

/// Whether `word` is among the words of `list`, which single spaces part.
bool is_one_of(std::string_view word, std::string_view list);

/// The first few of some names for a message, quoted, and how many more there are.
std::string some_names(const std::vector<std::string>& names, std::size_t most = 5);

/// With A to Z as a to z.
std::string lower_case_name(std::string_view name);

}  // namespace scanfeed
