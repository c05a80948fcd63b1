#include "model/rtl/scan/changed_netlist.hpp"

#include <fmt/format.h>

#include "model/rtl/scan/scope_text.hpp"

namespace scanfeed {
namespace {

class netlist_rewriter {
 public:
  netlist_rewriter(const design_sources& sources, const netlist_changes& changes)
      : sources_(sources),
        changes_(changes),
        scopes_(changes.hierarchy().scopes),
        children_(scopes_.size()) {
    // A module that stays as it is somewhere keeps its name for that.
    for (std::uint32_t scope = 0; scope < scopes_.size(); ++scope) {
      if (changes.of(scope).empty()) {
        modules_[scopes_[scope].source->text.begin].is_also_unchanged = true;
      } else if (scope > 0) {
        children_[scopes_[scope].origin.scope].push_back(scope);
      }
    }
  }

  std::string write() && {
    rewrite(0);
    std::vector<text_edit> edits;
    for (auto& [start, module] : modules_) {
      if (module.names.empty()) continue;
      const std::string_view end = module.old.substr(module.old.size());
      edits.push_back({module.is_also_unchanged ? end : module.old, std::move(module.text)});
    }
    edited_text edited(sources_.verilog(), std::move(edits));
    std::string text;
    for (const verilog_sources::file& file : sources_.verilog().files()) {
      if (file.is_library) continue;
      text += edited.of(file.text);
      if (!text.ends_with('\n')) text += '\n';
    }
    if (!edited.is_complete()) refuse_macros(scopes_[0].source->where);
    return text;
  }

 private:
  struct module_versions {
    bool is_also_unchanged = false;
    std::string_view old;
    /// By the changed text under the module's own name.
    std::map<std::string, std::string> names;
    std::string text;
  };

  std::string text_with(const verilog::module& source, std::string_view old,
                        std::vector<text_edit> edits) const {
    edited_text edited(sources_.verilog(), std::move(edits));
    std::string text = edited.of(old);
    if (!edited.is_complete()) refuse_macros(source.where);
    return text;
  }

  /// Gives the name of the scope's module.
  std::string rewrite(std::uint32_t scope) {
    std::map<std::uint32_t, changed_scope> inner;
    for (const std::uint32_t child : children_[scope])
      inner[scopes_[child].origin.place] = {child, rewrite(child)};
    const verilog::module& source = *scopes_[scope].source;
    module_versions& module = modules_[source.text.begin];
    module.old =
        written_between(sources_.verilog(), source.text.begin,
                        source.text.body_end + std::string_view("endmodule").size(), source.where);
    std::vector<text_edit> edits = edits_of_scope(sources_.verilog(), changes_, scope, inner);
    const auto [version, is_new] =
        module.names.try_emplace(text_with(source, module.old, edits), source.name);
    if (!is_new) return version->second;
    if (module.names.size() == 1 && !module.is_also_unchanged) {
      module.text = version->first;
      return version->second;
    }
    do version->second = fmt::format("{}_scan_{}", source.name, ++copies_[source.name]);
    while (sources_.defines(version->second));
    edits.push_back({source.name, version->second});
    module.text += "\n\n" + text_with(source, module.old, std::move(edits));
    return version->second;
  }

  const design_sources& sources_;
  const netlist_changes& changes_;
  const std::vector<design_scope>& scopes_;
  std::vector<std::vector<std::uint32_t>> children_;
  /// By where they begin, which is the same under all values of their parameters.
  std::map<const char*, module_versions> modules_;
  std::map<std::string_view, std::uint64_t> copies_;
};

}  // namespace

std::string changed_netlist(const design_sources& sources, const netlist_changes& changes) {
  return netlist_rewriter(sources, changes).write();
}

}  // namespace scanfeed
