#include "scanfeed/chip.hpp"

#include <algorithm>
#include <vector>

#include "compressor/base/errors.hpp"
#include "model/chip/chip_fittings.hpp"
#include "model/response/circuit_under_test.hpp"
#include "model/response/compactor.hpp"
#include "model/stages/decoder_design.hpp"
#include "model/stages/input_buffer.hpp"
#include "model/stages/scan_chains.hpp"

namespace scanfeed {

namespace {

circuit_fitting fitting_of(const scan_wiring& wiring) {
  const auto packed = [](const std::vector<bool>& flags) {
    bit_string bits;
    for (const bool flag : flags) bits.push_back(flag);
    return bits;
  };
  return {scan_layout(wiring.chains, packed(wiring.inverted_cells)), packed(wiring.input_cells)};
}

}  // namespace

struct chip::parts {
  scan_chains chains;
  std::vector<std::unique_ptr<input_buffer>> buffers;
  std::vector<std::unique_ptr<decoder_path>> decoders;
  std::optional<circuit_under_test> circuit;
  std::optional<compactor> compacting;

  parts(const chip_config& config, probe* watcher) : chains("chains", config, watcher) {}

  void add_decoder(decoder_config own, const decoder_design& design) {
    own.buffer_bits = design.buffer_bits(own);
    buffers.push_back(std::make_unique<input_buffer>(numbered("buffer", own).c_str(), own));
    decoders.push_back(design.build(own, *buffers.back(), chains));
  }
};

chip::chip(const sc_core::sc_module_name& name, const chip_config& config)
    : chip(name, config, chip_fittings{}) {}

chip::chip(const sc_core::sc_module_name& name, const chip_config& config,
           const decoder_choice& decoders)
    : chip(name, config, chip_fittings{.decoders = decoders}) {}

chip::chip(const sc_core::sc_module_name& name, const chip_config& config,
           const decoder_choice& decoders, const scan_wiring& wiring)
    : chip(name, config, chip_fittings{.decoders = decoders, .circuit = fitting_of(wiring)}) {}

chip::chip(const sc_core::sc_module_name& name, const chip_config& config,
           const chip_fittings& fittings)
    : sc_module(name), pins("pins"), scan_enable("scan_enable"), loaded("loaded") {
  check_config(config);
  fittings.decoders->check(config);
  parts_ = std::make_unique<parts>(config, fittings.watcher);
  for (unsigned index = 0; index < config.decoders; ++index) {
    parts_->add_decoder(decoder_of(config, index, fittings.watcher), *fittings.decoders);
  }
  if (fittings.circuit) {
    auto& behind =
        parts_->circuit.emplace("behind_chains", config, *fittings.circuit, fittings.watcher);
    auto& compacting = parts_->compacting.emplace("compactor", compactor_shape(config));
    parts_->chains.circuit.bind(behind);
    behind.own_circuit.bind(circuit);
    behind.scan_out.bind(compacting);
    behind.primary_outputs.bind(primary_outputs);
    compacting.pins.bind(responses);
  }
  pins.init(parts_->buffers.size());
  for (std::size_t i = 0; i < pins.size(); ++i) pins[i].bind(parts_->buffers[i]->socket);
  parts_->chains.scan_enable.bind(scan_enable);
  parts_->chains.loaded.bind(loaded);
}

chip::~chip() = default;

void chip::drive_inputs_from(pin_driver_if& driver) {
  if (parts_->circuit) parts_->circuit->driver.bind(driver);
}

void chip::end_of_elaboration() {
  if (circuit.size() > 0 && !parts_->circuit) {
    throw input_error("a chip with a circuit must be built with a scan_wiring");
  }
}

void chip::reset(const sc_core::sc_time& delay) {
  const sc_core::sc_time start = sc_core::sc_time_stamp() + delay;
  for (const auto& each : parts_->buffers) each->reset(start);
  for (const auto& each : parts_->decoders) each->reset();
  parts_->chains.reset(start);
  if (parts_->circuit) parts_->circuit->reset(start);
  if (parts_->compacting) parts_->compacting->reset();
}

const sc_core::sc_event& chip::finished_event() const { return parts_->chains.finished_event(); }

bool chip::finished() const { return parts_->chains.finished(); }

cycle_counts chip::cycles() const {
  cycle_counts counts = parts_->chains.cycles();
  for (const auto& each : parts_->decoders) {
    counts.table_load_cycles = std::max(counts.table_load_cycles, each->table_load_cycles());
  }
  return counts;
}

std::string chip::fault() const {
  for (const auto& each : parts_->decoders) {
    if (!each->fault().empty()) return each->fault();
  }
  for (const auto& each : parts_->buffers) {
    if (each->has_refused()) return "data came after the end of the test; reset the chip first";
  }
  return {};
}

}  // namespace scanfeed
