#pragma once

// The folder of a sweep. docs/sweeps.md gives its format.

#include <filesystem>
#include <optional>
#include <string>

#include "scenarios/flow/run/run.hpp"
#include "scenarios/studies/sweep/plan.hpp"

namespace scanfeed {

inline constexpr int sweep_folder_version = 1;

/// The figures of a run that a sweep compares.
struct point_figures {
  unsigned pins = 0;
  unsigned out_pins = 0;
  unsigned control_pins = 0;
  unsigned primary_pins = 0;
  unsigned chains = 0;
  std::string decoder_kind = "table";
  unsigned block_bits = 0;  ///< this and the next two are 0 for a decoder that has none
  unsigned entries = 0;
  unsigned stages = 0;
  double total_rate = 0;
  double decoder_area = 0;
  std::optional<double> compactor_area;
  std::optional<double> circuit_area;
  std::optional<double> coverage;
  std::uint32_t cells = 0;
  std::optional<std::uint64_t> area_limit;  ///< none in a folder of the first release
  double test_time_s = 0;
  double baseline_time_s = 0;
  double speedup = 0;
  cycle_counts cycles;
  /// These are missing in folders of the first two releases.
  std::optional<double> added_area;
  std::optional<double> hardware_speedup;
  std::optional<channel_count> channels;
  std::string bottleneck;
  std::string advice;
  std::vector<std::string> warnings;
};

/// A finished point: a verified run, or the reason why it cannot work.
struct saved_point {
  std::optional<point_figures> figures;
  std::string run_json;  ///< the object that `run --json` prints
  std::string reason;
};

/// Every file in it appears whole, so any number of processes may share one, and be killed.
/// All functions throw input_error for what cannot be written.
class sweep_folder {
 public:
  explicit sweep_folder(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }

  /// Makes the folder and writes the plan. The results of another plan are removed, and their
  /// points kept. Throws input_error if the folder holds a sweep.json that this release cannot
  /// read.
  void begin(const sweep_plan& plan) const;
  /// Throws input_error if there is none, or it is damaged, or of a later release.
  sweep_plan plan() const;
  /// Whether the plan here is this one, however it is cut into shards.
  bool holds(const sweep_plan& plan) const;

  void save(const std::string& key, const run_result& result) const;
  void save_reason(const std::string& key, std::string_view reason) const;
  /// None if the point is missing or damaged.
  std::optional<saved_point> load(const std::string& key) const;
  /// Opens the folder of the points, which makes an NFS client check what it has cached of it.
  void refresh() const;
  void copy_from(const sweep_folder& other, const std::string& key) const;
  /// The places in the plan of the points that load() cannot give.
  std::vector<std::size_t> missing(const sweep_plan& plan) const;

  /// A search is kept only while points still need it, and its bytes are no part of the format.
  void save_search(const std::string& key, const compression& found) const;
  std::optional<compression> load_search(const std::string& key) const;
  bool has_search(const std::string& key) const;
  void drop_search(const std::string& key) const;

 private:
  std::filesystem::path point_path(const std::string& key) const;
  std::filesystem::path search_path(const std::string& key) const;

  std::filesystem::path path_;
};

/// The names of the files that a finished sweep has.
inline constexpr std::string_view csv_name = "results.csv";
inline constexpr std::string_view json_name = "results.json";
inline constexpr std::string_view report_name = "report.html";

}  // namespace scanfeed
