#pragma once

#include <oasolve/column_list.hpp>
#include <oasolve/column_space.hpp>
#include <oasolve/partial_column.hpp>

#include "expect.hpp"

namespace guard {

/// Two-level columns of four runs.
inline ColumnList list_of(const Words& columns) {
  ColumnList list(4, 2);
  for (const Word& column : columns) list.push_back(Column(&column, 1));
  return list;
}

inline void use_column_list() {
  ColumnList list = list_of({0b0110, 0b0011, 0b0101, 0b0011});
  EXPECT(list.runs() == 4 && list.levels() == 2 && list.size() == 4 && !list.empty() && list.stride() == 1);
  EXPECT(list[2][0] == 0b0101 && ColumnList().empty());
  list.sort_unique();
  EXPECT(words_of(list.packed()) == Words{0b0011, 0b0101, 0b0110});

  ColumnList copy = list;
  copy.keep_if([](Column column) { return column[0] != 0b0101; });
  Ints notes{7, 8};
  copy.keep_if(notes, [](Column /*column*/, int note) { return note == 8; });
  EXPECT(words_of(copy.packed()) == Words{0b0110} && notes == Ints{8});
  copy.extend(2)[0] = 0b1001;
  copy.edit()[0] = 0b1010;
  copy.truncate(2);
  ColumnList moved = std::move(copy);
  EXPECT(words_of(moved.packed()) == Words{0b1010, 0b1001});
  moved = list;
  EXPECT(moved.size() == 3);
  moved.reset(70, 3);
  EXPECT(moved.empty() && moved.stride() == 4);

  std::vector<std::int64_t> sums;
  list.sum_squared_j(Words{0b0011}, sums);
  EXPECT(sums == std::vector<std::int64_t>{16, 0, 0});
  list.prepare_for_borrowers(2);
  ColumnList borrower;
  borrower.borrow(list);
  EXPECT(borrower.size() == 3);
  borrower.borrow(list, 1);
  borrower.keep_even_splits(Words{0b0101});
  EXPECT(words_of(borrower.packed()) == Words{0b0110} && list.size() == 3);
}

inline void use_partial_column() {
  Words masks{0b1111, 0b1111, 0b1111, 0, 0, 0};
  PartialColumn column(4, 3, masks.data());
  EXPECT(column.runs() == 4 && column.levels() == 3 && column.words() == 1 && column.count_open() == 4);
  const int changes = column.changes();
  EXPECT(column.fix(2, 0, 0b0001) && column.forbid(0, 0, 0b0110));
  EXPECT(column.forbid_run(1, 2) && column.fix_run(3, 0) && column.changes() > changes);
  EXPECT(column.has(1, 0) == 0b0010 && column.may(1, 0) == 0b0110 && column.open(0) == 0b0100);
  const Word cell = 0b0111;
  EXPECT(column.count_has(2, &cell) == 1 && column.count_may(2, &cell) == 2);
  EXPECT(column.run_has(0, 2) && column.run_may(2, 2) && !column.run_may(2, 0));
  EXPECT(!column.forbid_run(0, 2));
}

inline void use_column_space() {
  ColumnSpace space(3, 3);
  EXPECT(space.runs() == 3 && space.levels() == 3 && space.arguments().size() == 6);
  EXPECT(space.variables().size() == 6 && std::as_const(space).variables().size() == 6);
  space.count_in(nullptr);
  EXPECT(space.count() == nullptr);

  Gecode::rel(space, Gecode::BoolVar(space.variable(0, 2)), Gecode::IRT_EQ, 1);
  EXPECT(space.read_variables() && space.column().run_has(0, 2));
  EXPECT(space.column().fix_run(1, 1) && space.write_variables() && space.variable(1, 1).one());
  space.promise_mask_branching();
  EXPECT(space.decide(2, 1, false) && space.decide(2, 2, false) && space.status() == Gecode::SS_SOLVED);
  const std::unique_ptr<Gecode::Space> clone(space.clone());
  EXPECT(words_of(static_cast<ColumnSpace&>(*clone).solution()) == Words{0b010, 0b001});

  [[maybe_unused]] const auto copy = &ColumnSpace::copy;
  space.note_mask_propagator();
}

}  // namespace guard
