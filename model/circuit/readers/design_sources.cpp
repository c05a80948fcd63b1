#include "model/circuit/readers/design_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/cell_model.hpp"
#include "model/circuit/readers/liberty/read_cell.hpp"
#include "model/circuit/readers/primitives.hpp"
#include "model/circuit/readers/verilog/read_modules.hpp"

namespace scanfeed {
namespace {

bool has_only_ports(const verilog::module& source) {
  return source.instances.empty() && source.joins.empty() && !source.unread;
}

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

}  // namespace

void design_sources::add_library(byte_input& file) {
  std::string text = read_text(file, limits::design_text_bytes);
  if (liberty::is_liberty(text)) return add_liberty(text, liberty_files_.emplace_back(file.name()));
  add_verilog(std::move(text), file, true);
}

void design_sources::add_netlist(byte_input& file) {
  std::string text = read_text(file, limits::design_text_bytes);
  if (liberty::is_liberty(text))
    throw input_error(file.name(), "this is a Liberty library; give it with --library");
  last_netlist_ = file.name();
  add_verilog(std::move(text), file, false);
}

void design_sources::add_liberty(std::string_view text, const std::string& file) {
  const auto add_cells = [&](const liberty::statement& library) {
    for (const liberty::statement& group : library.body) {
      if (group.name != "cell" || group.values.empty()) continue;
      liberty_cells_.try_emplace(group.values[0], liberty_cell{&group, &library});
      cells_by_lower_name_.try_emplace(lower_case_name(group.values[0]), group.values[0]);
    }
  };
  const liberty::statement& whole = libraries_.emplace_back(liberty::parse_file(text, file));
  add_cells(whole);
  for (const liberty::statement& library : whole.body) add_cells(library);
}

void design_sources::add_verilog(std::string text, const byte_input& file, bool is_library) {
  verilog_text_.open(std::move(text), file.name(), file.folder());
  for (verilog::module& read : verilog::read_modules(verilog_text_, is_library)) {
    const verilog::module& added = modules_.emplace_back(std::move(read));
    if (added.is_cell) {
      models_.try_emplace(added.name, &added);
      cells_by_lower_name_.try_emplace(lower_case_name(added.name), added.name);
      continue;
    }
    const verilog::module*& known = design_modules_[added.name];
    if (known != nullptr && !has_only_ports(*known) && !has_only_ports(added)) {
      added.where.fail(fmt::format("the module {} is already defined at {}; give only one of them",
                                   quoted_name(added.name), known->where.text()));
    }
    if (known == nullptr || has_only_ports(*known)) known = &added;
  }
}

bool design_sources::is_cell(std::string_view name) const {
  return liberty_cells_.contains(name) || models_.contains(name);
}

const verilog::module& design_sources::top_module(const std::string& name) const {
  if (const auto found = design_modules_.find(name); found != design_modules_.end())
    return *found->second;
  if (design_modules_.empty()) throw input_error(last_netlist_, "this holds no module of a design");
  std::set<std::string_view> used;
  for (const auto& [own, source] : design_modules_)
    for (const std::string_view type : source->type_names)
      if (type != own) used.insert(type);
  std::vector<const verilog::module*> tops;
  for (const auto& [own, source] : design_modules_)
    if (!used.contains(own)) tops.push_back(source);
  const auto is_no_design = [&](const verilog::module* source) {
    return has_only_ports(*source) || is_cell(source->name);
  };
  if (!std::ranges::all_of(tops, is_no_design)) std::erase_if(tops, is_no_design);
  // Flattening then says what is wrong: modules that contain each other, or behaviour, which hides
  // the instances after it.
  const auto behavioural = std::ranges::find_if(tops, [](auto* top) { return !!top->unread; });
  if (name.empty() && behavioural != tops.end()) return **behavioural;
  if (tops.empty()) tops = {design_modules_.begin()->second};
  if (name.empty() && tops.size() == 1) return *tops[0];
  std::vector<std::string> names;
  names.reserve(tops.size());
  for (const verilog::module* top : tops) names.emplace_back(top->name);
  constexpr std::size_t most_listed = 20;
  if (name.empty()) {
    tops[0]->where.fail(fmt::format("each of {} could be the top module; choose one with --top",
                                    some_names(names, most_listed)));
  }
  throw input_error(last_netlist_, fmt::format("there is no module {} for --top; there is {}",
                                               quoted_name(name), some_names(names, most_listed)));
}

design_part design_sources::find_part(std::string_view name,
                                      const verilog::instantiation& instance) {
  if (is_cell(name)) return {&cell_named(name)};
  if (const auto found = design_modules_.find(name); found != design_modules_.end()) {
    const verilog::module& source = *found->second;
    if (!has_only_ports(source)) return {nullptr, &source};
    if (!cells_.contains(source.name)) cells_[source.name] = black_box_of(source);
    return {&cells_[source.name]};
  }
  if (is_primitive(name)) return {&gate_named(name, instance)};
  // Libraries that came from VHDL, where case means nothing, often differ from the netlist in it.
  const auto similar = cells_by_lower_name_.find(lower_case_name(name));
  if (similar == cells_by_lower_name_.end()) return {};
  const auto [entry, is_new] = cells_.try_emplace(name, cell_named(similar->second));
  entry->second.type.name = name;
  return {&entry->second};
}

const library_cell& design_sources::cell_named(std::string_view name) {
  if (const auto known = cells_.find(name); known != cells_.end()) return known->second;
  const auto in_liberty = liberty_cells_.find(name);
  const auto model = models_.find(name);
  if (in_liberty == liberty_cells_.end()) return cells_[name] = from_model(*model->second);
  library_cell cell = from_liberty(in_liberty->second);
  if (model != models_.end() && !cell.gap.empty()) {
    library_cell modelled = from_model(*model->second);
    modelled.type.area = cell.type.area;
    modelled.type.area_is_estimate = cell.type.area_is_estimate;
    if (modelled.gap.empty()) return cells_[name] = std::move(modelled);
  }
  if (model != models_.end()) {
    order_ports_as(*model->second, cell);
  } else if (const auto stub = design_modules_.find(name); stub != design_modules_.end()) {
    order_ports_as(*stub->second, cell);
  }
  return cells_[name] = std::move(cell);
}

library_cell design_sources::from_liberty(const liberty_cell& source) {
  library_cell cell = liberty::read_cell(*source.group, *source.library);
  const auto nand_area_of = [&](const liberty::statement* library) {
    if (!nand_areas_.contains(library)) nand_areas_[library] = liberty::nand_area(*library);
    return nand_areas_[library];
  };
  // A library of memories or pads has no NAND, and shares its unit with that of the gates.
  std::optional<double> unit = nand_area_of(source.library);
  for (const liberty::statement& file : libraries_)
    for (const liberty::statement& library : file.body)
      if (!unit) unit = nand_area_of(&library);
  if (const std::optional<double> area = liberty::stated_area(*source.group); area && unit) {
    cell.type.area = *area / *unit;
    cell.type.area_is_estimate = false;
  }
  return cell;
}

library_cell design_sources::from_model(const verilog::module& source) {
  if (!source.error.empty()) throw input_error(source.error);
  if (source.table) return table_cell(source);
  if (source.unread) {
    library_cell cell = black_box_of(source);
    cell.gap = fmt::format("{} at {}", source.unread->what, source.unread->where.text());
    return cell;
  }
  const part_finder find = std::bind_front(&design_sources::find_in_model, this);
  return model_cell(source, flatten(source, find, limits::model_parts));
}

design_part design_sources::find_in_model(std::string_view name,
                                          const verilog::instantiation& instance) {
  const auto found = models_.find(name);
  if (found == models_.end()) {
    if (is_primitive(name)) return {&gate_named(name, instance)};
    return liberty_cells_.contains(name) ? design_part{&cell_named(name)} : design_part{};
  }
  const verilog::module& source = *found->second;
  if (!source.table && !source.unread) return {nullptr, &source};
  if (!parts_of_models_.contains(&source)) parts_of_models_[&source] = from_model(source);
  return {&parts_of_models_[&source]};
}

const library_cell& design_sources::gate_named(std::string_view name,
                                               const verilog::instantiation& instance) {
  const std::pair<std::string_view, std::size_t> key(name, instance.connections);
  if (const auto known = gates_.find(key); known != gates_.end()) return known->second;
  std::optional<library_cell> gate = primitive_cell(name, instance.connections);
  if (!gate) {
    instance.where.fail(
        fmt::format("the gate {} cannot have {} terminals", quoted_name(name), key.second));
  }
  return gates_[key] = std::move(*gate);
}

}  // namespace scanfeed
