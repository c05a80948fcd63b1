#include "model/circuit/scan/scan_trace.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace scanfeed {
namespace {

class chain_tracer {
 public:
  chain_tracer(const circuit_logic& logic, const shift_mode& mode, const shift_values& values)
      : logic_(logic),
        mode_(mode),
        values_(values),
        followers_(logic.graph.size(),
                   [&](const auto& add) {
                     for (std::uint32_t i = 0; i < logic.storage.size(); ++i) {
                       if (shifts(logic.storage[i]))
                         add(gate_of(values.copy_of(logic.storage[i].data)), i);
                     }
                   }),
        shown_at_(logic.graph.size(), no_index) {
    for (std::uint32_t i = 0; i < logic.ports.size(); ++i) {
      if (logic.ports[i].sensed == no_gate) continue;
      const literal source = values.copy_of(literal_of(logic.ports[i].sensed));
      if (source == no_literal) continue;
      // Of several ports, the scan output is the declared one, or that with the least logic before
      // it.
      std::uint32_t& shown = shown_at_[gate_of(source)];
      if (shown == no_index || std::pair(!mode[i].unloads, buffers_before(i)) <=
                                   std::pair(!mode[shown].unloads, buffers_before(shown)))
        shown = i;
    }
  }

  // Without cells if the port starts no chain.
  traced_chain chain_from(std::uint32_t port) const {
    std::vector<reached_cell> tree;
    add_followers(tree, logic_.ports[port].forced, no_index);
    std::uint32_t last = no_index;
    for (std::uint32_t i = 0; i < tree.size(); ++i) {
      add_followers(tree, logic_.storage[tree[i].cell.storage].state, i);
      if (last == no_index || rank(tree, i) > rank(tree, last)) last = i;
    }
    traced_chain chain{.scan_in = port};
    // Plain flip-flops behind an input are a pipeline of the design's own.
    if (last == no_index || !tree[last].switched) return chain;
    chain.scan_out = shown_at(tree[last]);
    chain.last_storage = tree[last].cell.storage;
    for (std::uint32_t i = last; i != no_index; i = tree[i].parent) {
      const reached_cell& own = tree[i];
      if (own.parent == no_index || !shares_bit(tree[own.parent], own)) {
        chain.cells.push_back(own.cell);
        continue;
      }
      i = own.parent;
      chain.lockups.push_back(own.plain ? lockup_cell{own.cell, tree[i].cell}
                                        : lockup_cell{tree[i].cell, own.cell});
      chain.cells.push_back(chain.lockups.back().twin);
    }
    std::reverse(chain.cells.begin(), chain.cells.end());
    return chain;
  }

 private:
  struct reached_cell {
    scan_cell cell;
    std::uint32_t parent = no_index;
    std::uint32_t depth = 0;
    bool switched = false;  // it or a cell before it has logic that selects the scan data
    bool plain = false;     // it has no such logic itself
  };

  bool shares_bit(const reached_cell& first, const reached_cell& second) const {
    return (first.plain || second.plain) &&
           values_.rises_first(logic_.storage[first.cell.storage].clock) &&
           !values_.rises_first(logic_.storage[second.cell.storage].clock);
  }

  unsigned buffers_before(std::uint32_t port) const {
    unsigned count = 0;
    for (std::uint32_t index = logic_.ports[port].sensed; logic_.graph.gates[index].is_buffer();
         ++count)
      index = gate_of(logic_.graph.operands_of(index)[0]);
    return count;
  }

  bool shifts(const circuit_storage& element) const {
    return element.kind == storage_kind::flip_flop && values_.pulses(element.clock) &&
           values_.copy_of(element.data) != no_literal && !values_.stays_one(element.set) &&
           !values_.stays_one(element.clear);
  }

  void add_followers(std::vector<reached_cell>& tree, std::uint32_t source,
                     std::uint32_t parent) const {
    const reached_cell before = parent == no_index ? reached_cell{} : tree[parent];
    for (const std::uint32_t storage : followers_[source]) {
      const literal data = logic_.storage[storage].data;
      const bool plain = logic_.is_source(logic_.unbuffered(data));
      tree.push_back({{storage, before.cell.inverted != is_inverted(values_.copy_of(data))},
                      parent,
                      before.depth + 1,
                      before.switched || !plain,
                      plain});
    }
  }

  std::uint32_t shown_at(const reached_cell& reached) const {
    return shown_at_[logic_.storage[reached.cell.storage].state];
  }

  std::tuple<bool, bool, bool, std::uint32_t> rank(const std::vector<reached_cell>& tree,
                                                   std::uint32_t place) const {
    const reached_cell& reached = tree[place];
    const std::uint32_t port = shown_at(reached);
    const bool locks_up = reached.parent != no_index && !tree[reached.parent].plain &&
                          shares_bit(tree[reached.parent], reached);
    return {port != no_index && mode_[port].unloads, port != no_index, !reached.plain || locks_up,
            reached.depth};
  }

  const circuit_logic& logic_;
  const shift_mode& mode_;
  const shift_values& values_;
  number_lists followers_;               // for each source, the flip-flops that copy it
  std::vector<std::uint32_t> shown_at_;  // for each source, a port that copies it
};

std::size_t cells_to_outputs(const scan_trace& trace) {
  std::size_t cells = 0;
  for (const traced_chain& chain : trace.chains)
    cells += chain.scan_out == no_index ? 0 : chain.cells.size();
  return cells;
}

}  // namespace

scan_trace trace_chains(const circuit_logic& logic, shift_mode mode,
                        std::vector<held_storage> held) {
  scan_trace trace{.values = shift_values(logic, mode, held)};
  trace.mode = std::move(mode);
  trace.held = std::move(held);
  const chain_tracer tracer(logic, trace.mode, trace.values);
  for (std::uint32_t port = 0; port < logic.ports.size(); ++port) {
    if (logic.ports[port].forced == no_gate || trace.mode[port].value != 'X') continue;
    traced_chain chain = tracer.chain_from(port);
    if (!chain.cells.empty()) trace.chains.push_back(std::move(chain));
  }
  return trace;
}

scan_trace trace_chains(const circuit_logic& logic, std::vector<bool> functional) {
  functional.resize(logic.ports.size());
  scan_trace trace = trace_chains(logic, find_shift_mode(logic, functional));
  const auto enables = std::count_if(trace.mode.begin(), trace.mode.end(),
                                     [](const shift_port& port) { return port.enables_scan; });
  if (enables == 1 && !trace.chains.empty()) return trace;
  // A port of the design's own can make a flip-flop copy another too, but no scan needs it.
  for (std::size_t port = 0; port < trace.mode.size(); ++port) {
    if (!trace.mode[port].enables_scan) continue;
    shift_mode mode = trace.mode;
    mode[port] = {};
    scan_trace without = trace_chains(logic, std::move(mode));
    if (cells_to_outputs(without) >= cells_to_outputs(trace)) trace = std::move(without);
  }
  return trace;
}

shift_clock clock_of(const circuit_logic& logic, const scan_trace& trace, std::uint32_t storage) {
  const literal clock = logic.storage[storage].clock;
  const literal source = trace.values.copy_of(clock);
  shift_clock found{.on_second_edge = !trace.values.rises_first(clock)};
  for (std::uint32_t port = 0; port < logic.ports.size() && source != no_literal; ++port) {
    if (logic.ports[port].forced == gate_of(source)) found.port = port;
  }
  return found;
}

}  // namespace scanfeed
