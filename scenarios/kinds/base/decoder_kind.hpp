#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/applied/applied_test.hpp"
#include "compressor/applied/load_sequencer.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/decoders.hpp"
#include "scenarios/kinds/base/decoder_settings.hpp"

namespace scanfeed {

/// One way to give several test sets their tables.
struct table_choice {
  std::string name;  ///< "per-set", "shared" or "given"
  code_size size;
  std::optional<std::uint64_t> tester_cycles;  ///< none if it does not fit the machine
  bool chosen = false;
};

struct encoding_task {
  load_sequencer& loads;
  encoder_settings chosen;
  decoder_limits limits;
  chip_config chip;  ///< as far as the settings tell
  search_objective objective;
  search_control control;
  std::optional<block_code> hint;           ///< from a stitching map
  std::optional<applied_test> given_table;  ///< the container that `chosen.table` names
};

struct encoding {
  std::vector<shared_code> codes;             ///< one for each decoder
  std::string method;                         ///< empty where there is only one
  std::optional<search_objective> objective;  ///< none where no search had one
  std::vector<table_choice> choices;          ///< empty for a single set
  std::vector<std::string> warnings;
};

/// A line of a result that tells what the decoder is built with.
struct decoder_fact {
  std::string label;
  std::string text;
};

/// Settings by name, each with its value as a user would type it.
using setting_values = std::vector<std::pair<std::string_view, std::string>>;

/// What holds for every decoder of a kind.
struct kind_traits {
  std::string_view name;
  /// The settings that it heeds, among those that some kinds do not.
  std::vector<std::string_view> own_settings;
  bool expands = true;               ///< the chains can get more bits than the tester sends
  bool unloads_without_data = true;  ///< if not, unloads are sent as fillers
  bool is_hard_wired = false;        ///< it is built for one code table
};

/// The decoders of one chip.
struct fitted_decoders {
  decoder_choice model;
  double area = 0;  ///< gate equivalents, as Yosys would count them
  std::vector<decoder_fact> facts;
  /// The smallest input buffer that works, if they have a buffer and a gearbox that a user can
  /// size.
  std::optional<std::uint64_t> least_buffer;
  bool has_unload_pin = false;  ///< the tester must tell them when the chains shift without data
  bool keeps_hold_pin = false;  ///< even where the scan-out cannot stall the chains
  bool has_own_clocks = false;  ///< they and the chains do not run on the tester's
};

/// All that differs between the kinds of decoder. A `test` is always one of this kind, and a `chip`
/// one that fit() has made for it.
class decoder_kind {
 public:
  const kind_traits traits;

  explicit decoder_kind(kind_traits own) : traits(std::move(own)) {}
  virtual ~decoder_kind() = default;

  /// Ways to size it that `advise` tries within an area, the likeliest first. There are always
  /// equally many, and none of them needs a pin that it could do without.
  virtual std::vector<setting_values> sizes(unsigned /*pins*/, unsigned /*chains*/,
                                            double /*area*/) const {
    return {{}};
  }
  /// Whether encode() may give something else for other pins or clocks.
  virtual bool encodes_for_machine(const encoder_settings& chosen) const = 0;
  /// Throws input_error, before any long work, where the settings cannot work.
  virtual encoding encode(const encoding_task& task) const = 0;
  /// Reads one decoder's code from a container. Throws input_error.
  virtual shared_code parse(field_reader& in, const load_shape& shape) const = 0;

  /// Completes a chip that machine_for() has made. Throws input_error, with the cause, if the test
  /// cannot run there.
  virtual chip_config fit(chip_config chip, const applied_test& test) const = 0;
  virtual fitted_decoders decoders(const applied_test& test, const chip_config& chip) const = 0;
  /// Throws input_error if this chip cannot be built.
  virtual decoder_verilog verilog(const applied_test& test, const chip_config& chip) const = 0;
};

}  // namespace scanfeed
