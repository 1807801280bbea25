#include "cp/problem.hpp"

#include <algorithm>

namespace oasolve {

void SolverSetup::use(const Registry& registry, const std::vector<std::string>& texts) {
  const auto maker = [kept = std::make_shared<const Registry>(registry)](std::string_view text) {
    return [kept, own = std::string(text)](const Family& family) { return kept->make(family, own); };
  };
  const auto named = std::find_if(texts.rbegin(), texts.rend(),
                                  [&](const std::string& text) { return registry.entry_for(text).always_in_force; });
  orthogonality = maker(named == texts.rend() ? orthogonality_name : *named);
  minimal_j = maker(minimal_j_name);
  even_cells = maker(even_cells_name);
}

Problem::Problem(Family family, SolverSetup setup)
    : family_(std::move(family)), setup_(std::move(setup)), orthogonality_(setup_.orthogonality(family_)) {}

Problem::Problem(Family family, const Registry& registry, const std::vector<std::string>& texts, SolverSetup setup)
    : family_(std::move(family)), setup_(std::move(setup)) {
  setup_.use(registry, texts);
  const Constraints all = registry.make_all(family_, texts);
  orthogonality_ = all.front();
  *this = with_others({all.begin() + 1, all.end()});
}

Constraints Problem::constraints() const {
  Constraints all{orthogonality_};
  all.insert(all.end(), others_.begin(), others_.end());
  return all;
}

const Constraint* Problem::first_broken(const Array& array) const {
  return orthogonality_->holds(array) ? oasolve::first_broken(others_, array) : orthogonality_.get();
}

int Problem::settled_order() const {
  int order = orthogonality_->settled_order();
  for (const auto& other : others_) order = std::max(order, other->settled_order());
  return order;
}

Problem Problem::with(std::shared_ptr<const Constraint> constraint) const {
  Constraints others = others_;
  std::erase_if(others, [&](const auto& other) { return other->name() == constraint->name(); });
  others.push_back(std::move(constraint));
  return with_others(std::move(others));
}

Problem Problem::with_others(Constraints others) const {
  std::stable_partition(others.begin(), others.end(), [](const auto& other) { return other->hereditary(); });
  Problem result = *this;
  result.others_ = std::move(others);
  return result;
}

Problem Problem::for_family(Family family) const { return Problem(std::move(family), setup_).with_others(others_); }

}  // namespace oasolve
