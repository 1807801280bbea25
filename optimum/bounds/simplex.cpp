#include "optimum/bounds/simplex.hpp"

#include <stdexcept>
#include <utility>

namespace oasolve {

Simplex::Simplex(std::vector<Form> limits, std::vector<Form> objectives)
    : limits_(std::move(limits)),
      objectives_(std::move(objectives)),
      row_names_(limits_.size()),
      column_names_(limits_.front().size()) {
  for (int& name : column_names_) name = next_name_++;
  for (int& name : row_names_) name = next_name_++;
}

Rational Simplex::minimise(std::size_t objective, const Stop& stop) {
  descend(objectives_[objective], stop);
  return Rational(objectives_[objective][0]) / denominator_;
}

bool Simplex::fix(std::size_t objective, const BigInt& value, const Stop& stop) {
  // The gap below the value becomes a limit, and is then driven to 0.
  Form& gap = objectives_[objective];
  if (gap[0] != value * denominator_) {
    for (BigInt& entry : gap) entry = -entry;
    gap[0] += value * denominator_;
    limits_.push_back(gap);
    row_names_.push_back(next_name_++);
    descend(gap, stop);
    if (gap[0] > 0) return false;
  }
  // A variable that would raise the objective stays 0 from now on.
  const Form costs = std::exchange(gap, {});
  for (std::size_t column = costs.size() - 1; column > 0; --column) {
    if (costs[column] == 0) continue;
    const auto place = static_cast<std::ptrdiff_t>(column);
    column_names_.erase(column_names_.begin() + place);
    for (std::vector<Form>* rows : {&limits_, &objectives_}) {
      for (Form& row : *rows) {
        if (!row.empty()) row.erase(row.begin() + place);
      }
    }
  }
  return true;
}

void Simplex::descend(Form& objective, const Stop& stop) {
  bool degenerate = false;
  while (const std::size_t column = entering(objective, degenerate)) {
    stop.throw_if_requested();
    const std::size_t row = leaving(column);
    degenerate = limits_[row][0] == 0;
    pivot(row, column);
  }
}

/// The steepest column; but after a step of length 0 the first by name, which cannot cycle (Bland 1977). 0 for none.
std::size_t Simplex::entering(const Form& objective, bool degenerate) const {
  std::size_t best = 0;
  for (std::size_t column = 1; column < objective.size(); ++column) {
    if (objective[column] >= 0) continue;
    if (best == 0 || (degenerate ? column_names_[column] < column_names_[best] : objective[column] < objective[best])) {
      best = column;
    }
  }
  return best;
}

std::size_t Simplex::leaving(std::size_t column) const {
  std::size_t best = limits_.size();
  for (std::size_t row = 0; row < limits_.size(); ++row) {
    if (limits_[row][column] >= 0) continue;
    const int sooner = best == limits_.size()
                           ? 1
                           : cmp(limits_[row][0] * limits_[best][column], limits_[best][0] * limits_[row][column]);
    if (sooner > 0 || (sooner == 0 && row_names_[row] < row_names_[best])) best = row;
  }
  if (best == limits_.size()) throw std::logic_error("the polytope is not bounded");
  return best;
}

void Simplex::pivot(std::size_t row, std::size_t column) {
  Form& source = limits_[row];
  const BigInt scale = -source[column];
  for (std::vector<Form>* rows : {&limits_, &objectives_}) {
    for (Form& form : *rows) {
      if (&form == &source || form.empty()) continue;
      for (std::size_t i = 0; i < form.size(); ++i) {
        if (i == column) continue;
        form[i] *= scale;
        mpz_addmul(form[i].get_mpz_t(), form[column].get_mpz_t(), source[i].get_mpz_t());
        mpz_divexact(form[i].get_mpz_t(), form[i].get_mpz_t(), denominator_.get_mpz_t());
      }
      form[column] = -form[column];
    }
  }
  source[column] = -denominator_;
  denominator_ = scale;
  std::swap(row_names_[row], column_names_[column]);
}

}  // namespace oasolve
