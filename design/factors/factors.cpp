#include "design/factors/factors.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "oa/io/files/fields.hpp"
#include "oa/io/table/factors.hpp"
#include "oa/text/spelling.hpp"
#include "oa/text/unicode.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

using io::excerpt;

/// A larger number by itself is more likely a setting whose partner was forgotten.
constexpr int max_counted_levels = 12;
constexpr std::size_t longest_text = 200;

std::vector<std::string> numbered_labels(int levels) {
  std::vector<std::string> labels(levels);
  for (int level = 0; level < levels; ++level) labels[level] = std::to_string(level + 1);
  return labels;
}

/// `what` is "factor" or "response".
void require_name(const std::string& name, std::string_view what) {
  if (name.empty()) refuse("a {} has no name", what);
  if (io::number_in(name)) refuse("{} cannot name a {}, since it reads as a level; add a letter", excerpt(name), what);
  const io::Heading heading = io::heading_of(name);
  if (heading == io::Heading::other) return;
  refuse("{} is the name of a column that a run sheet keeps for itself; rename the {}{}", excerpt(name), what,
         heading == io::Heading::block        ? ", or ask for `blocks`"
         : heading == io::Heading::replicate  ? ", or ask for `replicates`"
         : heading == io::Heading::whole_plot ? ", or see `hard_to_change`"
                                              : "");
}

}  // namespace

std::vector<NamedFactor> default_factors(std::span<const int> levels, bool signs) {
  std::vector<NamedFactor> factors(levels.size());
  for (std::size_t i = 0; i < levels.size(); ++i) {
    factors[i].name = levels.size() <= 26 ? std::string(1, static_cast<char>('A' + i)) : fmt::format("X{}", i + 1);
    factors[i].labels = signs && levels[i] == 2 ? std::vector<std::string>{"-1", "1"} : numbered_labels(levels[i]);
  }
  return factors;
}

std::vector<std::string> labels_in(std::string_view list) {
  const auto has = [](std::string_view text, char mark) { return io::find_unquoted(text, {&mark, 1}) < text.size(); };
  const auto explains_commas = [&](const std::string& piece) {
    return piece.empty() || io::number_in(piece) || has(piece, ',');
  };
  const std::vector<std::string> pieces = io::fields_of(list, '|');
  const bool bars = has(list, '|') && (!has(list, ',') || std::all_of(pieces.begin(), pieces.end(), explains_commas));
  std::vector<std::string> labels = io::fields_of(list, has(list, ';') ? ';' : bars ? '|' : ',');
  while (!labels.empty() && labels.back().empty()) labels.pop_back();
  return labels;
}

NamedFactor parse_factor(std::string_view given) {
  const std::string text = io::plain_text(given);
  const std::size_t mark = text.find(text.find('=') == std::string::npos ? ':' : '=');
  if (mark == std::string::npos || mark == 0) {
    refuse(
        "cannot read the factor {}; give a name and its levels, as in Speed=low,high, and put quotes round any spaces",
        excerpt(text));
  }
  return factor_with(std::string(io::trimmed(text.substr(0, mark))), labels_in(text.substr(mark + 1)));
}

NamedFactor factor_with(std::string name, std::vector<std::string> labels) {
  require_name(name, "factor");
  const std::int64_t count = labels.size() == 1 ? io::whole_number(labels[0]).value_or(0) : 0;
  if (count >= 2 && count <= max_counted_levels) labels = numbered_labels(static_cast<int>(count));
  if (labels.size() < 2 || labels.size() > most_levels) {
    refuse("the factor {} has {} level{}, and needs 2 to {}; list them as in low,high", excerpt(name), labels.size(),
           labels.size() == 1 ? "" : "s", most_levels);
  }
  for (auto label = labels.begin(); label != labels.end(); ++label) {
    if (label->empty()) refuse("the factor {} has an empty level; give it a label, such as none", excerpt(name));
    if (std::max(label->size(), name.size()) > longest_text) {
      refuse("the name and each level of the factor {} may have up to {} bytes", excerpt(name), longest_text);
    }
    const auto same = std::find_if(labels.begin(), label, [&](const std::string& earlier) {
      return earlier == *label || (io::number_in(earlier) && io::number_in(earlier) == io::number_in(*label));
    });
    if (same == label) continue;
    refuse("the factor {} has the level {} twice{}; make its levels differ", excerpt(name), excerpt(*same),
           *same == *label ? "" : fmt::format(", once as {}", excerpt(*label)));
  }
  return {std::move(name), std::move(labels)};
}

void require_distinct_names(std::span<const NamedFactor> factors) {
  if (factors.size() > most_solver_columns) {
    refuse("a design has up to {} factors, not {}", most_solver_columns, factors.size());
  }
  std::set<std::string_view> names;
  for (const NamedFactor& factor : factors) {
    if (!names.insert(factor.name).second) refuse("two factors are called {}; rename one", excerpt(factor.name));
  }
}

std::vector<std::string> names_of(std::span<const NamedFactor> factors) {
  std::vector<std::string> names;
  for (const NamedFactor& factor : factors) names.push_back(factor.name);
  return names;
}

void require_response_names(std::span<const std::string> responses, std::vector<std::string> taken) {
  if (responses.size() > most_solver_columns) refuse("a sheet has up to {} responses", most_solver_columns);
  for (const std::string& name : responses) {
    require_name(name, "response");
    if (name.size() > longest_text) refuse("the name of a response may have up to {} bytes", longest_text);
    if (std::ranges::count(taken, name) > 0)
      refuse("the sheet has a column {} already; rename the response", excerpt(name));
    taken.push_back(name);
  }
}

std::string center_label(const NamedFactor& factor) {
  constexpr std::string_view cause = "centre points need factors with two levels that are numbers";
  if (factor.labels.size() != 2) {
    refuse("{}, and {} has {} levels; use `replicates` instead", cause, excerpt(factor.name), factor.labels.size());
  }
  double center = 0;
  double size = 0;
  bool comma = false;
  for (const std::string& label : factor.labels) {
    const std::optional<double> number = io::number_in(label);
    if (!number) refuse("{}, and {} has {}; put any unit into the name", cause, excerpt(factor.name), excerpt(label));
    if (label.size() > 4 && label[label.size() - 4] == ',') {
      refuse("the comma in {} may mark thousands or decimals; write the levels of {} without one", excerpt(label),
             excerpt(factor.name));
    }
    comma = comma || label.find(',') != std::string::npos;
    center += *number / 2;
    size += std::abs(*number / 2);
  }
  std::string label = fmt::format("{:.14g}", std::abs(center) < size * 1e-14 ? 0.0 : center);
  if (comma) std::replace(label.begin(), label.end(), '.', ',');
  return label;
}

std::optional<std::string> label_read_as_missing(std::span<const NamedFactor> factors) {
  constexpr std::string_view missing[] = {"NA", "N/A", "n/a", "NaN", "nan", "None", "NULL", "null", "#N/A", "<NA>"};
  for (const NamedFactor& factor : factors) {
    const auto label =
        std::find_first_of(factor.labels.begin(), factor.labels.end(), std::begin(missing), std::end(missing));
    if (label != factor.labels.end()) return *label;
  }
  return std::nullopt;
}

}  // namespace oasolve
