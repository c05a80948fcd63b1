#include "scenarios/studies/sweep/grid.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/value_list.hpp"

namespace scanfeed {
namespace {

void expand(const setting& known, given_value& value) {
  try {
    if ((known.bears_on & run_stages) != 0 && known.reach != setting_reach::no_result) {
      value.texts = listed_values(known, value.texts);
      if (known.is_flag() && value.texts.size() > 1) throw input_error("is a flag: give no list");
    } else if (value.texts.size() > 1) {
      throw input_error("takes one value for the whole sweep");
    }
    settings trial;
    for (const std::string& text : value.texts) known.apply(trial, text);
  } catch (const input_error& error) {
    throw input_error(fmt::format("{} {}", value.origin, error.what()));
  }
}

}  // namespace

sweep_grid::sweep_grid(std::vector<std::string> files, given_settings given)
    : files_(std::move(files)), given_(std::move(given)) {
  double points = 1;
  for (const setting& known : setting_table()) {
    const auto found = given_.find(known.name);
    if (found == given_.end() || known.repeats) continue;
    expand(known, found->second);
    points *= static_cast<double>(found->second.texts.size());
    if (found->second.texts.size() > 1) axes_.emplace_back(known.name);
  }
  if (points > most_sweep_points) {
    throw input_error(
        fmt::format("these lists make {:.0f} points and a sweep may have {}; take larger steps",
                    points, most_sweep_points));
  }
  size_ = static_cast<std::size_t>(points);
}

given_settings sweep_grid::point(std::size_t index) const {
  given_settings point;
  for (auto axis = axes_.rbegin(); axis != axes_.rend(); ++axis) {
    const given_value& all = given_.at(*axis);
    point[*axis] = {{all.texts[index % all.texts.size()]}, all.origin};
    index /= all.texts.size();
  }
  point.insert(given_.begin(), given_.end());
  return point;
}

given_settings input_settings(given_settings point) {
  std::erase_if(point, [](const auto& given) {
    const setting& known = *find_setting(given.first);
    return known.bears_on != reading_stage && known.reach != setting_reach::input;
  });
  return point;
}

given_settings search_settings(given_settings point, std::size_t sets) {
  const settings chosen = apply_settings(point);
  // An area bound depends on the whole machine, and several sets are weighed by simulating them.
  if (chosen.chip.limits.max_area || chosen.chip.limits.max_area_share || sets > 1) return point;
  // Masks depend on the out pins, and those on the pins.
  const bool needs_timing = chosen.chip.compactor != compactor_kind::assumed ||
                            kind_named(chosen.encoder.kind).encodes_for_machine(chosen.encoder);
  std::erase_if(point, [&](const auto& given) {
    const setting_reach reach = find_setting(given.first)->reach;
    return reach == setting_reach::report || (reach == setting_reach::timing && !needs_timing);
  });
  return point;
}

}  // namespace scanfeed
