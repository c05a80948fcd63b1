#include "compressor/readers/stil/statement_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

namespace fs = std::filesystem;

std::uint64_t line_ends(std::string_view text) {
  std::uint64_t count = 0;
  for (std::size_t at = text.find('\n'); at != text.npos; at = text.find('\n', at + 1)) ++count;
  return count;
}

/// Text pasted from a web page or a manual has these, and they join the words around them.
void refuse_no_break_space(std::string_view text, const place& where) {
  if (text.find('\xa0') == text.npos) return;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') quoted = !quoted;
    if (!quoted && text.substr(at).starts_with("//"))
      at = std::min(text.find('\n', at), text.size());
    if (!quoted && text.substr(at).starts_with("/*"))
      at = std::min(text.find("*/", at), text.size());
    const bool inside_letter = at > 0 && (text[at - 1] & 0x80) != 0 && text[at - 1] != '\xc2';
    if (quoted || at == text.size() || text[at] != '\xa0' || inside_letter) continue;
    where.fail(fmt::format("stray {}; replace it with a plain one", character_at(text, at)));
  }
}

/// Files are often gzipped after they were written, and the names in them stay as they were.
std::optional<fs::path> existing_file(const fs::path& path) {
  std::error_code missing;
  if (fs::is_regular_file(path, missing)) return path;
  if (fs::path packed = path.string() + ".gz"; fs::is_regular_file(packed, missing)) return packed;
  return std::nullopt;
}

/// Tools write the path that a file had on their machine. The longest end of it that is here wins.
std::optional<fs::path> moved_file(const fs::path& folder, std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  constexpr std::size_t longest_path = 4096;
  for (std::size_t at = name.size() - std::min(name.size(), longest_path); at < name.size(); ++at) {
    if (name[at] == '/' || (at > 0 && name[at - 1] != '/')) continue;
    if (auto found = existing_file(folder / name.substr(at))) return found;
  }
  return std::nullopt;
}

}  // namespace

statement_reader::included_file::included_file(const std::string& path)
    : bytes(byte_input::open(path)), text(decoded_text(bytes)) {}

statement_reader::statement_reader(byte_input& text, work_budget& budget) : budget_(&budget) {
  files_.push_back({&text, {&*file_names_.insert(text.name()).first, 1}});
}

parsed_statement statement_reader::parse_next(open_file& file) {
  for (std::size_t wanted = 2;;) {
    const std::string_view text = file.text->window(wanted);
    parsed_statement parsed = parse_statement(text, file.where);
    const place start{file.where.file, file.where.line + line_ends(text.substr(0, parsed.start))};
    start.check_limit(parsed.end, limits::stil_statement_bytes, "bytes in a statement");
    // With the text at hand used up, even a '{' may turn out to begin an annotation.
    if (parsed.end == text.size() && text.size() >= wanted) {
      wanted = std::min<std::size_t>(2 * text.size(), limits::stil_statement_bytes + 1);
      continue;
    }
    parsed.head.where = start;
    file.where.line = start.line + line_ends(text.substr(parsed.start, parsed.end - parsed.start));
    file.text->skip(parsed.end);
    // A file that is included again is a repeat like any other.
    if (file.earns) {
      budget_->earn(parsed.end);
    } else {
      budget_->spend(work_budget::statement_steps + parsed.end, start);
    }
    return parsed;
  }
}

std::optional<statement> statement_reader::next_head() {
  while (!files_.empty()) {
    parsed_statement parsed = parse_next(files_.back());
    statement& head = parsed.head;
    if (head.end != statement::ending::annotation) {
      for (const std::string& label : head.labels) refuse_no_break_space(label, head.where);
      for (const std::string& word : head.words) refuse_no_break_space(word, head.where);
      if (head.value) refuse_no_break_space(*head.value, head.where);
    }
    if (parsed.cut_off) {
      end_file(parsed);
      continue;
    }
    if (parsed.closes_block) {
      if (open_blocks_.size() == files_.back().outer_blocks) head.where.fail("'}' closes no block");
      open_blocks_.pop_back();
      return std::nullopt;
    }
    for (const std::string& word : head.words) {
      if (word[0] == '\'') continue;
      head.where.check_limit(word.size(), limits::stil_name_bytes, "bytes in a name");
    }
    if (head.keyword() == "Include") {
      include(head);
      continue;
    }
    if (head.keyword() == "UserKeywords") {
      user_keywords_.insert(head.words.begin(), head.words.end());
    }
    head.is_remark = head.end == statement::ending::annotation || head.keyword() == "STIL" ||
                     user_keywords_.contains(head.keyword()) ||
                     (head.words.empty() && !head.value && head.end != statement::ending::block);
    if (head.end == statement::ending::block) {
      open_blocks_.push_back(head.where);
      head.where.check_limit(open_blocks_.size(), limits::stil_nesting, "nested blocks");
    }
    // An included file begins with a STIL statement of its own.
    if (head.keyword() == "STIL" && files_.size() > 1) {
      read_body(head);
      continue;
    }
    return std::move(head);
  }
  return std::nullopt;
}

void statement_reader::end_file(const parsed_statement& rest) {
  if (rest.start != rest.end) {
    rest.head.where.fail("the file ends within this statement; it is truncated or lacks a quote");
  }
  if (open_blocks_.size() > files_.back().outer_blocks) {
    open_blocks_.back().fail("the file ends within this block; it is truncated or lacks a '}'");
  }
  files_.pop_back();
}

void statement_reader::include(const statement& request) {
  const place& where = request.where;
  const std::string name = request.name(1);
  if (name.empty() || name.find('\0') != name.npos || request.end != statement::ending::semicolon) {
    where.fail("Include takes a file name in quotes and then ';'");
  }
  const std::optional<fs::path>& folder = files_.back().text->folder();
  if (!folder) where.fail("Include is not followed in text that comes from no file");
  where.check_limit(files_.size(), limits::stil_include_depth, "nested Includes");
  where.check_limit(++includes_, limits::stil_includes, "Includes");

  const fs::path beside = folder->empty() && name == "-" ? "." : *folder;
  std::optional<fs::path> found = existing_file(beside / name);
  if (!found) {
    found = moved_file(beside, name);
    if (!found) where.fail(fmt::format("Include finds no file '{}'", (beside / name).string()));
    warnings_.push_back(where.message(
        fmt::format("Include finds no file '{}', and reads '{}' instead", name, found->string())));
  }
  const fs::path path = *found;
  std::error_code missing;
  for (const open_file& outer : files_) {
    if (fs::equivalent(*outer.where.file, path, missing)) {
      where.fail(fmt::format("Include of '{}' forms a cycle", name));
    }
  }
  auto included = std::make_unique<included_file>(path.string());
  const place start{&*file_names_.insert(path.string()).first, 1};
  const bool first_time = included_paths_.insert(fs::canonical(path, missing)).second;
  files_.push_back({&included->text, start, open_blocks_.size(), first_time, std::move(included)});
}

void statement_reader::read_body(statement& head) {
  std::uint64_t statements = 0;
  read_body(head, statements);
}

void statement_reader::read_body(statement& head, std::uint64_t& statements) {
  if (head.end != statement::ending::block) return;
  while (std::optional<statement> inner = next_head()) {
    inner->where.check_limit(++statements, limits::stil_block_statements, "statements in a block");
    read_body(*inner, statements);
    head.body.push_back(std::move(*inner));
  }
}

}  // namespace scanfeed::stil
