#pragma once

// Standard output carries results alone. Everything else goes to standard error.

#include <csignal>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// Throws input_error if standard output cannot take it.
void print(std::string_view text);
void print_error(std::string_view message);
void print_warnings(const std::vector<std::string>& warnings);

/// A bar on standard error, if that is a terminal and the work takes a while.
class progress_bar {
 public:
  explicit progress_bar(std::string label);
  progress_bar(const progress_bar&) = delete;
  progress_bar& operator=(const progress_bar&) = delete;
  ~progress_bar();

  void show(double share_done);
  /// A line for standard error, terminal or not, that the bar does not garble.
  void tell_above(std::string_view line) const;

 private:
  std::string label_;
  bool on_terminal_;
  bool shown_ = false;
  double next_draw_s_;
};

/// While it lives, a search shows its progress and the first Ctrl-C ends it with the best so far.
class watched_search {
 public:
  explicit watched_search(std::string label = "searching (Ctrl-C keeps the best so far)");
  watched_search(const watched_search&) = delete;
  watched_search& operator=(const watched_search&) = delete;
  ~watched_search();

  search_control control();

 private:
  progress_bar bar_;
  struct sigaction earlier_ {};
};

}  // namespace scanfeed
