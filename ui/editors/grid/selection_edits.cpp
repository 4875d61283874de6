#include "ui/editors/grid/selection_edits.h"

#include "ui/editors/importing/pasted_table.h"
#include "ui/editors/sheets/headings.h"
#include "ui/editors/sheets/paste_plan.h"
#include "ui/editors/sheets/row_keys.h"

#include <QApplication>
#include <QClipboard>
#include <QMessageBox>
#include <QPushButton>

#include <set>

namespace blendwright::ui::editors {

SelectionEdits::SelectionEdits(GridView& view) : view_(view), model_(view.sheet()) {
    view.commitPendingEdit();
    QModelIndexList cells = view.selectionModel()->selectedIndexes();
    if (cells.isEmpty() && view.currentIndex().isValid()) {
        view.goTo(view.currentIndex());
        cells << view.currentIndex();
    }
    std::set<int> rows;
    std::set<int> columns;
    for (const QModelIndex& cell : cells) {
        rows.insert(cell.row());
        columns.insert(cell.column());
    }
    rows_.assign(rows.begin(), rows.end());
    records_.assign(rows.begin(), rows.lower_bound(model_.recordCount()));
    columns_.assign(columns.begin(), columns.end());
}

bool SelectionEdits::isSelected(int row, int column) const {
    return view_.selectionModel()->isSelected(model_.index(row, column));
}

void SelectionEdits::selectBlock(int top, int left, int height, int width) {
    view_.goTo(model_.index(top, left));
    const QModelIndex last = model_.index(std::min(top + height, model_.rowCount()) - 1, left + width - 1);
    view_.selectionModel()->select(QItemSelection(model_.index(top, left), last), QItemSelectionModel::ClearAndSelect);
}

QString SelectionEdits::heading(int section, Qt::Orientation orientation) const {
    return model_.headerData(section, orientation, Qt::DisplayRole).toString().simplified();
}

QString SelectionEdits::copyText(int row, int column) const {
    const QModelIndex cell = model_.index(row, column);
    const QString text = isSelected(row, column) ? cell.data(Qt::EditRole).toString() : QString();
    return model_.description(cell).type == schema::Type::Number ? text : guardedText(text);
}

void SelectionEdits::copy(bool withHeadings) const {
    const bool withRowNames = withHeadings && model_.kind() != SheetKind::List;
    Block block;
    if (withHeadings) {
        block << QStringList(withRowNames ? 1 : 0, QString());
        for (const int column : columns_) {
            block.back() << guardedText(heading(column, Qt::Horizontal));
        }
    }
    for (const int row : records_) {
        block << QStringList(withRowNames ? 1 : 0, guardedText(heading(row, Qt::Vertical)));
        for (const int column : columns_) {
            block.back() << copyText(row, column);
        }
    }
    QApplication::clipboard()->setText(joinBlock(block));
}

void SelectionEdits::cut() {
    copy(false);
    clear();
}

void SelectionEdits::clear() {
    std::vector<SheetModel::Typed> cells;
    for (const int row : records_) {
        for (const int column : columns_) {
            if (isSelected(row, column)) {
                cells.push_back({row, column, {}});
            }
        }
    }
    model_.enter(tr("Clear cells"), cells);
}

void SelectionEdits::selectCells(const std::vector<SheetModel::Typed>& cells, const std::vector<Line>& columnsBefore) {
    // An edit may bring a hidden column into view, which moves those after it.
    const auto placeNow = [&](int column) {
        const Slot& part = columnsBefore[static_cast<std::size_t>(column)].part;
        const auto found = std::ranges::find(model_.columns(), part, &Line::part);
        return static_cast<int>(std::min(found, model_.columns().end() - 1) - model_.columns().begin());
    };
    std::set<int> rows;
    std::set<int> columns;
    for (const SheetModel::Typed& cell : cells) {
        if (cell.row < model_.recordCount()) {
            rows.insert(cell.row);
            columns.insert(cell.column);
        }
    }
    if (rows.empty()) {
        return;
    }
    QItemSelection selection;
    for (auto row = rows.begin(); row != rows.end();) {
        const int top = *row;
        int bottom = top;
        while (++row != rows.end() && *row == bottom + 1) {
            ++bottom;
        }
        selection.select(model_.index(top, placeNow(*columns.begin())),
                         model_.index(bottom, placeNow(*columns.rbegin())));
    }
    view_.goTo(selection.front().topLeft());
    view_.selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
}

void SelectionEdits::paste() {
    const QString text = QApplication::clipboard()->text();
    const Block block = splitBlock(text);
    if (block.isEmpty() || rows_.empty()) {
        return;
    }
    PastedTable table(model_, text);
    if (table.hasHeader() && !table.isCopyOfSheet()) {
        table.import(&view_);
        return;
    }
    if (const QString heading = headingInOtherUnit(model_, block); !heading.isEmpty()) {
        emit model_.refused(
            tr("Nothing was pasted. “%1” is not in this sheet's unit. Only a table with the names of both "
               "its rows and its columns is converted.")
                .arg(heading));
        return;
    }
    if (const std::vector<Line> named = hiddenFieldsNamed(model_, block); !named.empty()) {
        model_.setShown(named, true);
    }
    const bool pasted = SelectionEdits(view_).pasteBlock(block); // the selection's columns may have moved
    if (!pasted && table.isReadable()) {
        table.import(&view_);
    }
}

bool SelectionEdits::pasteBlock(const Block& block) {
    const QRect selection(QPoint(columns_.front(), rows_.front()),
                          QPoint(columns_.back(), (records_.empty() ? rows_ : records_).back()));
    const bool single = block.size() == 1 && block.front().size() == 1;
    try {
        const PastePlan plan =
            planPaste(model_, block, selection, [this](int row, int column) { return isSelected(row, column); });
        const std::vector<Line> columnsBefore = model_.columns();
        if (model_.enter(tr("Paste"), plan.cells, plan.revealed)) {
            if (!single) {
                selectCells(plan.cells, columnsBefore);
            }
            emit model_.noted(plan.note);
            return true;
        }
    } catch (const Refusal& refusal) {
        emit model_.refused(tr("Nothing was pasted. %1").arg(refusal.reason));
    }
    return false;
}

void SelectionEdits::fillDown() {
    if (rows_.empty()) {
        return;
    }
    const std::vector<int>& rows = rows_.size() == 1 ? rows_ : records_;
    const int source = rows_.size() == 1 ? rows_.front() - 1 : rows_.front();
    std::vector<SheetModel::Typed> cells;
    for (const int row : rows) {
        for (const int column : columns_) {
            const QModelIndex from = model_.index(source, column);
            // A fill over whole rows leaves each row whose it is, and names must differ in any case.
            const bool kept = namesTheRow(model_, column) &&
                              (keyColumnCount(model_) == 1 || (columns_.size() > 1 && row < model_.recordCount()));
            if (from.isValid() && row != source && isSelected(row, column) && !kept) {
                cells.push_back({row, column, from.data(Qt::EditRole).toString()});
            }
        }
    }
    const QString changes = identityChanges(model_, cells);
    if (model_.enter(tr("Fill down"), cells)) {
        emit model_.noted(changes);
    }
}

void SelectionEdits::toggleTicks() {
    const bool tick = view_.currentIndex().data(Qt::CheckStateRole).toInt() != Qt::Checked;
    std::vector<SheetModel::Typed> cells;
    for (const int row : records_) {
        for (const int column : columns_) {
            if (const QModelIndex cell = model_.index(row, column);
                isSelected(row, column) && cell.data(Qt::CheckStateRole).isValid()) {
                // Left empty and not "no", so that a box ticked and unticked leaves the scenario as it was.
                cells.push_back({row, column, tick ? model_.cellText().exact(model_.description(cell), true) : ""});
            }
        }
    }
    model_.enter(tick ? tr("Tick cells") : tr("Untick cells"), cells);
}

void SelectionEdits::addRow() {
    const int position = rows_.empty() ? model_.recordCount() : std::min(rows_.back() + 1, model_.recordCount());
    if (model_.addRow(position)) {
        view_.goTo(model_.index(position, 0));
    }
}

void SelectionEdits::duplicateRows() {
    if (!records_.empty() && model_.duplicateRows(records_)) {
        selectBlock(records_.back() + 1, 0, static_cast<int>(records_.size()), model_.valueColumnCount());
    }
}

void SelectionEdits::deleteRows() {
    if (records_.empty()) {
        return;
    }
    if (const QStringList consequences = model_.consequencesOfDeleting(records_); !consequences.isEmpty()) {
        const QString question = records_.size() == 1
                                     ? tr("Delete “%1”?").arg(model_.index(records_.front(), 0).data().toString())
                                     : tr("Delete these %1 rows?").arg(records_.size());
        QMessageBox box(QMessageBox::Question, tr("Delete rows"), question + "\n\n• " + consequences.join("\n• "),
                        QMessageBox::Cancel, &view_);
        box.setTextFormat(Qt::PlainText);
        QPushButton* confirm = box.addButton(tr("Delete"), QMessageBox::AcceptRole);
        box.setDefaultButton(confirm);
        box.exec();
        if (box.clickedButton() != confirm) {
            return;
        }
    }
    if (model_.deleteRows(records_)) {
        view_.goTo(model_.index(std::min(records_.front(), model_.rowCount() - 1), columns_.front()));
    }
}

} // namespace blendwright::ui::editors
