#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

namespace scanfeed {

/// Where bytes come from: a file, memory, or a filter over other bytes.
class byte_source {
 public:
  virtual ~byte_source() = default;
  /// Writes up to `room` bytes, for which there are always at least 64. Gives 0 only at the end.
  virtual std::size_t produce(char* into, std::size_t room) = 0;
};

/// Bytes read front to back, with a look ahead. Whatever reads may throw input_error, for instance
/// on a damaged or truncated gzip file. A view stays valid until the next call that reads.
class byte_buffer {
 public:
  explicit byte_buffer(std::unique_ptr<byte_source> source) : source_(std::move(source)) {}

  /// The next `count` bytes, or all that are left if those are fewer. They are not consumed.
  std::string_view peek(std::size_t count) { return window(count).substr(0, count); }
  /// As peek(), followed by whatever else is already at hand.
  std::string_view window(std::size_t count) {
    if (end_ - begin_ < count && !ended_) fill(count);
    return {buffer_.data() + begin_, end_ - begin_};
  }
  /// Consumes bytes that peek() or window() has shown.
  void skip(std::size_t count) { begin_ += count; }
  /// Consumes `count` bytes, fewer only at the end, and says how many.
  std::size_t read(char* into, std::size_t count);

 private:
  void fill(std::size_t count);

  std::unique_ptr<byte_source> source_;
  std::vector<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

}  // namespace scanfeed
