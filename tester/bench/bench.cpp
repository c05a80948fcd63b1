#include "tester/bench/bench.hpp"

#include <optional>
#include <tlm>
#include <utility>

#include "compressor/base/errors.hpp"
#include "model/chip/clocks.hpp"
#include "model/response/circuit_under_test.hpp"
#include "model/response/compactor.hpp"
#include "scanfeed/chip.hpp"
#include "tester/bench/fresh_kernel.hpp"
#include "tester/tester.hpp"

namespace scanfeed {
namespace {

// All that follows the chains, up to the tester's fail log.
class response_side final : public sc_core::sc_module {
 public:
  circuit_under_test circuit;
  compactor compacting;
  comparator comparing;

  response_side(const sc_core::sc_module_name& name, const chip_config& config,
                const response_loop& loop)
      : sc_module(name),
        circuit("circuit", config, loop.test, loop.circuit),
        compacting("compactor", compactor_shape(config)),
        comparing("comparator", compactor_shape(config), loop.expected, loop.strobes) {
    circuit.scan_out.bind(compacting);
    circuit.primary_outputs.bind(comparing.primary_outputs);
    compacting.pins.bind(comparing.out_pins);
  }
};

class bench final : public sc_core::sc_module, public tlm::tlm_analysis_if<scan_load> {
 public:
  bench(const sc_core::sc_module_name& name, const chip_config& config,
        std::span<const tester_program> programs, const scan_protocol& protocol,
        const bench_options& options)
      : sc_module(name),
        chip_("chip", config, options.fittings),
        tester_("tester", programs, protocol, config.tester_hz),
        check_(options.check) {
    tester_.pins.bind(chip_.pins);
    chip_.scan_enable.bind(tester_);
    chip_.loaded.bind(*this);
  }

  void write(const scan_load& load) override {
    if (check_ == nullptr) return;
    check_->see({load.words, ceil_div(std::uint64_t{load.slices} * load.chains, 64)});
  }

  // The kernel also returns when everything waits, so the end has to be asked for.
  cycle_counts conclude() const {
    if (!chip_.fault().empty()) throw check_failure("the decoder gave up: " + chip_.fault());
    if (!chip_.finished() || !tester_.finished()) {
      throw check_failure("the simulation did not finish: the chains still wait for data");
    }
    if (!tester_.ended_in_step()) {
      throw check_failure(
          "the table images announced another number of patterns than the test has");
    }
    if (check_ != nullptr) check_->conclude();
    return chip_.cycles();
  }

 private:
  chip chip_;
  tester tester_;
  load_check* check_;
};

class entry_recorder final : public probe {
 public:
  explicit entry_recorder(std::size_t decoders) : data_cycles(decoders) {}

  void word_entered(unsigned decoder, std::uint64_t number, const bit_string& /*buffer*/,
                    unsigned /*pins*/) override {
    data_cycles[decoder].resize(number - 1);
    data_cycles[decoder].push_back(true);
  }

  std::vector<bit_string> data_cycles;
};

}  // namespace

cycle_counts simulate(const chip_config& config, std::span<const tester_program> programs,
                      const scan_protocol& protocol, const bench_options& options) {
  const fresh_kernel kernel;
  bench_options fitted = options;
  std::optional<response_side> responses;
  if (options.responses != nullptr) {
    fitted.fittings.circuit = &responses.emplace("responses", config, *options.responses).circuit;
  }
  bench top("bench", config, programs, protocol, fitted);
  tlm::tlm_global_quantum::instance().set(
      clock_domain(config.tester_hz).time_of(options.quantum_cycles));
  kernel.run();
  if (responses) options.responses->log = responses->comparing.log();
  return top.conclude();
}

void add_padding(std::vector<tester_program>& programs, chip_config config,
                 const scan_protocol& protocol, const decoder_choice& decoders) {
  entry_recorder recorder(programs.size());
  config.flow = flow_control::handshake;
  simulate(config, programs, protocol, {.fittings = {.decoders = decoders, .watcher = &recorder}});
  for (std::size_t i = 0; i < programs.size(); ++i) {
    programs[i].data_cycles = std::move(recorder.data_cycles[i]);
  }
}

cycle_counts simulate_raw(chip_config config, const scan_protocol& protocol) {
  const std::uint64_t loads = protocol.size() - 1;
  // A program of nothing but padding takes a bit a word, and with a handshake the chip takes it
  // all.
  const std::uint64_t words = ceil_div(loads * config.slices * config.chains, config.pins);
  const tester_program zeros{.pins = config.pins, .data_cycles = bit_string(words)};
  config.flow = flow_control::handshake;
  return simulate(config, {&zeros, 1}, protocol, {.fittings = {.decoders = no_decoder(loads)}});
}

cycle_counts simulate_baseline(chip_config config, const scan_protocol& protocol) {
  config.buffer_bits = std::exchange(config.decoders, 1) * config.buffer_bits + config.chains;
  config.slices -= std::exchange(config.mask_slices, 0);
  config.compactor = compactor_kind::assumed;
  return simulate_raw(config, protocol);
}

}  // namespace scanfeed
