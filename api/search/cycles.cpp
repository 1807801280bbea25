#include <algorithm>
#include <charconv>
#include <numeric>

#include <fmt/ranges.h>

#include "oasolve/api/symmetric.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

std::vector<int> parse_cycles(std::string_view text, int runs) {
  std::vector<int> images(std::max(runs, 0));
  std::iota(images.begin(), images.end(), 0);
  std::vector<bool> named(images.size());
  std::string_view rest = text;
  const auto skip = [&](std::string_view characters) {
    rest.remove_prefix(std::min(rest.find_first_not_of(characters), rest.size()));
  };
  const auto require = [&](bool readable) {
    if (!readable) refuse("cannot read '{}' in `group`; write cycles of runs, such as (1,2,3)(4,5,6)", text);
  };
  constexpr std::string_view blanks = " \t\r\n";
  skip(blanks);
  do {
    require(rest.starts_with('('));
    rest.remove_prefix(1);
    int previous = -1;
    for (skip(blanks); !rest.starts_with(')'); skip(" \t\r\n,")) {
      int number = 0;
      const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
      require(error == std::errc());
      if (number < 1 || number > runs) refuse("`group` names run {}; the runs are numbered 1 to {}", number, runs);
      const int run = number - 1;
      if (named[run]) refuse("run {} is twice in '{}'; put a semicolon between two generators", number, text);
      named[run] = true;
      if (previous >= 0) std::swap(images[previous], images[run]);
      previous = run;
      rest.remove_prefix(end - rest.data());
    }
    rest.remove_prefix(1);
    skip(blanks);
  } while (!rest.empty());
  return images;
}

std::string cycles_text(const std::vector<int>& images) {
  std::string text;
  std::vector<bool> done(images.size());
  for (std::size_t first = 0; first < images.size(); ++first) {
    std::vector<std::size_t> cycle;
    for (std::size_t run = first; run < done.size() && !done[run]; run = images[run]) {
      done[run] = true;
      cycle.push_back(run + 1);
    }
    if (cycle.size() > 1) text += fmt::format("({})", fmt::join(cycle, ","));
  }
  return text.empty() ? "()" : text;
}

}  // namespace oasolve
