#include "model/circuit/readers/verilog/token_stream.hpp"

#include <fmt/format.h>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed::verilog {

std::string_view token_stream::name(std::string_view what) {
  if (!next_.is_name() || next_.is("endmodule")) fail_expecting(std::string(what));
  where().check_limit(next_.text.size(), limits::design_name_bytes, "bytes in a name");
  return take().text;
}

std::vector<token> token_stream::take_until(std::string_view stops) {
  std::vector<token> taken;
  for (std::int64_t depth = 0;; taken.push_back(take())) {
    if (next_.kind == token_kind::end || next_.is("endmodule"))
      fail_expecting(quoted_name(stops.substr(stops.size() - 1)));
    if (next_.kind != token_kind::symbol) continue;
    if (depth == 0 && stops.find(next_.text[0]) != stops.npos) return taken;
    if (next_.is('(') || next_.is('[') || next_.is('{')) ++depth;
    if (next_.is(')') || next_.is(']') || next_.is('}')) --depth;
  }
}

void token_stream::skip_past(std::string_view keyword) {
  for (; !accept(keyword); skip())
    if (next_.kind == token_kind::end) fail_expecting(quoted_name(keyword));
}

bool token_stream::skip_delay() {
  if (!accept('#')) return false;
  if (accept('(')) take_until(")");
  const token delay = take();
  const bool has_unit = delay.kind == token_kind::number && next_.kind == token_kind::word &&
                        next_.text.data() == delay.text.data() + delay.text.size();
  if (has_unit) skip();
  return true;
}

void token_stream::put_back(const std::vector<token>& tokens) {
  put_back_.push_back(next_);
  put_back_.insert(put_back_.end(), tokens.rbegin(), tokens.rend());
  skip();
}

void token_stream::fail_expecting(const std::string& what) const {
  if (next_.kind == token_kind::end)
    where().fail(fmt::format("the file ends where {} should be; it may be truncated", what));
  where().fail(fmt::format("expected {}, but found {}", what, excerpt(next_.text)));
}

}  // namespace scanfeed::verilog
