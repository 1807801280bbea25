#pragma once

#include <string>
#include <vector>

#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// The columns, from 0, that ReadOptions::select picks among `count`. `names` has one name for each, or none.
std::vector<int> selected_columns(int count, const std::vector<std::string>& names, Reading& reading);

/// The names of those columns. Where the file has none, a name such as X7 recalls the column's place.
std::vector<std::string> selected_names(const std::vector<int>& columns, const std::vector<std::string>& names);

void keep_selected(ArrayRecord& record, Reading& reading);

}  // namespace oasolve::io
