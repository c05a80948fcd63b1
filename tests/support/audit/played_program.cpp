#include "tests/support/audit/played_program.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace scanfeed::testing {
namespace {

std::vector<std::string> stil_tokens(const std::string& text) {
  const std::string symbols = "{};='+/";
  std::vector<std::string> tokens;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \n", at)) != std::string::npos;) {
    std::size_t end = at + 1;
    if (text.compare(at, 2, "//") == 0) {
      at = text.find('\n', at);
      continue;
    }
    if (text[at] == '"') {
      end = text.find('"', end) + 1;
    } else if (symbols.find(text[at]) == std::string::npos) {
      end = text.find_first_of(symbols + " \n", at);
    }
    tokens.push_back(text.substr(at, end - at));
    at = end;
  }
  return tokens;
}

class program_player {
 public:
  explicit program_player(const std::string& stil) : tokens_(stil_tokens(stil)) {
    for (enter("Signals"); !takes("}"); take()) add_signal();
    for (enter("SignalGroups"); !takes("}");) add_group();
    for (enter("Timing"); !takes("}");) add_table();
    symbols_.resize(played.signals.size());
    driven_.assign(played.signals.size(), 'Z');
    for (enter("Pattern"); !takes("}");) play_statement();
  }

  played_program played;

 private:
  using waveform = std::vector<std::pair<double, char>>;
  struct table {
    double period_ns = 0;
    std::map<std::pair<std::size_t, char>, waveform> waveforms;
  };

  const std::string& take() { return tokens_.at(next_++); }
  bool takes(const char* token) { return tokens_.at(next_) == token && ++next_ > 0; }
  void enter(const char* block) {
    while (take() != block) {
    }
    while (take() != "{") {
    }
  }
  double take_time() {
    take();
    const double time = std::stod(take());
    take();
    return time;
  }

  void add_signal() {
    const std::string& name = take();
    if (!members_.try_emplace(name, 1, played.signals.size()).second) throw std::out_of_range(name);
    played.signals.push_back({name.substr(1, name.size() - 2), take()});
  }

  void add_group() {
    const std::string& name = take();
    std::vector<std::size_t> members;
    while (!takes(";")) {
      if (const std::string& token = take(); token[0] == '"')
        members.push_back(members_.at(token).at(0));
    }
    if (!members_.emplace(name, members).second) throw std::out_of_range(name);
  }

  void add_table() {
    take();
    table& added = tables_[take()];
    next_ += 2;
    added.period_ns = take_time();
    for (enter("Waveforms"); !takes("}");) {
      const std::vector<std::size_t>& signals = members_.at(take());
      for (take(); !takes("}");) add_waveforms(signals, added);
    }
    take();
  }

  void add_waveforms(const std::vector<std::size_t>& signals, table& to) {
    const std::string& symbols = take();
    for (take(); !takes("}");) {
      const double time = take_time();
      std::string events;
      while (!takes(";"))
        if (!takes("/")) events += take();
      for (const std::size_t signal : signals) {
        for (std::size_t i = 0; i < symbols.size(); ++i)
          to.waveforms[{signal, symbols[i]}].emplace_back(time, events[i % events.size()]);
      }
    }
  }

  void play_statement() {
    const std::string& keyword = take();
    if (keyword == "W") {
      current_ = &tables_.at(take());
      take();
      return;
    }
    for (take(); !takes("}"); take()) {
      const std::vector<std::size_t>& signals = members_.at(take());
      take();
      const std::string& values = take();
      for (std::size_t i = 0; i < signals.size(); ++i) symbols_[signals[i]] = values.at(i);
    }
    if (keyword == "V") play_vector();
  }

  void play_vector() {
    if (current_ == nullptr) throw std::out_of_range("no waveform table");
    std::map<double, std::vector<std::pair<std::size_t, char>>> by_time;
    for (std::size_t signal = 0; signal < symbols_.size(); ++signal) {
      for (const auto& [time, event] : current_->waveforms.at({signal, symbols_[signal]}))
        by_time[time].emplace_back(signal, event);
    }
    for (const auto& [time, events] : by_time) {
      program_step step{now_ns_ + time, std::string(driven_.size(), 'X'), driven_};
      for (const auto& [signal, event] : events) {
        if (event == 'L' || event == 'H') step.expected[signal] = event == 'H' ? '1' : '0';
        if (event == 'D' || event == 'U') step.driven[signal] = event == 'U' ? '1' : '0';
        if (event == 'Z') step.driven[signal] = 'Z';
      }
      if (step.driven == driven_ && step.expected.find_first_of("01") == std::string::npos)
        continue;
      driven_ = step.driven;
      played.steps.push_back(std::move(step));
    }
    now_ns_ += current_->period_ns;
    ++played.vectors;
  }

  std::vector<std::string> tokens_;
  std::size_t next_ = 0;
  std::map<std::string, std::vector<std::size_t>> members_;
  std::map<std::string, table> tables_;
  const table* current_ = nullptr;
  std::string symbols_;
  std::string driven_;
  double now_ns_ = 0;
};

}  // namespace

std::vector<double> played_program::rises(const std::string& name) const {
  const auto signal = std::ranges::find(signals, name, &program_signal::name) - signals.begin();
  std::vector<double> times;
  for (std::size_t at = 1; at < steps.size(); ++at) {
    if (steps[at - 1].driven.at(signal) == '0' && steps[at].driven.at(signal) == '1')
      times.push_back(steps[at].time_ns);
  }
  return times;
}

played_program play_program(const std::string& stil) { return program_player(stil).played; }

}  // namespace scanfeed::testing
