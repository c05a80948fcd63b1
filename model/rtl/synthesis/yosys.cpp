#include "model/rtl/synthesis/yosys.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <sstream>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

std::string read_to_end(int descriptor) {
  std::string text;
  std::array<char, 1 << 16> chunk{};
  for (ssize_t count = 0; (count = read(descriptor, chunk.data(), chunk.size())) != 0;) {
    if (count > 0) text.append(chunk.data(), static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) break;
  }
  return text;
}

std::string last_line(std::string text) {
  text.erase(text.find_last_not_of('\n') + 1);
  return text.substr(text.rfind('\n') + 1);
}

}  // namespace

// No shell is involved, so the folder's name is only a name.
std::string yosys_output(std::string argument, const std::filesystem::path& folder) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw input_error(fmt::format("cannot start Yosys: {}", std::strerror(errno)));
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  std::string program = "yosys";
  const std::array<char*, 3> words{program.data(), argument.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);

  close(ends[1]);
  std::string output = read_to_end(ends[0]);
  close(ends[0]);
  if (error != 0) {
    throw input_error(fmt::format(
        "cannot start Yosys: {}; install it (Debian: yosys), or leave out --area for an estimate",
        std::strerror(error)));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) throw check_failure("Yosys failed: " + last_line(output));
  return output;
}

double number_after(std::string_view log, std::string_view label) {
  const std::size_t found = log.rfind(label);
  if (found == std::string_view::npos) {
    throw check_failure(fmt::format("Yosys did not print \"{}\"", label));
  }
  double number = 0;
  if (std::istringstream(std::string(log.substr(found + label.size()))) >> number) return number;
  throw check_failure(fmt::format("Yosys printed no number after \"{}\"", label));
}

}  // namespace scanfeed
