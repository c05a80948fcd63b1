#pragma once

#include <memory>
#include <string>

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"
#include "compressor/readers/stil/frame_writer.hpp"

namespace scanfeed::stil {

/// The frame and the template of one reading of a test. Each is kept only on request.
class frame_pair {
 public:
  explicit frame_pair(const read_options& options)
      : frame_(options.keep_stil_frame ? std::make_unique<frame_writer>() : nullptr),
        template_(options.keep_stil_template ? std::make_unique<frame_writer>(true) : nullptr) {}

  bool empty() const { return !frame_ && !template_; }
  frame_writer* stil_template() const { return template_.get(); }

  template <typename Write>
  void for_each(const Write& write) const {
    if (frame_) write(*frame_);
    if (template_) write(*template_);
  }

  /// `definitions` is the part of a frame before the Pattern blocks.
  void finish(const frame_layout& layout, const std::string& definitions,
              pattern_file& file) const {
    for_each([&](frame_writer& writer) {
      const std::string body = writer.finish();
      if (body.empty()) return;
      (&writer == frame_.get() ? file.stil_frame : file.stil_template) =
          frame_header(layout) + definitions + body;
    });
  }

 private:
  std::unique_ptr<frame_writer> frame_;
  std::unique_ptr<frame_writer> template_;
};

}  // namespace scanfeed::stil
