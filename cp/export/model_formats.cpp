#include "cp/export/model_formats.hpp"

#include <array>
#include <cstdlib>
#include <iterator>

#include <fmt/format.h>

namespace oasolve {
namespace {

using Comments = std::span<const std::string>;
using Sense = LinearRow::Sense;

template <typename... Args>
void put(std::string& text, fmt::format_string<Args...> format, Args&&... args) {
  fmt::format_to(std::back_inserter(text), format, std::forward<Args>(args)...);
}

/// Some readers have a short buffer for a line, so a long comment is broken at spaces.
std::string commented(Comments comments, char mark) {
  constexpr std::size_t width = 76;
  std::string text;
  for (std::string_view rest : comments) {
    for (std::string_view indent; !rest.empty(); indent = "  ") {
      const std::size_t end = rest.size() <= width ? rest.size() : std::min(rest.rfind(' ', width), width);
      put(text, "{} {}{}\n", mark, indent, rest.substr(0, end));
      rest.remove_prefix(end);
      if (rest.starts_with(' ')) rest.remove_prefix(1);
    }
  }
  return text;
}

const char* spelled(Sense sense, const char* at_most, const char* equal, const char* at_least) {
  return sense == Sense::at_most ? at_most : sense == Sense::equal ? equal : at_least;
}

/// CPLEX's LP format. A reader numbers the variables as it meets them, so the objective names them all.
std::string lp_text(const LinearModel& model, Comments comments) {
  const auto gap = [](std::size_t items_before) { return items_before > 0 && items_before % 10 == 0 ? "\n   " : " "; };
  std::string text = commented(comments, '\\') + "Minimize\n obj:";
  for (int i = 0; i < model.variables; ++i) put(text, "{}{}0 x{}", gap(i), i > 0 ? "+ " : "", i + 1);
  text += "\nSubject To\n";
  for (std::size_t number = 1; const LinearRow& row : model.rows) {
    put(text, " c{}:", number++);
    for (std::size_t i = 0; i < row.terms.size(); ++i) {
      const auto [variable, coefficient] = row.terms[i];
      put(text, "{}{}", gap(i), coefficient < 0 ? "- " : i > 0 ? "+ " : "");
      if (std::abs(coefficient) != 1) put(text, "{} ", std::abs(coefficient));
      put(text, "x{}", variable + 1);
    }
    put(text, " {} {}\n", spelled(row.sense, "<=", "=", ">="), row.bound);
  }
  text += "Binaries\n";
  for (int i = 0; i < model.variables; ++i) put(text, "{}x{}", gap(i), i + 1);
  return text + "\nEnd\n";
}

/// MPS with every field in its fixed place, which readers of the free form take as well.
std::string mps_text(const LinearModel& model, Comments comments) {
  std::string text = commented(comments, '*') + "NAME          oasolve\nROWS\n N  obj\n";
  std::vector<std::string> columns(model.variables);
  std::string bounds;
  for (std::size_t number = 1; const LinearRow& row : model.rows) {
    put(text, " {}  c{}\n", spelled(row.sense, "L", "E", "G"), number);
    for (const auto [variable, coefficient] : row.terms) {
      put(columns[variable], "    x{:<7}  c{:<7}  {:>12}\n", variable + 1, number, coefficient);
    }
    put(bounds, "    rhs       c{:<7}  {:>12}\n", number++, row.bound);
  }
  text += "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n";
  for (const std::string& column : columns) text += column;
  put(text, "    MARKER    'MARKER'                 'INTEND'\nRHS\n{}BOUNDS\n", bounds);
  for (int i = 0; i < model.variables; ++i) put(text, " UP bounds    x{:<7}  {:>12}\n", i + 1, 1);
  return text + "ENDATA\n";
}

/// The format of the pseudo-Boolean competitions, which has no "at most".
std::string opb_text(const LinearModel& model, Comments comments) {
  std::string text = fmt::format("* #variable= {} #constraint= {}\n", model.variables, model.rows.size());
  text += commented(comments, '*');
  for (const LinearRow& row : model.rows) {
    const int sign = row.sense == Sense::at_most ? -1 : 1;
    for (const auto [variable, coefficient] : row.terms) put(text, "{:+} x{} ", sign * coefficient, variable + 1);
    put(text, "{} {} ;\n", spelled(row.sense, ">=", "=", ">="), sign * row.bound);
  }
  return text;
}

/// FlatZinc, which has no "at least". A solver prints each solution as the array x.
std::string flatzinc_text(const LinearModel& model, Comments comments) {
  std::string text = commented(comments, '%');
  for (int i = 0; i < model.variables; ++i) put(text, "var 0..1: x{};\n", i + 1);
  put(text, "array [1..{0}] of var int: x :: output_array([1..{0}]) = [", model.variables);
  for (int i = 0; i < model.variables; ++i) put(text, "{}x{}", i > 0 ? "," : "", i + 1);
  text += "];\n";
  for (const LinearRow& row : model.rows) {
    const int sign = row.sense == Sense::at_least ? -1 : 1;
    std::string coefficients;
    std::string variables;
    for (const auto [variable, coefficient] : row.terms) {
      put(coefficients, "{}{}", coefficients.empty() ? "" : ",", sign * coefficient);
      put(variables, "{}x{}", variables.empty() ? "" : ",", variable + 1);
    }
    put(text, "constraint int_lin_{}([{}],[{}],{});\n", spelled(row.sense, "le", "eq", "le"), coefficients, variables,
        sign * row.bound);
  }
  return text + "solve :: int_search(x,input_order,indomain_max,complete) satisfy;\n";
}

constexpr std::array<ModelFormat, 4> formats{
    {{"lp", lp_text}, {"mps", mps_text}, {"opb", opb_text}, {"fzn", flatzinc_text}}};

}  // namespace

const ModelFormat* find_model_format(std::string_view name) {
  for (const ModelFormat& format : formats) {
    if (format.name == name) return &format;
  }
  return nullptr;
}

}  // namespace oasolve
