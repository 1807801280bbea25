#include "oasolve/api/convert.hpp"

#include <algorithm>

#include "api/analyze/equivalence.hpp"
#include "api/framework/files.hpp"
#include "api/framework/report.hpp"
#include "oasolve/error.hpp"
#include "search/store/store.hpp"
#include "symmetry/forms/normal_form.hpp"

namespace oasolve {

ConvertAnswer convert(const ConvertRequest& request, const Control& control) {
  const Call call(control);
  if (!request.input.given()) refuse("there is nothing to convert; give files or arrays as `input`");
  if (!request.output.given()) refuse("the arrays have nowhere to go; give the name of a file");
  const Equivalence equivalence = equivalence_of(request.equivalence);
  if (!request.equivalence.empty() && !request.canonical)
    refuse("`equivalence` chooses a normal form; add `canonical`");
  const std::vector<std::string>& files = request.input.files;
  const bool split = request.split || std::any_of(files.begin(), files.end(), names_store);
  ArraySink sink(request.output, call, split ? OtherSizes::beside : OtherSizes::refuse);
  ConvertAnswer answer;
  for_each_array(request.input, call, [&](ArrayRecord&& record) {
    if (request.codes) record.labels.clear();
    if (request.canonical) {
      require_whole(record);
      record = {.array = with_sorted_runs(class_form(record, equivalence, call.stop())),
                .file = record.file,
                .number = record.number,
                .hadamard = record.hadamard};
    }
    sink.add(record);
    ++answer.arrays;
  });
  sink.commit(&call.stop());
  return answer;
}

std::string to_json(const ConvertAnswer& answer) {
  return begin_report("convert").end_object().field("written", answer.arrays).end_object().take();
}

}  // namespace oasolve
