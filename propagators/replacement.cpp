#include "propagators/replacement.hpp"

namespace oasolve {
namespace {

/// It does not pass lattice_use() on, since the lattice solver would bypass the new propagator.
class Replaced final : public Constraint {
 public:
  Replaced(std::shared_ptr<const Constraint> original, Preparer prepare)
      : original_(std::move(original)), prepare_(std::move(prepare)) {}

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

 private:
  std::shared_ptr<const Constraint> original_;
  Preparer prepare_;
};

class Rebranched final : public Prepared {
 public:
  Rebranched(std::unique_ptr<const Prepared> original, std::function<void(ColumnSpace&)> branch)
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

std::shared_ptr<const Constraint> with_propagator(std::shared_ptr<const Constraint> original, Preparer prepare) {
  return std::make_shared<Replaced>(std::move(original), std::move(prepare));
}

std::shared_ptr<const Constraint> with_brancher(std::shared_ptr<const Constraint> original,
                                                std::function<void(const Array& parent, ColumnSpace&)> branch) {
  const Constraint* inner = original.get();
  return with_propagator(std::move(original), [inner, branch = std::move(branch)](const Array& parent, int levels) {
    return std::make_unique<Rebranched>(inner->prepare(parent, levels),
                                        [&branch, &parent](ColumnSpace& space) { branch(parent, space); });
  });
}

}  // namespace oasolve
