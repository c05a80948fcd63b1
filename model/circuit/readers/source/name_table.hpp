#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace scanfeed {

/// Numbers names in the order in which they come. A netlist has millions, so the table is open and
/// flat, which spares the allocations and many cache misses of std::unordered_map.
class name_table {
 public:
  std::optional<std::uint32_t> find(std::string_view name) const {
    const slot& found = slots_[place_of(name, hash_of(name))];
    return found.number == empty ? std::nullopt : std::optional(found.number);
  }

  /// The name's number, and whether it is new. Its text must outlive the table.
  std::pair<std::uint32_t, bool> add(std::string_view name) {
    if (2 * names_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(name);
    slot& found = slots_[place_of(name, hash)];
    if (found.number != empty) return {found.number, false};
    found = {hash, static_cast<std::uint32_t>(names_.size())};
    names_.push_back(name);
    return {found.number, true};
  }

  const std::vector<std::string_view>& names() const { return names_; }

 private:
  static constexpr std::uint32_t empty = ~std::uint32_t{0};
  struct slot {
    std::uint32_t hash = 0;
    std::uint32_t number = empty;
  };

  /// Names that differ only in their last digit are used together, and lie together.
  static std::uint32_t hash_of(std::string_view name) {
    if (name.empty()) return 0;
    return std::hash<std::string_view>()(name.substr(0, name.size() - 1)) + name.back();
  }

  std::size_t place_of(std::string_view name, std::uint32_t hash) const {
    for (std::size_t at = hash;; ++at) {
      at &= slots_.size() - 1;
      const slot& here = slots_[at];
      if (here.number == empty || (here.hash == hash && names_[here.number] == name)) return at;
    }
  }

  void grow() {
    std::vector<slot> old(2 * slots_.size());
    old.swap(slots_);
    const std::size_t mask = slots_.size() - 1;
    for (const slot& entry : old) {
      if (entry.number == empty) continue;
      std::size_t at = entry.hash & mask;
      while (slots_[at].number != empty) at = (at + 1) & mask;
      slots_[at] = entry;
    }
  }

  std::vector<slot> slots_ = std::vector<slot>(16);
  std::vector<std::string_view> names_;
};

}  // namespace scanfeed
