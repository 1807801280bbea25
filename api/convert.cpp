#include "oasolve/api/convert.hpp"

#include <algorithm>

#include "api/framework/files.hpp"
#include "api/framework/report.hpp"
#include "oasolve/error.hpp"
#include "search/store/store.hpp"

namespace oasolve {

ConvertAnswer convert(const ConvertRequest& request, const Control& control) {
  const Call call(control);
  if (!request.input.given()) refuse("there is nothing to convert; give files or arrays as `input`");
  if (!request.output.given()) refuse("the arrays have nowhere to go; give the name of a file");
  const std::vector<std::string>& files = request.input.files;
  const bool split = request.split || std::any_of(files.begin(), files.end(), names_store);
  ArraySink sink(request.output, call, split ? OtherSizes::beside : OtherSizes::refuse);
  ConvertAnswer answer;
  for_each_array(request.input, call, [&](ArrayRecord&& record) {
    if (request.codes) record.labels.clear();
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
