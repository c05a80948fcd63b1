#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace scanfeed {

/// The files that an earlier `scanfeed rtl` left in a folder. It lists them in written.txt with
/// their checksums. A folder from before that list is known by its README.txt.
class earlier_files {
 public:
  explicit earlier_files(std::filesystem::path folder);

  /// Throws input_error if the folder has a file of this name that scanfeed did not write.
  void check_replaceable(const std::string& name) const;
  /// Gives those that were edited since a name of their own, and a warning for each.
  std::vector<std::string> keep_edited() const;
  /// Removes those that are not among the files now written, and lists these in their place.
  /// Throws input_error if it cannot.
  void replace_by(const std::set<std::string>& written) const;

  static constexpr const char* list_name = "written.txt";

 private:
  void read_list();
  void recognise_unlisted();

  std::filesystem::path folder_;
  std::map<std::string, std::string> checksums_;  // empty where none is known
};

}  // namespace scanfeed
