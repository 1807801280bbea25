#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "oa/construct/schemes/slices.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// Finds a way to build an orthogonal array with any mix of levels, from the other constructions and from smaller
/// arrays that it builds in turn. It remembers what it has found, so keep one for related requests.
/// Its arrays are not checked: check the columns that you keep. A strength above the number of columns counts as that
/// number.
class Composer {
 public:
  /// Once the stop is requested, every function throws Stopped.
  explicit Composer(const Stop* stop = nullptr) : stop_(stop) {}
  Composer(const Composer&) = delete;
  Composer& operator=(const Composer&) = delete;

  bool can_make(int runs, std::span<const int> levels, int strength);

  /// An array that has columns with these levels, in any order, and often spare ones of the same strength. Each call
  /// draws another of the ways. can_make() is true.
  Array make_with_spares(int runs, std::span<const int> levels, int strength);

  /// Just the columns asked for, in their order.
  Array make(int runs, std::span<const int> levels, int strength);

 private:
  using Levels = std::vector<int>;
  using Recipe = std::function<Array()>;

  struct Request {
    int runs;
    int strength;
    Levels levels;  ///< Falling.

    [[nodiscard]] int columns() const { return static_cast<int>(levels.size()); }
    [[nodiscard]] bool two_level() const { return levels.front() == 2; }
    friend auto operator<=>(const Request&, const Request&) = default;
  };

  /// Columns shared out among some larger ones, each of which is replaced by a small array.
  struct Packing {
    std::vector<Levels> packed;
    Levels left;
  };

  static Request request_for(int runs, std::span<const int> levels, int strength);
  const std::vector<Recipe>& recipes(const Request& request);
  const std::vector<Recipe>& whole_recipes(const Request& request);

  void add_two_level(const Request& request, std::vector<Recipe>& found);
  void add_sliced(const Request& request, const Slicing& slicing, std::vector<Recipe>& found);
  void add_doubled(const Request& request, std::vector<Recipe>& found);
  void add_latin_pair(const Request& request, std::vector<Recipe>& found);
  void add_mirrored(const Request& request, std::vector<Recipe>& found);
  void add_products(const Request& request, std::vector<Recipe>& found);
  void add_linear(const Request& request, std::vector<Recipe>& found);

  Packing pack_into(const Levels& levels, int large_levels, int large_columns);
  Array append_packed(const Array& large, const Packing& packing, Array array);

  Stop stop_;
  std::map<Request, std::vector<Recipe>> whole_;
  std::map<Request, std::vector<Recipe>> stacks_;
  RandomGenerator random_{1, 0};
};

}  // namespace oasolve
