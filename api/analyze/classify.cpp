#include "oasolve/api/classify.hpp"

#include <algorithm>

#include "api/analyze/equivalence.hpp"
#include "api/framework/files.hpp"
#include "api/framework/report.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "symmetry/classify.hpp"
#include "symmetry/forms/normal_form.hpp"

namespace oasolve {
namespace {

/// Counts arrays into the last file of an answer.
class ClassCounter {
 public:
  ClassCounter(ClassifyAnswer& answer, const Stop& stop) : answer_(answer), stop_(stop) {}

  /// True if the array is the first of its class.
  bool add(const ArrayRecord& record) {
    const Array& array = record.array;
    const bool matrix = is_whole_matrix(record);
    const auto [number, first] =
        classifier_.add_form(class_form(record, answer_.od ? Equivalence::od : Equivalence::isomorphism, stop_));
    answer_.hadamard_matrices = answer_.hadamard_matrices || matrix;
    answer_.arrays_from_matrices = answer_.arrays_from_matrices || (record.hadamard && !matrix);
    if (first && answer_.examples.size() < ClassifyAnswer::max_examples) {
      answer_.examples.push_back({array.runs(), array.levels(), record.origin()});
    }
    answer_.class_sizes.resize(classifier_.classes());
    last_file_.resize(classifier_.classes());
    ClassifyAnswer::File& file = answer_.files.back();
    ++file.arrays;
    file.new_classes += first ? 1 : 0;
    file.classes += std::exchange(last_file_[number], answer_.files.size()) == answer_.files.size() ? 0 : 1;
    ++answer_.class_sizes[number];
    answer_.class_of.push_back(number + 1);
    if (first_two_.size() < 2) first_two_.push_back(record);
    return first;
  }

  void compare_if_two() {
    if (answer_.class_of.size() != 2) return;
    ClassifyAnswer::Comparison two{first_two_[0], first_two_[1], classifier_.classes() == 1};
    if (two.isomorphic && !answer_.hadamard_matrices) {
      two.isomorphism = find_isomorphism(two.first.array, two.second.array, &stop_);
      two.isomorphic = two.isomorphism.has_value();
      if (!two.isomorphic) find_product(two);
    }
    answer_.comparison = std::move(two);
  }

 private:
  void find_product(ClassifyAnswer::Comparison& two) const {
    for (int column = 0; answer_.od && column < two.first.array.columns(); ++column) {
      two.isomorphism = find_isomorphism(multiplied_by_column(two.first.array, column), two.second.array, &stop_);
      if (!two.isomorphism) continue;
      two.multiplied_by = column;
      return;
    }
    throw CheckError("two arrays have one canonical form, but nothing takes one to the other");
  }

  ClassifyAnswer& answer_;
  const Stop& stop_;
  Classifier classifier_;
  std::vector<std::size_t> last_file_;  ///< For each class, the last file that had it, from 1.
  std::vector<ArrayRecord> first_two_;
};

}  // namespace

ClassifyAnswer classify(const ClassifyRequest& request, const Control& control) {
  const Call call(control);
  const ArraySource& source = request.source;
  if (std::count(source.files.begin(), source.files.end(), "-") > 1) {
    refuse("standard input can be read once; give - only once");
  }
  ArraySink sink(request.output, call, OtherSizes::beside);
  ClassifyAnswer answer{.paths = source.files, .od = equivalence_of(request.equivalence) == Equivalence::od};
  ClassCounter counter(answer, call.stop());
  const auto count = [&](std::string name, const ArraySource& part) {
    answer.files.push_back({std::move(name)});
    for_each_array(part, call, [&](ArrayRecord&& record) {
      require_whole(record);
      if (counter.add(record)) sink.add(record);
      const std::size_t arrays = answer.class_of.size();
      if (arrays % 4096 != 0) return;
      const std::string classes = counted(answer.class_sizes.size(), "class", "classes");
      call.progress({.count = arrays, .text = fmt::format("{} in {}", counted(arrays, "array"), classes)});
    });
  };
  answer.ending = call.complete([&] {
    for (const std::string& path : source.files) {
      count(path == "-" ? "standard input" : path, {.files = {path}, .options = source.options});
    }
    if (!source.arrays.empty()) count("the arrays given", {.arrays = source.arrays});
    counter.compare_if_two();
  });
  if (!answer.ending.early()) sink.commit();
  return answer;
}

std::string to_json(const ClassifyAnswer& answer) {
  JsonWriter json = begin_report("classify");
  json.field("files", answer.paths).field("equivalence", answer.od ? "od" : "isomorphism");
  json.end_object().field("complete", !answer.ending.early());
  json.field("arrays_read", answer.class_of.size()).field("classes", answer.class_sizes.size());
  json.key("files").begin_list();
  for (const ClassifyAnswer::File& file : answer.files) {
    json.begin_object().field("file", file.name).field("arrays_read", file.arrays).field("classes", file.classes);
    json.field("new_classes", file.new_classes).end_object();
  }
  json.end_list().field("class_of", answer.class_of);
  if (!answer.comparison) return json.end_object().take();
  json.field("isomorphic", answer.comparison->isomorphic).field("equivalent", answer.class_sizes.size() == 1);
  if (const std::optional<int> column = answer.comparison->multiplied_by) json.field("multiplied_by", *column);
  if (const std::optional<Relabelling>& map = answer.comparison->isomorphism) {
    json.key("isomorphism").begin_object().field("runs", map->runs).field("columns", map->columns);
    json.field("levels", map->levels).end_object();
  }
  return json.end_object().take();
}

}  // namespace oasolve
