#include "tester/bench/bench.hpp"

#include <optional>
#include <tlm>
#include <utility>

#include <deque>
#include "compressor/base/errors.hpp"
#include "model/stages/clocks.hpp"
#include "scanfeed/chip.hpp"
#include "tester/bench/fresh_kernel.hpp"
#include "tester/tester_memory.hpp"

namespace scanfeed {
namespace {

chip_fittings fittings_of(const bench_options& options) {
  chip_fittings fittings = options.fittings;
  if (const response_loop* loop = options.responses) {
    const test_replay* replay = loop->test.replay();
    fittings.circuit = {loop->test.layout, replay != nullptr ? replay->cell_is_input : bit_string(),
                        loop->circuit};
  }
  return fittings;
}

class bench final : public sc_core::sc_module, public tlm::tlm_analysis_if<scan_load> {
 public:
  bench(const sc_core::sc_module_name& name, const chip_config& config, const tester_memory& memory,
        const bench_options& options)
      : sc_module(name),
        options_(options),
        chip_("chip", config, fittings_of(options)),
        tester_("tester", memory,
                options.responses != nullptr ? options.responses->options : tester_options{}) {
    tester_.connect(chip_);
    chip_.loaded.bind(*this);
    if (const response_loop* loop = options.responses;
        loop != nullptr && loop->recorded != nullptr) {
      chip_.responses.bind(recorders_.emplace_back(loop->test, loop->recorded->out_pins));
      chip_.primary_outputs.bind(
          recorders_.emplace_back(loop->test, loop->recorded->primary_outputs));
    }
  }

  void write(const scan_load& load) override {
    if (options_.check == nullptr) return;
    options_.check->see({load.words, ceil_div(std::uint64_t{load.slices} * load.chains, 64)});
  }

  // The kernel also returns when everything waits, so the end has to be asked for.
  cycle_counts conclude() const {
    if (options_.responses != nullptr && (options_.responses->log = tester_.log()).stopped_at) {
      return chip_.cycles();
    }
    if (!chip_.fault().empty()) throw check_failure("the decoder gave up: " + chip_.fault());
    if (!chip_.finished()) {
      throw check_failure("the simulation did not finish: the chains still wait for data");
    }
    if (!tester_.finished()) {
      throw check_failure(
          "the table images announced another number of patterns than the test has");
    }
    if (options_.check != nullptr) options_.check->conclude();
    return chip_.cycles();
  }

 private:
  const bench_options& options_;
  chip chip_;
  tester tester_;
  std::deque<strobe_recorder> recorders_;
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
  tester_memory memory{programs, protocol, config.tester_hz};
  if (const response_loop* loop = options.responses) {
    memory.cycles = loop->test.replay();
    memory.pattern_loads = loop->test.pattern_loads;
    memory.strobes = loop->expected;
  }
  bench top("bench", config, memory, options);
  tlm::tlm_global_quantum::instance().set(
      clock_domain(config.tester_hz).time_of(options.quantum_cycles));
  kernel.run();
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
