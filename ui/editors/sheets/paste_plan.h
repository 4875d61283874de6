#pragma once

#include "ui/editors/sheets/block_text.h"
#include "ui/editors/sheets/sheet_model.h"

#include <QRect>

namespace blendwright::ui::editors {

/// Where the cells of a pasted block go.
struct PastePlan {
    std::vector<SheetModel::Typed> cells;
    /// Rows that the filter hides and the block names. The cells count them on from the last row shown.
    std::vector<Line> revealed;
    /// What the user must be told, where the block did not simply land on the selection.
    QString note;
};

/// Names in the block, of rows or of columns, decide where its cells go. A block without any goes in at the
/// selection's corner, and is repeated if the selection is a whole number of times larger; a single cell fills
/// those that are selected. `selection` is their bounds, with columns as x. Throws Refusal.
PastePlan planPaste(const SheetModel& model, Block block, const QRect& selection,
                    const std::function<bool(int row, int column)>& isSelected);

} // namespace blendwright::ui::editors
