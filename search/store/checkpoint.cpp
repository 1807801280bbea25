#include "search/store/checkpoint.hpp"

#include <charconv>

#include <nlohmann/json.hpp>
#include <zlib.h>

#include "oasolve/error.hpp"
#include "search/store/class_format.hpp"
#include "search/store/fingerprint.hpp"

namespace oasolve {
namespace {

using Json = nlohmann::json;

std::string first_line(std::string_view rest) { return fmt::format("{{\"crc32\": {},\n", checksum_of(rest)); }

std::string with_checksum(const Json& object, int indent) {
  std::string rest = object.dump(indent, ' ', false, Json::error_handler_t::replace).substr(indent < 0 ? 1 : 2) + "\n";
  return first_line(rest) + rest;
}

void require(bool sound, const char* fault) {
  if (!sound) throw Damage(fault);
}

void require_checksum(std::string_view text) {
  require(text.starts_with(first_line(text.substr(text.find('\n') + 1))), "its checksum is wrong");
}

/// What the libraries throw at a missing or unfit value becomes Damage.
template <typename Read>
auto reading(const Read& read) {
  try {
    return read();
  } catch (const Json::exception& error) {
    throw Damage(error.what());
  } catch (const std::invalid_argument&) {
    throw Damage("a number is malformed");
  } catch (const InputError& error) {
    throw Damage(error.what());
  }
}

std::string hex_of(int runs, Mask packed) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string bytes;
  put_columns(bytes, runs, packed);
  std::string hex;
  for (const unsigned char byte : bytes) hex += {digits[byte / 16], digits[byte % 16]};
  return hex;
}

std::string bytes_of(const Json& json) {
  const auto& hex = json.get_ref<const std::string&>();
  require(hex.size() % 2 == 0, "a column is cut off");
  std::string bytes;
  for (const char* pair = hex.data(); pair != hex.data() + hex.size(); pair += 2) {
    unsigned char byte = 0;
    require(std::from_chars(pair, pair + 2, byte, 16).ptr == pair + 2, "a column is not hexadecimal");
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

Array array_of(const Json& json, const Family& family) {
  const std::string bytes = bytes_of(json);
  Array array(family.runs);
  for (std::string_view rest = bytes; !rest.empty();) {
    require(array.columns() < family.columns(), "an array has too many columns");
    ColumnList column(family.runs, family.levels[array.columns()]);
    take_column(rest, column);
    array.append(column.levels(), column[0]);
  }
  return array;
}

Json json_of(const Work& work) {
  Json propagators = Json::array();
  for (const PropagatorCount& count : work.solver.propagators) propagators.push_back({count.calls, count.failures});
  return {{"parents", work.parents},    {"filtered", work.filtered},         {"nauty_calls", work.nauty_calls},
          {"seconds", work.seconds},    {"solves", work.solver.solves},      {"nodes", work.solver.nodes},
          {"propagators", propagators}, {"solutions", work.solver.solutions}};
}

Work work_of(const Json& json) {
  Work work;
  work.parents = json.at("parents");
  work.filtered = json.at("filtered");
  work.nauty_calls = json.at("nauty_calls");
  work.seconds = json.at("seconds");
  work.solver.solves = json.at("solves");
  work.solver.nodes = json.at("nodes");
  work.solver.solutions = json.at("solutions");
  for (const Json& count : json.at("propagators")) work.solver.propagators.push_back({count.at(0), count.at(1)});
  return work;
}

Json json_of(const ColumnCountTally& counts, std::size_t columns) {
  return {{"columns", columns},
          {"classes", counts.classes},
          {"best_classes", counts.best.classes},
          {"best", counts.best.classes > 0 ? hex_of(counts.best.array.runs(), counts.best.array.packed()) : ""},
          {"labelled_by_classes", counts.labelled_by_classes.get_str()},
          {"labelled_by_parents", counts.labelled_by_parents.get_str()},
          {"work", json_of(counts.work)}};
}

ColumnCountTally tally_of(const Json& json, const Manifest& manifest) {
  ColumnCountTally counts;
  counts.classes = json.at("classes");
  if (const std::uint64_t best_classes = json.at("best_classes"); best_classes > 0) {
    const Array best = array_of(json.at("best"), manifest.family);
    require(json.at("columns") == best.columns(), "a best array has the wrong size");
    counts.best.add(best, manifest.criterion);
    counts.best.classes = best_classes;
  }
  counts.labelled_by_classes = BigInt(json.at("labelled_by_classes").get<std::string>());
  counts.labelled_by_parents = BigInt(json.at("labelled_by_parents").get<std::string>());
  counts.work = work_of(json.at("work"));
  return counts;
}

ColumnList columns_of(const Json& json, int runs, int levels) {
  ColumnList columns(runs, levels);
  const std::string bytes = bytes_of(json);
  for (std::string_view rest = bytes; !rest.empty();) take_column(rest, columns);
  return columns;
}

Json json_of(const Pieces& pieces) {
  Json pending = Json::array();
  for (const Piece& piece : pieces.pending) pending.push_back({{"prefix", piece.prefix}, {"weight", piece.weight}});
  return {{"pending", pending},
          {"classified", pieces.classified},
          {"listing", pieces.listing},
          {"gathered", hex_of(pieces.gathered.runs(), pieces.gathered.packed())},
          {"known", hex_of(pieces.known.runs(), pieces.known.packed())}};
}

Pieces pieces_of(const Json& json, int runs, int levels) {
  Pieces pieces{.pending = {},
                .classified = json.at("classified"),
                .listing = json.at("listing"),
                .gathered = columns_of(json.at("gathered"), runs, levels),
                .known = columns_of(json.at("known"), runs, levels)};
  for (const Json& item : json.at("pending")) {
    const Piece& piece = pieces.pending.emplace_back(Piece{item.at("prefix").get<Prefix>(), item.at("weight")});
    require(std::ssize(piece.prefix) <= runs && std::ranges::all_of(piece.prefix, [&](int at) { return at < levels; }),
            "a prefix does not fit its array");
  }
  return pieces;
}

/// An array in pieces has another key, so that a program that knows no pieces cannot extend it a second time.
const char* array_key(bool in_pieces) { return in_pieces ? "parent" : "array"; }

Json json_of(const Branch& branch) {
  Json json{{array_key(branch.pieces.has_value()), hex_of(branch.array.runs(), branch.array.packed())},
            {"weight", branch.weight}};
  if (branch.pieces) json["pieces"] = json_of(*branch.pieces);
  if (branch.children) json["children"] = hex_of(branch.array.runs(), branch.children->packed());
  for (const Part part : branch.parts) json["parts"].push_back(part.text());
  return json;
}

Branch branch_of(const Json& json, const Family& family) {
  Branch branch{array_of(json.at(array_key(json.contains("pieces"))), family), std::nullopt, json.at("weight")};
  const int columns = branch.array.columns();
  require(columns >= family.strength && columns + (json.contains("children") ? 1 : 0) < family.columns(),
          "a pending array has the wrong size");
  if (json.contains("children")) {
    branch.children = columns_of(json.at("children"), family.runs, family.levels[columns]);
  } else if (json.contains("pieces")) {
    branch.pieces = pieces_of(json.at("pieces"), family.runs, family.levels[columns]);
  }
  for (const Json& part : json.value("parts", Json())) branch.parts.push_back(Part::parse(part.get<std::string>()));
  require(branch.parts.empty() || branch.parts.size() == branch.size(), "pending arrays and their parts do not match");
  return branch;
}

Manifest manifest_of(const Json& json) {
  Manifest manifest;
  const std::vector<int> levels = parse_levels(json.at("levels").get<std::string>());
  manifest.family = Family::make(json.at("runs"), json.at("strength"), levels, static_cast<int>(levels.size()));
  manifest.family.open_ended = json.at("open_ended");
  json.at("constraints").get_to(manifest.constraints);
  require(!manifest.constraints.empty(), "it names no constraint");
  manifest.audit = json.at("audit");
  manifest.least_columns = json.value("least_columns", 0);
  require(manifest.least_columns <= manifest.family.columns(), "its least number of columns is above its last");
  if (const Json& from = json.at("from"); !from.is_null()) {
    ListDigest& digest = manifest.from.emplace();
    digest.columns = from.at("columns");
    digest.classes = from.at("classes");
    digest.hash = from.at("hash");
    require(digest.columns > 0 && digest.columns < manifest.family.columns(), "its list has the wrong size");
  }
  manifest.keep = Keep::parse(json.at("keep").get<std::string>(), manifest.first_columns(), manifest.family.columns());
  manifest.part = Part::parse(json.at("part").get<std::string>());
  json.at("settings").get_to(manifest.settings);
  if (const auto setting = manifest.settings.extract("criterion")) {
    manifest.criterion = Criterion::parse(setting.mapped(), "criterion");
  }
  manifest.oasolve_version = json.at("oasolve");
  manifest.nauty_version = json.at("nauty");
  manifest.deletion_rule = json.at("deletion_rule");
  manifest.split_rule = json.at("split_rule");
  manifest.stored_fingerprint = json.value("fingerprint", first_fingerprint);
  return manifest;
}

Checkpoint checkpoint_of(const Json& json, const Manifest& manifest) {
  const Family& family = manifest.family;
  const auto width_of = [&](const Json& item) {
    const int columns = item.at("columns");
    require(columns >= manifest.first_searched() && columns <= family.columns(), "a number of columns is out of range");
    return columns;
  };
  Checkpoint checkpoint;
  if (!json.contains("tally")) return checkpoint;
  EnumerationState& state =
      checkpoint.state.emplace(EnumerationState{Tally(family.columns() + 1), {}, json.at("seal")});
  for (const Json& counts : json.at("tally")) state.tally[width_of(counts)] = tally_of(counts, manifest);
  for (const Json& branch : json.at("pending")) state.pending.push_back(branch_of(branch, family));
  for (const Json& file : json.at("files")) {
    checkpoint.files[width_of(file)] = {file.at("bytes"), file.at("classes"), file.at("crc32")};
  }
  return checkpoint;
}

}  // namespace

std::uint32_t checksum_of(std::string_view bytes, std::uint32_t before) {
  return bytes.empty() ? before : crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::string manifest_text(const Manifest& manifest) {
  const Family& family = manifest.family;
  Json from;
  if (const auto& list = manifest.from) {
    from = {{"columns", list->columns}, {"classes", list->classes}, {"hash", list->hash}};
  }
  Json settings = manifest.settings;
  if (!manifest.criterion.is_gwp()) settings["criterion"] = manifest.criterion.name();
  return with_checksum({{"format", manifest.format()},
                        {"oasolve", manifest.oasolve_version},
                        {"nauty", manifest.nauty_version},
                        {"deletion_rule", manifest.deletion_rule},
                        {"split_rule", manifest.split_rule},
                        {"fingerprint", manifest.fingerprint()},
                        {"runs", family.runs},
                        {"strength", family.strength},
                        {"levels", levels_text(family.levels)},
                        {"open_ended", family.open_ended},
                        {"constraints", manifest.constraints},
                        {"audit", manifest.audit},
                        {"least_columns", manifest.least_columns},
                        {"from", from},
                        {"keep", manifest.keep.text()},
                        {"part", manifest.part.text()},
                        {"settings", settings}},
                       1);
}

std::string checkpoint_text(const Checkpoint& checkpoint, std::uint32_t manifest_checksum) {
  Json json{{"manifest_crc32", manifest_checksum}};
  if (const auto& state = checkpoint.state) {
    json["seal"] = state->checksum;
    json["tally"] = json["pending"] = json["files"] = Json::array();
    for (std::size_t columns = 0; columns < state->tally.size(); ++columns) {
      const ColumnCountTally& counts = state->tally[columns];
      if (counts.work.parents > 0 || counts.classes > 0) json["tally"].push_back(json_of(counts, columns));
    }
    for (const Branch& branch : state->pending) json["pending"].push_back(json_of(branch));
    for (const auto& [columns, mark] : checkpoint.files) {
      json["files"].push_back(
          {{"columns", columns}, {"bytes", mark.bytes}, {"classes", mark.classes}, {"crc32", mark.checksum}});
    }
  }
  return with_checksum(json, -1);
}

Manifest parse_manifest(std::string_view text) {
  const Json json = Json::parse(text, nullptr, false);
  require(!json.is_discarded(), "it is cut off, or not JSON");
  if (!json.contains("oasolve") && !json.contains("crc32")) refuse("it is the manifest of another program");
  if (json.contains("format") && json["format"].is_number() && json["format"] > Manifest::max_format) {
    refuse("it has format {}, and this oasolve reads up to {}; use a newer one", json["format"].dump(),
           Manifest::max_format);
  }
  require_checksum(text);
  return reading([&] { return manifest_of(json); });
}

Checkpoint parse_checkpoint(std::string_view text, const Manifest& manifest, std::uint32_t manifest_checksum) {
  require_checksum(text);
  return reading([&] {
    const Json json = Json::parse(text);
    require(json.at("manifest_crc32") == manifest_checksum, "it belongs to another manifest");
    return checkpoint_of(json, manifest);
  });
}

}  // namespace oasolve
