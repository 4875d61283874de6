#pragma once

#include "ui/editors/grid/cell_delegate.h"

#include <QTableView>

namespace blendwright::ui::editors {

/// A sheet under a spreadsheet's keys and mouse. What acts on the selection is in selection_edits.h.
class GridView : public QTableView {
    Q_OBJECT
public:
    explicit GridView(SheetModel& model, QWidget* parent = nullptr);

    [[nodiscard]] SheetModel& sheet() const { return model_; }
    /// Selects a cell and brings it into view.
    void goTo(const QModelIndex& index);
    /// Takes in what is being typed, if anything is.
    void commitPendingEdit();
    /// Takes the columns' widths from their contents afresh.
    void resetColumns();
    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

signals:
    /// Space was pressed on a tick box, or it was clicked.
    void tickToggled();

protected:
    using QTableView::edit;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void showEvent(QShowEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void commitData(QWidget* editor) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    /// Tab and Shift+Tab. False at the sheet's end.
    bool stepAcross(bool forward);
    /// Enter: down, and back to the column where a run of Tabs began.
    void stepDown(int rows);
    /// Ctrl with an arrow: to the sheet's edge, selecting the way there with Shift.
    void leap(int key, bool extend);
    void abandonEdit();
    void dropDown();
    /// False if the click is not on a tick box.
    bool clickTick(const QMouseEvent& event);
    void fitColumns();

    SheetModel& model_;
    CellDelegate* delegate_;
    int tabbedFrom_ = -1;
    bool refused_ = false;
    QList<int> fittedWidths_; ///< a column of another width has been sized by the user
};

} // namespace blendwright::ui::editors
