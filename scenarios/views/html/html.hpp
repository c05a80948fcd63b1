#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

/// HTML that is ready to stand in a page. Every plain string in this folder is text, and is escaped
/// on its way into one of these.
struct markup {
  std::string html;

  markup& operator+=(const markup& more) {
    html += more.html;
    return *this;
  }
};

/// Text that stays text in an element or a quoted attribute.
std::string escaped(std::string_view text);

markup paragraph(std::string_view text, std::string_view css_class = "");
markup command_box(std::string_view command);
/// A labelled bar that takes this share of the width.
markup bar(std::string_view label, std::string_view figure, std::string_view css_class,
           double share);
/// Wraps what may be wider than a phone. `label` names it to a screen reader.
markup scrolling(std::string_view label, const markup& content);

struct tile {
  std::string label;
  std::string figure;
  std::string remark;
};

/// The answer, at the top of a report.
struct page_lead {
  std::string kind;     ///< the command
  std::string subject;  ///< the files
  std::string verdict;
  std::vector<std::string> findings;
  std::vector<tile> tiles;
  std::string command;
  std::vector<std::string> warnings;
};

/// One file that needs no network: its style and script stand in it.
class html_page {
 public:
  enum width : bool { half, full };

  explicit html_page(const page_lead& lead);

  void section(std::string_view id, width room, std::string_view title, std::string_view caption,
               const markup& content);
  std::string text() const;

 private:
  std::string title_;
  markup header_;
  markup sections_;
};

}  // namespace scanfeed
