#include "model/circuit/readers/cell_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compressor/base/errors.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/cell_model.hpp"
#include "model/circuit/readers/liberty/read_cell.hpp"
#include "model/circuit/readers/primitives.hpp"

namespace scanfeed {
namespace {

/// Liberty does not say in which order a cell's pins stand, and its Verilog module does.
void order_ports_as(const verilog::module& source, library_cell& cell) {
  const auto place = [&](const cell_port& port) {
    return std::ranges::find(source.ports, port.name, &verilog::module_port::name);
  };
  constexpr std::size_t most_ports = 256;
  if (source.ports.empty() || cell.ports.size() > most_ports) return;
  std::ranges::stable_sort(cell.ports, {}, place);
  cell.ports_are_ordered =
      source.ports.size() <= cell.ports.size() &&
      std::ranges::equal(source.ports, std::span(cell.ports).first(source.ports.size()), {},
                         &verilog::module_port::name, &cell_port::name);
}

library_cell with_area_of(const cell_type& stated, library_cell cell) {
  if (stated.area_is_estimate) return cell;
  cell.type.area = stated.area;
  cell.type.area_is_estimate = false;
  return cell;
}

}  // namespace

struct cell_library::model_view {
  explicit model_view(std::vector<std::string> defines) : verilog(std::move(defines)) {}

  verilog_sources verilog;
  cell_library cells{verilog};
};

void cell_library::add_liberty(std::string_view text, const byte_input& file) {
  const auto add_cells = [&](const liberty::statement& library) {
    if (library.find("cell") == nullptr) return;
    liberty_groups_.push_back(&library);
    for (const liberty::statement& group : library.body) {
      if (group.name != "cell" || group.values.empty()) continue;
      liberty_cells_.try_emplace(group.values[0], liberty_cell{&group, &library});
      cells_by_lower_name_.try_emplace(lower_case_name(group.values[0]), group.values[0]);
    }
  };
  const liberty::statement& whole =
      liberty_texts_.emplace_back(liberty::read_file(text, file, liberty_files_));
  add_cells(whole);
  for (const liberty::statement& library : whole.body) add_cells(library);
}

void cell_library::add_model(const verilog::module& source) {
  if (!models_.try_emplace(source.name, &source).second)
    other_models_.emplace(source.name, &source);
  cells_by_lower_name_.try_emplace(lower_case_name(source.name), source.name);
}

bool cell_library::has(std::string_view name) const {
  return liberty_cells_.contains(name) || models_.contains(name);
}

const library_cell& cell_library::cell(std::string_view name, const verilog::module* stub) {
  if (const auto known = cells_.find(name); known != cells_.end()) return known->second;
  const auto in_liberty = liberty_cells_.find(name);
  const auto model = models_.find(name);
  if (in_liberty == liberty_cells_.end()) return cells_[name] = from_best_view(*model->second);
  library_cell made = from_liberty(in_liberty->second);
  const auto drives = [](const cell_pin& pin) { return pin.function != no_node; };
  if (model != models_.end() && !made.gap.empty()) {
    library_cell modelled = with_area_of(made.type, from_best_view(*model->second));
    if (modelled.gap.empty() && std::ranges::any_of(modelled.type.pins, drives))
      return cells_[name] = std::move(modelled);
  }
  if (model != models_.end()) stub = model->second;
  if (stub != nullptr) order_ports_as(*stub, made);
  return cells_[name] = std::move(made);
}

const library_cell& cell_library::cell(std::string_view name, const verilog::module* stub,
                                       std::span<const verilog::parameter_setting> settings) {
  const library_cell& usual = cell(name, stub);
  if (settings.empty()) return usual;
  const auto model = models_.find(name);
  if (model == models_.end()) {
    // Values without names are delays, on a cell that has no parameters.
    if (!settings.back().path.empty() && !usual.type.is_black_box &&
        std::ranges::count(without_parameters_, name) == 0) {
      without_parameters_.emplace_back(name);
    }
    return usual;
  }
  const verilog::module& changed = verilog_.with_settings(*model->second, settings);
  for (const verilog::module* source : {model->second, &changed})
    if (!cells_with_settings_.contains(source))
      cells_with_settings_[source] = with_area_of(usual.type, from_model(*source));
  const library_cell& made = cells_with_settings_[&changed];
  return made.type == cells_with_settings_[model->second].type ? usual : made;
}

const library_cell* cell_library::similar_cell(std::string_view name) {
  const auto similar = cells_by_lower_name_.find(lower_case_name(name));
  if (similar == cells_by_lower_name_.end()) return nullptr;
  const auto [entry, is_new] = cells_.try_emplace(name, cell(similar->second));
  entry->second.type.name = name;
  return &entry->second;
}

std::vector<const library_cell*> cell_library::usable_cells() {
  std::set<std::string_view> names;
  for (const auto& [name, source] : liberty_cells_) names.insert(name);
  if (names.empty()) {
    // Models that others are made of are no cells that a layout could hold.
    for (const auto& [name, source] : models_)
      if (!source->table) names.insert(name);
    for (const auto& [name, source] : models_)
      for (const std::string_view inner : source->type_names) names.erase(inner);
  }
  std::vector<const library_cell*> usable;
  for (const std::string_view name : names) {
    try {
      const library_cell& made = cell(name);
      if (made.may_be_added && made.gap.empty()) usable.push_back(&made);
    } catch (const input_error&) {
      continue;  // a faulty cell is reported only if the design uses it
    }
  }
  return usable;
}

/// A library of memories or pads has no NAND, nor has each part of one that comes in several files.
/// They share the unit of the smallest NAND of all.
std::optional<double> cell_library::unit_of_area(const liberty::statement* library) {
  if (const auto known = nand_areas_.find(library); known != nand_areas_.end())
    return known->second;
  const bool is_whole = library != nullptr && library->name == "library";
  std::optional<double> unit = is_whole ? liberty::nand_area(*library) : std::nullopt;
  if (library == nullptr) {
    for (const liberty::statement* each : liberty_groups_) {
      const std::optional<double> area = liberty::nand_area(*each);
      if (area && (!unit || area < unit)) unit = area;
    }
  } else if (!unit) {
    unit = unit_of_area(nullptr);
  }
  return nand_areas_[library] = unit;
}

library_cell cell_library::from_liberty(const liberty_cell& source) {
  library_cell made = liberty::read_cell(*source.group, *source.library);
  const std::optional<double> unit = unit_of_area(source.library);
  if (const std::optional<double> area = liberty::stated_area(*source.group); area && unit) {
    made.type.area = *area / *unit;
    made.type.area_is_estimate = false;
  }
  return made;
}

library_cell cell_library::from_model(const verilog::module& source) {
  if (!source.error.empty()) throw input_error(source.error);
  if (source.table) return table_cell(source);
  if (source.unread) {
    library_cell made = black_box_of(source);
    made.gap = fmt::format("{} at {}", source.unread->what, source.unread->where.text());
    return made;
  }
  const part_finder find = std::bind_front(&cell_library::find_in_model, this);
  return model_cell(source, flatten(source, find, limits::model_parts));
}

/// The same cell under the macros that choose a functional view, if it is whole there.
std::optional<library_cell> cell_library::functional_view(std::string_view name) {
  if (!functional_) {
    std::vector<std::string> defines = verilog_.defines();
    for (const char* macro : {"FUNCTIONAL", "functional", "TETRAMAX"})
      if (verilog_.preprocessor().has_missed(macro)) defines.emplace_back(macro);
    if (defines.size() == verilog_.defines().size()) return std::nullopt;
    functional_ = std::make_shared<model_view>(std::move(defines));
    for (const verilog_sources::file& file : verilog_.files()) {
      if (!file.is_library) continue;
      try {
        for (const verilog::module* model : functional_->verilog.add(file, std::string(file.text)))
          functional_->cells.add_model(*model);
      } catch (const input_error&) {
        continue;  // the cells of this file keep their usual view
      }
    }
  }
  const auto model = functional_->cells.models_.find(name);
  if (model == functional_->cells.models_.end()) return std::nullopt;
  try {
    library_cell made = functional_->cells.from_model(*model->second);
    return made.gap.empty() ? std::optional(std::move(made)) : std::nullopt;
  } catch (const input_error&) {
    return std::nullopt;
  }
}

/// A model's usual view is for timing, and may lack what only a simulator's options or a further
/// file supply. It is given up only then, and only for a view with the same ports.
library_cell cell_library::from_best_view(const verilog::module& source) {
  const auto other_view = [&] {
    std::optional<library_cell> other = functional_view(source.name);
    const bool fits = other && (!source.error.empty() ||
                                std::ranges::equal(other->ports, source.ports, {}, &cell_port::name,
                                                   &verilog::module_port::name));
    return fits ? other : std::nullopt;
  };
  try {
    const library_cell usual = from_model(source);
    return usual.gap.empty() ? usual : other_view().value_or(usual);
  } catch (const input_error&) {
    if (std::optional<library_cell> other = other_view()) return std::move(*other);
    throw;
  }
}

/// gf180's files were renamed without the instances in them. A timing view asks for the functional
/// one as `CELL_func`, and that asks for `..._MGM_N_IQ_FF_UDP` where there is `...__udp_n_iq_ff`.
const verilog::module* cell_library::inner_model(std::string_view name) const {
  if (const auto found = models_.find(name); found != models_.end()) return found->second;
  if (constexpr std::string_view ending = "_func"; name.ends_with(ending)) {
    const std::string_view own = name.substr(0, name.size() - ending.size());
    const auto is_inner = [&](const verilog::module* view) {
      return std::ranges::count(view->type_names, name) == 0;
    };
    const auto [first, last] = other_models_.equal_range(own);
    for (auto view = first; view != last; ++view)
      if (is_inner(view->second)) return view->second;
  }
  constexpr std::string_view before = "_MGM_", after = "_UDP";
  if (!name.ends_with(after) || name.find(before) == name.npos) return nullptr;
  name.remove_suffix(after.size());
  const std::string ending =
      "__udp_" +
      lower_case_name(name.substr(std::min(name.size(), name.rfind(before) + before.size())));
  for (const auto& [known, source] : models_)
    if (source->table && known.ends_with(ending)) return source;
  return nullptr;
}

design_part cell_library::find_in_model(const verilog::module& outer,
                                        const verilog::instantiation& instance) {
  const std::string_view name = outer.type_names[instance.type];
  const verilog::module* found = inner_model(name);
  if (found == nullptr) {
    if (is_primitive(name)) return {&gate(name, instance)};
    const auto in_liberty = liberty_cells_.find(name);
    if (in_liberty != liberty_cells_.end()) return {&cell(name)};
    return {};
  }
  const verilog::module& source = verilog_.with_settings(*found, outer.settings_of(instance));
  if (!source.table && !source.unread) return {nullptr, &source};
  if (!parts_of_models_.contains(&source)) parts_of_models_[&source] = from_model(source);
  return {&parts_of_models_[&source]};
}

const library_cell& cell_library::gate(std::string_view name,
                                       const verilog::instantiation& instance) {
  const std::pair<std::string_view, std::size_t> key(name, instance.connections);
  if (const auto known = gates_.find(key); known != gates_.end()) return known->second;
  std::optional<library_cell> made = primitive_cell(name, instance.connections);
  if (!made) {
    instance.where.fail(
        fmt::format("the gate {} cannot have {} terminals", quoted_name(name), key.second));
  }
  return gates_[key] = std::move(*made);
}

}  // namespace scanfeed
