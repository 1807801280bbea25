// Both pictures are grids of coloured cells. The cells of one colour make one path, which keeps a grid of 100,000 cells
// small and quick to draw.

#include "cli/html/pictures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>

#include <fmt/format.h>

#include "cli/html/html.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

constexpr int max_drawn_runs = 512;
constexpr int max_drawn_columns = 256;
constexpr std::string_view white = "#ffffff";
constexpr std::string_view grey = "#c4cad3";

using Colour = std::array<int, 3>;

/// The colour at a place from 0 to 1 on a scale through three colours.
std::string blend(const std::array<Colour, 3>& scale, double place) {
  const int half = place < 0.5 ? 0 : 1;
  std::string text = "#";
  for (int channel = 0; channel < 3; ++channel) {
    text +=
        fmt::format("{:02x}", std::lround(std::lerp(scale[half][channel], scale[half + 1][channel], 2 * place - half)));
  }
  return text;
}

/// Only an exact 0 is white.
std::string aliasing_colour(double aliasing) {
  if (aliasing == 0) return std::string(white);
  return blend({{{254, 232, 200}, {240, 128, 60}, {127, 10, 10}}}, std::round(aliasing * 40) / 40);
}

struct Grid {
  std::vector<std::string> rows;  ///< Their labels.
  std::vector<std::string> columns;
  std::function<std::string(int row, int column)> colour;
  double cell = 0;        ///< Its side, in pixels.
  int divided_after = 0;  ///< Lines part the first so many rows and columns from the rest.
  std::function<std::string(int row, int column)> inscription = {};  ///< SVG that is centred on the cell.
};

std::string cells_of(const Grid& grid) {
  const auto height = std::ssize(grid.rows);
  const auto width = std::ssize(grid.columns);
  std::map<std::string, std::string> paths;
  for (int row = 0; row < height; ++row) {
    for (int start = 0, end = 0; start < width; start = end) {
      const std::string colour = grid.colour(row, start);
      while (++end < width && grid.colour(row, end) == colour) {
      }
      if (colour != white) paths[colour] += fmt::format("M{0} {1}h{2}v1h-{2}z", start, row, end - start);
    }
  }
  std::string svg;
  for (const auto& [colour, path] : paths) svg += fmt::format("<path fill=\"{}\" d=\"{}\"/>\n", colour, path);
  const auto stroke = [&](const std::string& path, std::string_view colour, double pixels) {
    svg += fmt::format("<path fill=\"none\" stroke=\"{}\" stroke-width=\"{:.3f}\" d=\"{}\"/>\n", colour,
                       pixels / grid.cell, path);
  };
  if (grid.cell >= 6) {
    std::string lines;
    for (int row = 1; row < height; ++row) lines += fmt::format("M0 {}h{}", row, width);
    for (int column = 1; column < width; ++column) lines += fmt::format("M{} 0v{}", column, height);
    stroke(lines, "#e4e8ed", grid.cell >= 12 ? 1 : 0.5);
  }
  std::string frame = fmt::format("M0 0h{}v{}H0z", width, height);
  if (grid.divided_after > 0) frame += fmt::format("M0 {0}h{1}M{0} 0v{2}", grid.divided_after, width, height);
  stroke(frame, "#4d5866", 1);
  return svg;
}

std::size_t longest(const std::vector<std::string>& labels) {
  std::ptrdiff_t most = 0;
  for (const std::string& label : labels) {
    most = std::max(most, std::count_if(label.begin(), label.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
  }
  return most;
}

/// Where the cells are too small for a label each, every second, fifth, tenth, ... gets one.
int label_step(double cell) {
  for (const int step : {1, 2, 5, 10}) {
    if (step * cell >= (step == 1 ? 7 : 12)) return step;
  }
  return 20;
}

std::string svg_of(const Grid& grid, std::string_view description) {
  const int step = label_step(grid.cell);
  const double font = std::min(12.0, 0.9 * step * grid.cell);
  const auto room_for = [&](const std::vector<std::string>& labels) {
    return 0.75 * font * static_cast<double>(longest(labels));
  };
  const bool upright = room_for(grid.columns) <= step * grid.cell;
  const double left = room_for(grid.rows) + 6;
  const double top = (upright ? font : room_for(grid.columns)) + 6;
  std::string svg = fmt::format(
      "<svg role=\"img\" aria-label=\"{0}\" width=\"{1:.0f}\" height=\"{2:.0f}\" viewBox=\"0 0 {1:.0f} {2:.0f}\" "
      "font-size=\"{3:.1f}\">\n<g transform=\"translate({4:.1f} {5:.1f}) scale({6:.3f})\">\n{7}</g>\n",
      description, left + grid.cell * static_cast<double>(grid.columns.size()) + font,
      top + grid.cell * static_cast<double>(grid.rows.size()) + font / 2, font, left, top, grid.cell, cells_of(grid));
  const auto middle = [&](int index) { return (index + 0.5) * grid.cell; };
  const auto label = [&](const std::string& text, double x, double y, std::string_view turn, std::string_view anchor) {
    svg += fmt::format("<text transform=\"translate({:.1f} {:.1f}){}\" text-anchor=\"{}\">{}</text>\n", x, y, turn,
                       anchor, escaped(text));
  };
  for (int row = step - 1; row < std::ssize(grid.rows); row += step) {
    label(grid.rows[row], left - 4, top + middle(row), "", "end");
  }
  for (int column = step - 1; column < std::ssize(grid.columns); column += step) {
    label(grid.columns[column], left + middle(column), top - 4 - (upright ? font / 2 : 0),
          upright ? "" : " rotate(-90)", upright ? "middle" : "start");
  }
  for (int row = 0; grid.inscription && row < std::ssize(grid.rows); ++row) {
    for (int column = 0; column < std::ssize(grid.columns); ++column) {
      const std::string content = grid.inscription(row, column);
      if (content.empty()) continue;
      svg += fmt::format("<g transform=\"translate({:.1f} {:.1f})\">{}</g>\n", left + middle(column), top + middle(row),
                         content);
    }
  }
  return svg + "</svg>\n";
}

std::string colour_key() {
  std::string key = "<p>";
  for (const double value : {0.0, 0.1, 0.25, 0.5, 0.75, 1.0}) {
    key +=
        fmt::format(R"(<span class="level"><i style="background:{}"></i>{:g}</span>)", aliasing_colour(value), value);
  }
  return key + "</p>";
}

std::string figure(const std::string& svg, const std::string& caption) {
  return fmt::format("<figure>\n{}<figcaption>{}</figcaption>\n</figure>\n", svg, caption);
}

std::string number_in_cell(double aliasing) {
  if (aliasing == 0) return {};
  const std::string number = fmt::format("{:.2f}", aliasing);
  return fmt::format(R"(<text text-anchor="middle" font-size="9.5"{}>{}</text>)",
                     aliasing > 0.6 ? " class=\"on-dark\"" : "",
                     aliasing == 1      ? "1"
                     : number == "1.00" ? ".99"
                                        : number.substr(1));
}

Grid map_of_effects(const EffectAliasing& aliasing, const std::vector<std::string>& symbols) {
  Grid grid;
  for (const Effect& effect : aliasing.effects) {
    const std::string& first = symbols[effect.first];
    grid.rows.push_back(effect.is_main() ? first : fmt::format("{}×{}", first, symbols[effect.second]));
  }
  grid.columns = grid.rows;
  const auto size = static_cast<double>(grid.rows.size());
  grid.cell = grid.rows.size() > max_effects_in_half ? std::min(980 / size, 12.0) : std::min(470 / size, 34.0);
  grid.divided_after = aliasing.columns;
  grid.colour = [&](int row, int column) {
    return row == column ? std::string(grey) : aliasing_colour(aliasing.matrix[row][column]);
  };
  if (grid.cell >= 20) {
    grid.inscription = [&](int row, int column) {
      return number_in_cell(row == column ? 0 : aliasing.matrix[row][column]);
    };
  }
  return grid;
}

}  // namespace

std::string level_colour(int level, int levels) {
  return blend({{{232, 240, 248}, {98, 160, 210}, {20, 56, 96}}}, level / std::max(1.0, levels - 1.0));
}

std::string array_figure(const Array& array, const std::vector<std::string>& symbols) {
  const int runs = std::min(array.runs(), max_drawn_runs);
  const int columns = std::min(array.columns(), max_drawn_columns);
  Grid grid;
  grid.rows.assign(symbols.begin(), symbols.begin() + columns);
  for (int run = 1; run <= runs; ++run) grid.columns.push_back(std::to_string(run));
  grid.cell = std::clamp(470.0 / std::max(runs, columns), std::min(7.0, 1000.0 / runs), 24.0);
  grid.colour = [&](int column, int run) { return level_colour(array.at(run, column), array.levels(column)); };
  std::string caption = "Factors run down, and the array's runs across. A later level is darker.";
  if (runs < array.runs() || columns < array.columns()) {
    caption += fmt::format(" Only the first {} runs of the first {} factors are drawn.", with_commas(runs), columns);
  }
  return figure(svg_of(grid, "The array"), caption);
}

std::string aliasing_figure(const EffectAliasing& aliasing, const std::vector<std::string>& symbols) {
  constexpr std::string_view caption =
      "Each cell shows how far two effects can be mistaken for each other: 0 is not at all, and 1 is completely. It is "
      "their absolute correlation or, with more than two levels, the root mean square of their canonical correlations.";
  return figure(
      svg_of(map_of_effects(aliasing, symbols), "Heat map of the aliasing of main effects and two-factor interactions"),
      colour_key() + element("p", caption));
}

}  // namespace oasolve::cli
