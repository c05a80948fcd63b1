#include "scenarios/cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

constexpr double first_draw_s = 0.5;
constexpr double redraw_s = 0.1;
constexpr int bar_width = 30;

std::atomic<bool> interrupted{false};

double now_s() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Unlike fmt::print, this does not throw when nobody listens.
void tell(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

void print(std::string_view text) { write_file("-", text); }

void print_error(std::string_view message) { tell("scanfeed: " + printable(message) + "\n"); }

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) print_error("warning: " + warning);
}

progress_bar::progress_bar(std::string label)
    : label_(std::move(label)),
      on_terminal_(::isatty(STDERR_FILENO) != 0),
      next_draw_s_(now_s() + first_draw_s) {}

progress_bar::~progress_bar() {
  if (shown_) tell("\r\033[K");
}

void progress_bar::show(double share_done) {
  if (!on_terminal_ || now_s() < next_draw_s_) return;
  next_draw_s_ = now_s() + redraw_s;
  shown_ = true;
  share_done = std::clamp(share_done, 0.0, 1.0);
  const std::string filled(static_cast<std::size_t>(share_done * bar_width), '#');
  tell(fmt::format("\r[{:<{}}] {:3.0f}% {}\033[K", filled, bar_width, 100 * share_done, label_));
}

void progress_bar::tell_above(std::string_view line) const {
  if (shown_) tell("\r\033[K");
  print_error(line);
}

watched_search::watched_search(std::string label) : bar_(std::move(label)) {
  interrupted = false;
  struct sigaction once {};
  once.sa_handler = [](int /*signal*/) { interrupted = true; };
  once.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  ::sigaction(SIGINT, &once, &earlier_);
}

watched_search::~watched_search() { ::sigaction(SIGINT, &earlier_, nullptr); }

search_control watched_search::control() {
  return {[this](double share_done) { bar_.show(share_done); }, &interrupted};
}

}  // namespace scanfeed
