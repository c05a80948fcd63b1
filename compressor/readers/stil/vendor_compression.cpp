#include "compressor/readers/stil/vendor_compression.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

bool has_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  const std::string lower = lower_case(text);
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return lower.find(part) != lower.npos; });
}

/// The words of Synopsys DFTMAX, Siemens EDT and Cadence Modus for their modes and channels.
bool names_compression(std::string_view name) {
  const std::string spaced = fmt::format("_{}_", name);
  return has_any(spaced, {"compression", "decompress", "_decomp_", "opmisr", "dftmax", "_edt_",
                          "testkompress"}) &&
         !has_any(name, {"bypass", "uncompress", "no_compress", "nocompress", "non_compress"});
}

}  // namespace

std::string compression_in_banner(std::string_view start) {
  while (!start.empty()) {
    const std::string_view line = trimmed(start.substr(0, start.find('\n')));
    start.remove_prefix(std::min(start.find('\n'), start.size() - 1) + 1);
    if (has_any(line, {"testmode", "test mode", "test_mode"}) && names_compression(line) &&
        (line.starts_with("//") || line.starts_with("Ann"))) {
      return "its header names a test mode with compression";
    }
  }
  return {};
}

std::string compression_in_definitions(const definitions& defined,
                                       const scan_declarations& declared,
                                       const std::function<char(std::uint32_t)>& shift_level) {
  const std::vector<signal>& signals = defined.signals();
  for (std::uint32_t number = 0; number < signals.size(); ++number) {
    if (has_any(signals[number].name, {"edt_bypass"}) && shift_level(number) == '1') return {};
  }
  if (declared.inner_chains > 0) {
    return fmt::format("it declares {} chain(s) that no pin reaches", declared.inner_chains);
  }
  if (defined.has_compressor()) return "it has a CompressorStructures block";
  const auto named = [](std::string_view name) { return "it names " + excerpt(name); };
  for (const signal& each : signals) {
    if (has_any(each.name, {"edt_update", "edt_clock", "edt_channel"})) return named(each.name);
  }
  for (const scan_chain& chain : declared.chains) {
    if (names_compression(chain.name)) return named(chain.name);
  }
  for (const char* keyword : {"PatternBurst", "PatternExec", "Procedures", "MacroDefs"}) {
    const auto& blocks = defined.blocks(keyword);
    // Several blocks are several modes, of which the patterns may use another.
    if (blocks.size() != 1) continue;
    if (names_compression(blocks[0]->name(1))) return named(blocks[0]->name(1));
    for (const statement& each : blocks[0]->body) {
      if (names_compression(each.name(0))) return named(each.name(0));
    }
  }
  return {};
}

}  // namespace scanfeed::stil
