#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "compressor/base/output_file.hpp"
#include "model/rtl/top/design.hpp"
#include "scenarios/flow/program/earlier_files.hpp"
#include "scenarios/flow/program/rehearsal.hpp"

namespace scanfeed {

/// The folder that `scanfeed rtl` writes. No file in it appears or changes before commit(). That
/// replaces all that an earlier run wrote there, and nothing else. Every member throws input_error
/// if it cannot write, or would replace a file of the user's.
class rtl_folder {
 public:
  /// Makes the folder if it is missing.
  explicit rtl_folder(std::filesystem::path path);
  rtl_folder(const rtl_folder&) = delete;
  rtl_folder& operator=(const rtl_folder&) = delete;
  /// Removes the folders that it made, if they stayed empty.
  ~rtl_folder();

  /// The `further` files take the place of those with the same names.
  void add_design(const decoder_verilog& decoders, const chip_config& chip,
                  const std::vector<text_file>& further = {});
  output_file& add(std::string_view name);
  /// The testbench reads these files as it runs, so a compiled design takes any test that fits.
  void add_test(const chip_config& chip, const rehearsal& test);
  /// Gives warnings.
  std::vector<std::string> commit();

 private:
  void add_responses(const chip_config& chip, const rehearsal& test);

  std::filesystem::path path_;
  std::vector<std::filesystem::path> made_;  // the innermost first
  earlier_files earlier_;
  std::set<std::string> names_;
  std::deque<output_file> files_;
};

}  // namespace scanfeed
