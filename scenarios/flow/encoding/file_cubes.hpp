#pragma once

#include "compressor/applied/cube_source.hpp"
#include "compressor/layout/sliced_set.hpp"
#include "model/compactor/mask_choice.hpp"

namespace scanfeed {

/// A file as it is: each pattern comes once with all its care bits, and masks follow from the
/// file's expected values. The file must outlive it.
class file_cubes final : public cube_source {
 public:
  file_cubes(const pattern_file& file, const scan_layout& layout, const compactor_shape& shape);

  void start() override { given_ = 0; }
  std::optional<load_origin> next(trit_string& cube, const cube_price& price) override;
  trit_string mask() override;

 private:
  const sliced_set cubes_;
  const compactor_shape shape_;
  const test_replay* expecting_ = nullptr;  // only where an X must be masked
  std::optional<error_filter> filter_;
  std::vector<std::uint32_t> places_;
  std::uint32_t given_ = 0;
};

}  // namespace scanfeed
