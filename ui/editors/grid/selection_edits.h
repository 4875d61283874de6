#pragma once

#include "ui/editors/grid/grid_view.h"
#include "ui/editors/sheets/block_text.h"

namespace blendwright::ui::editors {

/// What the Edit menu does to a grid's selection. Each change is one undo step.
class SelectionEdits {
    Q_DECLARE_TR_FUNCTIONS(SelectionEdits)
public:
    explicit SelectionEdits(GridView& view);

    void copy(bool withHeadings) const;
    void cut();
    void clear();
    /// A table with a header is read as an import is. See `planPaste` for where other cells go.
    void paste();
    /// The top selected cell of each column goes into those below; with one row selected, the cell above does.
    void fillDown();
    /// Gives every selected tick box the opposite of what the current one has.
    void toggleTicks();

    void addRow();
    void duplicateRows();
    /// Asks first if anything depends on them.
    void deleteRows();

private:
    [[nodiscard]] QString copyText(int row, int column) const;
    [[nodiscard]] QString heading(int section, Qt::Orientation orientation) const;
    [[nodiscard]] bool isSelected(int row, int column) const;
    void selectBlock(int top, int left, int height, int width);
    void selectCells(const std::vector<SheetModel::Typed>& cells, const std::vector<Line>& columnsBefore);
    bool pasteBlock(const Block& block);

    GridView& view_;
    SheetModel& model_;
    std::vector<int> rows_; ///< those with a selected cell, in rising order
    std::vector<int> columns_;
    std::vector<int> records_; ///< the same rows, without the empty one at the end
};

} // namespace blendwright::ui::editors
