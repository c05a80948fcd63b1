#include "compressor/code/fields.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << 8 * i;
  }
  return value;
}

}  // namespace

void field_writer::word(std::uint32_t value) {
  for (int shift = 0; shift < 32; shift += 8) bytes_ += static_cast<char>(value >> shift);
}

void field_writer::number(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_ += static_cast<char>(value | 0x80);
  bytes_ += static_cast<char>(value);
}

void field_writer::text(std::string_view bytes) {
  number(bytes.size());
  raw(bytes);
}

void field_writer::bits(const bit_string& string) {
  number(string.size());
  for (std::uint64_t i = 0; i < string.size(); i += 8)
    bytes_ += static_cast<char>(string.read(i, 8));
}

std::string_view field_reader::raw(std::uint64_t count) {
  if (count > left_.size()) throw input_error("it claims more bytes than it has");
  const std::string_view bytes = left_.substr(0, count);
  left_.remove_prefix(count);
  return bytes;
}

std::uint32_t field_reader::word() { return static_cast<std::uint32_t>(little_endian(raw(4))); }

std::uint64_t field_reader::number(std::string_view what, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 63; shift += 7) {
    const std::uint64_t byte = little_endian(raw(1));
    value |= (byte & 0x7f) << shift;
    if (byte >= 0x80) continue;
    if (value >= least && value <= most) return value;
    throw input_error(fmt::format("it claims {} for {}, outside the limit of {} to {}", value, what,
                                  least, most));
  }
  throw input_error(fmt::format("its number for {} has no end", what));
}

std::string_view field_reader::text() { return raw(number("a length in bytes", 0, left_.size())); }

bit_string field_reader::bits() {
  const std::uint64_t size = number("a length in bits", 0, 8 * left_.size());
  const std::string_view bytes = raw(ceil_div(size, 8));
  bit_string string;
  string.reserve(size);
  for (std::uint64_t done = 0; done < size; done += 64) {
    string.append(little_endian(bytes.substr(done / 8, 8)), next_word_bits(size - done));
  }
  return string;
}

}  // namespace scanfeed
