#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "compressor/readers/input/byte_buffer.hpp"

struct z_stream_s;

namespace scanfeed {

/// The content of all members if `input` is gzip, and otherwise the input as it is. Reading throws
/// input_error, with `name`, where the file is damaged, ends early, or expands past the limits.
byte_buffer gunzipped(byte_buffer input, const std::string& name);

/// Makes one gzip member in memory, a piece at a time.
class gzip_writer {
 public:
  gzip_writer();
  gzip_writer(const gzip_writer&) = delete;
  gzip_writer& operator=(const gzip_writer&) = delete;
  ~gzip_writer();

  void write(std::string_view bytes);
  /// The whole member. Nothing may be written after this.
  std::string finish();

 private:
  void deflate_pending(int flush);

  std::unique_ptr<z_stream_s> stream_;
  std::string pending_;
  std::string packed_;
};

}  // namespace scanfeed
