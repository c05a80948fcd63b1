#include "tests/scenarios/kinds/reference_compactor.hpp"

#include "model/compactor/compactor_shape.hpp"

namespace scanfeed::testing {
namespace {

char sum_of(char a, char b) { return a == 'X' || b == 'X' ? 'X' : "01"[a != b ? 1 : 0]; }

class plain_chains {
 public:
  explicit plain_chains(const scan_layout& layout) : layout_(layout) {
    for (const chain_cells& chain : layout.chains()) held_.emplace_back(chain.size(), 'X');
  }

  std::string shift(const std::string& slice) {
    std::string leaving;
    for (std::size_t chain = 0; chain < held_.size(); ++chain) {
      leaving += held_[chain].front();
      held_[chain] = held_[chain].substr(1) + (slice.empty() ? 'X' : slice[chain]);
    }
    return leaving;
  }

  void capture(std::uint64_t origin, const plain_circuit& circuit) {
    std::string cells(layout_.cells(), 'X');
    for_each_cell(
        [&](std::uint32_t cell, char& held, char flip) { cells[cell] = sum_of(held, flip); });
    cells = circuit(origin, cells);
    for_each_cell(
        [&](std::uint32_t cell, char& held, char flip) { held = sum_of(cells[cell], flip); });
  }

 private:
  void for_each_cell(const std::function<void(std::uint32_t, char&, char)>& visit) {
    const bit_string& inverted = layout_.inverted_cells();
    for (std::size_t chain = 0; chain < held_.size(); ++chain) {
      for (std::size_t place = 0; place < held_[chain].size(); ++place) {
        const std::uint32_t cell = layout_.chains()[chain][place];
        visit(cell, held_[chain][place], !inverted.empty() && inverted[cell] ? '1' : '0');
      }
    }
  }

  const scan_layout& layout_;
  std::vector<std::string> held_;
};

std::string masked(std::string leaving, const std::string& mask, std::uint64_t slice,
                   unsigned number_bits) {
  if (mask.empty() || mask[leaving.size()] == '0') return leaving;
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  for (unsigned bit = number_bits; bit-- > 0;) {
    first = 2 * first + (mask[leaving.size() + 1 + bit] - '0');
    last = 2 * last + (mask[leaving.size() + 1 + number_bits + bit] - '0');
  }
  const bool in_window = number_bits == 0 || (slice >= first && slice <= last);
  for (std::size_t chain = 0; chain < leaving.size(); ++chain) {
    if (mask[chain] == '0' || !in_window) leaving[chain] = '0';
  }
  return leaving;
}

std::string stepped(const std::string& signature, std::uint32_t feedback) {
  std::string next = '0' + signature.substr(0, 31);
  for (unsigned bit = 0; bit < 32; ++bit) {
    if ((feedback >> bit & 1) != 0) next[bit] = sum_of(next[bit], signature[31]);
  }
  return next;
}

}  // namespace

std::map<std::uint64_t, std::string> reference_pins(const chip_config& config,
                                                    const applied_test& test,
                                                    const reference_run& run,
                                                    const plain_circuit& circuit) {
  const compactor_shape shape(config);
  const bool is_misr = config.compactor == compactor_kind::misr;
  std::map<std::uint64_t, std::string> pins;
  std::string held(shape.register_bits(), '0');
  const auto send = [&](std::uint64_t first_edge, std::uint64_t groups) {
    for (std::uint64_t edge = first_edge; edge < first_edge + groups; ++edge) {
      pins[edge] = held.substr(edge % groups * config.out_pins, config.out_pins);
    }
  };

  plain_chains chains(test.layout);
  std::uint64_t loads = 0;
  std::string mask;
  for (std::size_t number = 0; number < run.shifts.size(); ++number) {
    const auto& [edge, slice] = run.shifts[number];
    const std::uint64_t place = number % config.slices;
    if (place == 0) mask.clear();
    if (place < config.mask_slices) {
      mask += slice;
      continue;
    }
    const std::string seen =
        masked(chains.shift(slice), mask, place - config.mask_slices, shape.window_number_bits());
    held = is_misr ? stepped(held, shape.feedback()) : std::string(held.size(), '0');
    for (unsigned chain = 0; chain < config.chains; ++chain) {
      for (const unsigned bit : shape.row(chain)) held[bit] = sum_of(held[bit], seen[chain]);
    }
    send(edge, reference_response_edges(config));
    if (slice.empty() || place + 1 < config.slices) continue;
    const auto found = std::ranges::find(test.pattern_loads, loads++);
    if (found == test.pattern_loads.end()) continue;
    chains.capture(test.plan.origin(found - test.pattern_loads.begin()).pattern, circuit);
  }
  send(run.last_step, reference_signature_edges(config));
  return pins;
}

}  // namespace scanfeed::testing
