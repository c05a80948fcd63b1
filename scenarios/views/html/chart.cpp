#include "scenarios/views/html/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace scanfeed {
namespace {

// In the units of the drawing, which are about pixels on a phone.
constexpr double drawing_width = 440;
constexpr double drawing_height = 300;
constexpr double plot_left = 66;
constexpr double plot_top = 30;
constexpr double plot_bottom = drawing_height - 46;
constexpr double plot_right = drawing_width - 24;

// A circle, a square, a diamond, two triangles and a cross; a small circle for the muted series.
constexpr std::array<std::string_view, most_series + 1> shapes{
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
    "M-3.5-3.5h7v7h-7z",
    "M0-5l5 5l-5 5l-5-5z",
    "M0-4.5l5 9h-10z",
    "M0 4.5l5-9h-10z",
    "M-1.7-5h3.4v3.3h3.3v3.4h-3.3v3.3h-3.4v-3.3h-3.3v-3.4h3.3z",
    "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z"};

std::string legend_item(std::string_view drawing, std::string_view label) {
  return fmt::format("<li><svg viewBox=\"-8 -8 16 16\" aria-hidden=\"true\">{}</svg>{}</li>\n",
                     drawing, escaped(label));
}

}  // namespace

double chart::left_of(double x) const { return plot_left + x_.share(x) * (plot_right - plot_left); }

double chart::top_of(double y) const {
  return plot_bottom - y_.share(y) * (plot_bottom - plot_top);
}

std::string chart::corners(const std::vector<position>& through) const {
  std::string text;
  for (const position& at : through)
    text += fmt::format("{:.1f},{:.1f} ", left_of(at.x), top_of(at.y));
  return text;
}

void chart::line(std::size_t series, const std::vector<position>& through) {
  drawn_ +=
      fmt::format("<polyline class=\"line series{}\" points=\"{}\"/>\n", series, corners(through));
}

void chart::area(std::size_t series, const std::vector<position>& through) {
  drawn_ += fmt::format("<polygon class=\"area series{}\" points=\"{}{}\"/>\n", series,
                        corners(through), corners({{through.back().x, 0}, {through.front().x, 0}}));
  line(series, through);
}

void chart::mark(std::size_t series, position at, std::size_t point, std::string_view tip) {
  drawn_ += fmt::format(
      "<path class=\"mark series{}\" data-point=\"{}\" transform=\"translate({:.1f} {:.1f})\" "
      "d=\"{}\"><title>{}</title></path>\n",
      series, point, left_of(at.x), top_of(at.y), shapes.at(series), escaped(tip));
  taken_.push_back({left_of(at.x) - 4, top_of(at.y) - 4, left_of(at.x) + 4, top_of(at.y) + 4});
}

void chart::label(position at, std::string_view text) {
  constexpr double size = 9;
  const double length = 0.55 * size * static_cast<double>(text.size());
  const std::array<position, 8> offsets{{{6, 3},
                                         {-6 - length, 3},
                                         {-length / 2, -6},
                                         {-length / 2, 13},
                                         {4, -5},
                                         {4, 12},
                                         {-4 - length, -5},
                                         {-4 - length, 12}}};
  for (const position& offset : offsets) {
    const double left = left_of(at.x) + offset.x;
    const double bottom = top_of(at.y) + offset.y;
    const box room{left, bottom - size + 1, left + length, bottom + 1};
    const auto overlaps = [&](const box& other) {
      return other.left < room.right && room.left < other.right && other.top < room.bottom &&
             room.top < other.bottom;
    };
    if (room.left < plot_left - 4 || room.right > drawing_width || room.bottom > plot_bottom ||
        std::any_of(taken_.begin(), taken_.end(), overlaps)) {
      continue;
    }
    drawn_ +=
        fmt::format("<text class=\"note\" x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{}\">{}</text>\n",
                    left, bottom, size, escaped(text));
    taken_.push_back(room);
    return;
  }
}

void chart::ring(position around) {
  drawn_ += fmt::format("<circle class=\"ring\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"9\"/>\n",
                        left_of(around.x), top_of(around.y));
  has_ring_ = true;
}

void chart::upright_rule(double x, std::string_view label) {
  drawn_ += fmt::format(
      "<path class=\"rule\" d=\"M{0:.1f} {1}V{2}\"/><text class=\"note end\" x=\"{0:.1f}\" "
      "y=\"{1}\" dx=\"-5\" dy=\"14\">{3}</text>\n",
      left_of(x), plot_top, plot_bottom, escaped(label));
}

void chart::level_rule(double y, std::string_view label) {
  // At the very top, the label has room above the line, where nothing is drawn.
  const bool above = y_.share(y) >= 1;
  drawn_ += fmt::format(
      "<path class=\"rule\" d=\"M{0} {2:.1f}H{1}\"/><text class=\"note{3}\" x=\"{4}\" "
      "y=\"{2:.1f}\" dy=\"{5}\">{6}</text>\n",
      plot_left, plot_right, top_of(y), above ? " end" : "", above ? plot_right : plot_left + 5,
      above ? -5 : 14, escaped(label));
}

void chart::legend(std::size_t series, std::string_view label) {
  legend_ += legend_item(
      fmt::format("<path class=\"key series{}\" d=\"{}\"/>", series, shapes.at(series)), label);
}

std::string chart::frame() const {
  std::string svg;
  for (const double tick : y_.ticks()) {
    svg += fmt::format(
        "<path class=\"grid\" d=\"M{0} {2:.1f}H{1}\"/><text class=\"y tick end\" x=\"{0}\" "
        "y=\"{2:.1f}\" dx=\"-7\" dy=\"4\">{3}</text>\n",
        plot_left, plot_right, top_of(tick), escaped(y_.label(tick)));
  }
  for (const double tick : x_.ticks()) {
    svg += fmt::format(
        "<path class=\"grid\" d=\"M{0:.1f} {1}V{2}\"/><text class=\"x tick middle\" x=\"{0:.1f}\" "
        "y=\"{2}\" dy=\"18\">{3}</text>\n",
        left_of(tick), plot_top, plot_bottom, escaped(x_.label(tick)));
  }
  return svg + fmt::format(
                   "<text class=\"y title\" x=\"0\" y=\"13\">{}</text>\n"
                   "<text class=\"x title middle\" x=\"{}\" y=\"{}\">{}</text>\n",
                   escaped(y_.title()), (plot_left + plot_right) / 2, drawing_height - 6,
                   escaped(x_.title()));
}

markup chart::finish(std::string_view description) const {
  markup drawing{fmt::format(
      "<svg class=\"chart\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">\n{}{}</svg>\n",
      drawing_width, drawing_height, escaped(description), frame(), drawn_)};
  const std::string items =
      legend_ + (has_ring_ ? legend_item("<circle class=\"ring\" r=\"6.5\"/>", "recommended") : "");
  if (!items.empty()) drawing += {"<ul class=\"legend\">\n" + items + "</ul>\n"};
  return drawing;
}

}  // namespace scanfeed
