#include "compressor/applied/load_sequencer.hpp"

#include <utility>

#include "compressor/raw/raw_encoder.hpp"

namespace scanfeed {

std::uint64_t load_sequencer::encode(std::vector<cube_encoder*> encoders) {
  const scan_layout& layout = listed_.layout;
  joint_encoder encoder(std::move(encoders), layout.chain_count());
  source_.start();
  loads_ = 0;
  origins_.clear();
  if (recorded_) recorded_.emplace(frame_.idle_mask.size() + layout.pattern_bits());

  trit_string mask = frame_.idle_mask;
  trit_string load;
  const auto masked = [&](const trit_string& cube) -> const trit_string& {
    if (mask.size() == 0) return cube;
    load = mask;
    load.append(cube, 0, cube.size());
    return load;
  };
  const auto fill_unloads = [&](std::uint64_t pause) {
    for (auto left = frame_.fills_unloads ? listed_.protocol[pause].unloads : 0; left > 0; --left) {
      trit_string filler;
      filler.reset(layout.pattern_bits());
      send(masked(filler), false, encoder);
      mask = frame_.idle_mask;
    }
  };
  const cube_price price = [&](const trit_string& cube) { return encoder.cost_of(masked(cube)); };

  fill_unloads(0);
  for (const trit_string& cube : frame_.chain_tests) {
    origins_.push_back({0, load_origin::kind::chain_test});
    send(masked(cube), false, encoder);
    mask = frame_.open_mask;
  }
  for (trit_string cube; const std::optional<load_origin> origin = source_.next(cube, price);) {
    origins_.push_back(*origin);
    send(masked(cube), true, encoder);
    if (mask.size() > 0) mask = source_.mask();
    if (origin->from == load_origin::kind::source) fill_unloads(origin->pattern + 1);
  }
  if (!origins_.empty() && origins_.back().is_generated())
    fill_unloads(listed_.protocol.size() - 1);
  encoder.settle(0, nullptr);
  return loads_;
}

void load_sequencer::send(const trit_string& load, bool is_pattern, cube_encoder& encoder) {
  ++loads_;
  if (recorded_) recorded_->add(load);
  encoder.add(load);
  if (!adapts()) {
    if (encoder.is_full()) encoder.settle(0, nullptr);
    return;
  }
  std::size_t chosen = 0;
  if (is_pattern && source_.fills_wanted() > 1) {
    std::vector<bit_string> fills = encoder.fills(source_.fills_wanted());
    for (bit_string& fill : fills) fill = listed_.layout.without_mask(fill);
    if (fills.size() > 1) chosen = source_.best_fill(fills);
  }
  std::vector<bit_string> filled;
  encoder.settle(chosen, &filled);
  if (is_pattern) source_.filled(listed_.layout.without_mask(filled.back()));
}

const load_cubes& load_sequencer::cubes() {
  const bool keeps_sets = !adapts() && !frame_.fills_unloads;
  if (keeps_sets && frame_.chain_tests.empty()) return listed_;
  if (!recorded_) {
    recorded_.emplace();
    raw_encoder random_fill;
    encode({&random_fill});
  }
  std::vector<std::uint64_t> parts = listed_.parts;
  parts.front() += frame_.chain_tests.size();
  return recorded_loads_.emplace(load_cubes{
      listed_.name, &*recorded_,
      scan_layout::interleaved(recorded_->cells(), listed_.layout.chain_count()),
      plan().played_protocol(listed_.protocol), keeps_sets ? parts : std::vector{loads_}});
}

load_plan load_sequencer::plan() const {
  load_plan sent{origins_, frame_.fills_unloads,
                 static_cast<unsigned>(frame_.idle_mask.size() / listed_.layout.chain_count())};
  bool each_once = origins_.size() + 1 == listed_.protocol.size();
  for (std::uint32_t place = 0; each_once && place < origins_.size(); ++place) {
    each_once = origins_[place] == load_origin{place};
  }
  if (each_once) sent.origins.clear();
  return sent;
}

}  // namespace scanfeed
