#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/stil/syntax.hpp"
#include "compressor/readers/stil/work_budget.hpp"

namespace scanfeed::stil {

/// The statements of decoded text, one at a time, with each Include replaced by what it names.
/// Throws input_error. The places of the statements are valid as long as the reader.
class statement_reader {
 public:
  statement_reader(byte_input& text, work_budget& budget);

  /// The next statement without its body, or nothing at the end of the block or of the text. After
  /// one that begins a block, the following calls give that block's statements.
  std::optional<statement> next_head();
  /// Reads the body of the statement last given, if it has one.
  void read_body(statement& head);
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct included_file {
    explicit included_file(const std::string& path);
    byte_input bytes;
    byte_input text;
  };
  struct open_file {
    byte_input* text;
    place where;
    std::size_t outer_blocks = 0;
    bool earns = true;
    std::unique_ptr<included_file> included;
  };

  parsed_statement parse_next(open_file& file);
  void end_file(const parsed_statement& rest);
  void include(const statement& request);
  void read_body(statement& head, std::uint64_t& statements);

  work_budget* budget_;
  std::set<std::string> file_names_;
  std::set<std::filesystem::path> included_paths_;
  std::vector<open_file> files_;
  std::vector<place> open_blocks_;
  std::set<std::string, std::less<>> user_keywords_;
  std::vector<std::string> warnings_;
  std::uint64_t includes_ = 0;
};

}  // namespace scanfeed::stil
