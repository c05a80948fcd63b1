#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "compressor/readers/input/byte_buffer.hpp"

namespace scanfeed {

/// The bytes of an input, with its name and place.
class byte_input : public byte_buffer {
 public:
  /// A file, or standard input for "-", gunzipped if its content is gzip. No output_file of this
  /// process will replace it. Throws input_error if it cannot be read.
  static byte_input open(const std::string& path);
  /// The same for bytes in memory, which must outlive the input.
  static byte_input from_memory(std::string_view bytes, std::string name = "memory");

  byte_input(byte_buffer bytes, std::string name, std::optional<std::filesystem::path> folder);

  /// For messages: the path as given, or "standard input".
  const std::string& name() const { return name_; }
  /// What paths in the content are relative to. Bytes in memory have none and may name no file.
  const std::optional<std::filesystem::path>& folder() const { return folder_; }

  /// All that is left. Throws input_error if that is more than `most_bytes`.
  std::string read_all(std::uint64_t most_bytes);

 private:
  std::string name_;
  std::optional<std::filesystem::path> folder_;
};

}  // namespace scanfeed
