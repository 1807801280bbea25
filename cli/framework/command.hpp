#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oasolve {
class Registry;
}

namespace oasolve::cli {

enum class Status { answered = 0, check_failed = 1, bad_input = 2, incomplete = 3 };

/// The one declaration of an option: parsing, help and messages all come from it.
struct Option {
  std::string_view name;         ///< "--runs"; a name without dashes, such as "FILE", is positional.
  std::string_view letter = {};  ///< "-N"
  std::string_view value = {};   ///< What the help calls its value; none for a flag. "a|b" allows only a and b.
  std::string_view help = {};
  std::string_view fallback = {};  ///< The value when the option is not given.
  bool required = false;
  bool repeatable = false;

  [[nodiscard]] constexpr bool positional() const { return !name.starts_with('-'); }
  [[nodiscard]] constexpr bool flag() const { return value.empty() && !positional(); }

  /// The same option, for a command that cannot do without it.
  [[nodiscard]] constexpr Option as_required() const {
    Option copy = *this;
    copy.required = true;
    return copy;
  }
};

/// What the user gave. A value that cannot be read throws InputError with the option's name.
class Arguments {
 public:
  std::string program;  ///< The name by which the program was started.

  void add(const Option& option, std::string value);

  [[nodiscard]] bool has(const Option& option) const { return values_.contains(option.name); }

  /// All values of a repeatable option, in the order given.
  [[nodiscard]] std::vector<std::string> texts(const Option& option) const;

  /// The value or else the fallback.
  [[nodiscard]] std::string text(const Option& option) const;

  [[nodiscard]] int integer(const Option& option, int min, int max) const {
    return static_cast<int>(long_integer(option, min, max));
  }
  [[nodiscard]] std::int64_t long_integer(const Option& option, std::int64_t min, std::int64_t max) const;

  /// Nothing if the user left the option out, whatever its fallback.
  [[nodiscard]] std::optional<int> given_integer(const Option& option, int min, int max) const {
    return has(option) ? std::optional(integer(option, min, max)) : std::nullopt;
  }
  /// A positive number of seconds; nothing if the option has neither a value nor a fallback.
  [[nodiscard]] std::optional<double> seconds(const Option& option) const;

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

struct Command {
  std::string_view name;  ///< "enumerate"; with two words, "search forward", the first groups commands.
  std::string_view summary;
  std::string_view examples;  ///< Shown below the options in the help.
  std::vector<Option> options;
  Status (*run)(const Arguments& arguments, const Registry& registry) = nullptr;  ///< None for a group's own entry.
};

}  // namespace oasolve::cli
