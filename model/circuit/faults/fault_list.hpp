#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/circuit/faults/fault_model.hpp"
#include "model/circuit/faults/shift_faults.hpp"
#include "model/circuit/scan/scan_binding.hpp"
#include "model/circuit/sequential/lane_program.hpp"

namespace scanfeed {

/// `rise` is slow to rise, and `fall` slow to fall.
enum class fault_kind : std::uint8_t { sa0, sa1, rise, fall };

/// A fault as users name it.
struct fault {
  instance_index instance = no_index;  ///< no_index for a port
  std::uint32_t pin = 0;               ///< among the cell's pins, or among the ports
  fault_kind kind = fault_kind::sa0;
};

/// What the simulator injects: it stands for all the faults that no test can tell from it.
struct fault_target {
  gate_pin at;
  bool stuck_at = false;
  /// It is stuck only in the capture, and only if it had that value at the launch.
  bool transition = false;
  bool breaks_shifting = false;
  /// A chain test on the design's own chains shows it.
  bool implied = false;
  /// It is on a gate between two cells, which other chains would leave out.
  bool is_on_link = false;
  /// It is a scan enable that is stuck on, which ATPGs count as detected without showing it.
  bool assumed = false;
};

/// A design with new chains. Its instances and ports begin with those of the original.
struct chip_chains {
  const netlist& design;
  const circuit_logic& logic;
  const scan_trace& trace;
  std::vector<std::uint32_t> bypassed_ports;  ///< inputs whose values come from cells
};

/// Two faults of each model on every port and on every connected pin.
class fault_list {
 public:
  fault_list() = default;
  fault_list(const netlist& design, const circuit_logic& logic, fault_model model);
  /// Notes what shifting alone tells of each fault. Nothing else here depends on the chains.
  void mark_shift_faults(const netlist& design, const circuit_logic& logic,
                         const scan_binding& binding, const chain_traffic& traffic);
  /// Then says it anew for a chip that has the design on other chains.
  void move_to(const chip_chains& chip, const chain_traffic& traffic);

  fault_model model() const { return model_; }
  fault_index size() const { return static_cast<fault_index>(target_of_.size()); }
  fault operator[](fault_index index) const;
  /// As `U7/A:sa0` or `reset:rise`.
  std::string name(const netlist& design, fault_index index) const;
  /// The fault of that name. Escapes do not matter.
  std::optional<fault_index> find(const netlist& design, std::string_view name) const;

  const std::vector<fault_target>& targets() const { return targets_; }
  std::uint32_t target_of(fault_index index) const { return target_of_[index]; }
  /// One of the faults for which a target stands.
  fault_index fault_of(std::uint32_t target) const { return fault_of_[target]; }
  /// Whether the fault can disturb shifting, on the design's own chains or on a chip's.
  bool breaks_shifting(fault_index index) const {
    return targets_[target_of(index)].breaks_shifting;
  }
  /// Whether the test's shifts alone show it.
  bool is_implied(fault_index index) const { return roles_[index] == role::implied; }
  /// Whether it is on a pad that the chip's test never uses.
  bool is_bypassed(fault_index index) const { return roles_[index] == role::bypassed; }
  /// Whether only the design's own chains show it by shifting.
  bool is_on_old_chains(fault_index index) const { return roles_[index] == role::on_old_chains; }
  /// Whether the captures have to show the target.
  bool needs_simulation(std::uint32_t target) const { return is_open_[target]; }
  /// Where it acts in the logic of the design, or of a chip that has the design first.
  pin_fault pin_in(const netlist& design, const circuit_logic& logic, fault_index index) const;

 private:
  enum class role : std::uint8_t { none, implied, on_old_chains, bypassed };

  struct place {
    instance_index instance;
    std::uint32_t pin;

    fault_site site(const netlist& design, const circuit_logic& logic) const;
  };

  /// Among the faults that break shifting, those that do so in the states of this traffic.
  std::vector<bool> corrupting(const netlist& design, const circuit_logic& logic,
                               const scan_trace& trace, const chain_traffic& traffic,
                               const shift_faults& breaking) const;

  fault_model model_ = fault_model::stuck_at;
  std::vector<place> places_;
  std::vector<fault_target> targets_;
  std::vector<std::uint32_t> target_of_;
  std::vector<fault_index> fault_of_;
  std::vector<role> roles_;    // for each fault
  std::vector<bool> is_open_;  // for each target
};

}  // namespace scanfeed
