#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "model/circuit/readers/verilog/module.hpp"
#include "model/circuit/readers/verilog/preprocessor.hpp"

namespace scanfeed {

/// Verilog files with their modules, which stay valid while it lives. All functions throw
/// input_error.
class verilog_sources {
 public:
  struct file {
    std::string_view text;
    std::string name;
    std::optional<std::filesystem::path> folder;
    bool is_library = false;
  };

  /// Each is `NAME` or `NAME=TEXT`.
  explicit verilog_sources(std::vector<std::string> defines = {});

  /// Gives the file's modules.
  std::vector<const verilog::module*> add(file source, std::string text);

  /// The module with other values for its parameters. Equal settings give the same module.
  const verilog::module& with_settings(const verilog::module& original,
                                       std::span<const verilog::parameter_setting> settings);

  const std::vector<std::string>& defines() const { return defines_; }
  const std::vector<file>& files() const { return files_; }
  const verilog::preprocessor& preprocessor() const { return preprocessor_; }

 private:
  std::vector<std::string> defines_;
  verilog::preprocessor preprocessor_;
  std::vector<file> files_;
  std::deque<verilog::module> modules_;
  std::map<std::pair<const verilog::module*, std::string>, const verilog::module*> variants_;
};

}  // namespace scanfeed
