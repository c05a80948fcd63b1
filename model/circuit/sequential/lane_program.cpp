#include "model/circuit/sequential/lane_program.hpp"

#include <array>

namespace scanfeed {
namespace {

class program_compiler {
 public:
  program_compiler(const circuit_logic& logic, std::span<const pin_fault> faults,
                   lane_program& program)
      : graph_(logic.graph),
        faults_(faults),
        on_gate_(graph_.size(),
                 [&](const auto& add) {
                   for (std::uint32_t i = 0; i < faults.size(); ++i) add(faults[i].at.gate, i);
                 }),
        program_(program) {
    program.sources.resize(graph_.size(), no_literal);
    program.values.resize(graph_.size(), no_literal);
    program.faults.resize(faults.size());
    for (std::uint32_t index = 0; index < graph_.size(); ++index) {
      if (graph_.gates[index].kind != gate_kind::source) continue;
      program.sources[index] = index < constant_gates ? literal_of(index) : new_value();
      program.values[index] = with_faults(program.sources[index], {index});
    }
    for (const std::uint32_t index : logic.order)
      program.values[index] = with_faults(compiled(index), {index});
    part_steps(logic);
  }

 private:
  literal new_value() { return literal_of(gates_++); }

  literal add_step(literal first, literal second, literal select = no_literal) {
    steps_.push_back({new_value(), first, second, select});
    return steps_.back().result;
  }

  literal with_faults(literal value, gate_pin pin) {
    for (const std::uint32_t fault : on_gate_[pin.gate]) {
      if (faults_[fault].at.slot != pin.slot) continue;
      const bool level = faults_[fault].stuck_at;
      program_.faults[fault] = {value, new_value()};
      value = inverse(add_step(inverse(value, level), program_.faults[fault].idle), level);
    }
    return value;
  }

  literal compiled(std::uint32_t index) {
    const gate& own = graph_.gates[index];
    std::array<literal, gate_graph::most_operands> in{};
    for (std::uint8_t slot = 0; slot < own.operand_count; ++slot)
      in[slot] = with_faults(program_.value_of(graph_.operands_of(index)[slot]), {index, slot});
    literal value = own.operand_count == 0 ? always_one : in[0];
    if (own.kind == gate_kind::and_gate) {
      for (unsigned slot = 1; slot < own.operand_count; ++slot) value = add_step(value, in[slot]);
    } else {
      value = add_step(in[1], own.kind == gate_kind::mux ? in[2] : inverse(in[1]), in[0]);
    }
    return inverse(value, own.inverts);
  }

  void part_steps(const circuit_logic& logic) {
    std::vector<std::uint8_t>& feeds = program_.feeds;
    feeds.resize(gates_);
    for (const circuit_storage& element : logic.storage) {
      for (const literal input : {element.clock, element.set, element.clear})
        feeds[gate_of(program_.value_of(input))] = lane_program::feeds_control;
    }
    const auto controls = [&](const lane_step& step) {
      return (feeds[gate_of(step.result)] & lane_program::feeds_control) != 0;
    };
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      const std::uint8_t use =
          controls(*step) ? feeds[gate_of(step->result)] : lane_program::feeds_data;
      for (const literal operand : {step->first, step->second, step->select}) {
        if (operand != no_literal) feeds[gate_of(operand)] |= use;
      }
    }
    for (const lane_step& step : steps_)
      (controls(step) ? program_.control : program_.data).push_back(step);
  }

  const gate_graph& graph_;
  std::span<const pin_fault> faults_;
  number_lists on_gate_;
  lane_program& program_;
  std::vector<lane_step> steps_;
  std::uint32_t gates_ = constant_gates;
};

}  // namespace

lane_program::lane_program(const circuit_logic& logic, std::span<const pin_fault> pin_faults) {
  const program_compiler compiler(logic, pin_faults, *this);
}

}  // namespace scanfeed
