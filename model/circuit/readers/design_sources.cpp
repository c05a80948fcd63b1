#include "model/circuit/readers/design_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/bench.hpp"
#include "model/circuit/readers/cell_model.hpp"
#include "model/circuit/readers/primitives.hpp"

namespace scanfeed {
namespace {

bool has_only_ports(const verilog::module& source) {
  return source.instances.empty() && source.joins.empty() && source.assignments.empty() &&
         !source.unread && source.error.empty();
}

}  // namespace

void design_sources::add_library(byte_input& file) {
  std::string text = read_text(file, limits::design_text_bytes);
  if (liberty::is_liberty(text)) return cells_.add_liberty(text, file);
  add_verilog(std::move(text), file, true);
}

void design_sources::add_netlist(byte_input& file) {
  std::string text = read_text(file, limits::design_text_bytes);
  if (liberty::is_liberty(text))
    throw input_error(file.name(), "this is a Liberty library; give it with --library");
  last_netlist_ = file.name();
  if (is_bench(text)) text = bench_as_verilog(text, file.name());
  add_verilog(std::move(text), file, false);
}

void design_sources::add_files(const std::vector<std::string>& netlists,
                               const std::vector<std::string>& libraries) {
  for (const std::string& path : libraries) {
    byte_input file = byte_input::open(path);
    add_library(file);
  }
  for (const std::string& path : netlists) {
    byte_input file = byte_input::open(path);
    add_netlist(file);
  }
}

void design_sources::add_verilog(std::string text, const byte_input& file, bool is_library) {
  for (const verilog::module* read :
       verilog_.add({{}, file.name(), file.folder(), is_library}, std::move(text))) {
    const verilog::module& added = *read;
    if (added.is_cell) {
      cells_.add_model(added);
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
    return has_only_ports(*source) || cells_.has(source->name);
  };
  if (!std::ranges::all_of(tops, is_no_design)) std::erase_if(tops, is_no_design);
  // Flattening then says what is wrong: modules that contain each other, or behaviour or a flaw,
  // which hide the instances after them.
  const auto behavioural = std::ranges::find_if(tops, [](auto* top) { return !!top->unread; });
  if (name.empty() && behavioural != tops.end()) return **behavioural;
  if (tops.empty()) tops = {design_modules_.begin()->second};
  if (name.empty() && tops.size() == 1) return *tops[0];
  for (const auto& [own, source] : design_modules_)
    if (name.empty() && !source->error.empty()) return *source;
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

design_part design_sources::find_part(const verilog::module& outer,
                                      const verilog::instantiation& instance) {
  const std::string_view name = outer.type_names[instance.type];
  const std::span<const verilog::parameter_setting> settings = outer.settings_of(instance);
  const auto found = design_modules_.find(name);
  const verilog::module* own = found == design_modules_.end() ? nullptr : found->second;
  if (cells_.has(name)) return {&cells_.cell(name, own, settings)};
  if (own != nullptr) {
    // The stub of a black box seldom lists the parameters that its instances set.
    const bool is_bare = has_only_ports(*own) && own->parameter_names.empty();
    const verilog::module& source = is_bare ? *own : verilog_.with_settings(*own, settings);
    if (!has_only_ports(source)) return {nullptr, &source};
    if (!black_boxes_.contains(&source)) black_boxes_[&source] = black_box_of(source);
    return {&black_boxes_[&source]};
  }
  if (is_primitive(name)) return {&cells_.gate(name, instance)};
  // Libraries that came from VHDL, where case means nothing, often differ from the netlist in it.
  return {cells_.similar_cell(name)};
}

}  // namespace scanfeed
