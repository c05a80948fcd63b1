#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/applied/compressed_test.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/decoders.hpp"
#include "scenarios/kinds/base/load_supply.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

/// One way to give several test sets their tables.
struct table_choice {
  std::string name;  ///< "per-set", "shared" or "given"
  code_size size;
  std::optional<std::uint64_t> tester_cycles;  ///< none if it does not fit the machine
  bool chosen = false;
};

struct encoding_task {
  load_supply& loads;
  const settings& chosen;
  chip_config chip;  ///< as far as the settings tell
  search_objective objective;
  search_control control;
  std::optional<block_code> hint;  ///< from a stitching map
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

/// All that differs between the kinds of decoder. A `test` is always one of this kind, and a `chip`
/// one that fit() has made for it.
class decoder_kind {
 public:
  virtual ~decoder_kind() = default;

  virtual std::string_view name() const = 0;
  /// The settings that it heeds, among those that some kinds do not.
  virtual std::span<const std::string_view> own_settings() const = 0;
  /// Whether the chains can shift without data. If not, unloads are sent as fillers.
  virtual bool unloads_without_data() const { return true; }
  /// Whether encode() may give something else for other pins or clocks.
  virtual bool encodes_for_machine(const settings& chosen) const = 0;

  /// Whether the chains can get more bits than the tester sends.
  virtual bool expands() const { return true; }
  /// Ways to size it that `advise` tries within an area, the likeliest first. There are always
  /// equally many, and none of them needs a pin that it could do without.
  virtual std::vector<setting_values> sizes(unsigned /*pins*/, unsigned /*chains*/,
                                            double /*area*/) const {
    return {{}};
  }

  /// Throws input_error, before any long work, where the settings cannot work.
  virtual encoding encode(const encoding_task& task) const = 0;
  /// Reads one decoder's code from a container. Throws input_error.
  virtual shared_code parse(field_reader& in, const load_shape& shape) const = 0;
  /// The codes of a test of another kind, as this kind sends them; empty if it cannot.
  virtual std::vector<shared_code> adopt(const compressed_test& /*other*/) const { return {}; }

  /// Completes a chip that machine_for() has made. Throws input_error, with the cause, if the test
  /// cannot run there.
  virtual chip_config fit(chip_config chip, const compressed_test& test) const = 0;
  /// The smallest input buffer that works, if the user can size one.
  virtual std::optional<std::uint64_t> least_buffer(const compressed_test& /*test*/,
                                                    const chip_config& /*chip*/) const {
    return std::nullopt;
  }
  /// Whether the tester must tell it when the chains shift without data.
  virtual bool has_unload_pin(const chip_config& /*chip*/) const { return unloads_without_data(); }
  /// Whether it has a pin that holds the chains even where the scan-out cannot stall them.
  virtual bool keeps_hold_pin(const chip_config& /*chip*/) const { return false; }
  /// Whether a waveform has a buffer and a gearbox of it to show.
  virtual bool has_gearbox() const { return false; }

  /// For the SystemC model.
  virtual decoder_choice model(const compressed_test& test) const = 0;
  /// Throws input_error if this chip cannot be built.
  virtual decoder_verilog verilog(const compressed_test& test, const chip_config& chip) const = 0;
  /// Gate equivalents of all decoders, as Yosys would count them.
  virtual double area(const compressed_test& test, const chip_config& chip) const = 0;
  virtual std::vector<decoder_fact> facts(const compressed_test& test,
                                          const chip_config& chip) const = 0;
};

}  // namespace scanfeed
