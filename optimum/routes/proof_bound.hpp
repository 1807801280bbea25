#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// N²A_j is at most some value at the family's last column. Of the smaller arrays it keeps at least those from which
/// the deletion rule derives such an array, which is all that a proof needs; so its filter may keep columns that the
/// rule goes on to drop.
class ProofBound : public Constraint {
 public:
  [[nodiscard]] std::string name() const final { return name_; }

  /// Lowers the value. Any thread may call this during a search, which from then on keeps fewer arrays.
  virtual void tighten(std::int64_t most) = 0;

 protected:
  ProofBound(int order, std::int64_t most);

  static void lower(std::atomic<std::int64_t>& limit, std::int64_t to);

 private:
  std::string name_;
};

/// Each is defined in the file of its name. With mixed levels, columns with the same levels stand together.
std::shared_ptr<ProofBound> make_share_bound(const Family& family, int order, std::int64_t most);
std::shared_ptr<ProofBound> make_mixed_bound(const Family& family, int order, std::int64_t most);

}  // namespace oasolve
