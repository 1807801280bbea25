#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oasolve::python {

/// An argument, as _call.py hands it over: a text or a list. Numbers and truth values are spelled as in Python.
struct Value {
  std::string text = {};  ///< Of a list: its items, with commas between them.
  std::optional<std::vector<Value>> items = {};

  /// One value counts as a list of one.
  [[nodiscard]] std::vector<Value> list() const { return items ? *items : std::vector{*this}; }
};

/// The keywords of a call, which fill the fields of a request. A keyword that is not given leaves its field as it is.
/// A value of the wrong kind throws InputError. The library checks the rest.
class Keywords {
 public:
  void add(const std::string& name, Value value) { values_[name] = std::move(value); }

  /// Each keyword can be taken once.
  std::optional<Value> take(const std::string& name);

  /// Throws std::logic_error if a keyword has not been taken, so that none is ignored in silence.
  void require_all_taken() const;

  void operator()(const std::string& name, bool& field);
  void operator()(const std::string& name, double& field);
  void operator()(const std::string& name, std::string& field);
  void operator()(const std::string& name, std::vector<std::string>& field);

  /// In most fields 0 stands for "not given", so by default it is refused.
  template <std::integral Integer>
  void operator()(const std::string& name, Integer& field, int min = 1) {
    const std::uint64_t max =
        std::min<std::uint64_t>(std::numeric_limits<Integer>::max(), std::numeric_limits<std::int64_t>::max());
    if (const auto value = take(name)) field = static_cast<Integer>(whole_number(name, value->text, min, max));
  }

  template <typename Field, typename... More>
  void operator()(const std::string& name, std::optional<Field>& field, More... more) {
    if (values_.contains(name)) (*this)(name, field.emplace(), more...);
  }

  /// `words` has one for each of the `choices`, as in "rows|columns".
  template <typename Field, typename Choice>
  void choice(const std::string& name, Field& field, std::string_view words, std::initializer_list<Choice> choices) {
    if (const auto value = take(name)) field = choices.begin()[place_among(name, value->text, words)];
  }

  static std::int64_t whole_number(const std::string& name, const std::string& text, int min, std::uint64_t max);

 private:
  static int place_among(const std::string& name, const std::string& text, std::string_view words);

  std::map<std::string, Value> values_;
};

}  // namespace oasolve::python
