#include "model/circuit/readers/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <unordered_set>
#include <vector>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view bench_flip_flop = "bench_flip_flop";

/// `INPUT(a)` or `y = NAND(a, b)`.
struct bench_line {
  std::string_view target;
  std::string kind;
  std::vector<std::string_view> arguments;
  text_place where;
};

bool is_bench_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, [](char letter) {
    return letter > ' ' && letter <= '~' &&
           std::string_view("(),=").find(letter) == std::string_view::npos;
  });
}

/// Takes a line off the text, and gives it without its comment.
std::string_view take_bench_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return trimmed(line.substr(0, line.find_first_of("#\x1a")));
}

std::optional<bench_line> parse_bench_line(std::string_view text) {
  bench_line line;
  if (const std::size_t sign = text.find('='); sign != text.npos) {
    line.target = trimmed(text.substr(0, sign));
    if (!is_bench_name(line.target)) return std::nullopt;
    text = trimmed(text.substr(sign + 1));
  }
  const std::size_t open = text.find('(');
  line.kind = lower_case(trimmed(text.substr(0, open)));
  if (open == text.npos) return line.target.empty() ? std::nullopt : std::optional(line);
  if (!text.ends_with(')')) return std::nullopt;
  for (text.remove_prefix(open + 1); !text.empty();) {
    const std::size_t end = std::min(text.find(','), text.size() - 1);
    if (!is_bench_name(line.arguments.emplace_back(trimmed(text.substr(0, end)))))
      return std::nullopt;
    text.remove_prefix(end + 1);
  }
  const bool is_port = is_one_of(line.kind, "input output") && line.arguments.size() == 1;
  return is_port == line.target.empty() ? std::optional(line) : std::nullopt;
}

class bench_writer {
 public:
  explicit bench_writer(const std::vector<bench_line>& lines) : lines_(lines) {
    for (const bench_line& line : lines) {
      names_.insert(line.arguments.begin(), line.arguments.end());
      if (line.kind == "output") continue;
      const std::string_view driven = line.kind == "input" ? line.arguments[0] : line.target;
      if (!names_driven_.insert(driven).second)
        line.where.fail(fmt::format("{} is defined twice", quoted_name(driven)));
      names_.insert(driven);
      if (line.kind == "input") inputs_.insert(driven);
    }
  }

  std::string write(std::string_view name) && {
    std::uint32_t number = 1;
    for (const bench_line& line : lines_) {
      body_.append(line.where.line - number, '\n');
      number = line.where.line;
      line.target.empty() ? write_port(line) : write_gate(line);
    }
    std::string text = fmt::format("module \\{} ({}); {}\nendmodule\n", name, ports_, body_);
    if (clock_.empty()) return text;
    return fmt::format(
        "{}`celldefine\nmodule {} (input CK, input D, output reg Q);\n"
        "  always @(posedge CK) Q <= D;\nendmodule\n`endcelldefine\n",
        text, bench_flip_flop);
  }

 private:
  std::string unused(std::string name) {
    while (names_.contains(name) || !made_names_.insert(name).second) name += '_';
    return name;
  }

  void add_port(std::string_view direction, std::string_view name) {
    ports_ += fmt::format("{}{} \\{} ", ports_.empty() ? "" : ", ", direction, name);
  }

  void write_port(const bench_line& line) {
    const std::string_view name = line.arguments[0];
    if (line.kind == "input" || (!inputs_.contains(name) && outputs_.insert(name).second))
      return add_port(line.kind, name);
    // An input that is also an output needs a second name.
    if (!outputs_.insert(name).second) return;
    const std::string copy = unused(fmt::format("{}_out", name));
    add_port("output", copy);
    body_ += fmt::format("assign \\{} = \\{} ;", copy, name);
  }

  void write_gate(const bench_line& line) {
    const std::size_t inputs = line.arguments.size();
    const std::string gate = line.kind == "buff" ? "buf" : line.kind == "inv" ? "not" : line.kind;
    if (is_one_of(gate, "vdd gnd") && inputs == 0) {
      body_ += fmt::format("assign \\{} = 1'b{:d};", line.target, gate == "vdd");
    } else if (gate == "dff" && inputs == 1) {
      if (clock_.empty()) add_port("input", clock_ = unused("CK"));
      body_ += fmt::format("{} \\{} (\\{} , \\{} , \\{} );", bench_flip_flop,
                           unused(fmt::format("{}_reg", line.target)), clock_, line.arguments[0],
                           line.target);
    } else if (is_one_of(gate, "buf not")
                   ? inputs == 1
                   : is_one_of(gate, "and nand or nor xor xnor") && inputs > 0) {
      body_ +=
          fmt::format("{} \\{} (\\{} , \\{} );", gate, unused(fmt::format("{}_gate", line.target)),
                      line.target, fmt::join(line.arguments, " , \\"));
    } else {
      line.where.fail(
          fmt::format("a .bench netlist has no gate {} with {} inputs; it has AND, NAND, OR, NOR, "
                      "XOR and XNOR, "
                      "and with one input NOT, BUFF and DFF",
                      excerpt(line.kind), inputs));
    }
  }

  const std::vector<bench_line>& lines_;
  std::unordered_set<std::string_view> names_, names_driven_, inputs_, outputs_;
  std::unordered_set<std::string> made_names_;
  std::string clock_, ports_, body_;
};

}  // namespace

bool is_bench(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = take_bench_line(text);
    if (line.empty()) continue;
    const std::optional<bench_line> first = parse_bench_line(line);
    return first && !first->arguments.empty() && !line.starts_with('/');
  }
  return false;
}

std::string bench_as_verilog(std::string_view text, const std::string& file) {
  std::vector<bench_line> lines;
  for (text_place where{&file, 1}; !text.empty(); ++where.line) {
    const std::string_view content = take_bench_line(text);
    if (content.empty()) continue;
    std::optional<bench_line> line = parse_bench_line(content);
    if (!line) {
      where.fail(
          fmt::format("expected INPUT(name), OUTPUT(name) or name = GATE(inputs), but found {}",
                      excerpt(content)));
    }
    lines.emplace_back(std::move(*line)).where = where;
  }
  std::string name = std::filesystem::path(file).filename();
  name.resize(std::min(name.size(), name.find('.')));
  return bench_writer(lines).write(is_bench_name(name) ? name : "top");
}

}  // namespace scanfeed
