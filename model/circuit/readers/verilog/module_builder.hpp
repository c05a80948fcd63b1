#pragma once

#include <initializer_list>
#include <map>

#include "model/circuit/readers/source/name_table.hpp"
#include "model/circuit/readers/verilog/module.hpp"
#include "model/circuit/readers/verilog/token_stream.hpp"

namespace scanfeed::verilog {

/// Thrown where a module turns out to be more than gates and wires.
struct behaviour_found : std::exception {
  behaviour_found(const text_place& where, std::string what) : found{where, std::move(what)} {}
  behaviour found;
};

/// A module while its text is read, with the names that it has declared so far. All functions
/// throw input_error, at the place of the next token.
class module_builder {
 public:
  module_builder(token_stream& tokens, module& target) : in(tokens), built(target) {}

  /// A port is declared twice, as in `output [3:0] q; wire [3:0] q;`.
  wire& declare(std::string_view name, std::optional<bit_range> range);
  /// A name that was not declared is a wire of one bit.
  const wire& use(std::string_view name);
  const wire* find(std::string_view name) const;

  /// Appends a connection to the instance that is added next. `port` is empty for one by position.
  void connect(std::string_view port, std::span<const bit> bits);
  void add_instance(std::string_view type, instantiation instance);
  /// Adds a gate primitive without a name, and gives its output. Constants may make it needless.
  bit add_gate(std::string_view type, std::span<const bit> inputs);
  bit add_gate(std::string_view type, std::initializer_list<bit> inputs) {
    return add_gate(type, std::span(inputs));
  }

  /// Gives the module its lists of names, and ties the registers that never change.
  void finish();

  void spend(std::uint64_t steps) const { in.source().spend(steps, in.where()); }

  token_stream& in;
  module& built;
  std::map<std::string_view, number_bits> parameters;
  /// What the instance that is being read sets, and what the module sets within its own instances.
  std::span<const parameter_setting> settings;
  std::vector<parameter_setting> defparams;
  /// The bits of registers that nothing has assigned to so far, and the values that they keep.
  std::map<bit, bit> start_values;
  unsigned nesting = 0;

 private:
  wire& add_wire(std::string_view name, std::optional<bit_range> range);

  name_table wire_names_;
  std::vector<std::uint32_t> wire_of_name_;
  name_table instance_names_;
  name_table type_names_;
  name_table port_names_;
};

}  // namespace scanfeed::verilog
