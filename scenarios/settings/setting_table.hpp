#pragma once

// Each setting is declared once, here. Its option, scenario key, help line and check come from
// that.

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/settings/settings.hpp"

namespace scanfeed {

/// What a setting bears on. A command takes the settings of some of these stages.
enum stage : unsigned {
  reading_stage = 1,
  layout_stage = 2,
  search_stage = 4,
  machine_stage = 8,
  stitch_stage = 128,
  circuit_stage = 256,
  insertion_stage = 1 << 12,  ///< of scan into a plain netlist
  kind_stage = 512,           ///< the kinds of decoder and compactor
  run_output_stage = 16,
  goal_stage = 32,     ///< how the points of a sweep are judged
  workers_stage = 64,  ///< where they run
  /// All that decides the figures of a run.
  run_stages =
      reading_stage | layout_stage | search_stage | machine_stage | kind_stage | circuit_stage,
};

/// The first step of a run that a setting can change. A sweep shares the earlier ones among points.
enum class setting_reach : std::uint8_t {
  input,  ///< what is kept of the files; every setting of the reading stage does that too
  encoding,
  timing,  ///< and so the encoding, but only where that is made for the machine
  report,  ///< figures other than the test time
  no_result,
};

struct setting {
  std::string_view section;  ///< of a scenario file
  std::string_view name;     ///< the option without its dashes; as a key, it has '_' for '-'
  stage bears_on;
  std::string_view value_name;  ///< empty for a flag, whose text is "true" or "false"
  std::string help;
  /// Throws input_error with the cause.
  std::function<void(settings&, std::string_view)> apply;
  /// Optional: whether a value names a file, and so is relative to its scenario.
  std::function<bool(std::string_view)> is_path;
  std::span<const std::string_view> choices;  ///< the words that it knows, if any
  bool repeats = false;  ///< all its values apply together, and make no list for a sweep
  setting_reach reach = setting_reach::encoding;

  bool is_flag() const { return value_name.empty(); }
  std::string key() const;
};

/// The rows of the table that stand in files of their own.
std::vector<setting> declare_reading_settings();
std::vector<setting> declare_circuit_settings();
std::vector<setting> declare_kind_settings();

const std::vector<setting>& setting_table();
/// Null if there is none of that name.
const setting* find_setting(std::string_view name);

/// A setting as a user gave it.
struct given_value {
  std::vector<std::string> texts;  ///< several where a scenario has a list
  std::string origin;              ///< for errors: "--pins", or "file:line: pins"
};

/// By the setting's name.
using given_settings = std::map<std::string, given_value, std::less<>>;

/// Throws input_error, naming the origin, for a bad value or a list.
settings apply_settings(const given_settings& given);

}  // namespace scanfeed
