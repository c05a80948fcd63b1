#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

namespace scanfeed::testing {

/// A program that runs beside a test, and ends with this object or with the test's process.
class child_process {
 public:
  /// Both of its outputs go to `log`. `prepare` runs in the child, just before the program.
  child_process(std::vector<std::string> words, const std::string& log,
                const std::function<void()>& prepare = {});
  child_process(const child_process&) = delete;
  child_process& operator=(const child_process&) = delete;
  ~child_process();

  bool is_running();

 private:
  pid_t id_;
};

/// Asks until the answer is yes or the time is up.
bool eventually(const std::function<bool()>& holds, int seconds = 120);

}  // namespace scanfeed::testing
