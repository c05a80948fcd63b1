#include "scenarios/flow/grading/tested_chip.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>

#include "compressor/base/errors.hpp"
#include "model/circuit/faults/shift_trial.hpp"
#include "model/circuit/insertion/input_cells.hpp"
#include "model/circuit/simulation/protocols.hpp"
#include "scenarios/flow/grading/responders.hpp"

namespace scanfeed {
namespace {

// The chains are known, so they are only checked. A tracer would have to guess, and takes the new
// flip-flops of the inputs for lock-up cells or for a pipeline.
traced_chain followed_chain(const stitched_logic& chip, const scan_binding& binding,
                            const scan_layout& layout, unsigned number,
                            const std::map<instance_index, std::uint32_t>& added_storage) {
  // The ports of a bus begin with its highest bit.
  traced_chain chain{.scan_in = chip.clock_port + layout.chain_count() - number};
  chain.scan_out = chain.scan_in + layout.chain_count();
  std::uint32_t before = chip.logic.ports[chain.scan_in].forced;
  const auto inverts = [&](literal value) {
    const literal source = chip.trace.values.copy_of(value);
    if (source == no_literal || gate_of(source) != before)
      throw input_error("the new chains cannot be traced in the design");
    return is_inverted(source);
  };
  const std::vector<chain_link>& links = chip.stitched.chains[number];
  auto link = links.begin();
  const auto next_added = [&] {
    link = std::find_if(link, links.end(), [&](const chain_link& each) {
      return each.bits > 0 && added_storage.contains(each.instance);
    });
    assert(link != links.end());
    return added_storage.at(link++->instance);
  };
  bool inverted = false;
  const chain_cells& cells = layout.chains()[number];
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
    const std::uint32_t own = binding.cells[*cell].storage;
    chain.last_storage = own == no_index ? next_added() : own;
    const circuit_storage& element = chip.logic.storage[chain.last_storage];
    inverted = inverted != inverts(element.data);
    chain.cells.push_back({chain.last_storage, inverted});
    before = element.state;
  }
  inverts(literal_of(chip.logic.ports[chain.scan_out].sensed));
  return chain;
}

stitched_logic stitch(const circuit_test& circuit, const scan_layout& layout) {
  const scan_binding& binding = circuit.binding();
  stitched_logic chip{restitch(circuit.design(), circuit.logic(), binding, layout)};
  chip.logic = logic_of(chip.stitched.design);
  chip.test_port = circuit.design().ports.size();
  chip.shift_port = chip.test_port + 1;
  chip.clock_port = chip.test_port + 2;

  shift_mode mode;
  for (const shift_port& port : binding.trace.mode) mode.push_back({port.value});
  mode.insert(mode.end(), {{'1'}, {'1'}, {'0', true}});
  mode.insert(mode.end(), layout.chain_count(), shift_port{});
  mode.insert(mode.end(), layout.chain_count(), {.unloads = true});
  chip.trace = {.values = shift_values(chip.logic, mode, binding.trace.held)};
  chip.trace.mode = std::move(mode);
  chip.trace.held = binding.trace.held;
  std::map<instance_index, std::uint32_t> added_storage;
  for (std::uint32_t at = circuit.logic().storage.size(); at < chip.logic.storage.size(); ++at)
    added_storage[chip.logic.storage[at].instance] = at;
  for (unsigned chain = 0; chain < layout.chain_count(); ++chain)
    chip.trace.chains.push_back(followed_chain(chip, binding, layout, chain, added_storage));
  return chip;
}

}  // namespace

error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places) {
  error_places found;
  for (const std::uint32_t cell : errors.wrong_cells) found.wrong.push_back(places[cell]);
  for (const std::uint32_t cell : errors.unknown_cells) found.unknown.push_back(places[cell]);
  return found;
}

tested_chip::tested_chip(const graded_circuit& source, const applied_test& test,
                         const compactor_shape& shape)
    : test_(test), places_(test.layout.leaving_places()) {
  const test_replay& replay = *test.replay();
  if (shape.mask_bits() > 0) {
    const error_filter& filter = filter_.emplace(shape);
    const std::uint64_t loads = test.loads().loads;
    for (const std::uint64_t load : test.pattern_loads) {
      views_.push_back(
          filter.view_of(load + 1 < loads ? response_mask::in_load(shape, test.load(load + 1))
                                          : response_mask{bit_string(shape.chains())},
                         unknown_places(replay.expected.cells, views_.size() * places_.size(),
                                        replay.cell_is_input, places_)));
    }
  }
  std::unique_ptr<circuit_test> circuit = source.under(test);
  try {
    const stitched_logic& chip = stitched_.emplace(stitch(*circuit, test.layout));
    chip_chains chains{chip.stitched.design, chip.logic, chip.trace};
    const auto cells = cells_of_inputs(circuit->logic(), circuit->binding());
    for (std::size_t input = 0; input < cells.size(); ++input) {
      if (!cells[input].empty())
        chains.bypassed_ports.push_back(circuit->binding().input_ports[input]);
    }
    circuit->move_to(chains, traffic(*circuit));
  } catch (const input_error& error) {
    stitched_.reset();
    warnings_.push_back(fmt::format(
        "{}. Faults that break shifting are counted as on the design's own chains", error.what()));
  }
  circuit_ = std::move(circuit);
}

chain_traffic tested_chip::traffic(const circuit_test& circuit) const {
  const scan_layout& layout = test_.layout;
  const test_replay& replay = *test_.replay();
  const auto cell_at = [&layout](std::size_t chain, std::size_t place) {
    return layout.chains()[chain].rbegin()[static_cast<std::ptrdiff_t>(place)];
  };
  const auto loaded = [this, &layout](std::uint64_t pattern, std::uint64_t position) {
    const std::uint64_t mask_bits = std::uint64_t{test_.plan.mask_slices} * layout.chain_count();
    return test_.filled[test_.pattern_loads[pattern] * (mask_bits + layout.pattern_bits()) +
                        mask_bits + position];
  };
  const auto captured = [=, &layout, &replay](std::uint64_t pattern, std::uint32_t cell) {
    if (!replay.cell_is_input.empty() && replay.cell_is_input[cell]) {
      return loaded(pattern, layout.positions()[cell]) ? '1' : '0';
    }
    const char value = replay.expected.cells[pattern * layout.cells() + cell];
    const bool is_inverted = !layout.inverted_cells().empty() && layout.inverted_cells()[cell];
    return value == 'X' ? 'X' : (value == '1') != is_inverted ? '1' : '0';
  };

  const std::uint64_t patterns = test_.applied_patterns();
  chain_traffic made{.patterns = patterns};
  made.is_flush = [&replay](std::uint64_t pattern) { return !pulses_after_load(replay, pattern); };
  made.strobed = [=, this](std::uint64_t pattern, std::size_t chain, std::size_t place) {
    const std::uint32_t cell = cell_at(chain, place);
    const bool shows = !filter_ || filter_->shows(views_[pattern], {{places_[cell]}});
    return shows ? captured(pattern, cell) : 'X';
  };
  // The samples are spread over the shifts in which one pattern leaves and the next comes in.
  const std::uint64_t shifts = std::max<std::uint64_t>(patterns - 1, 1) * layout.slices();
  const auto pattern_and_shift = [=, &layout](unsigned sample) {
    const unsigned spread = reversed_bits(sample, std::countr_zero(shift_samples));
    const std::uint64_t shift = spread * shifts / shift_samples;
    return std::pair(shift / layout.slices(), shift % layout.slices());
  };
  made.takes_strobed = [=, strobed = made.strobed](unsigned sample, std::size_t chain,
                                                   std::size_t place) {
    const auto [pattern, done] = pattern_and_shift(sample);
    return place > done && strobed(pattern, chain, place - 1 - done) != 'X';
  };
  made.held = [=, &layout](unsigned sample, std::size_t chain, std::size_t place) {
    const auto [pattern, done] = pattern_and_shift(sample);
    if (place >= done) return captured(pattern, cell_at(chain, place - done)) == '1';
    return loaded(std::min(pattern + 1, patterns - 1),
                  (done - 1 - place) * layout.chain_count() + chain);
  };
  made.inputs.assign(circuit.design().ports.size(), '0');
  for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
    if (replay.forced_value(replay.load(0), input) == '1') {
      made.inputs[circuit.binding().input_ports[input]] = '1';
    }
  }
  made.inputs.resize(stitched_.value().trace.mode.size(), 'X');
  return made;
}

grading tested_chip::grade_at_pins(unsigned threads) const {
  grading_options options{.threads = threads};
  if (filter_) {
    options.visible = [this, &filter = *filter_](std::size_t pattern,
                                                 const response_errors& errors) {
      return errors.wrong_output || filter.shows(views_[pattern], places_of(errors, places_));
    };
    options.weights = [this, &filter = *filter_](std::size_t pattern, std::uint32_t cell) {
      return filter.weight_of(views_[pattern], places_[cell]);
    };
  }
  return grade(*circuit_, circuit_->source_patterns(), options);
}

}  // namespace scanfeed
