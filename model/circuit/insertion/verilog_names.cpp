#include "model/circuit/insertion/verilog_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed {
namespace {

/// Those of SystemVerilog, which hold those of Verilog, and two that Icarus Verilog adds.
constexpr std::string_view verilog_keywords =
    "accept_on alias always always_comb always_ff always_latch and assert assign assume automatic "
    "before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell "
    "chandle checker class clocking cmos config const constraint context continue cover covergroup "
    "coverpoint cross deassign default defparam design disable dist do edge else end endcase "
    "endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface "
    "endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable "
    "endtask enum event eventually expect export extends extern final first_match for force "
    "foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone "
    "ignore_bins illegal_bins implements implies import incdir include initial inout input inside "
    "instance int integer interconnect interface intersect join join_any join_none large let "
    "liblist library local localparam logic longint macromodule matches medium modport module nand "
    "negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output "
    "package "
    "packed parameter pmos posedge primitive priority program property protected pull0 pull1 "
    "pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence "
    "rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran "
    "rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared sequence "
    "shortint shortreal showcancelled signed small soft solve specify specparam static string "
    "strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table "
    "tagged "
    "task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand "
    "trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire "
    "var "
    "vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with within "
    "wor wreal xnor xor";

bool is_verilog_keyword(std::string_view name) {
  static const auto keywords = [] {
    std::unordered_set<std::string_view> words;
    for (std::string_view rest = verilog_keywords; !rest.empty();) words.insert(take_word(rest));
    return words;
  }();
  return keywords.contains(name);
}

/// Preprocessors take a backquote for a macro even within an escaped name.
std::string printable_name(std::string_view name) {
  std::string text(name.empty() ? "_" : name);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter <= ' ' || letter > '~' || letter == '`'; },
      '_');
  return text;
}

class distinct_names {
 public:
  void reserve(std::string_view name) { taken_.insert(printable_name(name)); }

  void settle(std::string& name) {
    const std::string wanted = name = printable_name(name);
    while (!taken_.insert(name).second) name = fmt::format("{}_{}", wanted, ++clashes_);
  }

 private:
  std::unordered_set<std::string> taken_;
  std::uint64_t clashes_ = 0;
};

}  // namespace

std::string verilog_name(std::string_view name) {
  const auto begins = [](char letter) {
    return letter == '_' || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
  };
  const auto continues = [&](char letter) {
    return begins(letter) || (letter >= '0' && letter <= '9');
  };
  const bool is_plain = !name.empty() && begins(name[0]) && std::ranges::all_of(name, continues) &&
                        !is_verilog_keyword(name);
  return is_plain ? std::string(name) : '\\' + printable_name(name) + ' ';
}

std::string verilog_name(const port& bit) {
  if (bit.bus.empty()) return verilog_name(bit.name);
  return fmt::format("{}[{}]", verilog_name(bit.bus), bit.bit);
}

void make_names_distinct(netlist& design) {
  distinct_names modules;
  modules.reserve("testbench");
  for (cell_type& type : design.cell_types) modules.settle(type.name);
  distinct_names items;
  std::vector<bool> is_port(design.nets.size());
  for (const port& each : design.ports) {
    items.reserve(each.bus.empty() ? each.name : each.bus);
    is_port[each.net] = true;
  }
  for (instance& cell : design.instances) items.settle(cell.name);
  for (net_index at = 0; at < design.nets.size(); ++at)
    if (!is_port[at]) items.settle(design.nets[at].name);
}

}  // namespace scanfeed
