#include "compressor/readers/rows/fault_vectors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/input/reader_limits.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/rows/row_replay.hpp"

namespace scanfeed {
namespace {

using nlohmann::json;

struct port_bits {
  std::vector<std::uint64_t> widths;
  std::vector<std::string> names;
};

/// The bits of each port from its lowest index up, or from its left end to its right.
port_bits ports_in(const json& list, bool from_lowest) {
  port_bits ports;
  std::uint64_t name_bytes = 0;
  for (const json& port : list.get_ref<const json::array_t&>()) {
    std::string name = port.at("name");
    if (name.starts_with('\\')) name = trimmed(name.substr(1));
    std::int64_t from = port.at("from").get<std::int32_t>();
    std::int64_t to = port.at("to").get<std::int32_t>();
    if (from_lowest && from > to) std::swap(from, to);
    const auto width = static_cast<std::uint64_t>(std::abs(from - to) + 1);
    name_bytes += width * name.size();
    if (ports.names.size() + width > limits::cells || name_bytes > limits::line_bytes) {
      throw input_error(
          fmt::format("its ports are past the limit of {} bits with {} bytes of names",
                      limits::cells, limits::line_bytes));
    }
    ports.widths.push_back(width);
    for (std::int64_t bit = 0; bit < static_cast<std::int64_t>(width); ++bit) {
      ports.names.push_back(
          width == 1 ? name : fmt::format("{}[{}]", name, from < to ? from + bit : from - bit));
    }
  }
  return ports;
}

/// A number is a sign and then words of 64 bits, the least significant first.
void add_number(const json& number, std::uint64_t width, trit_string& pattern) {
  bit_string bits;
  for (const json& word : number) {
    if (word == "+") continue;
    if (!word.is_number_unsigned()) throw input_error("a value is no whole number");
    bits.append(word.get<std::uint64_t>(), 64);
  }
  const std::uint64_t ones = bits.count_ones();
  bits.resize(width);
  if (bits.count_ones() != ones) throw input_error("a value is too large for its input");
  for (std::uint64_t bit = width; bit-- > 0;) pattern.push_back(bits[bit] ? '1' : '0');
}

/// In hex, with the first output as its least significant bit. It is empty where one is unknown.
void add_responses(std::string_view hex, std::uint64_t outputs, trit_string& expected) {
  for (std::uint64_t bit = 0; bit < outputs; ++bit) {
    unsigned digit = 0;
    if (bit / 4 < hex.size()) {
      const char* place = &hex[hex.size() - 1 - bit / 4];
      if (std::from_chars(place, place + 1, digit, 16).ec != std::errc()) {
        throw input_error("goldenOutput is no hex number");
      }
    }
    expected.push_back(hex.empty() ? 'X' : static_cast<char>('0' + (digit >> bit % 4 & 1)));
  }
}

// Leaves out the lists of detected faults, which are most of the file. The parser then searches a
// list anew after each of its objects, so those wait outside until it is done.
json needed_json(std::string_view text) {
  std::map<std::string, json::array_t> lists;
  json::array_t* list = nullptr;
  const auto stays = [&](int depth, json::parse_event_t event, json& value) {
    if (depth > 8) throw input_error("is JSON that is nested too deeply for Fault's vectors");
    if (event == json::parse_event_t::key) {
      if (depth == 1) list = &lists[value];
      return value != "coverage";
    }
    if (event != json::parse_event_t::object_end || depth == 0) return true;
    if (depth == 2 && list != nullptr) list->push_back(std::move(value));
    return false;
  };
  json all = json::parse(text, stays, true, true);
  for (auto& [key, objects] : lists) {
    if (const auto found = all.find(key); found != all.end() && found->is_array())
      std::ranges::move(objects, std::back_inserter(*found));
  }
  return all;
}

pattern_file from_json(const json& all, std::uint64_t text_bytes, const read_options& options) {
  port_bits inputs = ports_in(all.at("inputs"), false);
  port_bits outputs = ports_in(all.value("outputs", json::array()), true);
  const auto& vectors = all.at("coverageList").get_ref<const json::array_t&>();
  if (vectors.empty() || inputs.names.empty()) throw input_error("holds no patterns");
  if (vectors.size() * (inputs.names.size() + outputs.names.size()) >
      limits::stil_free_steps + limits::stil_steps_per_byte * text_bytes) {
    throw input_error("its vectors expand past the limit for a file of this size");
  }
  pattern_file file{.format = "fault", .cubes = test_set(inputs.names.size())};
  trit_string expected;
  for (const json& each : vectors) {
    try {
      const auto& numbers = each.at("vector").get_ref<const json::array_t&>();
      if (numbers.size() != inputs.widths.size()) {
        throw input_error(fmt::format("it has {} values, but the file has {} inputs",
                                      numbers.size(), inputs.widths.size()));
      }
      trit_string pattern;
      for (std::size_t i = 0; i < numbers.size(); ++i)
        add_number(numbers[i], inputs.widths[i], pattern);
      add_responses(each.value("goldenOutput", ""), outputs.names.size(), expected);
      file.cubes.add(pattern);
    } catch (const input_error& error) {
      throw input_error(fmt::format("vector {}: {}", file.cubes.patterns() + 1, error.what()));
    }
  }
  file.structure.cell_names = inputs.names;
  file.conditions = {.protocol = scan_protocol::plain(vectors.size()),
                     .response_bits = expected.size(),
                     .unknown_response_bits = expected.size() - expected.care.count_ones()};
  if (options.keep_replay) {
    file.replay = row_replay(file, {.inputs = std::move(inputs.names),
                                    .outputs = std::move(outputs.names),
                                    .expected_outputs = std::move(expected)});
  }
  return file;
}

}  // namespace

pattern_file read_fault_vectors(byte_input& text, const read_options& options) {
  const std::string content = text.read_all(limits::fault_json_bytes);
  try {
    const std::string_view clean = std::string_view(content).substr(0, content.find('\x1a'));
    pattern_file file = from_json(needed_json(clean), clean.size(), options);
    file.name = text.name();
    return file;
  } catch (const json::parse_error& error) {
    const std::string_view before = std::string_view(content).substr(0, error.byte);
    throw input_error(text.name(), 1 + std::count(before.begin(), before.end(), '\n'),
                      error.byte > content.size() ? "the JSON ends early: the file is truncated"
                                                  : "this is not valid JSON");
  } catch (const json::exception&) {
    throw input_error(text.name(),
                      "is JSON, but not the .tv.json of Fault, which has `inputs` with name, from "
                      "and to, and a `coverageList` of vectors");
  } catch (const input_error& error) {
    throw input_error(text.name(), error.what());
  }
}

}  // namespace scanfeed
