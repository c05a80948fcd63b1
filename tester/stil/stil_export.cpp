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
    if (now != last) values += fmt::format(" \"{}\" = {};", group, now);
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
  response_vectors(const strobe_lists& strobes, unsigned pins)
      : strobes_(strobes.out_pins, "unloads"), pins_(pins) {}

  void add(std::uint64_t cycle, vector_text& text) {
    std::string values(pins_, 'X');
    if (const trit_string* expected = strobes_.at(cycle, text))
      for (unsigned pin = 0; pin < pins_; ++pin) values[pin] = expectation((*expected)[pin]);
    text.assign("responses", std::move(values), last_);
  }

  bool is_done() const { return strobes_.is_done(); }

 private:
  strobe_cursor strobes_;
  unsigned pins_;
  std::string last_;
};

// A cycle of the source is played in the vector into which its shift edge falls.
class design_vectors {
 public:
  design_vectors(const test_answers& answers, std::vector<scheduled_cycle> schedule,
                 const chip_config& chip, const std::vector<std::string>& tables)
      : design_(*answers.design),
        schedule_(std::move(schedule)),
        strobes_(answers.strobes->primary_outputs, "applies"),
        to_shift_(chip.tester_hz, chip.shift_hz),
        tables_(tables) {}

  void add(std::uint64_t cycle, vector_text& text) {
    const edge coming = to_shift_.after(cycle - 1);
    while (place_ + 1 < schedule_.size() && schedule_[place_ + 1].first_edge <= coming) ++place_;
    const scheduled_cycle& now = schedule_[place_];
    const bool plays = now.is_played && to_shift_.after(cycle) > coming;
    if (!plays && std::exchange(held_, now.cycle) == now.cycle) return;
    if (plays) held_ = nullptr;
    const std::string_view table = plays ? tables_[now.cycle->shape] : plain_table;
    if (std::exchange(table_, table) != table) text.before += fmt::format("  W \"{}\";\n", table);
    std::string values = driven_values(design_, *now.cycle, plays);
    if (const trit_string* expected = plays ? strobes_.at(cycle, text) : nullptr) {
      for (std::size_t pin = 0; pin < values.size(); ++pin) {
        const std::uint32_t output = design_.pins[pin].output;
        const bool is_free = values[pin] == 'X' || values[pin] == 'Z';
        if (output != no_index && is_free && (*expected)[output] != 'X')
          values[pin] = expectation((*expected)[output]);
      }
    }
    text.assign("design", std::move(values), last_);
  }

  bool is_done() const { return strobes_.is_done(); }

 private:
  const design_pins& design_;
  const std::vector<scheduled_cycle> schedule_;
  strobe_cursor strobes_;
  const clock_crossing to_shift_;
  const std::vector<std::string>& tables_;
  std::size_t place_ = 0;
  const replay_cycle* held_ = nullptr;  // whose levels the pins have, without pulses or strobes
  std::string_view table_ = plain_table;
  std::string last_;
};

}  // namespace

void export_stil(const applied_test& test, const chip_config& chip, const timed_program& timed,
                 const test_answers& answers, std::string_view title, output_file& file) {
  const stil_signals signals(chip, timed.controls, answers.strobes != nullptr, answers.design);
  const stil_preamble preamble = preamble_for(title, test.kind, chip, signals, answers.design);
  std::optional<response_vectors> responses;
  if (answers.strobes != nullptr) responses.emplace(*answers.strobes, chip.out_pins);
  std::optional<design_vectors> design;
  if (answers.design != nullptr) {
    design.emplace(answers, schedule_captures(*answers.design->replay, test, timed), chip,
                   preamble.tables);
  }
  file.write(preamble.text);
  const std::map<std::uint64_t, std::string> comments = landmarks(test, timed);
  pin_vectors data(timed.programs);
  control_vectors control(chip, timed);
  for (std::uint64_t cycle = 0; cycle < timed.tester_cycles; ++cycle) {
    vector_text text;
    if (const auto found = comments.find(cycle); found != comments.end())
      text.before = found->second;
    if (responses) responses->add(cycle + 1, text);
    if (design) design->add(cycle + 1, text);
    file.write(fmt::format("{}  V {{ \"data\" = {}; \"control\" = {};{} }}\n", text.before,
                           data.next().text(), control.next(), text.values));
  }
  if ((responses && !responses->is_done()) || (design && !design->is_done()))
    throw check_failure("the model expects values in cycles that the program does not have");
  file.write("}\n");
}

}  // namespace scanfeed
