#include "compressor/readers/stil/read_stil.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/burst_plan.hpp"
#include "compressor/readers/stil/interpreter.hpp"
#include "compressor/readers/stil/statement_reader.hpp"
#include "compressor/readers/stil/statement_spool.hpp"
#include "compressor/readers/stil/vendor_compression.hpp"

namespace scanfeed::stil {
namespace {

constexpr std::size_t banner_bytes = 1 << 13;

/// Runs each Pattern block as it is read. One that must wait, for its turn in the burst or for a
/// definition further down, is spooled and runs when the file has ended.
class stil_file {
 public:
  stil_file(byte_input& text, const read_options& options)
      : options_(options),
        name_(text.name()),
        banner_sign_(compression_in_banner(text.peek(banner_bytes))),
        reader_(text, budget_),
        defined_(budget_) {}

  pattern_file read() {
    while (std::optional<statement> head = reader_.next_head()) {
      if (head->keyword() == "Pattern") {
        read_pattern(*head);
      } else {
        reader_.read_body(*head);
        define(std::move(*head));
      }
    }
    if (patterns_.empty()) {
      throw input_error(name_,
                        "is a STIL protocol file with no patterns; give the pattern file that the "
                        "ATPG wrote from it");
    }
    run_waiting_patterns();
    const scan_declarations* declared = last_declarations();
    test_recorder& recorder = machine().recorder;
    pattern_file file = recorder.finish(framed_definitions_.finish(), declared,
                                        {&name_, file_order_[0].where.line});
    file.warnings.insert(file.warnings.begin(), reader_.warnings().begin(),
                         reader_.warnings().end());
    if (declared != nullptr && !file.structure.chains.empty()) warn_of_compression(*declared, file);
    return file;
  }

 private:
  struct pattern_block {
    statement head;
    statement_spool waiting;
    bool begun = false;  // its first statements ran as they were read
    std::uint64_t runs = 0;
  };
  struct tester {
    tester(const definitions& defined, const read_options& options, work_budget& budget)
        : recorder(defined, options, budget), running(defined.signals(), recorder, budget) {}
    test_recorder recorder;
    interpreter running;
  };

  tester& machine() {
    if (!machine_) machine_.emplace(defined_, options_, budget_);
    return *machine_;
  }

  const scan_declarations* last_declarations() {
    if (plan_.empty()) return nullptr;
    compiler& origin = compiler_for(plan_.back());
    if (!origin.has_read_scan() && !defined_.mentions_scan()) return nullptr;
    try {
      return &origin.scan();
    } catch (const undefined_name&) {
      return nullptr;  // of chains that no pattern has used
    }
  }

  void warn_of_compression(const scan_declarations& declared, pattern_file& file) {
    std::string sign = compression_in_definitions(defined_, declared, [&](std::uint32_t number) {
      return machine().recorder.shift_level(number);
    });
    if (sign.empty()) sign = banner_sign_;
    if (sign.empty()) return;
    file.warnings.push_back(fmt::format(
        "{}: these patterns seem to be compressed already, since {}. Their scan data then feed a "
        "decompressor and are not the values of cells; write the patterns for the uncompressed "
        "(bypass) mode instead",
        name_, sign));
  }

  compiler& compiler_for(const planned_pattern& planned) {
    return compilers_.try_emplace(planned.chosen, defined_, planned.chosen, budget_).first->second;
  }

  void define(statement block) {
    if (options_.keep_stil_frame || options_.keep_stil_template) {
      std::string text;
      std::string records;
      print(block, 0, true, text);
      put_frame_text(text, records);
      framed_definitions_.write(records);
    }
    const place where = block.where;
    const std::size_t signals = defined_.signals().size();
    const bool late_chains =
        block.keyword() == "ScanStructures" &&
        std::any_of(compilers_.begin(), compilers_.end(),
                    [](const auto& each) { return each.second.has_read_scan(); });
    defined_.add(std::move(block));
    if (late_chains || (machine_ && defined_.signals().size() != signals)) {
      where.fail("this block must stand before the Pattern blocks, which depend on it");
    }
  }

  /// Whether the pattern is next in the burst and runs only once.
  bool is_due(const std::string& name) {
    if (patterns_.size() == 1 && !defined_.blocks("PatternExec").empty() &&
        !defined_.signals().empty()) {
      try {
        plan_ = plan_patterns(defined_, budget_);
      } catch (const undefined_name&) {
        return false;
      }
      for (const planned_pattern& each : plan_) ++planned_runs_[each.name];
    }
    return done_ < plan_.size() && plan_[done_].name == name && planned_runs_[name] == 1;
  }

  void read_pattern(const statement& head) {
    if (head.words.size() != 2 || head.end != statement::ending::block) {
      head.where.fail("Pattern takes a name and then a block");
    }
    const auto [entry, is_new] = patterns_.try_emplace(head.name(1));
    if (!is_new) head.where.fail(fmt::format("Pattern {} is defined twice", excerpt(head.name(1))));
    file_order_.push_back({head.name(1), {}, head.where});
    pattern_block& pattern = entry->second;
    pattern.head = head;

    compiler* running = is_due(head.name(1)) ? &compiler_for(plan_[done_]) : nullptr;
    if (running != nullptr) begin(pattern);
    while (std::optional<statement> next = reader_.next_head()) {
      reader_.read_body(*next);
      if (running != nullptr && !try_to_run(*next, *running)) running = nullptr;
      if (running == nullptr) pattern.waiting.add(*next);
    }
    pattern.waiting.close();
    if (running != nullptr) end();
  }

  bool try_to_run(const statement& next, compiler& origin) {
    step compiled;
    try {
      compiled = origin.compile(next);
    } catch (const undefined_name&) {
      return false;
    }
    machine().running.run_statement(compiled, origin);
    return true;
  }

  void begin(pattern_block& pattern) {
    pattern.begun = true;
    machine().recorder.for_frames([&](frame_writer& frame) { frame.begin_pattern(pattern.head); });
  }

  void end() {
    machine().recorder.for_frames([](frame_writer& frame) { frame.end_pattern(); });
    ++done_;
  }

  void run_waiting_patterns() {
    const bool has_bursts = !defined_.blocks("PatternBurst").empty();
    std::vector<planned_pattern> whole = plan_patterns(defined_, budget_);
    if (!has_bursts) whole = file_order_;
    if (machine_ && whole != plan_) {
      file_order_[0].where.fail(
          "the PatternBurst and PatternExec blocks must stand before this Pattern");
    }
    for (plan_ = std::move(whole); done_ < plan_.size(); end()) {
      const planned_pattern& planned = plan_[done_];
      const auto found = patterns_.find(planned.name);
      if (found == patterns_.end()) planned.where.fail_undefined("Pattern", planned.name);
      pattern_block& pattern = found->second;
      if (!pattern.begun) begin(pattern);
      compiler& origin = compiler_for(planned);
      origin.allow_missing_timing();
      const std::uint64_t bytes = pattern.waiting.replay([&](const statement& next) {
        machine().running.run_statement(origin.compile(next), origin);
      });
      if (++pattern.runs > 1) {
        budget_.spend(work_budget::statement_steps * bytes, planned.where);
        machine().recorder.for_frames([](frame_writer& frame) { frame.give_up(); });
      }
    }
  }

  read_options options_;
  std::string name_;
  std::string banner_sign_;
  work_budget budget_;
  statement_reader reader_;
  definitions defined_;
  gzip_writer framed_definitions_;
  std::map<selection, compiler> compilers_;
  std::optional<tester> machine_;

  std::map<std::string, pattern_block> patterns_;
  std::vector<planned_pattern> file_order_;
  std::vector<planned_pattern> plan_;
  std::map<std::string, std::uint64_t> planned_runs_;
  std::size_t done_ = 0;
};

}  // namespace

pattern_file read_stil(byte_input& text, const read_options& options) {
  return stil_file(text, options).read();
}

}  // namespace scanfeed::stil
