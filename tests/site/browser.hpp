#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "tests/site/child_process.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {

/// A headless Chromium with no network, driven by the DevTools protocol over two pipes.
/// Everything throws std::runtime_error if it dies or does not answer.
class browser {
 public:
  browser();
  ~browser();

  void open(const std::string& path, int width);
  /// The value of a JavaScript expression.
  nlohmann::json evaluate(const std::string& expression);
  /// With the mouse, in the middle of the first element that matches.
  void click(const std::string& selector);
  nlohmann::json call(const std::string& method, const nlohmann::json& parameters);

  /// All that pages wrote to the console or threw, and what they asked for beside themselves.
  const std::vector<std::string>& complaints() const { return complaints_; }

 private:
  nlohmann::json next_message();

  scratch_folder profile_;
  std::optional<child_process> process_;
  int commands_ = -1;
  int answers_ = -1;
  std::string unread_;
  std::string session_;
  int last_id_ = 0;
  std::vector<std::string> complaints_;
};

}  // namespace scanfeed::testing
