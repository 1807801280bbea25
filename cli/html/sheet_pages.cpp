#include "cli/html/sheet_pages.hpp"

#include "cli/text/design_report.hpp"

namespace oasolve::cli {

Page design_page(const DesignAnswer& answer) {
  return {"Run sheet", answer.report.value(), design_notes(answer), sheet_cells(answer.sheet), answer.model};
}

Page augment_page(const AugmentAnswer& answer) {
  return {"Follow-up sheet", answer.report.value(), augment_notes(answer), answer.sheet, answer.model};
}

}  // namespace oasolve::cli
