#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

class ColumnSolver;
struct ColumnTask;

/// The constraints, propagators, branchers and solvers that can be asked for by name.
/// It is a plain value: copy the standard one and add your own. What has the name of an older one replaces it.
class Registry {
 public:
  struct Entry {
    std::string name;
    std::string value;  ///< What help calls the text after "="; empty if there is none.
    std::string help;
    /// Throws InputError if the constraint cannot serve the family, or cannot read the value.
    std::function<std::shared_ptr<const Constraint>(const Family& family, std::string_view value)> make;
    /// A number follows the name, as in "max-j3=8", and `make` gets it with the value: "3=8".
    bool numbered = false;
    /// It is orthogonality. An entry that replaces such a one takes that role.
    bool always_in_force = false;
  };

  /// Another propagator for a constraint, which keeps its name, its definition and its filter.
  struct Propagator {
    std::string name;
    std::string constraint;  ///< The name of its Entry.
    std::string help;
    /// As Constraint::prepare(), with what the Entry's `make` was given.
    std::function<std::unique_ptr<const Prepared>(const Family& family, std::string_view value, const Array& parent,
                                                  int levels)>
        prepare;
  };

  /// Decides in place of the orbital brancher. Variables that it leaves open are then taken in order.
  struct Brancher {
    std::string name;
    std::string help;
    std::function<void(const Array& parent, ColumnSpace& space)> post;
  };

  /// Finds the new columns in place of Gecode: see column_solver.hpp. Several threads may call `make` at once.
  struct Solver {
    std::string name;
    std::string help;
    /// The task outlives the result.
    std::function<std::unique_ptr<ColumnSolver>(const ColumnTask& task)> make;
  };

  /// With all that oasolve ships.
  static Registry standard();

  void add(Entry entry);
  void add_propagator(Propagator propagator);
  void add_brancher(Brancher brancher);
  void add_solver(Solver solver);

  /// Puts it in force for the constraints that are made from now on. Throws InputError.
  void use_propagator(std::string_view name);
  void use_brancher(std::string_view name);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] const std::vector<Propagator>& propagators() const { return propagators_; }
  [[nodiscard]] const std::vector<Brancher>& branchers() const { return branchers_; }
  [[nodiscard]] const std::vector<Solver>& solvers() const { return solvers_; }

  /// Throws InputError if there is none of this name.
  [[nodiscard]] const Solver& solver(std::string_view name) const;

  /// The entry that "name" or "name=value" asks for. Throws InputError.
  [[nodiscard]] const Entry& entry_for(std::string_view text) const;
  /// From "name" or "name=value". Throws InputError.
  [[nodiscard]] std::shared_ptr<const Constraint> make(const Family& family, std::string_view text) const;

  /// All of them, each once, with orthogonality first whether or not it is named.
  [[nodiscard]] Constraints make_all(const Family& family, const std::vector<std::string>& texts) const;

 private:
  std::vector<Entry> entries_;
  std::vector<Propagator> propagators_;
  std::vector<Brancher> branchers_;
  std::vector<Solver> solvers_;
  std::vector<Propagator> used_propagators_;
  Brancher used_brancher_;
};

}  // namespace oasolve
