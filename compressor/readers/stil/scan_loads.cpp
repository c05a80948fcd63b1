#include "compressor/readers/stil/scan_loads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compressor/base/limits.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

void add_holes(const data_stream& stream, std::uint64_t length, std::uint64_t first_cell,
               const std::string& signal_name, frame_writer& frame) {
  frame_hole hole{.argument = stream.argument,
                  .count = length,
                  .first_cell = first_cell,
                  .bit_symbols = stream.table->of(stream.signal).bit_symbols(),
                  .unknown_symbol = stream.table->of(stream.signal).dont_care_symbol()};
  if (stream.argument == nullptr) {
    hole.signal_name = signal_name;
    hole.offset = -static_cast<std::int64_t>(length);
    frame.add_hole(hole);
  } else if (stream.stride() == 1) {
    hole.offset = static_cast<std::int64_t>(stream.size) - static_cast<std::int64_t>(length);
    frame.add_hole(hole);
  } else {
    hole.count = 1;
    for (std::uint64_t left = std::min(length, stream.size); left > 0; --left) {
      hole.offset = static_cast<std::int64_t>(stream.offset(stream.size - left));
      hole.first_cell = first_cell + length - left;
      frame.add_hole(hole);
    }
  }
}

}  // namespace

scan_streams::scan_streams(const call_data& data, const scan_declarations& declared,
                           const std::vector<signal>& signals) {
  const auto is_declared = [&](std::uint32_t number) {
    return declared.input_lengths.contains(number) || declared.output_lengths.contains(number);
  };
  // Without a Shift, a routine may still shift in a Loop or vector by vector. Its argument then
  // names scan signals only, unlike the primary inputs of a launch and a capture.
  std::map<const assignment*, bool> names_only_scan;
  for (const assignment* argument : data.arguments()) {
    const std::vector<std::uint32_t>& members = argument->target->signals;
    names_only_scan[argument] = std::all_of(members.begin(), members.end(), is_declared);
  }
  for (const data_stream& stream : data.streams()) {
    if (stream.taken_per_shift == 0 && (stream.slots < 2 || !names_only_scan[stream.argument])) {
      continue;
    }
    const signal& pin = signals[stream.signal];
    const bool shifts_in = declared.chains.empty()
                               ? pin.is_input && !declared.output_lengths.contains(stream.signal)
                               : declared.input_lengths.contains(stream.signal);
    if (shifts_in) {
      if (inputs.emplace(stream.signal, &stream).second && stream.size > 0) loads = true;
    } else if (pin.is_output) {
      can_unload = true;
      if (stream.size > 0) outputs.push_back(&stream);
    }
  }
}

void scan_loads::settle_chains(const scan_streams& streams, const scan_declarations& declared,
                               const place& where) {
  if (!chains_.empty()) return;
  std::vector<scan_chain> candidates = declared.chains;
  for (const auto& [number, stream] : streams.inputs) {
    if (declared.chains.empty() && stream->size > 0) {
      candidates.push_back({.name = (*signals_)[number].name, .scan_in = number});
    }
  }
  for (scan_chain& chain : candidates) {
    const auto found = streams.inputs.find(chain.scan_in);
    const data_stream* stream = found == streams.inputs.end() ? nullptr : found->second;
    const std::uint64_t given = stream == nullptr ? 0 : stream->size;
    if (chain.length == 0) {
      if (stream == nullptr) continue;
      chain.length = given != 0 ? given : stream->slots;
      measured_inputs_.insert(chain.scan_in);
    }
    if (chain.length == 0) continue;
    // Of the chains on one input, the one that the data fit stands for all, or else the longest.
    const auto [known, is_new] = chain_of_input_.emplace(chain.scan_in, chains_.size());
    if (is_new) {
      chains_.push_back(chain);
    } else if (scan_chain& rival = chains_[known->second];
               rival.length != given && (chain.length == given || chain.length > rival.length)) {
      rival = chain;
    }
  }
  std::uint64_t cells = 0;
  for (const scan_chain& chain : chains_) {
    if (chain.scan_out) chain_of_output_.emplace(*chain.scan_out, first_cells_.size());
    first_cells_.push_back(cells);
    cells += chain.length;
    longest_ = std::max(longest_, chain.length);
  }
  where.check_limit(chains_.size(), limits::chains, "chains");
  where.check_limit(cells, limits::cells, "cells");
  if (cells > 0) cubes_ = test_set(cells);
}

void scan_loads::pair_scan_outputs(const scan_streams& streams, const scan_declarations& declared) {
  if (chain_of_output_.size() == chains_.size()) return;
  std::set<std::uint32_t> spare;
  for (const auto& output : declared.output_lengths) spare.insert(output.first);
  if (spare.empty()) {
    for (const data_stream* output : streams.outputs) spare.insert(output->signal);
  }
  std::erase_if(spare, [&](std::uint32_t number) {
    return chain_of_output_.contains(number) || !(*signals_)[number].is_output;
  });
  const auto is_open = [](const scan_chain& chain) { return !chain.scan_out; };
  if (std::cmp_not_equal(std::count_if(chains_.begin(), chains_.end(), is_open), spare.size())) {
    return;
  }
  for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
    if (!is_open(chains_[chain])) continue;
    chains_[chain].scan_out = *spare.begin();
    chain_of_output_.emplace(*spare.begin(), chain);
    spare.erase(spare.begin());
  }
}

std::optional<std::size_t> scan_loads::chain_of_output(std::uint32_t signal) const {
  const auto found = chain_of_output_.find(signal);
  return found == chain_of_output_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::uint64_t> scan_loads::length_behind(std::uint32_t signal) const {
  const auto found = chain_of_input_.find(signal);
  if (found == chain_of_input_.end()) return std::nullopt;
  return chains_[found->second].length;
}

std::set<std::size_t> scan_loads::chains_of(const scan_streams& streams) const {
  std::set<std::size_t> shifted;
  for (const auto& input : streams.inputs) {
    const auto found = chain_of_input_.find(input.first);
    if (found != chain_of_input_.end()) shifted.insert(found->second);
  }
  for (const data_stream* output : streams.outputs) {
    if (const auto chain = chain_of_output(output->signal)) shifted.insert(*chain);
  }
  return shifted;
}

void scan_loads::add(const scan_streams& streams, bool continues, const place& where,
                     const frame_pair& frames) {
  for (const auto& [number, stream] : streams.inputs) {
    if (stream->size > 0 && !chain_of_input_.contains(number)) {
      where.fail(fmt::format("{} is loaded here but not by the first load; declare its ScanChain",
                             excerpt((*signals_)[number].name)));
    }
  }
  budget_->spend(cubes_.cells() + work_budget::statement_steps * chains_.size(), where);
  pattern_.reset();
  for (const scan_chain& chain : chains_) {
    const auto found = streams.inputs.find(chain.scan_in);
    if (continues && found == streams.inputs.end()) {
      pattern_.append(last_, pattern_.size(), chain.length);
    } else {
      add_chain(chain, found == streams.inputs.end() ? nullptr : found->second, continues, frames);
    }
  }
  if (continues) {
    last_ = pattern_;
    return;
  }
  add(pattern_, where);
  frames.for_each([&](frame_writer& frame) { frame.add_pattern(cubes_.cells()); });
}

void scan_loads::add(const trit_string& pattern, const place& where) {
  keep_last();
  where.check_limit(cubes_.patterns() + 1, limits::patterns, "patterns");
  where.check_limit(cubes_.original_bits() + cubes_.cells(), limits::test_bits, "test bits");
  last_ = pattern;
}

void scan_loads::keep_last() {
  if (last_.size() > 0) cubes_.add(last_);
  drop_last();
}

void scan_loads::drop_last() { last_.reset(); }

void scan_loads::add_chain(const scan_chain& chain, const data_stream* stream, bool continues,
                           const frame_pair& frames) {
  if (stream == nullptr || stream->table == nullptr ||
      (stream->size == 0 && stream->slots < chain.length)) {
    add_constant('X', chain.length);
    return;
  }
  const std::string& pin = (*signals_)[chain.scan_in].name;
  frames.for_each([&](frame_writer& frame) {
    const std::uint64_t first = continues ? frame.reopen_pattern(cells()) : frame.cells_in_hand();
    add_holes(*stream, chain.length, first + pattern_.size(), pin, frame);
  });
  const waveform_set& waveforms = stream->table->of(chain.scan_in);
  std::string_view values = stream->values(scratch_);
  check_length(chain, *stream, values);
  if (values.size() > chain.length) values.remove_prefix(values.size() - chain.length);
  add_constant(level_of(waveforms[stream->pad_symbol]), chain.length - values.size());
  if (const std::size_t stop = waveforms.loads().append(values, pattern_); stop < values.size()) {
    stream->argument->source->where.fail(
        fmt::format("{} in the scan data of {} drives neither 0, 1 nor don't-care",
                    excerpt(values.substr(stop, 1)), excerpt(pin)));
  }
}

void scan_loads::check_length(const scan_chain& chain, const data_stream& stream,
                              std::string_view values) const {
  const auto fail = [&](std::string_view cause) {
    stream.argument->source->where.fail(fmt::format("chain {} of {} cells is given {} values; {}",
                                                    excerpt(chain.name), chain.length,
                                                    values.size(), cause));
  };
  if (stream.slots < chain.length) fail("a load that shifts only part of a chain is not supported");
  if (values.size() <= chain.length) return;
  if (measured_inputs_.contains(chain.scan_in)) {
    fail("that length came from the first load, so declare it in ScanStructures");
  }
  // Some tools pad every chain to the longest. What goes beyond that would be lost.
  const waveform_set& waveforms = stream.table->of(chain.scan_in);
  for (std::uint64_t i = 0; i + longest_ < values.size(); ++i) {
    if (level_of(waveforms[values[i]]) != 'X') fail("shifting through a chain is not supported");
  }
}

void scan_loads::add_constant(char level, std::uint64_t count) {
  for (std::uint64_t done = 0; done < count; done += 64) {
    pattern_.care.append(level == 'X' ? 0 : low_bits(64), next_word_bits(count - done));
    pattern_.value.append(level == '1' ? low_bits(64) : 0, next_word_bits(count - done));
  }
}

void scan_loads::finish(pattern_file& file, const place& where) {
  scan_structure& structure = file.structure;
  const bool named = std::any_of(chains_.begin(), chains_.end(), [](const scan_chain& chain) {
    return chain.cells != nullptr && (chain.cells->words.size() > 1 || !chain.cells->body.empty());
  });
  for (const scan_chain& chain : chains_) {
    structure.chains.push_back(
        {chain.name, static_cast<std::uint32_t>(chain.length), chain.clock_domain});
    if (!named) continue;
    auto cells = cells_of(chain, *budget_);
    for (std::uint64_t i = cells.size(); i < chain.length; ++i) {
      budget_->spend(work_budget::name_steps + chain.name.size(), where);
      cells.emplace_back(fmt::format("{}[{}]", chain.name, i), false);
    }
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
      structure.cell_names.push_back(std::move(cell->first));
      structure.inverted_cells.push_back(cell->second);
    }
  }
  if (structure.inverted_cells.count_ones() == 0) structure.inverted_cells = {};
  keep_last();
  file.cubes = std::move(cubes_);
}

}  // namespace scanfeed::stil
