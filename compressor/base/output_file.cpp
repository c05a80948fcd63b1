#include "compressor/base/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstring>
#include <mutex>
#include <optional>
#include <set>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t flush_bytes = 1 << 16;

// While this lives, the signals with which a user or a scheduler ends a program are held back.
class uninterrupted {
 public:
  uninterrupted() {
    sigset_t held{};
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    ::pthread_sigmask(SIG_BLOCK, &held, &earlier_);
  }
  uninterrupted(const uninterrupted&) = delete;
  uninterrupted& operator=(const uninterrupted&) = delete;
  ~uninterrupted() { ::pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

 private:
  sigset_t earlier_{};
};

struct input_registry {
  std::mutex guard;
  std::set<fs::path> paths;
};

input_registry& inputs() {
  static input_registry registry;
  return registry;
}

bool is_input(const fs::path& path) {
  const std::scoped_lock lock(inputs().guard);
  std::error_code missing;
  for (const fs::path& input : inputs().paths) {
    if (fs::equivalent(input, path, missing)) return true;
  }
  return false;
}

/// Where a chain of symbolic links ends, whether or not a file is there. It stops at a name of an
/// open descriptor, whose link says nothing about how that was opened.
struct link_end {
  fs::path path;
  std::optional<int> descriptor;
};

link_end follow_links(fs::path path, std::error_code& error) {
  constexpr int most_links = 40;
  if (path == "-") return {path, STDOUT_FILENO};
  path = fs::absolute(path, error);
  for (int links = 0; !error && links <= most_links; ++links) {
    const fs::path folder = fs::weakly_canonical(path.parent_path(), error);
    const std::string name = path.filename();
    path = folder / name;
    std::error_code missing;
    int number = 0;
    if ((folder == fs::canonical("/proc/self/fd", missing) ||
         folder == fs::canonical("/proc/thread-self/fd", missing) || folder == "/dev/fd") &&
        !name.empty() &&
        std::from_chars(name.data(), &name[name.size()], number).ptr == &name[name.size()]) {
      return {path, number};
    }
    if (path == "/dev/stdout") return {path, STDOUT_FILENO};
    if (path == "/dev/stderr") return {path, STDERR_FILENO};
    if (!fs::is_symlink(path, missing)) return {path, std::nullopt};
    path = folder / fs::read_symlink(path, error);
  }
  if (!error) error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  return {};
}

fs::path temporary_name(const fs::path& target, int owner) {
  return target.parent_path() / fmt::format(".scanfeed-{}-{}.part", ::getpid(), owner);
}

}  // namespace

void protect_input(const fs::path& path) {
  const std::scoped_lock lock(inputs().guard);
  std::error_code unreachable;
  inputs().paths.insert(path == "-" ? "/dev/stdin" : fs::absolute(path, unreachable));
}

bool names_standard_output(const fs::path& path) {
  std::error_code error;
  const link_end end = follow_links(path, error);
  if (end.descriptor == STDOUT_FILENO) return true;
  // Another name of the same pipe or open file. A terminal is shared with standard error.
  struct stat named {};
  struct stat output {};
  const int found =
      end.descriptor ? ::fstat(*end.descriptor, &named) : ::stat(path.c_str(), &named);
  return found == 0 && ::fstat(STDOUT_FILENO, &output) == 0 && named.st_dev == output.st_dev &&
         named.st_ino == output.st_ino && end.descriptor != STDERR_FILENO &&
         (S_ISFIFO(named.st_mode) || (end.descriptor && !S_ISCHR(named.st_mode)));
}

output_file::output_file(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  std::error_code missing;
  const fs::file_status status = fs::status(path_, missing);
  const link_end end = follow_links(path_, error);
  if (end.descriptor) {
    descriptor_ = ::fcntl(*end.descriptor, F_DUPFD_CLOEXEC, 0);
  } else if (fs::exists(status) && !fs::is_regular_file(status)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (is_input(path_)) {
    throw input_error(path_.string(), "is an input of this command; name another output");
  } else {
    // Through a link, the file that it points to is replaced and the link stays.
    target_ = end.path;
    errno = error.value();
    if (!error) open_unnamed();
  }
  if (descriptor_ < 0) fail();
}

void output_file::open_unnamed() {
  descriptor_ = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ >= 0 && ::access("/proc/self/fd", F_OK) == 0) return;
  if (descriptor_ >= 0) ::close(descriptor_);
  // Some network file systems have no unnamed files.
  for (int attempt = 0;; ++attempt) {
    const fs::path name = temporary_name(target_, -attempt);
    descriptor_ = ::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) temporary_ = name;
    if (descriptor_ >= 0 || errno != EEXIST) return;
  }
}

output_file::~output_file() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void output_file::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, flush_bytes);
    pending_ += part;
    bytes.remove_prefix(part.size());
    if (pending_.size() >= flush_bytes) flush();
  }
}

void output_file::flush() {
  for (std::string_view left = pending_; !left.empty();) {
    const ssize_t written = ::write(descriptor_, left.data(), left.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) left.remove_prefix(static_cast<std::size_t>(written));
  }
  pending_.clear();
}

void output_file::save() {
  flush();
  if (target_.empty()) return;
  if (struct stat earlier{}; ::stat(target_.c_str(), &earlier) == 0) {
    ::fchmod(descriptor_, earlier.st_mode & 0777);
  }
  if (::fsync(descriptor_) != 0) fail();
}

void output_file::give_temporary_name() {
  if (target_.empty() || !temporary_.empty()) return;
  const fs::path name = temporary_name(target_, descriptor_);
  const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
  ::unlink(name.c_str());
  if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
  temporary_ = name;
}

void output_file::replace_target() {
  if (target_.empty()) return;
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void output_file::commit_together(const std::vector<output_file*>& files) {
  for (output_file* file : files) file->save();
  const uninterrupted until_done;
  for (output_file* file : files) file->give_temporary_name();
  for (output_file* file : files) file->replace_target();
}

void output_file::fail() const {
  const std::string cause = fmt::format("cannot write: {}", std::strerror(errno));
  throw input_error(path_ == "-" ? "standard output" : path_.string(), cause);
}

void write_file(const fs::path& path, std::string_view bytes) {
  output_file file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace scanfeed
