#include "model/circuit/readers/verilog/preprocessor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed::verilog {
namespace {

/// Directives that change no function, with whatever follows them on their line.
constexpr std::string_view directives_with_values =
    "timescale default_nettype default_decay_time default_trireg_strength unconnected_drive line "
    "pragma begin_keywords uselib";
constexpr std::string_view directives_without_values =
    "resetall nounconnected_drive end_keywords delay_mode_distributed delay_mode_path "
    "delay_mode_unit delay_mode_zero suppress_faults nosuppress_faults enable_portfaults "
    "disable_portfaults accelerate noaccelerate autoexpand_vectornets expand_vectornets "
    "noexpand_vectornets remove_gatenames noremove_gatenames remove_netnames noremove_netnames "
    "protect endprotect";
/// The functional views of sky130 leave the delay of their flip-flops to the user.
constexpr std::string_view delay_macro = "UNIT_DELAY";

/// A token as it was written, and a space.
void append_token(std::string& text, const token& piece) {
  if (piece.kind == token_kind::escaped_name) text += '\\';
  text += piece.text;
  text += ' ';
}

}  // namespace

std::string_view preprocessor::open(std::string text, std::string name,
                                    std::optional<std::filesystem::path> folder) {
  frames_.clear();
  open_conditions_.clear();
  defines_cells_ = false;
  text_bytes_ += text.size();
  push_file(std::move(text), std::move(name), std::move(folder));
  return texts_.back();
}

void preprocessor::predefine(std::string_view definition) {
  const std::string_view kept = texts_.emplace_back(definition);
  const std::size_t sign = kept.find('=');
  macros_[kept.substr(0, sign)] = {
      .body = std::string(sign == kept.npos ? "1" : kept.substr(sign + 1))};
}

bool preprocessor::test_macro(const token& directive) {
  const std::string_view name = macro_name(directive);
  if (macros_.contains(name)) return true;
  missed_macros_.insert(name);
  return false;
}

void preprocessor::push_file(std::string text, std::string name,
                             std::optional<std::filesystem::path> folder) {
  const text_place start{&texts_.emplace_back(std::move(name)), 1};
  frames_.push_back({{texts_.emplace_back(std::move(text)), start}, std::move(folder)});
}

void preprocessor::spend(std::uint64_t steps, const text_place& where) {
  steps_ += steps;
  where.check_limit(steps_,
                    limits::verilog_free_steps + limits::verilog_steps_per_byte * text_bytes_,
                    "bits of wires and bytes of macros for a text of this size");
}

void preprocessor::read_past(token& next) {
  for (;; frames_.back().text.read(next)) {
    if (next.kind == token_kind::directive) {
      obey(next);
    } else if (next.kind != token_kind::end || (frames_.size() == 1 && open_conditions_.empty())) {
      return;
    } else if (frames_.size() > 1) {
      frames_.pop_back();
    } else {
      open_conditions_.back().fail("this `ifdef has no `endif");
    }
  }
}

void preprocessor::obey(const token& directive) {
  const std::string_view name = directive.text.substr(1);
  if (name == "ifdef" || name == "ifndef") {
    open_conditions_.push_back(directive.where);
    if (test_macro(directive) != (name == "ifdef")) skip_branches(directive, false);
  } else if (is_one_of(name, "else elsif endif")) {
    if (open_conditions_.empty()) directive.where.fail(fmt::format("`{} has no `ifdef", name));
    if (name != "endif") return skip_branches(directive, true);
    open_conditions_.pop_back();
    skip_label();
  } else if (name == "define") {
    define(directive);
  } else if (name == "undef") {
    macros_.erase(macro_name(directive));
  } else if (name == "include") {
    include(directive);
  } else if (name == "celldefine" || name == "endcelldefine") {
    defines_cells_ = name == "celldefine";
  } else if (const auto found = macros_.find(name); found != macros_.end()) {
    expand(directive, found->second);
  } else if (is_one_of(name, directives_with_values)) {
    frames_.back().text.read_line();
  } else if (name == "protected") {
    directive.where.fail("this text is encrypted; give the cells' Liberty file instead");
  } else if (name != delay_macro && !is_one_of(name, directives_without_values)) {
    directive.where.fail(fmt::format(
        "the macro {} is not defined; give the file with its `define first, or --define",
        excerpt(directive.text)));
  }
}

std::string_view preprocessor::macro_name(const token& directive) {
  token name;
  frames_.back().text.read(name);
  if (!name.is_name()) directive.where.fail(fmt::format("{} needs a name", directive.text));
  return name.text;
}

void preprocessor::skip_label() {
  scanner ahead = frames_.back().text;
  const std::string_view line = trimmed(ahead.read_line());
  if (macros_.contains(line)) frames_.back().text = ahead;
}

void preprocessor::skip_branches(const token& directive, bool one_was_taken) {
  std::uint64_t depth = 0;
  for (token next;;) {
    frames_.back().text.read(next);
    if (next.kind == token_kind::end)
      directive.where.fail(fmt::format("this {} has no `endif", directive.text));
    if (next.is("`ifdef") || next.is("`ifndef")) ++depth;
    if (next.is("`endif") && depth-- == 0) {
      open_conditions_.pop_back();
      return skip_label();
    }
    if (depth > 0 || one_was_taken) continue;
    if (next.is("`else") || (next.is("`elsif") && test_macro(next))) return;
  }
}

void preprocessor::define(const token& directive) {
  const std::string_view name = macro_name(directive);
  std::string_view line = frames_.back().text.read_line();
  macro definition;
  if (line.starts_with('(')) {
    scanner list{line, directive.where};
    definition.parameters.emplace();
    for (token next; list.read(next), !next.is(')');) {
      if (next.kind == token_kind::end) directive.where.fail("this macro's parameters lack a ')'");
      if (next.is_name()) definition.parameters->push_back(next.text);
    }
    directive.where.check_limit(definition.parameters->size(), limits::design_nesting,
                                "parameters of a macro");
    line = list.rest;
  }
  // On one line, the body's tokens all stand at the line of its use.
  for (std::size_t at = 0; at < line.size(); ++at) {
    const bool continues = line[at] == '\\' && line.substr(at + 1).find_first_of(" \t\n") == 0;
    definition.body += continues || line[at] == '\n' ? ' ' : line[at];
  }
  macros_[name] = std::move(definition);
}

void preprocessor::include(const token& directive) {
  token name;
  frames_.back().text.read(name);
  if (name.kind != token_kind::string) directive.where.fail("`include needs a name in quotes");
  const std::optional<std::filesystem::path> folder = frames_.back().folder;
  if (!folder) directive.where.fail("a text without a folder cannot include a file");
  directive.where.check_limit(std::ranges::count(frames_, false, &frame::is_macro),
                              limits::include_depth, "nested includes");
  directive.where.check_limit(++includes_, limits::includes, "includes");
  const std::filesystem::path written = name.text.substr(1, name.text.size() - 2);
  std::error_code ignored;
  const std::filesystem::path path = *folder / written;
  if (!std::filesystem::is_regular_file(path, ignored)) {
    directive.where.fail(fmt::format("the included file {} is not in the folder of this one",
                                     quoted_name(written.string())));
  }
  byte_input bytes = byte_input::open(path.string());
  std::string text = read_text(bytes, limits::design_text_bytes);
  text_bytes_ += text.size();
  directive.where.check_limit(text_bytes_, limits::design_text_bytes, "bytes of Verilog");
  push_file(std::move(text), bytes.name(), bytes.folder());
  inclusions_.push_back(
      {{directive.text.data(), name.text.data() + name.text.size()}, texts_.back()});
}

std::vector<std::string> preprocessor::read_arguments(const token& use) {
  std::vector<std::string> arguments(1);
  token next;
  frames_.back().text.read(next);
  if (!next.is('(')) use.where.fail(fmt::format("the macro {} needs arguments", excerpt(use.text)));
  for (std::int64_t depth = 0;;) {
    frames_.back().text.read(next);
    if (next.kind == token_kind::end) use.where.fail("this macro's arguments lack a ')'");
    if (next.is('(') || next.is('[') || next.is('{')) ++depth;
    if ((next.is(')') || next.is(']') || next.is('}')) && depth-- == 0) return arguments;
    if (depth == 0 && next.is(',')) {
      arguments.emplace_back();
    } else {
      append_token(arguments.back(), next);
    }
  }
}

void preprocessor::expand(const token& use, const macro& definition) {
  constexpr std::uint64_t steps_for_a_use = 32;
  use.where.check_limit(frames_.size(), limits::design_nesting, "macros within macros");
  spend(steps_for_a_use + definition.body.size(), use.where);
  std::string text = definition.body;
  if (const auto& parameters = definition.parameters) {
    const std::vector<std::string> arguments = read_arguments(use);
    if (arguments.size() != std::max<std::size_t>(1, parameters->size())) {
      use.where.fail(
          fmt::format("the macro {} takes {} arguments", excerpt(use.text), parameters->size()));
    }
    text.clear();
    scanner body{definition.body, use.where};
    for (token next; body.read(next), next.kind != token_kind::end;) {
      const auto found = std::ranges::find(*parameters, next.text);
      if (found == parameters->end()) {
        append_token(text, next);
      } else {
        spend(arguments[found - parameters->begin()].size(), use.where);
        text += arguments[found - parameters->begin()];
      }
    }
  }
  frames_.push_back(
      {{texts_.emplace_back(std::move(text)), use.where}, frames_.back().folder, true});
}

}  // namespace scanfeed::verilog
