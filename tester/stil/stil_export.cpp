#include "tester/stil/stil_export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compressor/base/errors.hpp"
#include "model/stages/clocks.hpp"
#include "tester/stil/capture_schedule.hpp"
#include "tester/stil/stil_preamble.hpp"

namespace scanfeed {
namespace {

// Comments for the cycles, counted from 0, in which an image or a stream starts.
std::map<std::uint64_t, std::string> landmarks(const applied_test& test,
                                               const timed_program& timed) {
  std::map<std::uint64_t, std::string> comments;
  for (unsigned decoder = 0; decoder < test.decoders(); ++decoder) {
    const tester_program& program = timed.programs[decoder];
    std::uint64_t bit = 0;
    std::uint64_t cycles = 0;
    std::uint64_t words = 0;
    for (const auto& [name, bits] : test.codes[decoder]->parts()) {
      while (words <= bit / program.pins) words += program.data_cycles[cycles++] ? 1 : 0;
      comments[cycles - 1] += fmt::format("  // decoder {}: {}, {} bits\n", decoder, name, bits);
      bit += bits;
    }
  }
  return comments;
}

// The control signals for one tester cycle after another.
class control_vectors {
 public:
  control_vectors(const chip_config& chip, const timed_program& timed)
      : timed_(timed),
        to_shift_(chip.tester_hz, chip.shift_hz),
        edges_per_cycle_(shift_edges_per_cycle(chip)) {}

  std::string next() {
    const edge first = to_shift_.after(cycle_++);
    const edge end = to_shift_.after(cycle_);
    std::string values;
    for (edge number = first; number < first + edges_per_cycle_; ++number) {
      // Signals that this cycle has no edge for already show the next edge's values.
      values += values_on(std::min(number, end));
    }
    return values;
  }

 private:
  std::string values_on(edge number) {
    const std::vector<chain_step>& steps = timed_.steps;
    while (step_ < steps.size() && steps[step_].last_edge < number) ++step_;
    const chain_step::kind what =
        step_ < steps.size() ? steps[step_].what : chain_step::kind::capture;
    const bool scans = what != chain_step::kind::capture;
    std::string values{scans ? '1' : '0'};
    if (timed_.controls.unload) values += what == chain_step::kind::unload ? '1' : '0';
    if (timed_.controls.hold) values += scans && !timed_.shifts[number - 1] ? '1' : '0';
    return values;
  }

  const timed_program& timed_;
  const clock_crossing to_shift_;
  const unsigned edges_per_cycle_;
  edge cycle_ = 0;
  std::size_t step_ = 0;
};

// One cycle's text. A signal that a vector leaves out keeps its waveform.
struct vector_text {
  std::string before;
  std::string values;

  void assign(std::string_view group, std::string now, std::string& last) {
    if (now != last) values += fmt::format(" {} = {};", group, now);
    last = std::move(now);
  }
};

// Goes through a list of strobes, and says in comments whose they are.
class strobe_cursor {
 public:
  strobe_cursor(const strobe_list& list, std::string_view verb) : list_(list), verb_(verb) {}

  // Null if the cycle expects nothing.
  const trit_string* at(std::uint64_t cycle, vector_text& text) {
    if (is_done() || list_.entries[next_].cycle != cycle) return nullptr;
    const strobe& now = latest_ = list_[next_++];
    if (std::exchange(pattern_, now.pattern) != now.pattern && now.pattern != no_pattern)
      text.before += fmt::format("  // {} {}\n", verb_, now.pattern);
    return &now.values;
  }

  bool is_done() const { return next_ == list_.size(); }

 private:
  const strobe_list& list_;
  std::size_t next_ = 0;
  strobe latest_;
  std::string_view verb_;
  std::uint64_t pattern_ = no_pattern;
};

char expectation(char value) { return value == 'X' ? 'X' : value == '1' ? 'H' : 'L'; }

class response_vectors {
 public:
  response_vectors(const strobe_lists& strobes, const stil_group& group)
      : strobes_(strobes.out_pins, "unloads"), group_(group) {}

  void add(std::uint64_t cycle, vector_text& text) {
    std::string values(group_.members.size(), 'X');
    if (const trit_string* expected = strobes_.at(cycle, text))
      for (unsigned pin = 0; pin < values.size(); ++pin)
        values[pin] = expectation((*expected)[pin]);
    text.assign(group_.name, std::move(values), last_);
  }

  bool is_done() const { return strobes_.is_done(); }

 private:
  strobe_cursor strobes_;
  const stil_group& group_;
  std::string last_;
};

// The cycles of a pause are played in vectors that follow each other, from the first in which scan
// enable is low, so that a slower shift clock does not stretch the time from launch to capture.
class design_vectors {
 public:
  design_vectors(const design_pins& design, const strobe_lists& strobes, const applied_test& test,
                 const timed_program& timed, const chip_config& chip,
                 const std::vector<std::string>& tables, const stil_group& group)
      : design_(design),
        test_(test),
        schedule_(schedule_captures(*design.replay, test, timed)),
        strobes_(strobes.primary_outputs, "applies"),
        to_shift_(chip.tester_hz, chip.shift_hz),
        to_tester_(chip.shift_hz, chip.tester_hz),
        tables_(tables),
        group_(group) {}

  void add_setup(vector_text& text) {
    text.assign(group_.name, driven_values(design_, *schedule_[0].cycle, false, cells_), last_);
  }

  void add(std::uint64_t cycle, vector_text& text) {
    const edge coming = to_shift_.after(cycle - 1);
    const edge wanted = std::max(coming, played_ + 1);
    std::size_t place = place_;
    while (place + 1 < schedule_.size() && schedule_[place + 1].first_edge <= wanted) ++place;
    const bool plays = schedule_[place].is_played;
    if (plays || wanted == coming) place_ = place;
    const scheduled_cycle& now = schedule_[place_];
    if (!plays && std::exchange(held_, now.cycle) == now.cycle) return;
    if (plays) {
      held_ = nullptr;
      played_ = wanted;
      if (std::exchange(pause_, now.pause) != now.pause) cells_ = test_.cells(pause_ - 1);
    }
    const std::string_view table = plays ? tables_[now.cycle->shape] : plain_table;
    if (std::exchange(table_, table) != table) text.before += fmt::format("  W \"{}\";\n", table);
    std::string values = driven_values(design_, *now.cycle, plays, cells_);
    if (plays) add_expected(strobes_.at(to_tester_.at_or_after(wanted), text), values);
    for (std::size_t pin = 0; !plays && pin < values.size(); ++pin) {
      if (design_.pins[pin].holds_in_loads && (last_[pin] == '0' || last_[pin] == '1'))
        values[pin] = last_[pin];
    }
    text.assign(group_.name, std::move(values), last_);
  }

  bool is_done() const { return strobes_.is_done(); }

 private:
  void add_expected(const trit_string* expected, std::string& values) const {
    for (std::size_t pin = 0; expected != nullptr && pin < values.size(); ++pin) {
      const std::uint32_t output = design_.pins[pin].output;
      const bool is_free = values[pin] == 'X' || values[pin] == 'Z';
      if (output != no_index && is_free && (*expected)[output] != 'X')
        values[pin] = expectation((*expected)[output]);
    }
  }

  const design_pins& design_;
  const applied_test& test_;
  const std::vector<scheduled_cycle> schedule_;
  strobe_cursor strobes_;
  const clock_crossing to_shift_;
  const clock_crossing to_tester_;
  const std::vector<std::string>& tables_;
  const stil_group& group_;
  std::size_t place_ = 0;
  std::uint64_t pause_ = 0;
  bit_string cells_;                    // of the pattern that this pause applies
  edge played_ = 0;                     // the last edge whose cycle has been played
  const replay_cycle* held_ = nullptr;  // whose levels the pins have, without pulses or strobes
  std::string_view table_ = plain_table;
  std::string last_;
};

class chip_clock_vectors {
 public:
  explicit chip_clock_vectors(const stil_signals& signals)
      : signals_(signals), last_(signals.chip_clocks.size(), "0") {}

  void add(std::uint64_t cycle, vector_text& text) {
    for (std::size_t index = 0; index < last_.size(); ++index) {
      const auto& [name, clock] = signals_.chip_clocks[index];
      text.assign(name, {clock.symbol(cycle)}, last_[index]);
    }
  }

 private:
  const stil_signals& signals_;
  std::vector<std::string> last_;
};

// The reset is high first, since a simulator that starts at 0 would see no edge of it.
std::string setup_text(const stil_signals& signals, const vector_text& first,
                       const vector_text& last) {
  std::string low = fmt::format(" {} = 0;", signals.clock);
  for (const auto& [name, clock] : signals.chip_clocks) low += fmt::format(" {} = 0;", name);
  for (const stil_group* group : {&signals.data, &signals.control})
    low += fmt::format(" {} = {};", group->name, std::string(group->members.size(), '0'));
  const std::string test_mode = signals.test_mode.empty() ? "" : " " + signals.test_mode + " = 1;";
  static_assert(setup_vectors == 3);
  return fmt::format(
      "  V {{ {0} = 1;{1}{2}{3} }}\n  V {{ {0} = 0; }}\n  V {{ {0} = 1;{4} }}\n  C {{ {5} = P; "
      "}}\n",
      signals.reset, test_mode, low, first.values, last.values, signals.clock);
}

}  // namespace

void export_stil(const applied_test& test, const chip_config& chip, const timed_program& timed,
                 const program_pins& pins, const strobe_lists& strobes, std::string_view title,
                 output_file& file) {
  const stil_signals signals(chip, pins);
  const stil_preamble preamble = preamble_for(title, test.kind, chip, signals, pins.design);
  std::optional<response_vectors> responses;
  if (pins.expects_responses) responses.emplace(strobes, signals.responses);
  std::optional<design_vectors> design;
  if (pins.design != nullptr) {
    design.emplace(*pins.design, strobes, test, timed, chip, preamble.tables, signals.design);
  }
  chip_clock_vectors clocks(signals);
  vector_text first_setup;
  vector_text last_setup;
  if (responses) responses->add(0, first_setup);
  if (design) design->add_setup(first_setup);
  clocks.add(0, last_setup);
  file.write(preamble.text + setup_text(signals, first_setup, last_setup));

  const std::map<std::uint64_t, std::string> comments = landmarks(test, timed);
  pin_vectors data(timed.programs);
  control_vectors control(chip, timed);
  for (std::uint64_t cycle = 0; cycle < timed.tester_cycles; ++cycle) {
    vector_text text;
    if (const auto found = comments.find(cycle); found != comments.end())
      text.before = found->second;
    clocks.add(cycle + 1, text);
    if (responses) responses->add(cycle + 1, text);
    if (design) design->add(cycle + 1, text);
    file.write(fmt::format("{}  V {{ {} = {}; {} = {};{} }}\n", text.before, signals.data.name,
                           data.next().text(), signals.control.name, control.next(), text.values));
  }
  if ((responses && !responses->is_done()) || (design && !design->is_done()))
    throw check_failure("the model expects values in cycles that the program does not have");
  file.write("}\n");
}

}  // namespace scanfeed
