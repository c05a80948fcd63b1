#include "scenarios/studies/compare/set_names.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "compressor/base/errors.hpp"
#include "scenarios/settings/synthetic_name.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> folder_contents(const std::string& folder) {
  std::vector<std::string> files;
  try {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
      const bool hidden = entry.path().filename().string().starts_with('.');
      if (!hidden && !entry.is_directory()) files.push_back(entry.path());
    }
  } catch (const fs::filesystem_error& error) {
    throw input_error(folder, "cannot be read: " + error.code().message());
  }
  if (files.empty())
    throw input_error(folder, "holds no files; name the folder with the test sets");
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

std::vector<std::string> files_in(const std::vector<std::string>& names) {
  std::vector<std::string> files;
  for (const std::string& name : names) {
    std::error_code left_to_the_reader;
    if (!fs::is_directory(name, left_to_the_reader)) {
      files.push_back(name);
      continue;
    }
    for (std::string& file : folder_contents(name)) files.push_back(std::move(file));
  }
  return files;
}

std::vector<std::string> short_names(const std::vector<std::string>& files) {
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const std::string& file : files) {
    const fs::path path(file);
    const fs::path unzipped = path.extension() == ".gz" ? path.stem() : path;
    names.push_back(is_synthetic_name(file) ? file : unzipped.stem().string());
  }
  return std::set(names.begin(), names.end()).size() == names.size() ? names : files;
}

}  // namespace scanfeed
