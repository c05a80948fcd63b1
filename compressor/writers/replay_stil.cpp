#include "compressor/writers/replay_stil.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/readers/stil/line_wrapper.hpp"
#include "compressor/readers/stil/names.hpp"
#include "compressor/writers/replay_timing.hpp"

namespace scanfeed {
namespace {

class replay_writer {
 public:
  replay_writer(const pattern_file& file, const std::function<void(std::string_view)>& write)
      : file_(file), replay_(file.replay.value()), timing_(replay_), out_(write) {
    list_signals();
    list_chains();
  }

  void write_all(std::string_view title) {
    say("STIL 1.0;\n\nHeader {{\n  Title {};\n}}\n\n", stil::quoted_name(title));
    write_signals();
    write_timing();
    if (!chains_.empty()) write_chains();
    say("PatternBurst \"burst\" {{ PatList {{ \"test\"; }} }}\n");
    say("PatternExec {{ PatternBurst \"burst\"; }}\n\n");
    if (!chains_.empty()) write_procedures();
    write_pattern();
  }

 private:
  using kind = cycle_shape::kind;
  struct pin {
    std::string name;  // quoted
    std::uint32_t input = no_index;
    std::uint32_t output = no_index;
  };
  struct pin_group {
    std::string_view name;
    std::string_view direction;
    std::vector<pin> pins;
  };
  struct written_chain {
    std::size_t number;
    std::vector<std::uint32_t> cells;  // without those that stand for inputs
  };

  template <class... Values>
  void say(fmt::format_string<Values...> form, Values&&... values) {
    out_.write_text(fmt::format(form, std::forward<Values>(values)...));
  }

  void list_signals() {
    std::map<std::string_view, std::uint32_t> outputs;
    for (std::uint32_t output = 0; output < replay_.outputs.size(); ++output)
      outputs[replay_.outputs[output]] = output;
    // In an order that gives a reader the same inputs and the same outputs again.
    std::uint32_t next_output = 0;
    const auto add_outputs_before = [&](std::size_t end) {
      for (; next_output < end; ++next_output)
        pins_.push_back({stil::quoted_name(replay_.outputs[next_output]), no_index, next_output});
    };
    for (std::uint32_t input = 0; input < replay_.inputs.size(); ++input) {
      pin own{stil::quoted_name(replay_.inputs[input].name), input};
      if (const auto same = outputs.find(replay_.inputs[input].name); same != outputs.end()) {
        own.output = same->second;
        add_outputs_before(own.output);
        ++next_output;
      }
      pins_.push_back(std::move(own));
    }
    add_outputs_before(replay_.outputs.size());
    std::set<std::string_view> names;
    for (const pin& each : pins_) {
      if (!names.insert(each.name).second)
        throw input_error(file_.name, "two of its ports would be " + each.name + " in STIL");
      groups_[group_of(each)].pins.push_back(each);
    }
  }

  static std::size_t group_of(const pin& own) {
    return own.output == no_index ? 0 : own.input == no_index ? 1 : 2;
  }

  void list_chains() {
    const bit_string& is_input = replay_.cell_is_input;
    std::uint32_t cell = 0;
    for (std::size_t number = 0; number < replay_.chains.size(); ++number) {
      written_chain chain{number};
      for (const std::uint32_t end = cell + file_.structure.chains[number].length; cell < end;
           ++cell) {
        if (is_input.empty() || !is_input[cell]) chain.cells.push_back(cell);
      }
      if (!chain.cells.empty()) chains_.push_back(std::move(chain));
    }
    if (chains_.empty() && is_input.count_ones() != file_.cubes.cells())
      throw input_error(file_.name, "names no scan chains, which a STIL file needs");
  }

  std::string scan_in(const written_chain& chain) const {
    return stil::quoted_name(replay_.inputs[replay_.chains[chain.number].scan_in].name);
  }
  // Empty if there is none.
  std::string scan_out(const written_chain& chain) const {
    const std::uint32_t output = replay_.chains[chain.number].scan_out;
    return output == no_index ? "" : stil::quoted_name(replay_.outputs[output]);
  }

  void write_signals() {
    std::map<std::string, std::string> marks;
    for (const written_chain& chain : chains_) {
      marks[scan_in(chain)] += " ScanIn;";
      marks[scan_out(chain)] += " ScanOut;";
    }
    say("Signals {{\n");
    for (const pin& each : pins_) {
      const auto mark = marks.find(each.name);
      say("  {} {}{}\n", each.name, groups_[group_of(each)].direction,
          mark == marks.end() ? ";" : " {" + mark->second + " }");
    }
    say("}}\n\nSignalGroups {{\n");
    for (const pin_group& group : groups_) {
      for (std::size_t place = 0; place < group.pins.size(); ++place) {
        if (place == 0) say("  \"{}\" = '", group.name);
        say("{}{}", place == 0 ? "" : place % 6 == 0 ? " +\n    " : " + ", group.pins[place].name);
      }
      if (!group.pins.empty()) say("';\n");
    }
    say("}}\n\n");
  }

  void write_timing() {
    constexpr double usual_period_ns = 100;
    const auto hz = file_.conditions.clock_hz;
    const double period_ns = hz ? 1e9 / static_cast<double>(*hz) : usual_period_ns;
    const auto at = [&](double percent) {
      return fmt::format("'{}ns'", period_ns * percent / 100);
    };
    say("Timing {{\n");
    for (std::size_t number = 0; number < timing_.tables().size(); ++number) {
      const stil::replay_timing::table& table = timing_.tables()[number];
      say("  WaveformTable \"cycle{}\" {{\n    Period {};\n    Waveforms {{\n", number, at(100));
      for (const pin& each : pins_) {
        say("      {} {{", each.name);
        if (each.input != no_index) say(" 01N {{ '0ns' D/U/N; }}");
        if (const auto pulse = table.pulses.find(each.input); pulse != table.pulses.end()) {
          say(" P {{ '0ns' {};", pulse->second.back().level ? 'U' : 'D');
          for (const auto& edge : pulse->second) say(" {} {};", at(edge.time), "DU"[edge.level]);
          say(" }}");
        }
        const auto strobe = table.strobes.find(each.output);
        const std::string time =
            at(strobe == table.strobes.end() ? stil::replay_timing::usual_strobe : strobe->second);
        if (group_of(each) == 1) say(" LHX {{ '0ns' X; {} L/H/X; }}", time);
        if (group_of(each) == 2) say(" Z {{ '0ns' Z; }} LHX {{ '0ns' Z; {} L/H/X; }}", time);
        say(" }}\n");
      }
      say("    }}\n  }}\n");
    }
    say("}}\n\n");
  }

  void write_chains() {
    const scan_structure& structure = file_.structure;
    say("ScanStructures {{\n");
    for (const written_chain& chain : chains_) {
      const declared_chain& declared = structure.chains[chain.number];
      const bool inverts = replay_.chains[chain.number].inverts;
      say("  ScanChain {} {{\n    ScanLength {};\n    ScanIn {};\n",
          stil::quoted_name(declared.name), chain.cells.size(), scan_in(chain));
      if (!scan_out(chain).empty()) say("    ScanOut {};\n", scan_out(chain));
      say("    ScanInversion {:d};\n", inverts);
      if (!structure.cell_names.empty()) {
        say("    ScanCells");
        bool inverted = false;
        for (auto cell = chain.cells.rbegin(); cell != chain.cells.rend(); ++cell) {
          const bool own = !structure.inverted_cells.empty() && structure.inverted_cells[*cell];
          say("\n      {}{}", std::exchange(inverted, own) != own ? "! " : "",
              stil::quoted_name(structure.cell_names[*cell]));
        }
        say("{};\n", inverted != inverts ? " !" : "");
      }
      if (!declared.clock_domain.empty()) {
        std::string clocks = stil::quoted_name(declared.clock_domain);
        for (std::size_t plus = 0; (plus = clocks.find('+')) != clocks.npos;)
          clocks.replace(plus, 1, "\" \"");
        say("    ScanMasterClock {};\n", clocks);
      }
      say("  }}\n");
    }
    say("}}\n\n");
  }

  // The values of a cycle as assignments to the groups. A shift has none of its pulses there.
  std::string assignments(const replay_cycle& cycle, std::uint64_t pause) const {
    const cycle_shape& shape = replay_.shape_of(cycle);
    const bool shifts = shape.what == kind::load || shape.what == kind::unload;
    std::vector<bool> pulses(replay_.inputs.size());
    std::vector<bool> is_strobed(replay_.outputs.size());
    for (const cycle_moment& moment : shape.moments) {
      for (const input_edge& edge : moment.edges) pulses[edge.input] = !shifts;
      for (const std::uint32_t output : moment.strobes) is_strobed[output] = true;
    }
    const auto symbol_of = [&](const pin& own) {
      if (own.output != no_index && is_strobed[own.output]) {
        const char expected = replay_.expected_value(cycle, own.output);
        return expected == 'X' ? 'X' : "LH"[expected == '1'];
      }
      if (own.input == no_index) return 'X';
      if (pulses[own.input]) return 'P';
      const std::uint32_t cell =
          shape.input_cells.empty() ? no_index : shape.input_cells[own.input];
      const char value = cell == no_index
                             ? replay_.forced_value(cycle, own.input)
                             : file_.cubes.trits()[(pause - 1) * file_.cubes.cells() + cell];
      return value != 'X' ? value : own.output == no_index ? 'N' : 'Z';
    };
    std::string text;
    for (const pin_group& group : groups_) {
      // An X that a pattern spells out would be a strobe.
      if (group.pins.empty() || (&group == &groups_[1] && !shifts && !shape.strobes())) continue;
      std::string symbols;
      for (const pin& each : group.pins) symbols += symbol_of(each);
      text += fmt::format(" \"{}\"=", group.name);
      stil::append_wrapped(symbols, text);
      text += ';';
    }
    return text;
  }

  // The body of the procedure for a load or an unload.
  std::string shifting(const replay_cycle& cycle) const {
    std::string text = fmt::format("    W \"cycle{}\";\n    C {{{} }}\n    C {{",
                                   timing_.table_of(cycle.shape), assignments(cycle, 0));
    for (const written_chain& chain : chains_) text += fmt::format(" {}=0;", scan_in(chain));
    text += " }\n    Shift { V {";
    for (const written_chain& chain : chains_) {
      text += fmt::format("\n      {}=#;", scan_in(chain));
      if (!scan_out(chain).empty()) text += fmt::format(" {}=#;", scan_out(chain));
    }
    std::set<std::uint32_t> clocks;
    for (const cycle_moment& moment : replay_.shape_of(cycle).moments) {
      for (const input_edge& edge : moment.edges) clocks.insert(edge.input);
    }
    for (const std::uint32_t input : clocks)
      text += fmt::format("\n      {}=P;", stil::quoted_name(replay_.inputs[input].name));
    return text + "\n    } }\n";
  }

  bool is_shift(const replay_cycle& cycle) const {
    const kind what = replay_.shape_of(cycle).what;
    return what == kind::load || what == kind::unload;
  }
  std::string capture_name(const replay_cycle& cycle) const {
    const std::size_t table = timing_.table_of(cycle.shape);
    return fmt::format("\"{}{}\"", replay_.shape_of(cycle).strobes() ? "capture" : "force",
                       table == 0 ? "" : std::to_string(table));
  }

  void write_procedures() {
    say("Procedures {{\n");
    std::set<std::string> captures;
    for (const replay_cycle& cycle : replay_.cycles) {
      if (is_shift(cycle)) {
        const std::string number = loads_.empty() ? "" : std::to_string(loads_.size());
        const auto [entry, is_new] = loads_.emplace(shifting(cycle), "load_unload" + number);
        if (is_new) say("  \"{}\" {{\n{}  }}\n", entry->second, entry->first);
      } else if (replay_.shape_of(cycle).what == kind::capture &&
                 captures.insert(capture_name(cycle)).second) {
        say("  {} {{\n    W \"cycle{}\";\n    V {{", capture_name(cycle),
            timing_.table_of(cycle.shape));
        for (const pin_group& group : groups_) {
          const bool is_idle = &group == &groups_[1] && !replay_.shape_of(cycle).strobes();
          if (!group.pins.empty())
            say(" \"{}\"=\\r{} {};", group.name, group.pins.size(), is_idle ? 'X' : '#');
        }
        say(" }}\n  }}\n");
      }
    }
    say("}}\n\n");
  }

  // `loaded` and `unloaded` are patterns, or past the last for none.
  void write_shifts(const replay_cycle& cycle, std::uint64_t loaded, std::uint64_t unloaded) {
    const std::uint64_t patterns = file_.cubes.patterns();
    const std::string label = loaded < patterns ? fmt::format("\"pattern {}\": ", loaded) : "";
    say("  {}Call \"{}\" {{\n", label, loads_.at(shifting(cycle)));
    const auto write_chain = [&](const std::string& name, const written_chain& chain,
                                 const auto& symbol_at) {
      std::string symbols;
      for (const std::uint32_t cell : chain.cells) symbols += symbol_at(cell);
      say("    {}=", name);
      out_.write_values(symbols);
      say(";\n");
    };
    for (const written_chain& chain : chains_) {
      if (scan_out(chain).empty() || (loaded < patterns && unloaded >= patterns)) continue;
      write_chain(scan_out(chain), chain, [&](std::uint32_t cell) {
        const char value = unloaded < patterns
                               ? replay_.expected.cells[unloaded * file_.cubes.cells() + cell]
                               : 'X';
        return value == 'X' ? 'X' : "LH"[(value == '1') != replay_.chains[chain.number].inverts];
      });
    }
    for (const written_chain& chain : chains_) {
      if (loaded >= patterns) break;
      write_chain(scan_in(chain), chain, [&](std::uint32_t cell) {
        const char value = file_.cubes.trits()[loaded * file_.cubes.cells() + cell];
        return value == 'X' ? 'N' : value;
      });
    }
    say("  }}\n");
  }

  void write_pattern() {
    const std::uint64_t none = file_.cubes.patterns();
    say("Pattern \"test\" {{\n  W \"cycle0\";\n");
    for (std::uint64_t pause = 0; pause < replay_.pause_ends.size(); ++pause) {
      std::uint64_t in_chains = pause == 0 ? none : pause - 1;
      for (const replay_cycle& cycle : replay_.pause(pause)) {
        const kind what = replay_.shape_of(cycle).what;
        if (is_shift(cycle)) {
          if (chains_.empty()) continue;
          write_shifts(cycle, what == kind::load ? pause : none, std::exchange(in_chains, none));
          continue;
        }
        const std::string head =
            what == kind::capture && !chains_.empty()
                ? "Call " + capture_name(cycle)
                : fmt::format("W \"cycle{}\"; V", timing_.table_of(cycle.shape));
        const std::string text = fmt::format("{} {{{} }}", head, assignments(cycle, pause));
        cycle.repeats == 1 ? say("  {}\n", text) : say("  Loop {} {{ {} }}\n", cycle.repeats, text);
      }
    }
    say("}}\n");
  }

  const pattern_file& file_;
  const test_replay& replay_;
  stil::replay_timing timing_;
  stil::line_wrapper out_;
  std::vector<pin> pins_;
  std::array<pin_group, 3> groups_{{{"_pi", "In"}, {"_po", "Out"}, {"_io", "InOut"}}};
  std::vector<written_chain> chains_;
  std::map<std::string, std::string> loads_;  // the name of each procedure, by its body
};

}  // namespace

void write_replay_stil(const pattern_file& file, std::string_view title,
                       const std::function<void(std::string_view)>& write) {
  replay_writer(file, write).write_all(title);
}

}  // namespace scanfeed
