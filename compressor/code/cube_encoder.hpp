#pragma once

#include <span>
#include <vector>

#include "compressor/patterns/trit_string.hpp"

namespace scanfeed {

/// Encodes cubes, one at a time and in slice order.
class cube_encoder {
 public:
  virtual ~cube_encoder() = default;

  /// Takes a further cube, and says how many bits it costs. Its fill may stay open until settle().
  virtual std::uint64_t add(const trit_string& cube) = 0;
  /// Undoes the latest add(), which must be the latest call.
  virtual void take_back() = 0;
  /// Whether so much is open that settle() should follow.
  virtual bool is_full() const = 0;
  /// From 1 to `most` fills of the latest cube that cost the same.
  virtual std::vector<bit_string> fills(unsigned most) = 0;
  /// Fixes all that is open, with the fill at place `chosen` if fills() was asked since add().
  /// Unless `filled` is null, the patterns that were open are added to it.
  virtual void settle(std::size_t chosen, std::vector<bit_string>* filled) = 0;

  /// What add() would say. It changes nothing.
  std::uint64_t cost_of(const trit_string& cube) {
    const std::uint64_t bits = add(cube);
    take_back();
    return bits;
  }
};

/// The encoders of several decoders as one. They share `chains` chains, and must outlive it.
class joint_encoder final : public cube_encoder {
 public:
  joint_encoder(std::vector<cube_encoder*> encoders, unsigned chains)
      : encoders_(std::move(encoders)), chains_(chains), offered_(encoders_.size(), 1) {}

  std::uint64_t add(const trit_string& cube) override;
  void take_back() override;
  bool is_full() const override;
  std::vector<bit_string> fills(unsigned most) override;
  void settle(std::size_t chosen, std::vector<bit_string>* filled) override;

 private:
  std::vector<cube_encoder*> encoders_;
  unsigned chains_;
  std::vector<std::size_t> offered_;  // by each, for the latest cube
};

/// Several decoders' parts of a pattern, put together slice by slice.
bit_string joined_slices(std::span<const bit_string* const> parts, unsigned chains);

}  // namespace scanfeed
