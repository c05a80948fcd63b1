#include "compressor/readers/input/byte_buffer.hpp"

#include <cstring>

namespace scanfeed {

void byte_buffer::fill(std::size_t count) {
  constexpr std::size_t chunk_bytes = 1 << 16;
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  while (end_ < count && !ended_) {
    if (buffer_.size() < end_ + chunk_bytes) buffer_.resize(end_ + chunk_bytes);
    const std::size_t produced = source_->produce(buffer_.data() + end_, chunk_bytes);
    end_ += produced;
    ended_ = produced == 0;
  }
}

std::size_t byte_buffer::read(char* into, std::size_t count) {
  std::size_t done = 0;
  while (done < count && !window(1).empty()) {
    const std::size_t part = window(1).copy(into + done, count - done);
    skip(part);
    done += part;
  }
  return done;
}

}  // namespace scanfeed
