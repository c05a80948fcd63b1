#pragma once

#include <memory>
#include <optional>

#include "compressor/applied/load_plan.hpp"
#include "scenarios/flow/encoding/pattern_picker.hpp"
#include "scenarios/kinds/base/load_supply.hpp"

namespace scanfeed {

/// Makes loads of a picker's patterns: it puts each mask in front of the load that shifts its
/// response out, and sends fillers for unloads where the plan says so.
class load_source final : public load_supply, private cube_source {
 public:
  /// `source` is the test as it was read. Its cubes must outlive this.
  load_source(load_cubes source, const compactor_shape& shape, bool fills_unloads,
              picker_maker make_picker);

  bool adapts() const override { return picker_->adapts(); }
  cube_source& start() override;
  std::uint64_t loads_given() const override { return loads_; }
  const load_cubes& cubes() override;

  /// What the latest pass sent.
  load_plan plan() const;

 private:
  bool next(trit_string& cube) override;
  bool wants_fills() const override { return adapts(); }
  bool awaits_fill() const override { return adapts(); }
  unsigned fills_wanted() const override { return is_pattern_ ? picker_->fills_wanted() : 1; }
  std::size_t best_fill(std::span<const bit_string> fills) override;
  void filled(const bit_string& load) override;

  std::uint64_t unloads_in(std::uint64_t pause) const;

  const load_cubes source_;
  const compactor_shape shape_;
  const bool fills_unloads_;
  const picker_maker make_picker_;
  std::unique_ptr<pattern_picker> picker_;

  std::uint64_t loads_ = 0;
  std::uint64_t fillers_left_ = 0;
  bool is_pattern_ = false;             // the latest load
  std::vector<std::uint32_t> origins_;  // only if the picker adapts
  trit_string pattern_;
  bool records_ = false;
  test_set recorded_;
  std::optional<load_cubes> listed_;
};

}  // namespace scanfeed
