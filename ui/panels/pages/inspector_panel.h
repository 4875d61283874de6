#pragma once

#include "ui/views/plan/view_state.h"
#include "ui/views/tables/fact_sheet_view.h"

namespace blendwright::ui {

/// The sheet of whatever is selected, or the plan's overview.
class InspectorPanel : public FactSheetView {
    Q_OBJECT
public:
    explicit InspectorPanel(ViewState& viewState, QWidget* parent = nullptr);
    [[nodiscard]] QSize sizeHint() const override { return {350, 420}; }
};

} // namespace blendwright::ui
