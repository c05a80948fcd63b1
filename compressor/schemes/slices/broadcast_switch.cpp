#include "compressor/schemes/slices/broadcast_switch.hpp"

#include "compressor/schemes/parts/cube_bits.hpp"
#include "compressor/schemes/slices/chain_conflicts.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t switch_lookahead = 64;  // cubes

using switch_setting = std::vector<unsigned>;

scheme_cost switch_cost(const sliced_set& set, std::uint64_t inputs) {
  return parts::control_with_bypass(set) + parts::register_of(inputs) +
         parts::register_of(std::uint64_t{set.chains()} * std::bit_width(inputs - 1)) +
         parts::multiplexers(set.chains() * (inputs - 1));
}

// What the inputs must carry, slice by slice. None if two chains on one input disagree.
std::optional<bit_string> input_bits(const trit_string& cube, const switch_setting& setting,
                                     unsigned inputs) {
  const std::uint64_t chains = setting.size();
  trit_string carried;
  carried.reset(cube.size() / chains * inputs);
  bool agree = true;
  for_each_one(cube.care, [&](std::uint64_t position) {
    const std::uint64_t place = position / chains * inputs + setting[position % chains];
    agree = agree && (!carried.care[place] || carried.value[place] == cube.value[position]);
    carried.set(place, cube.value[position]);
  });
  return agree ? std::optional(std::move(carried.value)) : std::nullopt;
}

// A setting for the cube at `first` and as many of the next as can share it, if it saves more bits
// than it takes. Those that cannot are passed over, until three in a row have been.
std::optional<switch_setting> setting_from(const sliced_set& set, std::uint64_t first,
                                           unsigned inputs) {
  chain_conflicts shared(set.chains());
  std::optional<switch_setting> setting;
  std::uint64_t served = 0;
  trit_string cube;
  const std::uint64_t end = std::min(set.patterns(), first + switch_lookahead);
  for (std::uint64_t index = first, missed = 0; index < end && missed < 3; ++index) {
    set.read(index, cube);
    chain_conflicts joined = shared;
    joined.add(cube);
    auto found =
        setting && input_bits(cube, *setting, inputs) ? setting : joined.inputs_of_chains(inputs);
    if (!found && !setting) return std::nullopt;
    missed = found ? 0 : missed + 1;
    if (!found) continue;
    setting = std::move(found);
    shared = std::move(joined);
    ++served;
  }
  const std::uint64_t setting_bits = std::uint64_t{set.chains()} * std::bit_width(inputs - 1);
  const bool pays = served * set.slices() * inputs + setting_bits < served * set.pattern_bits();
  return pays ? setting : std::nullopt;
}

}  // namespace

encoded_set encode_switch(const sliced_set& set, unsigned inputs) {
  encoded_set encoded{.parameters = {{"inputs", inputs}}, .cost = switch_cost(set, inputs)};
  bit_string& stream = encoded.stream;
  switch_setting setting(set.chains());
  std::uint64_t index = 0;
  for_each_cube(set, [&](const trit_string& cube) {
    if (const auto kept = input_bits(cube, setting, inputs)) {
      stream.push_back(false);
      stream.append(*kept);
    } else if (auto next = setting_from(set, index, inputs)) {
      setting = std::move(*next);
      stream.append_number(0b10, 2);
      for (const unsigned input : setting) stream.append_number(input, std::bit_width(inputs - 1));
      stream.append(input_bits(cube, setting, inputs).value());
    } else {
      stream.append_number(0b11, 2);
      stream.append(cube.value);
    }
    ++index;
  });
  return encoded;
}

encoded_set encode_switch(const sliced_set& set, const scheme_terms& terms) {
  std::vector<unsigned> counts = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 24, 32, 48, 64};
  std::erase_if(counts, [&](unsigned inputs) { return inputs > 1 && inputs >= set.chains(); });
  counts = affordable(counts, terms, [&](unsigned inputs) { return switch_cost(set, inputs); });
  return smallest_encoding(set, counts, terms, [](const sliced_set& part, unsigned inputs) {
    return encode_switch(part, inputs);
  });
}

void decode_switch(const encoded_set& encoded, pattern_sink& patterns) {
  const set_shape& shape = patterns.shape();
  const auto inputs = static_cast<unsigned>(encoded.parameter("inputs"));
  switch_setting setting(shape.chains);
  patterns.fill_from(encoded.stream, [&](bit_cursor& stream) {
    if (stream.take_bit()) {
      if (stream.take_bit()) return patterns.put(take_bits(stream, shape.pattern_bits));
      for (unsigned& input : setting) input = stream.take_number(std::bit_width(inputs - 1));
    }
    for (std::uint64_t done = 0; done < shape.pattern_bits; done += shape.chains) {
      const std::uint64_t carried = stream.take(inputs);
      for (const unsigned input : setting) patterns.put(carried >> input, 1);
    }
  });
}

}  // namespace scanfeed
