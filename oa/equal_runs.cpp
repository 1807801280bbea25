#include "oa/equal_runs.hpp"

#include <string>
#include <unordered_map>

namespace oasolve {
namespace {

/// Up to here it is quicker to hold each run against the masks of all others.
constexpr int max_runs_without_hashing = 2048;

std::vector<std::vector<int>> sets_by_hashing(const Array& array) {
  std::vector<std::string> runs(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    for (int run = 0; const Level level : array.entries(column)) runs[run++] += static_cast<char>(level);
  }
  std::vector<std::vector<int>> sets;
  std::unordered_map<std::string, std::size_t> numbers;
  for (int run = 0; run < array.runs(); ++run) {
    const auto [place, first] = numbers.try_emplace(std::move(runs[run]), sets.size());
    (first ? sets.emplace_back() : sets[place->second]).push_back(run);
  }
  return sets;
}

}  // namespace

EqualRuns::EqualRuns(const Array& array) {
  const int words = array.words();
  const std::span<const Word> masks = array.packed();
  members_.reserve(array.runs());
  start_.reserve(array.runs() + 1);
  start_.push_back(0);
  if (array.runs() > max_runs_without_hashing) {
    for (const std::vector<int>& set : sets_by_hashing(array)) {
      members_.insert(members_.end(), set.begin(), set.end());
      start_.push_back(static_cast<int>(members_.size()));
    }
    return;
  }
  std::vector<Word> taken(words);
  for (int run = 0; run < array.runs(); ++run) {
    if (has_bit(taken.data(), run)) continue;
    for (int word = run / word_bits; word < words; ++word) {
      Word equal = all_runs(array.runs(), word) & ~taken[word];
      for (std::size_t mask = 0; mask < masks.size() && equal != 0; mask += words) {
        equal &= masks[mask + word] ^ (static_cast<Word>(has_bit(&masks[mask], run)) - 1);
      }
      taken[word] |= equal;
      for_each_bit(equal, [&](int bit) { members_.push_back(word * word_bits + bit); });
    }
    start_.push_back(static_cast<int>(members_.size()));
  }
}

std::vector<Word> repeating_runs(const Array& array) {
  const int words = array.words();
  const std::span<const Word> masks = array.packed();
  std::vector<Word> repeats(words);
  for (int word = 0; word < words; ++word) {
    Word differing = word == 0 ? 1 : 0;
    for (std::size_t at = word; at < masks.size(); at += words) {
      differing |= masks[at] ^ (masks[at] << 1 | (word == 0 ? 0 : masks[at - 1] >> (word_bits - 1)));
    }
    repeats[word] = all_runs(array.runs(), word) & ~differing;
  }
  return repeats;
}

BigInt EqualRuns::swaps() const {
  BigInt product = 1;
  for (int set = 0; set < sets(); ++set) {
    if ((*this)[set].size() > 1) product *= factorial(static_cast<int>((*this)[set].size()));
  }
  return product;
}

}  // namespace oasolve
