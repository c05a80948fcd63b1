#include "model/rtl/scan/text_edits.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

// The sources are many strings, and only these order pointers across them.
constexpr std::less<const char*> lies_before;

bool holds(std::string_view text, const char* place) {
  return !lies_before(place, text.data()) && !lies_before(text.data() + text.size(), place);
}

const char* start_of_edit(const text_edit& edit) { return edit.old.data(); }
const char* start_of_inclusion(const verilog::preprocessor::inclusion& each) {
  return each.directive.data();
}

}  // namespace

edited_text::edited_text(const verilog_sources& sources, std::vector<text_edit> edits)
    : edits_(std::move(edits)), inclusions_(sources.preprocessor().inclusions()) {
  std::ranges::stable_sort(edits_, lies_before, start_of_edit);
  std::ranges::sort(inclusions_, lies_before, start_of_inclusion);
}

std::string edited_text::of(std::string_view piece) {
  std::string text;
  append(piece, text);
  return text;
}

void edited_text::append(std::string_view piece, std::string& text) {
  const auto pass = [&](std::string_view old) {
    text.append(piece.data(), old.data());
    piece.remove_prefix(old.data() + old.size() - piece.data());
  };
  auto edit = std::ranges::lower_bound(edits_, piece.data(), lies_before, start_of_edit);
  for (;;) {
    const auto inclusion =
        std::ranges::lower_bound(inclusions_, piece.data(), lies_before, start_of_inclusion);
    const bool includes =
        inclusion != inclusions_.end() && holds(piece, inclusion->directive.data());
    const bool edits = edit != edits_.end() && holds(piece, edit->old.data());
    if (edits && (!includes || edit->old.data() <= inclusion->directive.data())) {
      pass(edit->old);
      text += (edit++)->text;
      ++applied_;
    } else if (includes) {
      pass(inclusion->directive);
      append(inclusion->text, text);
      text += '\n';
    } else {
      text += piece;
      return;
    }
  }
}

std::string_view written_between(const verilog_sources& sources, const char* begin, const char* end,
                                 const text_place& where) {
  const auto has_both = [&](std::string_view text) {
    return holds(text, begin) && holds(text, end);
  };
  if (!std::ranges::any_of(
          sources.files(),
          [&](const auto& file) { return !file.is_library && has_both(file.text); }) &&
      !std::ranges::any_of(sources.preprocessor().inclusions(), has_both,
                           &verilog::preprocessor::inclusion::text)) {
    refuse_macros(where);
  }
  return {begin, end};
}

void refuse_macros(const text_place& where) {
  where.fail(
      "this must change, but a macro writes part of it; expand the macros first, as `iverilog -E` "
      "does");
}

}  // namespace scanfeed
