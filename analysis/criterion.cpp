#include "analysis/criterion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "analysis/figures.hpp"
#include "oa/text/comma_list.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

template <typename Number>
SortKey divided(const std::vector<Number>& numbers, const BigInt& divisor) {
  SortKey key;
  key.reserve(numbers.size());
  for (const Number& number : numbers) key.emplace_back(BigInt(number), divisor).canonicalize();
  return key;
}

/// Isomorphic arrays must tie, though rounding differs with the order of their columns. So values count to nine
/// decimals, and the steps between those lie where no simple fraction does.
SortKey highest_first(const std::vector<double>& values) {
  SortKey key;
  key.reserve(values.size());
  for (const double value : values) key.emplace_back(-std::floor(std::min(value, 1e6) * 1e9 + std::numbers::egamma));
  return key;
}

SortKey by_pattern(const ArrayFigures& f) {
  return divided(f.pattern, BigInt(f.record.array.runs()) * f.record.array.runs());
}

/// Minimum G-aberration: the fewest sets at the largest |J| / N, order by order.
SortKey by_frequencies(const ArrayFigures& f) {
  SortKey key{-f.strength};
  for (const JFrequencies& frequencies : f.j_frequencies) {
    for (const auto& [j, sets] : frequencies.counts) {
      if (j > 0) key.insert(key.end(), {Rational(j) / f.record.array.runs(), Rational(sets)});
    }
    key.emplace_back(0);
  }
  return key;
}

/// Without mixed levels, all words of one length have the same type.
SortKey by_word_types(const ArrayFigures& f) {
  if (f.word_types.empty()) return by_pattern(f);
  std::vector<BigInt> scaled;
  scaled.reserve(f.word_types.size());
  for (const WordType& type : f.word_types) scaled.push_back(type.scaled);
  return divided(scaled, BigInt(f.record.array.runs()) * f.record.array.runs());
}

std::string pattern_value(const ArrayFigures& f) {
  if (f.strength == std::ssize(f.pattern)) return "0";
  return fmt::format("A{}: {}", f.strength + 1, gwp_text(f.pattern, f.record.array.runs(), f.strength + 1));
}

std::string frequencies_value(const ArrayFigures& f) {
  std::string text;
  for (const JFrequencies& frequencies : f.j_frequencies) {
    text += fmt::format("{}|J{}|", text.empty() ? "" : " ", frequencies.order);
    for (const auto& [j, sets] : frequencies.counts) text += fmt::format(" {}:{}", j, sets);
  }
  return text;
}

std::string word_types_value(const ArrayFigures& f) {
  if (f.word_types.empty()) return pattern_value(f);
  std::string text;
  for (const auto& [levels, scaled] : f.word_types) {
    if (scaled == 0) continue;
    text += fmt::format("{}A({}) = {}", text.empty() ? "" : ", ", levels_text(levels),
                        gwp_entry_text(scaled, f.record.array.runs()));
  }
  return text.empty() ? "0" : text;
}

template <typename Number>
std::string rounded_list(const std::vector<Number>& values) {
  std::string text;
  for (const Number& value : values) text += (text.empty() ? "" : ", ") + decimal(value, 4);
  return text;
}

struct CriterionEntry {
  std::string_view name;
  SortKey (*key)(const ArrayFigures&);
  std::string (*text)(const ArrayFigures&);
  std::optional<CostlyFigure> needs = {};
};

template <double InteractionModel::*Efficiency>
constexpr CriterionEntry efficiency_entry(std::string_view name) {
  return {name, [](const ArrayFigures& f) { return highest_first({f.model ? (*f.model).*Efficiency : 0}); },
          [](const ArrayFigures& f) { return f.model ? decimal((*f.model).*Efficiency, 4) : ""; }, CostlyFigure::model};
}

template <std::vector<double> ProjectionCapacity::*Sequence>
constexpr CriterionEntry capacity_entry(std::string_view name) {
  const auto text = [](const ArrayFigures& f) {
    std::vector<double> values = f.capacity.value_or(ProjectionCapacity()).*Sequence;
    while (values.size() > 1 && values[values.size() - 2] == 0) values.pop_back();
    return rounded_list(values);
  };
  return {name,
          [](const ArrayFigures& f) { return highest_first(f.capacity.value_or(ProjectionCapacity()).*Sequence); },
          text, CostlyFigure::capacity};
}

SortKey by_distances(const ArrayFigures& f) { return divided(f.pairs_at_distance, f.record.array.runs()); }

/// The first is the default.
constexpr CriterionEntry criteria[] = {
    {"gwp", by_pattern, pattern_value},
    {"word-types", by_word_types, word_types_value, CostlyFigure::word_types},
    {"strength", [](const ArrayFigures& f) { return SortKey{-f.strength}; },
     [](const ArrayFigures& f) { return std::to_string(f.strength); }},
    {"resolution", [](const ArrayFigures& f) { return highest_first({f.resolution ? f.resolution->value : 0}); },
     [](const ArrayFigures& f) {
       return !f.resolution ? "" : std::isinf(f.resolution->value) ? "inf" : decimal(f.resolution->value, 4);
     },
     CostlyFigure::resolution},
    {"j", by_frequencies, frequencies_value, CostlyFigure::j},
    {"distances", by_distances, [](const ArrayFigures& f) { return rounded_list(by_distances(f)); }},
    {"repeats", [](const ArrayFigures& f) { return SortKey{f.repeated_runs}; },
     [](const ArrayFigures& f) { return std::to_string(f.repeated_runs); }},
    {"group", [](const ArrayFigures& f) { return SortKey{Rational(-f.group_order.value_or(0))}; },
     [](const ArrayFigures& f) { return f.group_order ? f.group_order->get_str() : ""; }, CostlyFigure::group},
    {"rank", [](const ArrayFigures& f) { return SortKey{f.model ? -f.model->rank : 0}; },
     [](const ArrayFigures& f) { return f.model ? std::to_string(f.model->rank) : ""; }, CostlyFigure::model},
    efficiency_entry<&InteractionModel::d_efficiency>("d-efficiency"),
    efficiency_entry<&InteractionModel::ds_efficiency>("ds-efficiency"),
    efficiency_entry<&InteractionModel::a_efficiency>("a-efficiency"),
    capacity_entry<&ProjectionCapacity::estimation>("pec"),
    capacity_entry<&ProjectionCapacity::information>("pic"),
    {"runs", [](const ArrayFigures& f) { return SortKey{f.record.array.runs()}; },
     [](const ArrayFigures& f) { return std::to_string(f.record.array.runs()); }},
    {"columns", [](const ArrayFigures& f) { return SortKey{-f.record.array.columns()}; },
     [](const ArrayFigures& f) { return std::to_string(f.record.array.columns()); }}};

}  // namespace

std::optional<Criterion::Term> Criterion::term_named(std::string_view name) {
  std::string plain = io::lower_case(io::trimmed(name));
  std::replace(plain.begin(), plain.end(), '_', '-');
  for (int index = 0; index < std::ssize(criteria); ++index) {
    if (criteria[index].name == plain) return Term{index, 0};
  }
  const std::int64_t order = plain.starts_with('a') ? io::whole_number(plain.substr(1)).value_or(0) : 0;
  if (order < 1 || order > max_file_columns) return std::nullopt;
  return Term{0, static_cast<int>(order)};
}

std::optional<Criterion> Criterion::named(std::string_view names) {
  std::optional<Criterion> criterion;
  for (const std::string_view name : io::comma_list(names)) {
    const std::optional<Term> term = term_named(name);
    if (!term) return std::nullopt;
    if (!criterion) criterion = Criterion(*term);
    std::vector<Term>& rest = criterion->rest_;
    if (*term != criterion->first_ && std::count(rest.begin(), rest.end(), *term) == 0) rest.push_back(*term);
  }
  return criterion;
}

Criterion Criterion::parse(std::string_view names, std::string_view field) {
  if (std::optional<Criterion> criterion = named(names)) return std::move(*criterion);
  std::string known;
  for (const CriterionEntry& entry : criteria) known += fmt::format("{}, ", entry.name);
  refuse("`{}` takes {}an entry such as A4, or several of these between commas; not '{}'", field, known, names);
}

std::string Criterion::name() const {
  std::string text = first_.order > 0 ? fmt::format("A{}", first_.order) : std::string(criteria[first_.index].name);
  for (const Term term : rest_) text += ',' + Criterion(term).name();
  return text;
}

std::vector<Criterion> Criterion::terms() const {
  std::vector<Criterion> all{Criterion(first_)};
  for (const Term term : rest_) all.push_back(Criterion(term));
  return all;
}

std::vector<CostlyFigure> Criterion::needs() const {
  std::vector<CostlyFigure> figures;
  for (const Criterion& term : terms()) {
    const std::optional<CostlyFigure> figure = criteria[term.first_.index].needs;
    if (figure && std::count(figures.begin(), figures.end(), *figure) == 0) figures.push_back(*figure);
  }
  return figures;
}

std::optional<std::string> Criterion::unfit_term(std::span<const int> levels) const {
  for (const Criterion& term : terms()) {
    if (criteria[term.first_.index].needs == CostlyFigure::j && !applies_to(CostlyFigure::j, levels))
      return term.name();
  }
  return std::nullopt;
}

ArrayFigures Criterion::figures_of(const Array& array, const Stop& stop) const {
  ArrayFigures figures = cheap_figures({array}, stop);
  CostlyFigures costly(all_costly_figures, default_j_orders, stop);
  for (const CostlyFigure figure : needs()) costly.add(figure, figures);
  stop.throw_if_requested();
  return figures;
}

SortKey Criterion::first_key(const ArrayFigures& figures) const {
  SortKey whole = criteria[first_.index].key(figures);
  if (first_.order == 0) return whole;
  return {first_.order <= std::ssize(whole) ? whole[first_.order - 1] : Rational(0)};
}

SortKey Criterion::key(const ArrayFigures& figures) const {
  if (rest_.empty()) return first_key(figures);
  // The keys of a term can differ in length. So each entry follows a 1 and each term ends with a 0, and entries of
  // different terms never meet.
  SortKey key;
  for (const Criterion& term : terms()) {
    for (Rational& entry : term.first_key(figures)) {
      key.emplace_back(1);
      key.push_back(std::move(entry));
    }
    key.emplace_back(0);
  }
  return key;
}

std::string Criterion::value_text(const ArrayFigures& figures) const {
  return first_.order > 0 ? rounded_list(first_key(figures)) : criteria[first_.index].text(figures);
}

bool Criterion::bounded_by_entry(int order) const {
  // A term for an earlier entry ties, and the first term that does not tie decides.
  for (std::size_t place = 0; place <= rest_.size(); ++place) {
    const Term term = place == 0 ? first_ : rest_[place - 1];
    if (term.order == 0 || term.order >= order) return term == Term() || term.order == order;
  }
  return true;
}

std::weak_ordering Criterion::compare_keys(const Array& a, const Array& b) const {
  const Stop never;
  return key_of(a, never) <=> key_of(b, never);
}

}  // namespace oasolve
