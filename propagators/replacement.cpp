#include "propagators/replacement.hpp"

namespace oasolve {
namespace {

/// It does not pass lattice_use() on, since the lattice solver would bypass the new propagator.
class WithPropagator final : public Constraint {
 public:
  WithPropagator(std::shared_ptr<const Constraint> original, Preparer prepare, bool orthogonality)
      : original_(std::move(original)), prepare_(std::move(prepare)), orthogonality_(orthogonality) {}

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    return prepare_ ? prepare_(parent, levels) : Constraint::prepare(parent, levels);
  }

  [[nodiscard]] std::string name() const override { return original_->name(); }
  [[nodiscard]] bool independent_of_last_columns() const override { return original_->independent_of_last_columns(); }
  [[nodiscard]] std::string remark() const override { return original_->remark(); }
  [[nodiscard]] bool holds(const Array& array) const override { return original_->holds(array); }
  void filter(const Array& parent, ColumnList& columns) const override { original_->filter(parent, columns); }
  [[nodiscard]] const ColumnScore* score() const override { return original_->score(); }
  [[nodiscard]] int settled_order() const override { return original_->settled_order(); }
  [[nodiscard]] std::shared_ptr<const Constraint> hereditary_form() const override {
    return original_->hereditary_form();
  }
  [[nodiscard]] std::shared_ptr<const Constraint> initial_form() const override { return original_->initial_form(); }
  [[nodiscard]] std::optional<GwpLimits> gwp_limits() const override { return original_->gwp_limits(); }
  [[nodiscard]] bool is_orthogonality() const override { return orthogonality_; }

 private:
  std::shared_ptr<const Constraint> original_;
  Preparer prepare_;
  bool orthogonality_;
};

class WithBrancher final : public Prepared {
 public:
  WithBrancher(std::unique_ptr<const Prepared> original, std::function<void(ColumnSpace&)> branch)
      : original_(std::move(original)), branch_(std::move(branch)) {}

  void post(ColumnSpace& space) const override { original_->post(space); }

  void branch(ColumnSpace& space) const override {
    branch_(space);
    original_->branch(space);
  }

 private:
  std::unique_ptr<const Prepared> original_;
  std::function<void(ColumnSpace&)> branch_;
};

}  // namespace

std::shared_ptr<const Constraint> with_propagator(const std::shared_ptr<const Constraint>& original, Preparer prepare) {
  return std::make_shared<WithPropagator>(original, std::move(prepare), original->is_orthogonality());
}

std::shared_ptr<const Constraint> as_orthogonality(const std::shared_ptr<const Constraint>& original) {
  if (original->is_orthogonality()) return original;
  return std::make_shared<WithPropagator>(original, std::bind_front(&Constraint::prepare, original), true);
}

std::shared_ptr<const Constraint> with_brancher(const std::shared_ptr<const Constraint>& original,
                                                std::function<void(const Array& parent, ColumnSpace&)> branch) {
  return with_propagator(original, [original, branch = std::move(branch)](const Array& parent, int levels) {
    return std::make_unique<WithBrancher>(original->prepare(parent, levels),
                                          [&branch, &parent](ColumnSpace& space) { branch(parent, space); });
  });
}

}  // namespace oasolve
