#pragma once

// Every scheme on the same cubes.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "compressor/schemes/parts/encoded_set.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

struct method_time {
  std::uint64_t tester_cycles = 0;
  double test_time_s = 0;
  double speedup = 0;
  bool simulated = false;     ///< else the time is a lower bound, and the speedup an upper one
  double simulated_area = 0;  ///< of the decoder in the bench, with any buffer and gearbox
};

struct method_result {
  std::string method;
  code_size size;
  double rate = 0;  ///< with the table
  std::vector<scheme_parameter> parameters;
  bool verified = true;  ///< a decoder gave back the care bits; false for the estimate
  /// Of the verified results for its file that are within the area. Those that embed are apart.
  bool smallest = false;
  std::optional<scheme_cost> cost;  ///< none for the estimate
  bool within_area = true;
  bool pareto = false;  ///< no other takes fewer bits with less area; false if it embeds
  bool embeds = false;  ///< it reorders the cubes and adds patterns
  std::uint64_t patterns_applied = 0;
  std::optional<method_time> time;
};

struct relaxed_counts {
  std::uint64_t care_bits_before = 0;
  std::uint64_t care_bits_after = 0;
  fault_model model = fault_model::stuck_at;  ///< whose coverage is kept
};

struct file_comparison {
  std::string file;
  std::uint64_t original_bits = 0;
  std::uint64_t patterns = 0;
  std::optional<relaxed_counts> relaxed;
  std::optional<std::uint64_t> baseline_tester_cycles;
  std::vector<method_result> results;
};

struct method_mean {
  std::string method;
  double rate = 0;
  bool smallest = false;          ///< has the best mean rate, ranked as the results are
  unsigned smallest_on = 0;       ///< files
  std::optional<double> speedup;  ///< arithmetic mean
  bool simulated = false;         ///< on every file
  std::optional<double> area;
  bool within_area = true;  ///< on every file
  bool embeds = false;
};

/// Each file has the same methods in the same order, and so have the means.
struct comparison {
  std::vector<file_comparison> files;
  std::vector<method_mean> means;
  std::vector<std::string> notes;  ///< what a reader must know to judge the figures
  std::vector<std::string> warnings;
};

/// All methods, in the order of the report.
std::vector<std::string> compared_methods();

struct comparison_request {
  std::vector<std::string> files;    ///< at least one
  std::vector<std::string> methods;  ///< some of compared_methods()
  settings chosen;
  bool timed = false;
  std::function<void(double)> progress;  ///< optional
};

/// Throws input_error for a file or a setting that cannot be used, and check_failure if a decoder
/// loses a care bit.
comparison compare(const comparison_request& request);

}  // namespace scanfeed
