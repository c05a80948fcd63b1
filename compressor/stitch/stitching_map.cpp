#include "compressor/stitch/stitching_map.hpp"

#include <fmt/format.h>

#include <charconv>
#include <unordered_map>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view first_line = "scanfeed stitching";
constexpr std::uint64_t map_version = 1;

// On one line and without blanks at its ends, which an editor would drop.
std::string spelt(std::string_view name) {
  std::string text;
  for (const char letter : trimmed(name)) {
    const auto byte = static_cast<unsigned char>(letter);
    text += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return text;
}

class map_parser {
 public:
  map_parser(byte_input& text, const scan_structure& structure, std::uint32_t cells)
      : lines_(text), names_(structure.cell_names), placed_(cells) {}

  stitching parse() {
    const auto opening = next_line();
    if (!opening || !opening->starts_with(first_line)) {
      throw input_error(lines_.name(), "is not a stitching map; `scanfeed stitch` writes one");
    }
    if (number(trimmed(opening->substr(first_line.size()))) != map_version) {
      fail(fmt::format("this scanfeed reads maps of version {}", map_version));
    }
    while (const auto line = next_line()) read_line(*line);
    if (const std::uint64_t count = placed_.count_ones(); count < placed_.size()) {
      fail(fmt::format("the map places {} cells and the patterns have {}", count, placed_.size()));
    }
    try {
      stitching read{scan_layout(std::move(chains_))};
      if (block_bits_ > 0) read.hint = cheapest_covering({block_bits_, entries_}, framing::pattern);
      return read;
    } catch (const input_error& error) {
      fail(error.what());
    }
  }

 private:
  std::optional<std::string_view> next_line() {
    while (const auto line = lines_.next()) {
      const std::string_view content = trimmed(*line);
      if (!content.empty() && content.front() != '#') return content;
    }
    return std::nullopt;
  }

  void read_line(std::string_view rest) {
    const std::string_view word = take_word(rest);
    if (word == "chain") {
      if (!chains_.empty() && chains_.back().empty())
        fail("the chain before this one has no cells");
      if (number(trimmed(rest)) != chains_.size())
        fail(fmt::format("chain {} is due here", chains_.size()));
      chains_.emplace_back();
    } else if (word == "entry") {
      read_entry(rest);
    } else if (chains_.empty()) {
      fail(fmt::format("expected `chain 0`, not {}", excerpt(word)));
    } else {
      const std::uint32_t cell = cell_for(number(word), trimmed(rest));
      if (placed_[cell]) fail(fmt::format("cell {} is placed twice", cell));
      placed_.set(cell);
      chains_.back().push_back(cell);
    }
  }

  void read_entry(std::string_view rest) {
    const std::uint64_t length = number(take_word(rest));
    const std::string_view vector = trimmed(rest);
    if (entries_.empty()) block_bits_ = static_cast<unsigned>(vector.size());
    if (vector.empty() || vector.size() != block_bits_ || block_bits_ > limits::block_bits ||
        vector.find_first_not_of("01U") != std::string_view::npos ||
        length > limits::codeword_bits || entries_.size() == limits::entries) {
      fail("an entry is a codeword length and a vector of 0, 1 and U, as long as the others");
    }
    entries_.push_back({matching_vector::parse(vector), static_cast<unsigned>(length)});
  }

  std::uint32_t cell_for(std::uint64_t index, std::string_view name) {
    const bool by_name = !name.empty() && !names_.empty();
    if (index < placed_.size() && (!by_name || spelt(names_[index]) == name)) {
      return static_cast<std::uint32_t>(index);
    }
    if (!by_name)
      fail(fmt::format("there is no cell {}; the patterns have {}", index, placed_.size()));
    if (cell_named_.empty()) {
      for (std::uint32_t cell = 0; cell < names_.size(); ++cell)
        cell_named_.emplace(spelt(names_[cell]), cell);
    }
    const auto found = cell_named_.find(std::string(name));
    if (found == cell_named_.end())
      fail(fmt::format("the patterns have no cell named {}", excerpt(name)));
    return found->second;
  }

  std::uint64_t number(std::string_view word) const {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error == std::errc() && end == word.data() + word.size()) return value;
    fail(fmt::format("expected a number, not {}", excerpt(word)));
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw input_error(lines_.name(), lines_.number(), cause);
  }

  line_reader lines_;
  const std::vector<std::string>& names_;
  std::unordered_map<std::string, std::uint32_t> cell_named_;
  bit_string placed_;
  std::vector<chain_cells> chains_;
  unsigned block_bits_ = 0;
  std::vector<table_entry> entries_;
};

stitching parse_bytes(byte_input bytes, const scan_structure& structure, std::uint32_t cells) {
  byte_input text = decoded_text(bytes);
  return map_parser(text, structure, cells).parse();
}

}  // namespace

std::string map_text(const stitching& stitched, const scan_structure& structure,
                     std::string_view note) {
  std::string text = fmt::format(
      "{} {}\n# {}\n# Each chain lists its cells from the scan-out end, which is shifted in "
      "first.\n",
      first_line, map_version, spelt(note));
  for (unsigned chain = 0; chain < stitched.layout.chain_count(); ++chain) {
    text += fmt::format("\nchain {}\n", chain);
    for (const std::uint32_t cell : stitched.layout.chains()[chain]) {
      const std::string name =
          structure.cell_names.empty() ? "" : spelt(structure.cell_names[cell]);
      text += fmt::format("  {}{}{}\n", cell, name.empty() ? "" : " ", name);
    }
  }
  if (!stitched.hint) return text;
  const code_table& table = stitched.hint->table;
  text += "\n# The table that these chains were fitted to. A search also starts from it.\n";
  for (const table_entry& entry : table.entries()) {
    text +=
        fmt::format("entry {:2} {}\n", entry.codeword_bits, entry.vector.text(table.block_bits()));
  }
  return text;
}

stitching parse_map(std::string_view text, const std::string& file, const scan_structure& structure,
                    std::uint32_t cells) {
  return parse_bytes(byte_input::from_memory(text, file), structure, cells);
}

stitching read_map(const std::string& path, const scan_structure& structure, std::uint32_t cells) {
  return parse_bytes(byte_input::open(path), structure, cells);
}

}  // namespace scanfeed
