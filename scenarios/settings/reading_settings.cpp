#include "compressor/readers/input/row_fields.hpp"
#include "scenarios/settings/appliers.hpp"

namespace scanfeed {

// clang-format off
std::vector<setting> declare_reading_settings() {
  using namespace appliers;
  static constexpr std::array<std::string_view, 2> primary_input_names{"pins", "chain"};
  constexpr auto reading = &settings::reading;
  return {
  one_of<bool, reading, &reading_settings::primary_inputs_in_chain>(primary_input_names,
   {"scan", "primary-inputs", reading_stage, "WHERE", "pins, or chain to add them to the scan data"}),
  {"scan", "two-pattern", reading_stage, "", "each line of cubes holds both vectors of a delay test",
   flag<reading, &reading_settings::two_pattern>},
  {"scan", "cell-fields", reading_stage, "FIELDS", "the fields of a row that hold its cells: all, or such as 1, 2- or 1+3",
   [](settings& all, std::string_view value) {
     field_choice::parse(value);
     all.reading.cell_fields = value;
   }},
  };
}
// clang-format on

}  // namespace scanfeed
