#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "compressor/readers/input/gzip.hpp"
#include "compressor/readers/stil/statement.hpp"

namespace scanfeed::stil {

/// The statements of a Pattern whose turn has not come, kept deflated: a pipe cannot be read twice.
class statement_spool {
 public:
  void add(const statement& source);
  /// Frees what adding needs. Nothing may be added after this.
  void close();
  /// Gives the statements in order, as often as it is called, and says how many bytes they had.
  std::uint64_t replay(const std::function<void(const statement&)>& take) const;

 private:
  void put(const statement& source, std::string& bytes);
  statement take_statement(byte_input& bytes) const;

  std::unique_ptr<gzip_writer> writer_;
  std::string packed_;
  std::uint64_t bytes_ = 0;
  std::vector<const std::string*> files_;
};

}  // namespace scanfeed::stil
