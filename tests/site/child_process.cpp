#include "tests/site/child_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <thread>

namespace scanfeed::testing {

child_process::child_process(std::vector<std::string> words, const std::string& log,
                             const std::function<void()>& prepare)
    : id_(::fork()) {
  if (id_ < 0) throw std::runtime_error("cannot start " + words.front());
  if (id_ > 0) return;
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  const int output = ::open(log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  ::dup2(output, STDOUT_FILENO);
  ::dup2(output, STDERR_FILENO);
  if (prepare) prepare();
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  ::execvp(arguments.front(), arguments.data());
  std::perror(arguments.front());
  ::_exit(127);
}

child_process::~child_process() {
  for (const int signal : {SIGTERM, SIGKILL}) {
    if (is_running()) ::kill(id_, signal);
    eventually([&] { return !is_running(); }, 15);
  }
}

bool child_process::is_running() {
  if (id_ > 0 && ::waitpid(id_, nullptr, WNOHANG) != 0) id_ = 0;
  return id_ > 0;
}

bool eventually(const std::function<bool()>& holds, int seconds) {
  using namespace std::chrono;
  const auto deadline = steady_clock::now() + seconds * 1s;
  while (!holds()) {
    if (steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(100ms);
  }
  return true;
}

}  // namespace scanfeed::testing
