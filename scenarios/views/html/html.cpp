#include "scenarios/views/html/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "compressor/base/embedded_file.hpp"

namespace scanfeed {

std::span<const embedded_file> report_page_files();

namespace {

std::string_view page_file(std::string_view name) {
  const auto files = report_page_files();
  return std::find_if(files.begin(), files.end(),
                      [&](const embedded_file& file) { return file.name == name; })
      ->bytes;
}

// Sets options and our commands as code, and keeps a unit on the line of its number.
std::string sentence_html(std::string_view text) {
  static const std::regex code("`(scanfeed [a-z]+)`|\\B(--[a-z-]+)");
  static const std::regex quantity("[0-9.]+ (ns|µs|ms|s)\\b");
  return std::regex_replace(std::regex_replace(escaped(text), code, "<code>$1$2</code>"), quantity,
                            "<span class=\"whole\">$&</span>");
}

markup tile_list(const std::vector<tile>& tiles) {
  if (tiles.empty()) return {};
  std::string html = "<dl class=\"tiles\">\n";
  for (const tile& each : tiles) {
    html += fmt::format("<div><dt>{}</dt><dd>{}<small>{}</small></dd></div>\n", escaped(each.label),
                        escaped(each.figure), escaped(each.remark));
  }
  return {html + "</dl>\n"};
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string html;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
      html += fmt::format("&#{};", byte);
    } else if (byte < 0x20 && letter != '\n') {
      html += fmt::format("\\x{:02x}", byte);
    } else {
      html += letter;
    }
  }
  return html;
}

markup paragraph(std::string_view text, std::string_view css_class) {
  if (css_class.empty()) return {fmt::format("<p>{}</p>\n", escaped(text))};
  return {fmt::format("<p class=\"{}\">{}</p>\n", css_class, escaped(text))};
}

// A browser would break a line between the dashes of an option.
markup command_box(std::string_view command) {
  std::string html;
  for (std::size_t start = 0, end = 0; start < command.size(); start = end + 1) {
    end = std::min(command.find(' ', start), command.size());
    html += fmt::format("{}<span>{}</span>", start == 0 ? "" : " ",
                        escaped(command.substr(start, end - start)));
  }
  return {"<pre class=\"command\"><code>" + html + "</code></pre>\n"};
}

markup bar(std::string_view label, std::string_view figure, std::string_view css_class,
           double share) {
  return {
      fmt::format("<div class=\"bar\"><p><span>{}</span><span>{}</span></p><div><span class=\"{}\" "
                  "style=\"width:{:.2f}%\"></span></div></div>\n",
                  escaped(label), escaped(figure), css_class, 100 * share)};
}

markup scrolling(std::string_view label, const markup& content) {
  return {fmt::format(
      "<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{}\">\n{}</div>\n",
      escaped(label), content.html)};
}

html_page::html_page(const page_lead& lead)
    : title_(fmt::format("scanfeed {}: {}", lead.kind, lead.subject)) {
  header_ += {fmt::format("<p class=\"subject\"><b>scanfeed {}</b> {}</p>\n<h1>{}</h1>\n",
                          escaped(lead.kind), escaped(lead.subject), sentence_html(lead.verdict))};
  for (const std::string& sentence : lead.findings) {
    header_ += {"<p>" + sentence_html(sentence) + "</p>\n"};
  }
  header_ += tile_list(lead.tiles);
  if (!lead.command.empty()) header_ += command_box(lead.command);
  for (const std::string& warning : lead.warnings) header_ += paragraph(warning, "warning");
}

void html_page::section(std::string_view id, width room, std::string_view title,
                        std::string_view caption, const markup& content) {
  sections_ += {fmt::format("<section id=\"{}\" class=\"{}\">\n<h2>{}</h2>\n{}{}</section>\n", id,
                            room == full ? "full" : "half", escaped(title),
                            paragraph(caption, "caption").html, content.html)};
}

std::string html_page::text() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body>
<header>
{}</header>
<main>
{}</main>
<footer>scanfeed {}. Times are simulated unless marked as bounds; decoder areas are estimates in gate equivalents (GE).</footer>
<script>
{}</script>
</body>
</html>
)",
                     escaped(title_), page_file("report.css"), header_.html, sections_.html,
                     SCANFEED_VERSION, page_file("report.js"));
}

}  // namespace scanfeed
