#include "ui/editors/grid/grid_view.h"

#include "ui/editors/grid/cell_editor.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>

namespace blendwright::ui::editors {

GridView::GridView(SheetModel& model, QWidget* parent)
    : QTableView(parent), model_(model), delegate_(new CellDelegate(model, this)) {
    setModel(&model);
    setItemDelegate(delegate_);
    setAccessibleName(translated(schema::table(model.sheet()).title));
    setFrameShape(NoFrame);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setHorizontalScrollMode(ScrollPerItem); // by whole columns, as in a spreadsheet
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 9);
    verticalHeader()->setMinimumWidth(fontMetrics().horizontalAdvance("0000"));
    verticalHeader()->setResizeContentsPrecision(0);
    horizontalHeader()->setResizeContentsPrecision(0); // from the rows in view
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(model.kind() == SheetKind::Form);
    if (model.kind() == SheetKind::Form) {
        horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    }
    if (model.kind() == SheetKind::List) {
        verticalHeader()->setDefaultAlignment(Qt::AlignCenter);
        horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
        horizontalHeader()->setSortIndicatorClearable(true);
        setSortingEnabled(true);
        verticalHeader()->setMaximumWidth(fontMetrics().averageCharWidth() * 24);
        connect(horizontalScrollBar(), &QScrollBar::valueChanged, this,
                [this](int offset) { model_.setNamesInRowHeadings(offset > 0); });
    }
    connect(&model, &SheetModel::columnsInserted, this, [this](const QModelIndex&, int first, int last) {
        if (first < fittedWidths_.size()) {
            fittedWidths_.insert(first, last - first + 1, 0);
        }
        tabbedFrom_ += tabbedFrom_ >= first ? last - first + 1 : 0;
    });
    connect(&model, &SheetModel::columnsRemoved, this, [this](const QModelIndex&, int first, int last) {
        fittedWidths_ = fittedWidths_.mid(0, first) + fittedWidths_.mid(last + 1);
        tabbedFrom_ = -1;
    });
    connect(&model, &SheetModel::dataChanged, this, &GridView::fitColumns);
    connect(&model, &SheetModel::aboutToBeChangedElsewhere, this, &GridView::abandonEdit);
    connect(&model, &SheetModel::refused, this, [this] { refused_ = true; });
}

void GridView::goTo(const QModelIndex& index) {
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
    scrollTo(index);
}

void GridView::scrollTo(const QModelIndex& index, ScrollHint hint) {
    const bool wasAtLeft = horizontalScrollBar()->value() == 0;
    QTableView::scrollTo(index, hint);
    if (wasAtLeft && horizontalScrollBar()->value() > 0) {
        updateGeometries(); // the row headings have become names, and take some of the room
        QTableView::scrollTo(index, hint);
    }
}

void GridView::commitPendingEdit() {
    if (QWidget* editor = state() == EditingState ? indexWidget(currentIndex()) : nullptr) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
}

void GridView::abandonEdit() {
    if (QWidget* editor = indexWidget(currentIndex())) {
        closeEditor(editor, QAbstractItemDelegate::RevertModelCache);
    }
}

void GridView::resetColumns() {
    fittedWidths_.clear();
    fitColumns();
}

void GridView::fitColumns() {
    if (!isVisible()) {
        return;
    }
    const int letter = fontMetrics().averageCharWidth();
    const int least = letter * (model_.kind() == SheetKind::Form ? 28 : 7);
    fittedWidths_.resize(model_.valueColumnCount());
    for (int column = 0; column < model_.valueColumnCount(); ++column) {
        int& fitted = fittedWidths_[column];
        if (fitted == 0 || fitted == columnWidth(column)) {
            int heading = 0;
            for (const QString& line :
                 model_.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString().split('\n')) {
                heading = std::max(heading, fontMetrics().horizontalAdvance(line) + 2 * letter);
            }
            // Columns only grow, so that they do not twitch as the user types.
            fitted = std::clamp(std::max({fitted, heading, sizeHintForColumn(column)}), least, 36 * letter);
            setColumnWidth(column, fitted);
        }
    }
}

void GridView::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    fitColumns();
    if (!currentIndex().isValid()) {
        goTo(model_.index(0, 0));
    }
}

bool GridView::stepAcross(bool forward) {
    const int width = model_.valueColumnCount();
    const int place = currentIndex().row() * width + currentIndex().column() + (forward ? 1 : -1);
    if (!currentIndex().isValid() || place < 0 || place >= model_.rowCount() * width) {
        return false;
    }
    const int from = tabbedFrom_ >= 0 ? tabbedFrom_ : currentIndex().column();
    const bool sameRow = place / width == currentIndex().row();
    goTo(model_.index(place / width, place % width));
    tabbedFrom_ = forward && sameRow ? from : -1;
    return true;
}

void GridView::stepDown(int rows) {
    if (currentIndex().isValid()) {
        const int column = tabbedFrom_ >= 0 ? tabbedFrom_ : currentIndex().column();
        goTo(model_.index(std::clamp(currentIndex().row() + rows, 0, model_.rowCount() - 1), column));
    }
}

void GridView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    // Qt would close the editor with the hint that we take for Enter.
    if (QWidget* editor = indexWidget(previous)) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
    tabbedFrom_ = -1;
    QTableView::currentChanged(current, previous);
}

bool GridView::focusNextPrevChild(bool next) {
    return stepAcross(next) ||
           QWidget::focusNextPrevChild(next); // NOLINT(bugprone-parent-virtual-call): it wraps round
}

bool GridView::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    const bool wasEditing = state() == EditingState;
    const bool handled = QTableView::edit(index, trigger, event);
    if (auto* editor = qobject_cast<CellEditor*>(indexWidget(index)); editor != nullptr && !wasEditing) {
        editor->setArrowsLeave(trigger == AnyKeyPressed);
    }
    return handled;
}

void GridView::leap(int key, bool extend) {
    const QModelIndex from = currentIndex();
    const bool upright = key == Qt::Key_Up || key == Qt::Key_Down;
    const int row = key == Qt::Key_Up ? 0 : std::max(model_.recordCount() - 1, from.row());
    const int column = key == Qt::Key_Left ? 0 : model_.valueColumnCount() - 1;
    const QModelIndex to = upright ? from.siblingAtRow(row) : from.siblingAtColumn(column);
    const QItemSelection before = selectionModel()->selection();
    goTo(to);
    if (extend && !before.isEmpty()) {
        // From the corner of the old selection that is opposite the cursor.
        const QItemSelectionRange& range = before.back();
        const QModelIndex anchor =
            model_.index(range.top() + range.bottom() - from.row(), range.left() + range.right() - from.column());
        selectionModel()->select(QItemSelection(anchor, to), QItemSelectionModel::ClearAndSelect);
    }
}

void GridView::dropDown() {
    edit(currentIndex());
    if (auto* editor = qobject_cast<CellEditor*>(indexWidget(currentIndex()))) {
        editor->dropDown();
    }
}

void GridView::keyPressEvent(QKeyEvent* event) {
    const bool tab = event->key() == Qt::Key_Tab || event->key() == Qt::Key_Backtab;
    const bool arrow = event->key() >= Qt::Key_Left && event->key() <= Qt::Key_Down;
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        stepDown(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    } else if (event->key() == Qt::Key_Down && event->modifiers() == Qt::AltModifier && currentIndex().isValid()) {
        dropDown();
    } else if (event->key() == Qt::Key_Space && event->modifiers() == Qt::NoModifier &&
               currentIndex().data(Qt::CheckStateRole).isValid()) {
        emit tickToggled();
    } else if (arrow && event->modifiers().testFlag(Qt::ControlModifier) && currentIndex().isValid()) {
        leap(event->key(), event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (tab && event->modifiers().testFlag(Qt::ControlModifier)) {
        QWidget::focusNextPrevChild(event->key() == Qt::Key_Tab); // NOLINT(bugprone-parent-virtual-call)
    } else {
        QTableView::keyPressEvent(event);
    }
}

bool GridView::clickTick(const QMouseEvent& event) {
    const QModelIndex cell = indexAt(event.pos());
    if (event.button() != Qt::LeftButton || event.modifiers() != Qt::NoModifier ||
        !delegate_->tickRect(cell, visualRect(cell)).contains(event.pos())) {
        return false;
    }
    goTo(cell);
    emit tickToggled();
    return true;
}

void GridView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!clickTick(*event)) {
        QTableView::mouseDoubleClickEvent(event);
    }
}

void GridView::mousePressEvent(QMouseEvent* event) {
    const QModelIndex current = currentIndex();
    if (event->button() == Qt::LeftButton && state() != EditingState &&
        delegate_->arrowRect(current, visualRect(current)).contains(event->pos())) {
        dropDown();
    } else if (!clickTick(*event)) {
        QTableView::mousePressEvent(event);
    }
}

void GridView::commitData(QWidget* editor) {
    refused_ = false;
    QTableView::commitData(editor);
}

void GridView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    const bool enter = hint == QAbstractItemDelegate::SubmitModelCache;
    const bool tab = hint == QAbstractItemDelegate::EditNextItem || hint == QAbstractItemDelegate::EditPreviousItem;
    if (auto* line = qobject_cast<QLineEdit*>(editor); line != nullptr && refused_ && (enter || tab)) {
        line->selectAll(); // it stays open, to be put right or left with Esc
        return;
    }
    QTableView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    if (enter) {
        stepDown(1);
    } else if (tab) {
        stepAcross(hint == QAbstractItemDelegate::EditNextItem);
    }
}

} // namespace blendwright::ui::editors
