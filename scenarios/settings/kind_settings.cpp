#include <fmt/format.h>

#include <fmt/ranges.h>
#include "compressor/linear/polynomials.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/appliers.hpp"

namespace scanfeed {
namespace {

void choose_kind(settings& all, std::string_view value) {
  all.encoder.kind = decoder_kind_names()[choice(value, decoder_kind_names())];
}

void choose_compactor(settings& all, std::string_view value) {
  all.chip.compactor = compactor_named(compactor_names()[choice(value, compactor_names())]);
}

// Settings apply in the order of their names, so --decoder-kind has had its say.
void choose_wired(settings& all, std::string_view value) {
  if (!truth(value)) return;
  if (!all.encoder.kind.empty() && all.encoder.kind != "wired") {
    throw input_error(fmt::format("means --decoder-kind wired, not {}", all.encoder.kind));
  }
  all.encoder.kind = "wired";
}

}  // namespace

// clang-format off
std::vector<setting> declare_kind_settings() {
  using namespace appliers;
  return {
  {"decoder", "decoder-kind", kind_stage, "KIND", "table (default), wired, linear or none",
   choose_kind, nullptr, decoder_kind_names()},
  {"decoder", "hard-wired", kind_stage, "", "the same as --decoder-kind wired", choose_wired},
  {"decoder", "stages", kind_stage, "N", "flip-flops in the ring of a linear decoder (default: chosen)",
   number<&settings::encoder, &encoder_settings::stages>(ring_sizes().front(), ring_sizes().back())},
  reaching(setting_reach::input, {"scan", "compactor", kind_stage, "KIND",
   fmt::format("{} (default: one is assumed, at no cost)", fmt::join(compactor_names(), ", ")),
   choose_compactor, nullptr, compactor_names()}),
  {"circuit", "inject", run_output_stage, "FAULT", "simulate a chip with this fault, such as U7/A:sa0",
   word<&settings::circuit, &circuit_settings::inject>},
  };
}
// clang-format on

}  // namespace scanfeed
