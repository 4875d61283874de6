#include "ui/panels/pages/inspector_panel.h"

#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/summary.h"

namespace blendwright::ui {

InspectorPanel::InspectorPanel(ViewState& viewState, QWidget* parent) : FactSheetView(parent) {
    setAccessibleName(tr("Inspector"));
    setMinimumWidth(280);
    connect(this, &FactSheetView::picked, &viewState, &ViewState::reveal);
    connect(this, &FactSheetView::dismissed, &viewState, [&viewState] { viewState.select({}); });
    viewState.watch(this, {&ViewState::planChanged, &ViewState::selectionChanged}, [this, &viewState] {
        const Item item = viewState.selection().item;
        setDismissable(static_cast<bool>(item));
        if (!viewState.plan()) {
            setSheet({.subtitle = tr("Nothing can be shown until the problems in the inputs are mended.")});
        } else {
            setSheet(item ? factSheetOf(*viewState.plan(), item) : overviewSheet(*viewState.plan()));
        }
    });
}

} // namespace blendwright::ui
