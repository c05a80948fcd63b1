#include "compressor/readers/input/byte_input.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/readers/input/gzip.hpp"

namespace scanfeed {
namespace {

class file_source final : public byte_source {
 public:
  file_source(const std::string& path, std::string name)
      : name_(std::move(name)),
        descriptor_(path == "-" ? ::dup(STDIN_FILENO)
                                : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
  }
  file_source(const file_source&) = delete;
  file_source& operator=(const file_source&) = delete;
  ~file_source() override { ::close(descriptor_); }

  std::size_t produce(char* into, std::size_t room) override {
    for (;;) {
      const ssize_t count = ::read(descriptor_, into, room);
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) fail();
    }
  }

 private:
  [[noreturn]] void fail() const {
    throw input_error(name_, fmt::format("cannot read: {}", std::strerror(errno)));
  }

  std::string name_;
  int descriptor_;
};

class memory_source final : public byte_source {
 public:
  explicit memory_source(std::string_view bytes) : left_(bytes) {}

  std::size_t produce(char* into, std::size_t room) override {
    const std::size_t count = left_.copy(into, room);
    left_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view left_;
};

}  // namespace

byte_input byte_input::open(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
  auto source = std::make_unique<file_source>(path, name);
  protect_input(path);
  return {gunzipped(byte_buffer(std::move(source)), name), name,
          std::filesystem::path(path).parent_path()};
}

byte_input byte_input::from_memory(std::string_view bytes, std::string name) {
  byte_buffer content = gunzipped(byte_buffer(std::make_unique<memory_source>(bytes)), name);
  return {std::move(content), std::move(name), std::nullopt};
}

byte_input::byte_input(byte_buffer bytes, std::string name,
                       std::optional<std::filesystem::path> folder)
    : byte_buffer(std::move(bytes)), name_(std::move(name)), folder_(std::move(folder)) {}

std::string byte_input::read_all(std::uint64_t most_bytes) {
  std::string all;
  for (std::string_view part = window(1); !part.empty(); part = window(1)) {
    if (part.size() > most_bytes - all.size()) {
      throw input_error(name_, fmt::format("is larger than the limit of {} bytes", most_bytes));
    }
    all += part;
    skip(part.size());
  }
  return all;
}

}  // namespace scanfeed
