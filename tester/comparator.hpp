#pragma once

#include <tlm>

#include "compressor/applied/applied_test.hpp"
#include "scanfeed/tester.hpp"
#include "tester/strobes.hpp"

namespace scanfeed {

/// The tester's receivers on one group of pins. The strobes and the log must outlive it.
class comparator final : public tlm::tlm_analysis_if<pin_word> {
 public:
  /// Without `names`, the pins are the chip's out pins.
  comparator(const strobe_list& strobes, std::vector<std::string> names,
             const tester_options& options, fail_log& log)
      : strobes_(strobes), names_(std::move(names)), options_(options), log_(log) {}

  void write(const pin_word& word) override;
  /// Adds to `log` the strobes at which nothing has come.
  void fail_the_rest(fail_log& log) const;

 private:
  /// `word` is null for pins that nothing drives.
  void compare(std::size_t strobe, const pin_word* word, fail_log& log) const;

  const strobe_list& strobes_;
  const std::vector<std::string> names_;
  const tester_options options_;
  fail_log& log_;
  std::size_t next_ = 0;
};

/// Notes what a good chip sends as the strobes of a program. Its arguments must outlive it.
class strobe_recorder final : public tlm::tlm_analysis_if<pin_word> {
 public:
  strobe_recorder(const applied_test& test, strobe_list& strobes)
      : test_(test), strobes_(strobes) {}

  void write(const pin_word& word) override;

 private:
  const applied_test& test_;
  strobe_list& strobes_;
  std::uint64_t load_ = pin_word::no_load;
  std::uint64_t pattern_ = no_pattern;
};

}  // namespace scanfeed
