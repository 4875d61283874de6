#include "ui/panels/pages/inspector_panel.h"

#include "plant/best_effort_label.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/move_tables.h"
#include "ui/views/fact_sheets/summary.h"

namespace blendwright::ui {
namespace {

/// What has moved comes first, unless there are faults to mend.
FactSheet withMoves(FactSheet overview, const ViewState& viewState) {
    if (const ShownPlan& plan = *viewState.plan(); plan.hasSchedule && viewState.forerunner()) {
        const std::vector<DisplayTable> moves = briefMoveTables(*viewState.forerunner(), *plan.solve);
        const bool sound = plan.verdict.valid() && plant::shortfallsOf(plan.scenario).empty();
        overview.tables.insert(sound ? overview.tables.begin() : overview.tables.end(), moves.begin(), moves.end());
    }
    return overview;
}

} // namespace

InspectorPanel::InspectorPanel(ViewState& viewState, QWidget* parent) : FactSheetView(parent) {
    setAccessibleName(tr("Inspector"));
    setMinimumWidth(280);
    connect(this, &FactSheetView::picked, &viewState, &ViewState::reveal);
    connect(this, &FactSheetView::dismissed, &viewState, [&viewState] { viewState.select({}); });
    viewState.watch(this, {&ViewState::planChanged, &ViewState::forerunnerChanged, &ViewState::selectionChanged},
                    [this, &viewState] {
                        const Item item = viewState.selection().item;
                        setDismissable(static_cast<bool>(item));
                        if (!viewState.plan()) {
                            setSheet(
                                {.subtitle = tr("Nothing can be shown until the problems in the inputs are mended.")});
                        } else {
                            setSheet(item ? factSheetOf(*viewState.plan(), item)
                                          : withMoves(overviewSheet(*viewState.plan()), viewState));
                        }
                    });
}

} // namespace blendwright::ui
