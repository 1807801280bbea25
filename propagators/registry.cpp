#include "oasolve/registry.hpp"

#include <algorithm>
#include <random>

#include "oasolve/column_space.hpp"
#include "oasolve/error.hpp"
#include "propagators/constraints/even_cells.hpp"
#include "propagators/constraints/fold_over.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"
#include "propagators/constraints/maximum_j.hpp"
#include "propagators/constraints/minimal_j.hpp"
#include "propagators/constraints/minimum_distance.hpp"
#include "propagators/constraints/orthogonality.hpp"
#include "propagators/replacement.hpp"

namespace oasolve {
namespace {

/// This and the next know nothing, and serve to measure others against.
Registry::Propagator no_propagator() {
  return {"none", "", "Only tests each finished column against the definition", nullptr};
}

Registry::Brancher random_brancher() {
  return {"random", "Takes variables and values at random, the same on every run",
          [](const Array& /*parent*/, ColumnSpace& space) {
            // The variables are shuffled here, because Gecode 6.2's BOOL_VAR_RND never frees its generator.
            Gecode::BoolVarArgs variables = space.arguments();
            std::shuffle(variables.begin(), variables.end(), std::mt19937(1));
            Gecode::branch(space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_RND(Gecode::Rnd(1)));
          }};
}

template <typename Item>
void add_or_replace(std::vector<Item>& items, Item item) {
  const auto old = std::find_if(items.begin(), items.end(), [&](const Item& other) { return other.name == item.name; });
  (old == items.end() ? items.emplace_back() : *old) = std::move(item);
}

template <typename Item>
const Item& named(const std::vector<Item>& items, std::string_view kind, std::string_view name) {
  std::string known;
  for (const Item& item : items) {
    if (item.name == name) return item;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", item.name);
  }
  refuse("there is no {} '{}'; choose from {}", kind, name, known);
}

struct Request {
  const Registry::Entry* entry;
  std::string_view value;
};

Request read_request(const std::vector<Registry::Entry>& entries, std::string_view text) {
  const std::string_view name = text.substr(0, text.find('='));
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  std::string known;
  for (const Registry::Entry& entry : entries) {
    if (!entry.numbered && entry.name == name) {
      if (entry.value.empty() && name != text) refuse("the constraint {} takes no value", name);
      return {&entry, text.substr(std::min(name.size() + 1, text.size()))};
    }
    known += fmt::format("{}{}{}", known.empty() ? "" : ", ", entry.name, entry.numbered ? "N" : "");
  }
  for (const Registry::Entry& entry : entries) {
    if (!entry.numbered) continue;
    if (entry.name == stem && stem != name) return {&entry, text.substr(stem.size())};
    if (name == entry.name || name == entry.name + 'N') {
      refuse("write a number for the N of {0}N, as in {0}3{1}", entry.name, text.substr(name.size()));
    }
  }
  refuse("there is no constraint '{}'; choose from {}", name, known);
}

}  // namespace

Registry Registry::standard() {
  Registry registry;
  registry.add(orthogonality_entry());
  registry.add(minimal_j_entry());
  registry.add(even_cells_entry());
  registry.add(gwp_bound_entry());
  registry.add(minimum_distance_entry());
  registry.add(maximum_j_entry());
  registry.add(fold_over_entry());
  registry.add_propagator(no_propagator());
  registry.add_brancher(random_brancher());
  return registry;
}

void Registry::add(Entry entry) {
  for (const Entry& old : entries_) entry.always_in_force |= old.always_in_force && old.name == entry.name;
  add_or_replace(entries_, std::move(entry));
}

void Registry::add_propagator(Propagator propagator) { add_or_replace(propagators_, std::move(propagator)); }

void Registry::add_brancher(Brancher brancher) { add_or_replace(branchers_, std::move(brancher)); }

void Registry::add_solver(Solver solver) { add_or_replace(solvers_, std::move(solver)); }

const Registry::Solver& Registry::solver(std::string_view name) const {
  if (solvers_.empty()) refuse("there is no solver '{}': this program registers none, so leave out `solver`", name);
  return named(solvers_, "solver", name);
}

void Registry::use_propagator(std::string_view name) {
  const Propagator& chosen = named(propagators_, "propagator", name);
  if (!chosen.constraint.empty()) named(entries_, "constraint", chosen.constraint);
  used_propagators_.insert(used_propagators_.begin(), chosen);
}

void Registry::use_brancher(std::string_view name) { used_brancher_ = named(branchers_, "brancher", name); }

const Registry::Entry& Registry::entry_for(std::string_view text) const { return *read_request(entries_, text).entry; }

std::shared_ptr<const Constraint> Registry::make(const Family& family, std::string_view text) const {
  const Request request = read_request(entries_, text);
  const std::string& name = request.entry->name;
  std::shared_ptr<const Constraint> constraint = request.entry->make(family, request.value);
  const bool orthogonality = request.entry->always_in_force;
  if (orthogonality) constraint = as_orthogonality(constraint);
  if (!orthogonality && !request.value.empty() && constraint->name() == name) {
    refuse("name() of the constraint {} must give its value too, or a stored run could go on under another", name);
  }
  // The latest choice comes first. One that names no constraint stands for all that can be left out.
  for (const Propagator& used : used_propagators_) {
    if (used.constraint.empty() ? orthogonality : name != used.constraint) continue;
    const Preparer prepare = [own = used.prepare, family, value = std::string(request.value)](
                                 const Array& parent, int levels) { return own(family, value, parent, levels); };
    constraint = with_propagator(constraint, used.prepare ? prepare : nullptr);
    break;
  }
  if (!orthogonality || !used_brancher_.post) return constraint;
  // The lattice propagates only along the decisions of its own brancher.
  if (constraint->lattice_use() == LatticeUse::always) constraint = make_orthogonality(family, LatticeUse::never);
  return with_brancher(constraint, used_brancher_.post);
}

Constraints Registry::make_all(const Family& family, const std::vector<std::string>& texts) const {
  Constraints constraints{make(family, orthogonality_name)};
  for (const std::string& text : texts) {
    std::shared_ptr<const Constraint> made = make(family, text);
    const auto same = std::find_if(constraints.begin(), constraints.end(),
                                   [&](const auto& other) { return other->name() == made->name(); });
    const bool first = made->is_orthogonality();
    (first ? constraints.front() : same == constraints.end() ? constraints.emplace_back() : *same) = std::move(made);
  }
  return constraints;
}

}  // namespace oasolve
