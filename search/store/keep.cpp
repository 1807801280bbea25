#include "search/store/keep.hpp"

#include <algorithm>

#include "oa/text/comma_list.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

Keep Keep::parse(std::string_view text, int first, int last) {
  Keep keep;
  for (const std::string_view item : io::comma_list(text)) {
    if (item == "all") {
      keep.all = true;
    } else if (item == "best") {
      keep.best = true;
    } else {
      const std::size_t dash = item.find('-');
      const auto low = io::whole_number(item.substr(0, dash));
      const auto high = dash == std::string_view::npos ? low : io::whole_number(item.substr(dash + 1));
      if (!low || !high || *low > *high) {
        refuse("`keep` takes all, best, or numbers of columns such as 7,9-11; not '{}'", text);
      }
      if (*low < first || *high > last) {
        refuse("`keep={}` is outside this search, which finds arrays with {} to {} columns", item, first, last);
      }
      for (auto count = static_cast<int>(*low); count <= *high; ++count) keep.columns.insert(count);
    }
  }
  return keep.all ? Keep{.all = true} : keep;
}

std::string Keep::text() const {
  std::string text = all ? "all" : best ? "best" : "";
  for (const int count : columns) text += fmt::format("{}{}", text.empty() ? "" : ",", count);
  return text;
}

bool Keep::covers(const Keep& other) const {
  if (all || other.all) return all;
  return (best || !other.best) &&
         std::includes(columns.begin(), columns.end(), other.columns.begin(), other.columns.end());
}

ColumnList Keep::candidates(const Array& parent, const Expander::Expansion& expansion, const Best& so_far) const {
  const ColumnList& children = expansion.children.columns;
  const Best& own = expansion.tally.best;
  ColumnList kept(children.runs(), children.levels());
  if (every_class(parent.columns() + 1)) {
    kept.borrow(children);
  } else if (best && own.classes > 0 && (so_far.classes == 0 || own.compare(so_far) <= 0)) {
    if (own.classes == 1) kept.push_back(own.array.column(parent.columns()));
    Array child = parent;
    for (std::size_t i = 0; i < children.size() && kept.size() < own.classes; ++i) {
      child.append(children.levels(), children[i]);
      if (own.ties_with(child)) kept.push_back(children[i]);
      child.remove_last();
    }
  }
  return kept;
}

bool Keep::wants(const Array& array, const Tally& tally) const {
  return every_class(array.columns()) || (best && tally[array.columns()].best.ties_with(array));
}

}  // namespace oasolve
