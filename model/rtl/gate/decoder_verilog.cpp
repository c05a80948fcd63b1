#include "model/rtl/gate/decoder_verilog.hpp"

#include <fmt/format.h>

#include <bit>

#include "compressor/base/embedded_file.hpp"

namespace scanfeed {

std::span<const embedded_file> verilog_files();

std::vector<text_file> verilog_folder(std::string_view folder) {
  std::vector<text_file> files;
  for (const auto& [path, bytes] : verilog_files()) {
    const std::size_t slash = path.find('/');
    if (path.substr(0, slash) != folder) continue;
    files.push_back({std::string(path.substr(slash + 1)), std::string(bytes)});
  }
  return files;
}

void add_shift_gate(decoder_verilog& verilog, unsigned decoders, std::uint64_t cycles_a_shift) {
  verilog.body += fmt::format(R"(  wire [{0}-1:0] has_slice;
  wire shift;

  scanfeed_shift_gate #(.CYCLES_A_SHIFT({1})) gate (
      .can_shift({2}{3}),
      .*
  );
)",
                              decoders, cycles_a_shift,
                              verilog.has_unload ? "(unload || &has_slice)" : "&has_slice",
                              verilog.has_hold ? " && !hold" : "");
  for (text_file& file : verilog_folder("gate")) verilog.modules.push_back(std::move(file));
}

double shift_gate_area(std::uint64_t cycles_a_shift) {
  return 13.0 * static_cast<double>(std::bit_width(cycles_a_shift - 1));
}

}  // namespace scanfeed
