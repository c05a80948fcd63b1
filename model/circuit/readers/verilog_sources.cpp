#include "model/circuit/readers/verilog_sources.hpp"

#include <fmt/format.h>

#include "model/circuit/readers/verilog/read_modules.hpp"

namespace scanfeed {

verilog_sources::verilog_sources(std::vector<std::string> defines) : defines_(std::move(defines)) {
  for (const std::string& definition : defines_) preprocessor_.predefine(definition);
}

std::vector<const verilog::module*> verilog_sources::add(file source, std::string text) {
  source.text = preprocessor_.open(std::move(text), source.name, source.folder);
  std::vector<const verilog::module*> added;
  for (verilog::module& read : verilog::read_modules(preprocessor_, source.is_library))
    added.push_back(&modules_.emplace_back(std::move(read)));
  files_.push_back(std::move(source));
  return added;
}

const verilog::module& verilog_sources::with_settings(
    const verilog::module& original, std::span<const verilog::parameter_setting> settings) {
  if (settings.empty() || original.table || (!original.error.empty() && original.tokens.empty()))
    return original;
  std::string key;
  for (const verilog::parameter_setting& given : settings) {
    key += fmt::format("{} {} {} {}\n", fmt::join(given.path, " "), given.position,
                       given.value.is_signed, fmt::join(given.value.bits, ""));
  }
  const verilog::module*& known = variants_[{&original, std::move(key)}];
  if (known == nullptr)
    known = &modules_.emplace_back(verilog::with_settings(preprocessor_, original, settings));
  return *known;
}

}  // namespace scanfeed
