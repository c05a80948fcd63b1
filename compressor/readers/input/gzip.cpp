#include "compressor/readers/input/gzip.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <new>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/reader_limits.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view gzip_magic = "\x1f\x8b";
constexpr int gzip_window = MAX_WBITS + 16;  // zlib's way of asking for the gzip wrapper
constexpr std::size_t deflate_bytes = 1 << 16;

class gunzip_source final : public byte_source {
 public:
  gunzip_source(byte_buffer packed, std::string name)
      : packed_(std::move(packed)), name_(std::move(name)) {
    if (inflateInit2(&stream_, gzip_window) != Z_OK) throw std::bad_alloc();
  }
  gunzip_source(const gunzip_source&) = delete;
  gunzip_source& operator=(const gunzip_source&) = delete;
  ~gunzip_source() override { inflateEnd(&stream_); }

  std::size_t produce(char* into, std::size_t room) override {
    stream_.next_out = reinterpret_cast<Bytef*>(into);
    stream_.avail_out = static_cast<uInt>(room);
    while (stream_.avail_out == room && (in_member_ || start_member())) inflate_some();
    const std::size_t produced = room - stream_.avail_out;
    expanded_bytes_ += produced;
    if (expanded_bytes_ > limits::gzip_free_bytes &&
        expanded_bytes_ / limits::gzip_expansion > packed_bytes_) {
      fail(fmt::format("expands more than the limit of {} times; unpack it first if that is right",
                       limits::gzip_expansion));
    }
    return produced;
  }

 private:
  bool start_member() {
    // Tapes and some archivers pad a file with zeros.
    while (packed_.peek(1) == std::string_view("\0", 1)) packed_.skip(1);
    if (packed_.peek(1).empty()) return false;
    if (packed_.peek(2) != gzip_magic) fail("is followed by other bytes");
    inflateReset(&stream_);
    in_member_ = true;
    return true;
  }

  void inflate_some() {
    const std::string_view bytes = packed_.window(1);
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    packed_.skip(bytes.size() - stream_.avail_in);
    packed_bytes_ += bytes.size() - stream_.avail_in;
    if (status == Z_BUF_ERROR) fail("ends early: the file is truncated");
    if (status != Z_OK && status != Z_STREAM_END) {
      fail(fmt::format("is damaged: {}", stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
    in_member_ = status == Z_OK;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw input_error(name_, "the gzip data " + cause);
  }

  byte_buffer packed_;
  std::string name_;
  z_stream stream_{};
  bool in_member_ = false;
  std::uint64_t packed_bytes_ = 0;
  std::uint64_t expanded_bytes_ = 0;
};

}  // namespace

byte_buffer gunzipped(byte_buffer input, const std::string& name) {
  if (input.peek(2) != gzip_magic) return input;
  return byte_buffer(std::make_unique<gunzip_source>(std::move(input), name));
}

gzip_writer::gzip_writer() : stream_(std::make_unique<z_stream>()) {
  // The fastest level: responses are close to random, and harder searching gains little on them.
  if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, gzip_window, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
}

gzip_writer::~gzip_writer() { deflateEnd(stream_.get()); }

void gzip_writer::write(std::string_view bytes) {
  pending_ += bytes;
  if (pending_.size() >= deflate_bytes) deflate_pending(Z_NO_FLUSH);
}

std::string gzip_writer::finish() {
  deflate_pending(Z_FINISH);
  return std::move(packed_);
}

void gzip_writer::deflate_pending(int flush) {
  stream_->next_in = reinterpret_cast<const Bytef*>(pending_.data());
  stream_->avail_in = static_cast<uInt>(pending_.size());
  std::array<char, deflate_bytes> chunk;
  do {
    stream_->next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream_->avail_out = chunk.size();
    deflate(stream_.get(), flush);
    packed_.append(chunk.data(), chunk.size() - stream_->avail_out);
  } while (stream_->avail_out == 0);
  pending_.clear();
}

}  // namespace scanfeed
