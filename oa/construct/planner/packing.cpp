#include "oa/construct/planner/packing.hpp"

#include <set>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"

namespace oasolve {
namespace {

int room_in(const Host& host) { return host.levels - 1 - degrees_of(host.tied); }

/// Tries each widest choice for one host after the other. The host with the most room comes last, and takes the rest.
class PackingSearch {
 public:
  PackingSearch(Planner& planner, const std::vector<Host>& hosts, int strength)
      : planner_(planner), hosts_(hosts), strength_(strength), packing_(hosts.size()) {}

  std::optional<Packing> run(LevelList wanted) {
    // A column loses nothing by taking a host of its own size: what else that host might hold fits in its place.
    int room = 0;
    for (std::size_t i = 0; i < hosts_.size(); ++i) {
      const Host& host = hosts_[i];
      const auto equal = std::lower_bound(wanted.begin(), wanted.end(), host.levels, std::greater<>());
      if (host.tied.empty() && equal != wanted.end() && *equal == host.levels) {
        packing_[i] = {host.levels};
        wanted.erase(equal);
      } else if (!host.tied.empty() || least_prime_factor(host.levels) < host.levels) {
        open_.push_back(i);
        room += room_in(host);
      }
    }
    for (const int count : ArraySize{0, 0, wanted}.distinct_levels()) {
      if (std::none_of(open_.begin(), open_.end(), [&](std::size_t i) { return hosts_[i].levels % count == 0; })) {
        return std::nullopt;
      }
    }
    if (degrees_of(wanted) > room) return std::nullopt;
    for (const std::size_t i : open_) {
      if (!hosts_[i].tied.empty() && !planner_.can_make(hosts_[i].levels, hosts_[i].tied, strength_)) {
        return std::nullopt;
      }
    }
    std::stable_sort(open_.begin(), open_.end(),
                     [&](std::size_t a, std::size_t b) { return room_in(hosts_[a]) < room_in(hosts_[b]); });
    return place(0, wanted, room) ? std::optional(packing_) : std::nullopt;
  }

 private:
  bool place(std::size_t next, const LevelList& wanted, int room) {
    if (wanted.empty()) return true;
    if (degrees_of(wanted) > room || !tried_.emplace(next, wanted).second) return false;
    const Host& host = hosts_[open_[next]];
    LevelList& inside = packing_[open_[next]];
    if (next + 1 == open_.size()) {
      if (planner_.can_make(host.levels, joined(wanted, host.tied), strength_)) inside = wanted;
      return !inside.empty();
    }
    for (const LevelList& choice : planner_.widest_choices(host.levels, host.tied, wanted, strength_)) {
      LevelList rest;
      std::set_difference(wanted.begin(), wanted.end(), choice.begin(), choice.end(), std::back_inserter(rest),
                          std::greater<>());
      if (!place(next + 1, rest, room - room_in(host))) continue;
      inside = choice;
      return true;
    }
    return false;
  }

  Planner& planner_;
  const std::vector<Host>& hosts_;
  int strength_;
  Packing packing_;
  std::vector<std::size_t> open_;
  std::set<std::pair<std::size_t, LevelList>> tried_;
};

}  // namespace

std::vector<Host> hosts_of(std::span<const int> levels) {
  std::vector<Host> hosts;
  hosts.reserve(levels.size() + 1);
  for (const int count : levels) hosts.push_back({count});
  return hosts;
}

std::optional<Packing> packed_into(Planner& planner, const ArraySize& size, const std::vector<Host>& hosts) {
  return PackingSearch(planner, hosts, size.strength).run(size.levels);
}

Array unpacked(Planner& planner, const Array& hosts, std::span<const LevelList> packing, int strength,
               RandomGenerator& random) {
  Array array(hosts.runs());
  for (int column = 0; column < hosts.columns(); ++column) {
    const LevelList& inside = packing[column];
    const int levels = hosts.levels(column);
    if (!inside.empty() && inside.front() < levels) {
      const Array small = planner.make(levels, inside, strength, random);
      array = beside(std::move(array), replaced(hosts.project({&column, 1}), 0, small));
    } else if (!inside.empty() || hosts.runs() <= max_runs_with_spares) {
      array.append(levels, hosts.column(column));
    }
  }
  return array;
}

void add_if_it_hosts(Planner& planner, const ArraySize& size, const Ingredient& ingredient, Recipes& found) {
  const ArraySize& own = ingredient.size;
  if (own.runs != size.runs || own.strength < size.strength || degrees_of(own.levels) < degrees_of(size.levels)) return;
  const std::optional<Packing> packing = packed_into(planner, size, hosts_of(own.levels));
  if (!packing) return;
  found.push_back({ingredient.origin,
                   [&planner, make = ingredient.make, packing = *packing, strength = size.strength](
                       RandomGenerator& random) { return unpacked(planner, make(), packing, strength, random); }});
}

GreedyPacking::GreedyPacking(Planner& planner, const LevelList& levels, int host_levels, int hosts) {
  for (const int count : levels) {
    const auto has_room = [&](const LevelList& inside) {
      return inside.front() < host_levels && planner.can_make(host_levels, with_columns(inside, count), 2);
    };
    const bool fits = host_levels % count == 0;
    if (fits && !packed.empty() && has_room(packed.back())) {
      packed.back().push_back(count);
    } else if (fits && static_cast<int>(packed.size()) < hosts) {
      packed.push_back({count});
    } else {
      left.push_back(count);
    }
  }
}

Array GreedyPacking::append_to(Array array, Planner& planner, const Array& hosts, RandomGenerator& random) const {
  const int needed = static_cast<int>(packed.size());
  const int columns = hosts.runs() <= max_runs_with_spares ? hosts.columns() : needed;
  const std::vector<int> chosen = drawn_columns(hosts, LevelList(columns, hosts.levels(0)), random);
  for (int column = 0; column < columns; ++column) {
    const LevelList& inside = packed[column < needed ? column : random.below(needed)];
    array = beside(std::move(array),
                   replaced(hosts.project({&chosen[column], 1}), 0, planner.make(hosts.levels(0), inside, 2, random)));
  }
  return array;
}

}  // namespace oasolve
