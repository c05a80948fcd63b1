#include "scenarios/studies/sweep/worker_pool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include "compressor/base/errors.hpp"
#include "compressor/base/parallel_for.hpp"

namespace scanfeed {
namespace {

constexpr int wait_ms = 100;
enum worker_status : int { returned = 0, failed = 1, refused_input = 2 };

[[noreturn]] void work_and_exit(const std::function<void()>& work, pid_t parent, int pipe) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) ::_exit(failed);  // it died before the request was made
  worker_status status = failed;
  try {
    work();
    status = returned;
  } catch (const input_error& error) {
    ::dprintf(pipe, "%s", error.what());
    status = refused_input;
  } catch (const std::bad_alloc&) {
    ::dprintf(pipe, "out of memory; try fewer --jobs");
  } catch (const std::exception& error) {
    ::dprintf(pipe, "%s", error.what());
  }
  // The parent's destructors and buffers are not this process's to run.
  ::_exit(status);
}

int status_of(pid_t process) {
  int status = 0;
  while (::waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

[[noreturn]] void fail_to_start(int error) {
  throw std::system_error(error, std::generic_category(),
                          "cannot start a worker; try fewer --jobs");
}

}  // namespace

unsigned usable_cores() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return thread_count(0);
  return static_cast<unsigned>(CPU_COUNT(&allowed));
}

// A caller that ignores SIGCHLD hands that down, and the workers' statuses would be lost.
worker_pool::worker_pool() { std::signal(SIGCHLD, SIG_DFL); }

worker_pool::~worker_pool() {
  for (const worker& each : workers_) ::kill(each.process, SIGKILL);
  for (const worker& each : workers_) {
    ::close(each.pipe);
    status_of(each.process);
  }
}

void worker_pool::start(std::size_t task, const std::function<void()>& work) {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start(errno);
  const pid_t parent = ::getpid();
  const pid_t process = ::fork();
  if (process == 0) work_and_exit(work, parent, ends[1]);
  const int error = errno;
  ::close(ends[1]);
  if (process < 0) {
    ::close(ends[0]);
    fail_to_start(error);
  }
  workers_.push_back({process, ends[0], task});
}

std::vector<worker_pool::ending> worker_pool::collect() {
  std::vector<pollfd> pipes;
  pipes.reserve(workers_.size());
  for (const worker& each : workers_) pipes.push_back({each.pipe, POLLIN, 0});
  ::poll(pipes.data(), pipes.size(), wait_ms);
  std::vector<ending> endings;
  for (std::size_t i = pipes.size(); i-- > 0;) {
    if (pipes[i].revents == 0) continue;
    endings.push_back(reap(workers_[i]));
    workers_.erase(workers_.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return endings;
}

worker_pool::ending worker_pool::reap(const worker& ended) {
  ending result{ended.task};
  std::array<char, 1024> part{};
  for (ssize_t size = 0; (size = ::read(ended.pipe, part.data(), part.size())) > 0;) {
    result.failure.append(part.data(), static_cast<std::size_t>(size));
  }
  ::close(ended.pipe);
  const int status = status_of(ended.process);
  if (WIFSIGNALED(status)) {
    result.failure = fmt::format("its process was ended by signal {} ({})", WTERMSIG(status),
                                 ::strsignal(WTERMSIG(status)));
  } else if (result.failure.empty() && WEXITSTATUS(status) != returned) {
    result.failure = fmt::format("its process ended with status {}", WEXITSTATUS(status));
  }
  result.bad_input = WIFEXITED(status) && WEXITSTATUS(status) == refused_input;
  return result;
}

}  // namespace scanfeed
