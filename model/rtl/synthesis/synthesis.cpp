#include "model/rtl/synthesis/synthesis.hpp"

#include <string>

#include "compressor/base/bit_string.hpp"
#include "model/rtl/synthesis/yosys.hpp"

namespace scanfeed {
namespace {

constexpr unsigned gate_transistors = 4;
constexpr unsigned counted_flip_flop_transistors = 16;  // what Yosys takes a plain one for

std::uint64_t count_after(std::string_view log, std::string_view label) {
  return static_cast<std::uint64_t>(number_after(log, label));
}

}  // namespace

void require_yosys() { yosys_output("-V", "."); }

synthesised_area synthesise(const std::filesystem::path& folder) {
  return area_in_log(yosys_output("synthesis.ys", folder));
}

synthesised_area area_in_log(std::string_view log) {
  std::uint64_t plain = 0;
  std::uint64_t with_reset = 0;
  std::uint64_t latches = 0;
  std::istringstream cells = text_after(log, "Printing statistics");
  std::string name;
  for (std::uint64_t count = 0; cells >> name;) {
    if (name.starts_with("$_DFF_") && cells >> count) {
      (name == "$_DFF_P_" ? plain : with_reset) += count;
    } else if (name.starts_with("$_DLATCH_") && cells >> count) {
      latches += count;
    }
  }
  const std::uint64_t logic_transistors =
      count_after(log, "Estimated number of transistors:") - plain * counted_flip_flop_transistors;
  return {.flip_flops = plain + with_reset,
          .latches = latches,
          .gate_equivalents = ceil_div(logic_transistors, gate_transistors) +
                              plain * flip_flop_gates + with_reset * reset_flip_flop_gates +
                              latches * latch_gates,
          .logic_depth = count_after(log, "(length=")};
}

}  // namespace scanfeed
