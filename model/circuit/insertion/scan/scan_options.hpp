#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace scanfeed {

/// A port, or a pin as `INSTANCE/PIN`, with a value. The name of a bus means all its bits.
using named_level = std::pair<std::string, bool>;

/// In the names of instances, `*` stands for any text.
struct scan_options {
  std::uint32_t chains = 1;
  /// Instances, and modules or cells, that stay off the chains with all that they hold.
  std::vector<std::string> no_scan;
  /// Inputs that keep their values throughout a test.
  std::vector<named_level> held_ports;
  /// The pins that let a memory be written, with the values at which they do not. In place of an
  /// instance, the name of a cell means all its instances.
  std::vector<named_level> write_enables;
  /// Inputs of the design that are active at 1, or empty for new ones.
  std::string scan_enable;
  std::string test_mode;
};

}  // namespace scanfeed
