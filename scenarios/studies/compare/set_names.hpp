#pragma once

#include <string>
#include <vector>

namespace scanfeed {

/// The names, with each folder replaced by the files directly in it, sorted and without hidden
/// ones. Throws input_error for a folder that has none or cannot be read.
std::vector<std::string> files_in(const std::vector<std::string>& names);

/// Labels for a table: the names without folders and endings, or as they are if two would be alike.
std::vector<std::string> short_names(const std::vector<std::string>& files);

/// The same for items that each have a `file`.
template <class Items>
std::vector<std::string> labels_of(const Items& items) {
  std::vector<std::string> files;
  files.reserve(items.size());
  for (const auto& item : items) files.push_back(item.file);
  return short_names(files);
}

}  // namespace scanfeed
