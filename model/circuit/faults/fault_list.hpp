#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/circuit/faults/fault_model.hpp"
#include "model/circuit/scan/scan_binding.hpp"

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
  /// It breaks shifting, and so counts as detected without being simulated.
  bool implied = false;
  /// It is a scan enable that is stuck on, which counts as detected. It is simulated all the same,
  /// so that what the source shows of it is kept.
  bool assumed = false;
};

/// Two faults of each model on every port and on every connected pin.
class fault_list {
 public:
  fault_list() = default;
  fault_list(const netlist& design, const circuit_logic& logic, fault_model model);
  /// Notes what shifting alone tells of each target. Nothing else here depends on the chains.
  void mark_shift_faults(const netlist& design, const circuit_logic& logic,
                         const scan_binding& binding);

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
  /// Whether the fault breaks shifting, so that any load fails with it.
  bool is_implied(fault_index index) const { return targets_[target_of(index)].breaks_shifting; }

 private:
  struct place {
    instance_index instance;
    std::uint32_t pin;

    fault_site site(const netlist& design, const circuit_logic& logic) const;
  };

  fault_model model_ = fault_model::stuck_at;
  std::vector<place> places_;
  std::vector<fault_target> targets_;
  std::vector<std::uint32_t> target_of_;
  std::vector<fault_index> fault_of_;
};

}  // namespace scanfeed
