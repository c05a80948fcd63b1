#include "scenarios/flow/run/buffer_trace.hpp"

#include <algorithm>

#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace scanfeed {
namespace {

// Bits enter and leave out of step with each other, so each change is booked where it belongs: in
// full for all later spans, and in its own for the part that is left.
class fill_recorder final : public probe {
 public:
  fill_recorder(const run_result& result, std::size_t spans)
      : spans_(spans),
        spans_per_tester_edge_(static_cast<double>(spans) /
                               static_cast<double>(result.cycles.tester_cycles)),
        spans_per_decoder_edge_(spans_per_tester_edge_ *
                                static_cast<double>(result.machine.tester_hz) /
                                static_cast<double>(result.machine.decoder_hz)) {}

  void word_entered(unsigned /*decoder*/, std::uint64_t edge, const bit_string& /*buffer*/,
                    unsigned pins) override {
    book(static_cast<double>(edge) * spans_per_tester_edge_, pins);
  }
  void bits_taken(unsigned /*decoder*/, std::uint64_t edge, unsigned bits,
                  bool /*of_table*/) override {
    book(static_cast<double>(edge) * spans_per_decoder_edge_, -std::int64_t{bits});
  }

  std::vector<double> means(unsigned decoders) const {
    std::vector<double> all;
    std::int64_t held = 0;
    for (const span& each : spans_) {
      all.push_back(std::max(0.0, (static_cast<double>(held) + each.own_share) / decoders));
      held += each.change;
    }
    return all;
  }

 private:
  struct span {
    std::int64_t change = 0;
    double own_share = 0;
  };

  void book(double when, std::int64_t bits) {
    const auto index = static_cast<std::size_t>(when);
    if (index >= spans_.size()) return;
    spans_[index].change += bits;
    spans_[index].own_share += static_cast<double>(bits) * (static_cast<double>(index + 1) - when);
  }

  std::vector<span> spans_;
  double spans_per_tester_edge_;
  double spans_per_decoder_edge_;
};

}  // namespace

std::vector<double> buffer_fill(const applied_test& test, const run_result& result,
                                std::size_t most_spans) {
  if (!decoders_of(test, result.machine).least_buffer) return {};
  chip_config machine = result.machine;
  machine.flow = flow_control::handshake;  // fills the buffer as open-loop does, with no padding
  fill_recorder recorder(result, std::min<std::uint64_t>(most_spans, result.cycles.tester_cycles));
  simulate(machine, ready_programs(test, machine), test, {.fittings = {.watcher = &recorder}});
  return recorder.means(machine.decoders);
}

}  // namespace scanfeed
