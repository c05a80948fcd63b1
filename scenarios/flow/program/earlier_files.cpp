#include "scenarios/flow/program/earlier_files.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <fstream>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view list_heading = "# Written by `scanfeed rtl`: CRC-32 and name.";

std::string first_line_of(const std::filesystem::path& path) {
  std::string line(200, '\0');
  std::error_code error;
  if (std::filesystem::is_regular_file(path, error))
    std::ifstream(path).getline(line.data(), std::ssize(line));
  return line.substr(0, line.find('\0'));
}

std::string file_checksum(const std::filesystem::path& path) {
  // To read a pipe might take for ever.
  if (std::error_code error; !std::filesystem::is_regular_file(path, error)) return "-";
  std::ifstream in(path, std::ios::binary);
  std::string chunk(1 << 16, '\0');
  uLong crc = 0;
  while (in.read(chunk.data(), std::ssize(chunk)) || in.gcount() > 0)
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(chunk.data()), in.gcount());
  return fmt::format("{:08x}", crc);
}

}  // namespace

earlier_files::earlier_files(std::filesystem::path folder) : folder_(std::move(folder)) {
  if (first_line_of(folder_ / list_name) == list_heading) {
    read_list();
  } else if (first_line_of(folder_ / "README.txt").find("written by `scanfeed rtl") !=
             std::string::npos) {
    recognise_unlisted();
  }
}

// A name counts only if it is one of the folder's own entries.
void earlier_files::read_list() {
  checksums_[list_name];
  std::ifstream list(folder_ / list_name);
  std::string checksum;
  std::getline(list, checksum);
  std::error_code error;
  for (std::string name; list >> checksum >> name;) {
    if (name.find('/') == name.npos && !std::filesystem::is_directory(folder_ / name, error))
      checksums_[name] = checksum;
  }
}

// A folder may hold what both sorts of `rtl` wrote, so each sort is known by a file of its own.
void earlier_files::recognise_unlisted() {
  const auto add = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) checksums_[name];
  };
  add({"README.txt", "synthesis.ys", "testbench.v", "tester.v"});
  if (first_line_of(folder_ / "test.txt").starts_with("tester_hz "))
    add({"test.txt", "program.txt", "slices.txt", "steps.txt", "strobes.txt", "unloaded.txt"});
  if (first_line_of(folder_ / "circuit.v").starts_with("// Written by scanfeed")) {
    add({"added.ys", "cells.v", "chains.def", "chip.v", "circuit.v", "original.vg", "pins.txt",
         "scan_cells.v", "stil_definitions.vh", "stil_tokens.vh", "test.stil", "unchanged.ys"});
  }
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, error)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("scanfeed_") && name.ends_with(".v")) checksums_[name];
  }
}

void earlier_files::check_replaceable(const std::string& name) const {
  std::error_code error;
  if (checksums_.contains(name) ||
      !std::filesystem::exists(std::filesystem::symlink_status(folder_ / name, error)))
    return;
  throw input_error((folder_ / name).string(),
                    "is not from `scanfeed rtl`, and would be replaced; move it away, or give "
                    "another folder with -o");
}

std::vector<std::string> earlier_files::keep_edited() const {
  std::vector<std::string> warnings;
  for (const auto& [name, checksum] : checksums_) {
    const std::filesystem::path path = folder_ / name;
    std::error_code error;
    if (checksum.empty() || !std::filesystem::is_regular_file(path, error) ||
        file_checksum(path) == checksum)
      continue;
    std::string kept = path.string() + ".edited";
    for (int number = 2; std::filesystem::exists(kept, error); ++number)
      kept = fmt::format("{}.edited{}", path.string(), number);
    std::filesystem::copy_file(path, kept, error);
    if (error) throw input_error(kept, "cannot keep the edited file here: " + error.message());
    warnings.push_back(fmt::format("{} had been edited, and is kept as {}", path.string(), kept));
  }
  return warnings;
}

void earlier_files::replace_by(const std::set<std::string>& written) const {
  for (const auto& [name, checksum] : checksums_) {
    if (written.contains(name) || name == list_name) continue;
    std::error_code error;
    std::filesystem::remove(folder_ / name, error);
    if (error) throw input_error((folder_ / name).string(), "cannot remove it: " + error.message());
  }
  std::string list = std::string(list_heading) + '\n';
  for (const std::string& name : written)
    list += fmt::format("{} {}\n", file_checksum(folder_ / name), name);
  write_file(folder_ / list_name, list);
}

}  // namespace scanfeed
