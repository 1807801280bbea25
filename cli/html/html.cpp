#include "cli/html/html.hpp"

#include <fmt/format.h>

#include "oa/text/unicode.hpp"

namespace oasolve::cli {
namespace {

constexpr std::string_view style = R"(
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1080px; margin: 0 auto;
  padding: 24px; overflow-wrap: anywhere; }
h1 { font-size: 1.7em; line-height: 1.2; margin: 0; }
h2 { font-size: 1.1em; margin: 1.3em 0 .5em; padding-bottom: .2em; border-bottom: 2px solid #1f4e79;
  break-after: avoid; }
p, ul { margin: .4em 0; }
ul { padding-left: 1.2em; }
li { margin: .25em 0; }
.size { font-size: 1.1em; color: #1f4e79; }
.aside, figcaption, footer { font-size: .87em; color: #4d5866; }
footer { margin-top: 2em; }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); column-gap: 36px; }
figure { margin: 0; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; margin-bottom: .5em; }
svg text { fill: #1c2430; dominant-baseline: central; }
svg .on-dark { fill: #fff; }
table { border-collapse: collapse; margin: .5em 0; font-variant-numeric: tabular-nums; }
th, td { padding: .2em .6em; text-align: left; vertical-align: top; border-bottom: 1px solid #d5dae1; }
thead th { border-bottom-color: #1c2430; vertical-align: bottom; }
tbody th { white-space: nowrap; }
tr { break-inside: avoid; }
.pattern sub { line-height: 0; }
.pattern td, .pattern thead th { text-align: right; }
.pattern mark { background: #fdd9b5; font-weight: bold; }
.level { display: inline-block; margin-right: .9em; }
.level i { display: inline-block; width: .8em; height: .8em; margin-right: .3em; border: 1px solid #8793a3; }
.sheet td:first-child, .sheet th:first-child { white-space: nowrap; }
.sheet { margin-bottom: 1.2em; }
.sheet td { white-space: pre-wrap; }
.sheet tbody tr:nth-child(even) { background: #f3f5f8; }
#aliases th { padding-right: 0; }
#aliases td { padding-left: .35em; }
pre { margin: .4em 0; padding: .6em .8em; background: #f3f5f8; white-space: pre-wrap; }
@page { margin: 15mm; }
@media print {
  body { font-size: 10pt; max-width: none; padding: 0; }
  .halves { display: block; }
  .halves #aliasing svg { max-height: 125mm; }
  section:not(#sheet, #factors, #aliases) { break-inside: avoid; }
  #sheet { break-before: page; }
  .sheet td { padding-block: .05em; }
}
)";

bool is_control(char32_t point) {
  const bool overrides_direction = point == 0x202D || point == 0x202E;
  return (point < ' ' && point != '\t' && point != '\n') || (point >= 0x7F && point < 0xA0) || overrides_direction;
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string html;
  for (const char32_t point : io::code_points(text)) {
    if (is_control(point)) {
      io::append_character(html, 0xFFFD);
    } else if (point == '<') {
      html += "&lt;";
    } else if (point == '>') {
      html += "&gt;";
    } else if (point == '&') {
      html += "&amp;";
    } else if (point == '"') {
      html += "&quot;";
    } else if (point == '\'') {
      html += "&#39;";
    } else {
      io::append_character(html, point);
    }
  }
  return html;
}

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{}>{}</{}>", tag, escaped(text), tag.substr(0, tag.find(' ')));
}

std::string document(std::string_view title, std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
{}
<style>{}</style>
</head>
<body>
{}</body>
</html>
)",
                     element("title", title), style, body);
}

}  // namespace oasolve::cli
