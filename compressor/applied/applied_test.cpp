#include "compressor/applied/applied_test.hpp"

#include <algorithm>
#include <tuple>
#include <utility>
#include "compressor/patterns/replay_builder.hpp"

namespace scanfeed {

load_shape applied_test::loads() const {
  return {layout.chain_count(), layout.slices() + plan.mask_slices, played_protocol().size() - 1};
}

bool applied_test::operator==(const applied_test& other) const {
  const auto values = [](const applied_test& test) {
    return std::tie(test.layout, test.conditions, test.checksum, test.method, test.stitching,
                    test.stil_frame, test.kind, test.plan, test.kept_faults, test.made_for,
                    test.design, test.version);
  };
  return values(*this) == values(other) &&
         (script && other.script ? *script == *other.script : script == other.script) &&
         std::equal(codes.begin(), codes.end(), other.codes.begin(), other.codes.end(),
                    [](const shared_code& a, const shared_code& b) {
                      return a->program() == b->program();
                    });
}

bit_string applied_test::load(std::uint64_t index) const {
  const std::uint64_t bits =
      layout.pattern_bits() + std::uint64_t{plan.mask_slices} * layout.chain_count();
  bit_string one;
  one.reserve(bits);
  one.append(filled, index * bits, bits);
  return one;
}

sliced_set decoder_view(const test_set& set, const scan_layout& layout, unsigned decoders,
                        unsigned index) {
  const auto share = [&](unsigned of) {
    return static_cast<unsigned>(even_share(layout.chain_count(), decoders, of));
  };
  unsigned first_chain = 0;
  for (unsigned before = 0; before < index; ++before) first_chain += share(before);
  return {set, layout, first_chain, share(index)};
}

test_size size_of(std::span<const shared_code> codes) {
  test_size size;
  for (const shared_code& code : codes) code->add_to(size);
  return size;
}

test_size size_of(const applied_test& test) {
  test_size size = size_of(test.codes);
  size.original_bits = test.original_bits();
  return size;
}

pattern_file as_pattern_file(const applied_test& test, std::string name) {
  pattern_file file{.name = std::move(name),
                    .format = test.expects_responses() ? "applied" : "cubes",
                    .cubes = test_set(test.layout.cells()),
                    .structure = test.script->structure,
                    .conditions = test.conditions,
                    .replay = test.script->replay};
  file.conditions.protocol = test.plan.applied_protocol(test.conditions.protocol);
  for (std::uint64_t applied = 0; applied < test.applied_patterns(); ++applied) {
    file.cubes.add(fully_specified(test.cells(applied)));
  }
  if (!file.replay) file.replay = plain_replay(file);
  return file;
}

std::string plain_cube(const applied_test& test, std::uint64_t applied) {
  const test_replay& replay = *test.replay();
  const bit_string cells = test.cells(applied);
  const std::span<const replay_cycle> pause = replay.pause(applied + 1);
  const replay_cycle& first = pause.empty() ? replay.load(applied) : pause.front();
  const std::vector<std::uint32_t>& input_cells = replay.shape_of(first).input_cells;
  std::string cube;
  for (const std::uint32_t bit : test.script->cube_order) {
    std::uint32_t cell = bit / 2;
    if (cell >= cells.size())
      cell = input_cells.empty() ? no_index : input_cells[cell - cells.size()];
    cube += cell == no_index ? replay.forced_value(first, bit / 2 - cells.size())
                             : "01"[cells[cell] != (bit % 2 == 1)];
  }
  return cube;
}

test_replay picked_cycles(const test_replay& source, std::span<const load_origin> origins) {
  if (origins.empty()) return source;
  test_replay picked{source.inputs, source.outputs, source.chains, source.cell_is_input,
                     source.shapes};
  picked.forced = source.forced;
  const auto add_pause = [&](std::uint64_t pause) {
    for (replay_cycle cycle : source.pause(pause)) {
      const cycle_shape& shape = source.shape_of(cycle);
      if (shape.what == cycle_shape::kind::load) return;
      const auto first = std::exchange(cycle.first_output, picked.expected.outputs.size());
      if (shape.strobes()) {
        picked.expected.outputs.append(source.expected.outputs, first, source.outputs.size());
      }
      picked.cycles.push_back(cycle);
    }
  };
  const std::uint64_t cells = source.expected.cells.size() / (source.pause_ends.size() - 1);
  add_pause(0);
  for (const load_origin& origin : origins) {
    replay_cycle& load = picked.cycles.emplace_back(source.load(origin.pattern));
    load.first_output = picked.expected.outputs.size();
    if (source.shape_of(load).strobes())
      append_unknown(picked.expected.outputs, source.outputs.size());
    picked.pause_ends.push_back(picked.cycles.size());
    if (origin.is_chain_test()) {
      append_unknown(picked.expected.cells, cells);
    } else {
      picked.expected.cells.append(source.expected.cells, origin.pattern * cells, cells);
      add_pause(origin.pattern + 1);
    }
  }
  picked.pause_ends.push_back(picked.cycles.size());
  return picked;
}

}  // namespace scanfeed
