// Both the primal and the dual method take the steepest step. After a step that leaves the objective as it was, they
// choose by name instead, which cannot cycle (Bland 1977).

#include "optimum/bounds/simplex.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace oasolve {
namespace {

/// What an operation on big integers costs besides its products of words.
constexpr double work_per_operation = 16;

double words_of(const BigInt& number) {
  return static_cast<double>(number == 0 ? 1 : 1 + mpz_sizeinbase(number.get_mpz_t(), 2) / 64);
}

void add_product(BigInt& sum, const BigInt& a, const BigInt& b) {
  mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

void negate_form(Simplex::Form& form) {
  for (BigInt& entry : form) entry = -entry;
}

}  // namespace

Simplex::Simplex(std::size_t variables, const BigInt& total, std::vector<Form> limits)
    : variables_(variables),
      limits_(std::make_shared<const std::vector<Form>>(std::move(limits))),
      columns_(variables + 1) {
  for (Variable& column : columns_) column.name = next_name_++;
  Form rest(variables + 1, -1);
  rest[0] = total;
  add_row(rest, true);
}

bool Simplex::equate(const Form& form, WorkBudget& budget) {
  // The distance from 0 becomes a limit, and is then driven to 0.
  objective_ = expressed(form);
  if (objective_[0] < 0) negate_form(objective_);
  rows_.push_back({{next_name_++}, objective_});
  descend(budget);
  if (objective_[0] > 0) return false;
  keep_minima();
  return true;
}

std::optional<Rational> Simplex::minimise(const Form& objective, WorkBudget& budget) {
  std::erase_if(rows_, [](const Row& row) { return !row.variable.lasting && row.form[0] > 0; });
  budget.spend(size());
  objective_ = expressed(objective);
  descend(budget);
  return restore_limits(budget);
}

std::optional<Rational> Simplex::require(const Form& limit, bool lasting, WorkBudget& budget) {
  budget.spend(size());
  add_row(limit, lasting);
  return restore_limits(budget);
}

void Simplex::keep_minima() {
  // A variable that would raise the objective stays 0 from now on.
  for (auto column = std::ssize(objective_) - 1; column > 0; --column) {
    if (objective_[column] == 0) continue;
    objective_.erase(objective_.begin() + column);
    columns_.erase(columns_.begin() + column);
    for (Row& row : rows_) row.form.erase(row.form.begin() + column);
  }
  std::erase_if(rows_, [&](const Row& row) {
    return row.variable.name > variables_ &&
           std::count(row.form.begin() + 1, row.form.end(), 0) + 1 == std::ssize(row.form);
  });
}

std::vector<BigInt> Simplex::contradiction() const {
  for (const Row& row : rows_) {
    if (row.form[0] >= 0 || *std::max_element(row.form.begin(), row.form.end()) > 0) continue;
    std::vector<BigInt> multipliers(next_name_ - 1);
    multipliers[row.variable.name - 1] = denominator_;
    for (std::size_t i = 1; i < columns_.size(); ++i) multipliers[columns_[i].name - 1] = -row.form[i];
    return multipliers;
  }
  throw std::logic_error("the polytope is not known to be empty");
}

Rational Simplex::value_of(const Form& form) const { return Rational(numerator_of(form)) / denominator_; }

double Simplex::size() const {
  const double words = words_of(denominator_);
  return static_cast<double>((rows_.size() + 1) * columns_.size()) * (work_per_operation + words * words);
}

Simplex::Form Simplex::expressed(const Form& form) const {
  Form result(columns_.size());
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (columns_[column].name <= variables_) result[column] = form[columns_[column].name] * denominator_;
  }
  for (const Row& row : rows_) {
    if (row.variable.name > variables_) continue;
    for (std::size_t i = 0; i < result.size(); ++i) add_product(result[i], form[row.variable.name], row.form[i]);
  }
  return result;
}

BigInt Simplex::numerator_of(const Form& form) const {
  BigInt sum = form[0] * denominator_;
  for (const Row& row : rows_) {
    if (row.variable.name <= variables_) add_product(sum, form[row.variable.name], row.form[0]);
  }
  return sum;
}

void Simplex::add_row(const Form& limit, bool lasting) { rows_.push_back({{next_name_++, lasting}, expressed(limit)}); }

/// The primal method: no row is negative, and the objective falls.
void Simplex::descend(WorkBudget& budget) {
  for (bool by_name = false;;) {
    std::size_t column = 0;
    for (std::size_t i = 1; i < objective_.size(); ++i) {
      if (objective_[i] >= 0) continue;
      if (column == 0 || (by_name ? columns_[i].name < columns_[column].name : objective_[i] < objective_[column])) {
        column = i;
      }
    }
    if (column == 0) return;

    Row* first = nullptr;
    for (Row& row : rows_) {
      if (row.form[column] >= 0) continue;
      const int sooner =
          first == nullptr ? 1 : cmp(row.form[0] * first->form[column], first->form[0] * row.form[column]);
      if (sooner > 0 || (sooner == 0 && row.variable.name < first->variable.name)) first = &row;
    }
    if (first == nullptr) throw std::logic_error("the polytope is not bounded");
    by_name = first->form[0] == 0;
    pivot(*first, column, budget);
  }
}

/// The dual method: no cost is negative, and the objective rises until no row is. False if a row cannot reach 0.
bool Simplex::restore_rows(WorkBudget& budget) {
  for (bool by_name = false;;) {
    Row* broken = nullptr;
    for (Row& row : rows_) {
      if (row.form[0] >= 0) continue;
      if (broken == nullptr || (by_name ? row.variable.name < broken->variable.name : row.form[0] < broken->form[0])) {
        broken = &row;
      }
    }
    if (broken == nullptr) return true;

    const Form& form = broken->form;
    std::size_t column = 0;
    for (std::size_t i = 1; i < form.size(); ++i) {
      if (form[i] <= 0) continue;
      const int cheaper = column == 0 ? 1 : cmp(objective_[column] * form[i], objective_[i] * form[column]);
      if (cheaper > 0 || (cheaper == 0 && columns_[i].name < columns_[column].name)) column = i;
    }
    if (column == 0) return false;
    by_name = objective_[column] == 0;
    pivot(*broken, column, budget);
  }
}

std::optional<Rational> Simplex::restore_limits(WorkBudget& budget) {
  while (restore_rows(budget)) {
    const Form* limit = broken_limit(budget);
    if (limit == nullptr) return Rational(objective_[0]) / denominator_;
    add_row(*limit, false);
  }
  return std::nullopt;
}

/// Of the limits that are negative at the current point, the one that is most so, compared with its constant.
const Simplex::Form* Simplex::broken_limit(WorkBudget& budget) const {
  budget.spend(static_cast<double>(limits_->size() * rows_.size()) * (work_per_operation + words_of(denominator_)) / 4);
  const Form* worst = nullptr;
  Rational lowest = 0;
  for (const Form& limit : *limits_) {
    const BigInt value = numerator_of(limit);
    if (value >= 0) continue;
    if (const Rational relative = Rational(value) / (abs(limit[0]) + 1); relative < lowest) {
      lowest = relative;
      worst = &limit;
    }
  }
  return worst;
}

void Simplex::pivot(Row& row, std::size_t column, WorkBudget& budget) {
  budget.spend(size());
  Form& source = row.form;
  const bool rising = source[column] > 0;
  const BigInt scale = abs(source[column]);
  if (rising) negate_form(source);
  // Now scale·(the entering variable) is the rest of the source, plus or minus denominator·(the leaving one).
  const auto substitute = [&](Form& form) {
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (i == column) continue;
      form[i] *= scale;
      add_product(form[i], form[column], source[i]);
      mpz_divexact(form[i].get_mpz_t(), form[i].get_mpz_t(), denominator_.get_mpz_t());
    }
    if (!rising) form[column] = -form[column];
  };
  for (Row& other : rows_) {
    if (&other != &row) substitute(other.form);
  }
  substitute(objective_);
  source[column] = rising ? denominator_ : BigInt(-denominator_);
  denominator_ = scale;
  std::swap(row.variable, columns_[column]);
}

}  // namespace oasolve
