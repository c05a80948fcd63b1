#include "scanfeed/chip.hpp"

#include <algorithm>
#include <vector>

#include "model/chip/chip_fittings.hpp"
#include "model/chip/decoder_design.hpp"
#include "model/chip/input_buffer.hpp"
#include "model/chip/scan_chains.hpp"

namespace scanfeed {

struct chip::parts {
  scan_chains chains;
  std::vector<std::unique_ptr<input_buffer>> buffers;
  std::vector<std::unique_ptr<decoder_path>> decoders;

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
           const chip_fittings& fittings)
    : sc_module(name), pins("pins"), scan_enable("scan_enable"), loaded("loaded") {
  check_config(config);
  fittings.decoders->check(config);
  parts_ = std::make_unique<parts>(config, fittings.watcher);
  for (unsigned index = 0; index < config.decoders; ++index) {
    parts_->add_decoder(decoder_of(config, index, fittings.watcher), *fittings.decoders);
  }
  if (fittings.circuit != nullptr) parts_->chains.circuit.bind(*fittings.circuit);
  pins.init(parts_->buffers.size());
  for (std::size_t i = 0; i < pins.size(); ++i) pins[i].bind(parts_->buffers[i]->socket);
  parts_->chains.scan_enable.bind(scan_enable);
  parts_->chains.loaded.bind(loaded);
}

chip::~chip() = default;

void chip::reset(const sc_core::sc_time& delay) {
  const sc_core::sc_time start = sc_core::sc_time_stamp() + delay;
  for (const auto& each : parts_->buffers) each->reset(start);
  for (const auto& each : parts_->decoders) each->reset();
  parts_->chains.reset(start);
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
