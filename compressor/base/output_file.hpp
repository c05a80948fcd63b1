#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

/// Notes that a file was read, so that no output_file of this process replaces it.
void protect_input(const std::filesystem::path& path);

/// Whether this is "-" or another name for it, such as /dev/stdout or a link to that.
bool names_standard_output(const std::filesystem::path& path);

/// A file that appears whole or not at all. Until commit() it has no name in its folder, so neither
/// an error nor a kill leaves a trace or touches an earlier file. "-" is standard output, and a
/// name of an open descriptor, such as /dev/stderr, is written through that descriptor.
class output_file {
 public:
  /// Throws input_error if the file cannot be made or is one of the inputs.
  explicit output_file(std::filesystem::path path);
  output_file(const output_file&) = delete;
  output_file& operator=(const output_file&) = delete;
  ~output_file();

  /// These throw input_error, for instance on a full disk.
  void write(std::string_view bytes);
  void commit() { commit_together({this}); }
  /// For files that must match each other. None replaces an earlier file before all are on the
  /// disk, and from then on Ctrl-C waits until all have.
  static void commit_together(const std::vector<output_file*>& files);

 private:
  void open_unnamed();
  void flush();
  void save();
  void give_temporary_name();
  void replace_target();
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;     // empty for a device or a pipe, which is written directly
  std::filesystem::path temporary_;  // set while a name exists that must not outlive us
  int descriptor_ = -1;
  std::string pending_;
};

/// Writes a whole file as output_file does.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace scanfeed
