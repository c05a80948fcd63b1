#include "scenarios/studies/sweep/fingerprint.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <set>

#include "compressor/container/container.hpp"
#include "compressor/readers/input/byte_input.hpp"

namespace scanfeed {
namespace {

class digest {
 public:
  void add_bytes(std::string_view bytes) { crc_.process_bytes(bytes.data(), bytes.size()); }
  void add(std::uint64_t number) {
    for (unsigned shift = 0; shift < 64; shift += 8) crc_.process_byte(number >> shift & 0xff);
  }
  void add(std::string_view text) {
    add(text.size());
    add_bytes(text);
  }
  void add(const bit_string& bits) {
    add(bits.size());
    for (const std::uint64_t word : bits.words()) add(word);
  }

  std::string text() const { return fmt::format("{:016x}", crc_.checksum()); }

 private:
  static constexpr std::uint64_t ones = ~std::uint64_t{0};
  boost::crc_optimal<64, 0x42f0e1eba9ea3693, ones, ones, true, true> crc_;  // CRC-64/XZ
};

// The bindings name every member, so that a new one cannot be forgotten here.
void add_structure(digest& sum, const scan_structure& structure) {
  const auto& [chains, cell_names, inverted_cells] = structure;
  sum.add(chains.size());
  for (const auto& [name, length, clock_domain] : chains) {
    sum.add(name);
    sum.add(length);
    sum.add(clock_domain);
  }
  sum.add(cell_names.size());
  for (const std::string& name : cell_names) sum.add(name);
  sum.add(inverted_cells);
}

void add_conditions(digest& sum, const test_conditions& conditions) {
  const auto& [protocol, clock_hz, primary_pins, responses, unknowns, two_pattern] = conditions;
  sum.add(protocol.runs().size());
  for (const auto& [pause, end] : protocol.runs()) {
    const auto& [capture_cycles, setup_cycles, unloads] = pause;
    for (const std::uint64_t number : {capture_cycles, setup_cycles, unloads, end}) sum.add(number);
  }
  for (const std::uint64_t number : {clock_hz.value_or(0), std::uint64_t{primary_pins}, responses,
                                     unknowns, std::uint64_t{two_pattern}}) {
    sum.add(number);
  }
}

void add_trits(digest& sum, const trit_string& trits) {
  sum.add(trits.care);
  sum.add(trits.value);
}

void add_replay(digest& sum, const test_replay& replay) {
  const auto& [inputs, outputs, chains, cell_is_input, shapes, cycles, pause_ends, forced,
               expected] = replay;
  const auto add_all = [&](const auto& numbers) {
    sum.add(numbers.size());
    for (const std::uint64_t number : numbers) sum.add(number);
  };
  using numbers = std::initializer_list<std::uint64_t>;
  for (const replay_input& input : inputs) sum.add(input.name + input.off_state);
  for (const std::string& output : outputs) sum.add(output);
  for (const auto& [scan_in, scan_out, inverts] : chains)
    add_all(numbers{scan_in, scan_out, inverts});
  sum.add(cell_is_input);
  // The times of a cycle change no figure of a run.
  for (const auto& [what, moments, input_cells, times] : shapes) {
    add_all(numbers{static_cast<std::uint64_t>(what), moments.size()});
    for (const auto& [strobes, edges, all_clocks] : moments) {
      add_all(strobes);
      for (const auto& [input, level] : edges) add_all(numbers{input, level});
      sum.add(static_cast<std::uint64_t>(all_clocks));
    }
    add_all(input_cells);
  }
  for (const auto& [shape, scan_in, repeats, first_input, first_output] : cycles) {
    add_all(
        numbers{shape, static_cast<std::uint64_t>(scan_in), repeats, first_input, first_output});
  }
  add_all(pause_ends);
  for (const trit_string* trits : {&forced, &expected.outputs, &expected.cells})
    add_trits(sum, *trits);
}

/// A netlist may have its modules in files that it includes. Those that exist count, used or not.
void add_file(digest& sum, const std::filesystem::path& path,
              std::set<std::filesystem::path>& seen) {
  constexpr std::string_view directive = "`include";
  constexpr std::size_t longest_line = 4096;
  std::error_code error;
  if (!seen.insert(std::filesystem::canonical(path, error)).second) return;
  std::vector<std::string> included;
  byte_input input = byte_input::open(path);
  for (std::string_view part; !(part = input.window(1)).empty(); input.skip(part.size())) {
    if (part[0] != directive[0]) {
      part = part.substr(0, part.find(directive[0]));
    } else {
      const std::string_view line = input.peek(longest_line);
      if (const std::size_t quote = line.find('"');
          line.starts_with(directive) && quote != line.npos) {
        included.emplace_back(line.substr(quote + 1, line.find('"', quote + 1) - quote - 1));
      }
      part = line.substr(0, 1);
    }
    sum.add_bytes(part);
  }
  for (const std::string& name : included) {
    for (const std::filesystem::path& place :
         {path.parent_path() / name, std::filesystem::path(name)}) {
      if (std::filesystem::is_regular_file(place, error)) add_file(sum, place, seen);
    }
  }
}

}  // namespace

std::string fingerprint(std::string_view bytes) {
  digest sum;
  sum.add_bytes(bytes);
  return sum.text();
}

std::string fingerprint(const test_input& input) {
  digest sum;
  for (const named_set& set : input.sets) {
    sum.add(set.name);
    sum.add(set.patterns);
  }
  for (const std::string& warning : input.warnings) sum.add(warning);
  if (input.container) {
    sum.add(container_bytes(*input.container));
  } else {
    add_trits(sum, input.patterns->cubes.trits());
    add_structure(sum, input.patterns->structure);
    add_conditions(sum, input.patterns->conditions);
    if (input.patterns->replay) add_replay(sum, *input.patterns->replay);
  }
  return sum.text();
}

std::string file_fingerprint(const std::string& path) {
  digest sum;
  std::set<std::filesystem::path> seen;
  add_file(sum, path, seen);
  return sum.text();
}

}  // namespace scanfeed
