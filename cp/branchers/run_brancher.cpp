#include "cp/branchers/run_brancher.hpp"

#include <array>

#include "oasolve/column_space.hpp"

namespace oasolve {
namespace {

using LevelSet = std::array<Word, most_levels / word_bits>;

/// One alternative for each level of the set.
class RunChoice final : public Gecode::Choice {
 public:
  RunChoice(const Gecode::Brancher& brancher, int run, const LevelSet& levels)
      : Gecode::Choice(brancher, popcount(levels)), run_(run), levels_(levels) {}

  [[nodiscard]] int run() const { return run_; }

  [[nodiscard]] int level(unsigned alternative) const {
    int level = 0;
    while (!has_bit(levels_.data(), level) || alternative-- > 0) ++level;
    return level;
  }

  void archive(Gecode::Archive& archive) const override {
    Gecode::Choice::archive(archive);
    archive << run_ << alternatives();
    for (unsigned alternative = 0; alternative < alternatives(); ++alternative) archive << level(alternative);
  }

 private:
  int run_;
  LevelSet levels_;
};

class RunBrancher final : public Gecode::Brancher {
 public:
  explicit RunBrancher(ColumnSpace& space) : Gecode::Brancher(space) {}
  RunBrancher(Gecode::Space& home, RunBrancher& other)
      : Gecode::Brancher(home, other), first_free_(other.first_free_) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) RunBrancher(home, *this); }

  [[nodiscard]] bool status(const Gecode::Space& home) const override {
    const auto& variables = static_cast<const ColumnSpace&>(home).variables();
    while (first_free_ < variables.size() && variables[first_free_].assigned()) ++first_free_;
    return first_free_ < variables.size();
  }

  /// The masks never lack a level that is still possible.
  const Gecode::Choice* choice(Gecode::Space& home) override {
    auto& space = static_cast<ColumnSpace&>(home);
    const PartialColumn column = space.column();
    const int run = first_free_ / (space.levels() - 1);
    LevelSet levels{};
    for (int level = 0; level < space.levels(); ++level) {
      if (column.run_may(run, level)) set_bit(levels.data(), level);
    }
    return new RunChoice(*this, run, levels);
  }

  const Gecode::Choice* choice(const Gecode::Space& /*home*/, Gecode::Archive& archive) override {
    const auto run = static_cast<int>(archive.get());
    LevelSet levels{};
    for (unsigned left = archive.get(); left > 0; --left) set_bit(levels.data(), static_cast<int>(archive.get()));
    return new RunChoice(*this, run, levels);
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& any, unsigned alternative) override {
    auto& space = static_cast<ColumnSpace&>(home);
    const auto& made = static_cast<const RunChoice&>(any);
    const int chosen = made.level(alternative);
    for (int level = 1; level < space.levels(); ++level) {
      if (!space.decide(made.run(), level, level == chosen)) return Gecode::ES_FAILED;
    }
    return Gecode::ES_OK;
  }

  std::size_t dispose(Gecode::Space& home) override {
    Gecode::Brancher::dispose(home);
    return sizeof(*this);
  }

 private:
  mutable int first_free_ = 0;
};

}  // namespace

void branch_on_runs(ColumnSpace& space) {
  if (space.failed()) return;
  if (Gecode::BrancherGroup::all.size(space) == 0) space.promise_mask_branching();
  if (!space.failed()) new (space) RunBrancher(space);
}

}  // namespace oasolve
