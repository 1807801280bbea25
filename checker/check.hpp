// The checker of certificates. docs/reference/certificates.md has the format, and the lemmas that the comments cite.
#pragma once

#include "delsarte.hpp"
#include "enumeration.hpp"

namespace oasolve_check {

struct Verdict {
  enum Status { proved = 0, refused = 1, no_certificate = 2 } status;
  std::string text;  ///< What is proved, or where and why the file is refused.
};

/// The first line of a certificate. Either the array has GMA, or no array has the strength.
struct Claim {
  int runs = 0;
  Numbers levels;
  std::vector<Numbers> array;
  Pattern pattern;
  int impossible_strength = 0;
};

constexpr const char* not_json = "the first line is not the JSON object of a certificate";

inline std::string read_string(Input& input) {
  require(input.accept('"'), not_json);
  std::string text = input.word();
  require(input.accept('"'), not_json);
  return text;
}

/// A list, or null for an empty one.
auto read_list(Input& input, std::size_t max_items, const auto& read_item) {
  std::vector<decltype(read_item())> items;
  if (!input.accept('[')) {
    require(input.word() == "null", not_json);
    return items;
  }
  do {
    require(items.size() < max_items, "there are more than 65,536 runs or 4,096 columns");
    items.push_back(read_item());
  } while (input.accept(','));
  require(input.accept(']'), not_json);
  return items;
}

/// An unknown or repeated key is refused, so that no other reader of the line sees a different claim.
inline Claim read_claim(Input& input) {
  const auto row = [&](int min) { return read_list(input, 4'096, [&] { return input.number(min, 256); }); };
  Claim claim;
  std::vector<std::string> keys;
  require(input.accept('{'), not_json);
  do {
    const std::string key = read_string(input);
    require(input.accept(':') && std::ranges::count(keys, key) == 0, not_json);
    keys.push_back(key);
    if (key == "format") {
      require(read_string(input) == "oasolve-certificate", not_json);
    } else if (key == "version") {
      require(input.integer() == 1, "this checker knows only version 1 of the format; use a later one");
    } else if (key == "runs") {
      claim.runs = input.number(1, 65'536);
    } else if (key == "levels") {
      claim.levels = row(2);
    } else if (key == "scaled_gwp") {
      claim.pattern = read_list(input, 4'096, [&] { return input.integer(); });
    } else if (key == "array") {
      claim.array = read_list(input, 65'536, [&] { return row(-256); });
    } else {
      require(key == "impossible_strength", "the first line has an unknown key");
      claim.impossible_strength = input.number(1, 4'096);
    }
  } while (input.accept(','));
  require(input.accept('}'), not_json);
  require(keys.size() == (claim.impossible_strength > 0 ? 7 : 6) && !claim.levels.empty(),
          "the first line lacks a key");
  require(claim.impossible_strength <= std::ssize(claim.levels), "the strength exceeds the columns");
  require(claim.impossible_strength == 0 || (claim.array.empty() && claim.pattern.empty()), "there are two claims");
  return claim;
}

/// Gives the strength of the array.
inline int verify_array(const Claim& claim, Input& input) {
  require(std::ssize(claim.array) == claim.runs, "the array does not have the stated number of runs");
  for (const Numbers& row : claim.array) {
    const auto is_level = [](int entry, int levels) { return entry >= 0 && entry < levels; };
    require(std::ranges::equal(row, claim.levels, is_level), "a run does not have a level for each column");
  }
  require(pattern_of(claim.array, claim.levels, input) == claim.pattern, "the array does not have the stated pattern");
  return std::ranges::find_if(claim.pattern, [](const Big& entry) { return entry != 0; }) - claim.pattern.begin();
}

/// Reads the proof that no array has this strength. `max_strength` is the highest that is not yet ruled out.
inline void rule_out(const Size& size, int strength, int max_strength, Input& input) {
  const std::string method = input.word();
  if (method == "divisibility") return require(!size.divisible(strength), "the runs are divisible as they must be");
  require(size.divisible(strength), "this strength is to be ruled out by divisibility");
  if (method == "rao") return require(!size.allows(strength), "Rao's bound allows this strength");
  if (method == "delsarte") return DelsarteChecker(size, strength, max_strength <= strength, {}, input).check_tree();
  require(method == "enumeration", "divisibility, rao, delsarte or enumeration is expected");
  TreeChecker(size, strength, {}, input).check_root();
}

inline void check_steps(const Claim& claim, Input& input) {
  const Size size(claim.runs, claim.levels);
  const int strength = claim.impossible_strength > 0 ? 0 : verify_array(claim, input);
  int max_strength = sum_of(size.columns);
  std::vector<bool> open;  // For each entry: might an array first differ from the pattern there, and be lower?
  for (const Big& entry : claim.pattern) open.push_back(entry > 0);

  for (std::string step = input.word(); step != "end"; step = input.word()) {
    if (step == "no-strength") {
      const int ruled_out = input.number(1, max_strength);
      rule_out(size, ruled_out, max_strength, input);
      max_strength = ruled_out - 1;
    } else if (step == "no-lower") {
      const int order = input.number(1, std::ssize(open));
      require(open[order - 1], "this entry needs no proof");
      const Pattern start(claim.pattern.begin(), claim.pattern.begin() + order);
      DelsarteChecker(size, strength, max_strength <= strength, start, input).check_tree();
      open[order - 1] = false;
    } else {
      require(step == "enumeration", "no-strength, no-lower, enumeration or end is expected");
      require(std::count(open.begin(), open.end(), true) > 0, "no entry needs a proof");
      TreeChecker(size, strength, claim.pattern, input).check_root();
      open.assign(open.size(), false);
    }
  }
  require(std::count(open.begin(), open.end(), true) == 0, "an entry of the pattern has no proof");
  require(claim.impossible_strength == 0 || claim.impossible_strength > max_strength, "the strength is not ruled out");
  require(input.at_end(), "the file goes on after its end");
}

inline std::string statement(const Claim& claim) {
  const Size size(claim.runs, claim.levels);
  std::string text = "Proved: no array with " + std::to_string(claim.runs) + " runs and levels ";
  for (int kind = size.kinds() - 1; kind >= 0; --kind) {
    text += std::to_string(size.levels[kind]) + '^' + std::to_string(size.columns[kind]) + (kind > 0 ? "," : " ");
  }
  if (claim.impossible_strength > 0) return text + "has strength " + std::to_string(claim.impossible_strength) + ".\n";
  text += "has a lower generalized word length pattern than\nthe array in the certificate, so that array has GMA.";
  text += " Its N^2 A_1 to N^2 A_" + std::to_string(claim.levels.size()) + " are\n ";
  for (const Big& entry : claim.pattern) text += ' ' + entry.get_str();
  return text + '\n';
}

inline Verdict check(std::streambuf& certificate, double max_work = 1e300) {
  Input input{certificate, max_work};
  Verdict::Status on_fault = Verdict::no_certificate;
  try {
    const Claim claim = read_claim(input);
    on_fault = Verdict::refused;
    check_steps(claim, input);
    return {Verdict::proved, statement(claim) + "Assumed: nothing.\n"};
  } catch (const std::exception& fault) {
    const bool memory = dynamic_cast<const std::bad_alloc*>(&fault) != nullptr;
    return {on_fault, "line " + std::to_string(input.line) + ": " + (memory ? "out of memory" : fault.what())};
  }
}

}  // namespace oasolve_check
