// How a sheet is edited, ordered, and kept in step with the document.
#include "ui/editors/sheets/sheet_model.h"

#include "ui/editors/sheets/step_limits.h"
#include "ui/editors/sheets/tank_analysis.h"

#include <QCollator>

namespace blendwright::ui::editors {
namespace {

/// Numbers by size and text as people order it (T9 before T10). Empty cells come last either way.
void sortLines(std::vector<Line>& rows, const std::function<schema::Value(const Line&)>& valueOf, Qt::SortOrder order) {
    QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
    collator.setNumericMode(true);
    collator.setCaseSensitivity(Qt::CaseInsensitive);
    const auto less = [&](const schema::Value& left, const schema::Value& right) {
        const auto* first = std::get_if<std::string>(&left);
        const auto* second = std::get_if<std::string>(&right);
        return first != nullptr && second != nullptr
                   ? collator.compare(QString::fromStdString(*first), QString::fromStdString(*second)) < 0
                   : left < right;
    };
    std::ranges::stable_sort(rows, [&](const Line& above, const Line& below) {
        const schema::Value upper = valueOf(above);
        const schema::Value lower = valueOf(below);
        if (schema::isEmpty(upper) || schema::isEmpty(lower)) {
            return !schema::isEmpty(upper);
        }
        return order == Qt::AscendingOrder ? less(upper, lower) : less(lower, upper);
    });
}

} // namespace

bool SheetModel::change(const QString& undoText, const std::function<void(PendingEdit&)>& steps) {
    bool made = true;
    try {
        document_.edit(undoText, [&](plant::Scenario& scenario) {
            std::vector<Line> rows = rows_;
            PendingEdit pending(scenario, sheet_, rows);
            steps(pending);
            pending.finish();
            rowsAfterOwnEdit_ = std::move(rows);
        });
    } catch (const Refusal& refusal) {
        made = false;
        emit refused(refusal.reason);
    }
    rowsAfterOwnEdit_.reset();
    return made;
}

bool SheetModel::enter(const QString& undoText, const std::vector<Typed>& cells, const std::vector<Line>& revealed) {
    const CellText text = cellText();
    return change(undoText, [&](PendingEdit& pending) {
        for (const Line& row : revealed) {
            pending.reveal(row);
        }
        for (const Typed& cell : cells) {
            const auto position = static_cast<std::size_t>(cell.row);
            if (position >= pending.size() && cell.text.trimmed().isEmpty()) {
                continue;
            }
            const Line& column = columns_.at(static_cast<std::size_t>(cell.column));
            try {
                while (position >= pending.size()) {
                    pending.add(pending.size());
                }
                const schema::Column& about =
                    (kind() == SheetKind::Form ? pending.row(position) : column).part.description();
                const bool lifts = column.part.row.table == schema::TableId::StepSpecs && meansNoLimit(cell.text);
                pending.put(position, column, lifts ? schema::Value(plant::unlimited) : text.parse(about, cell.text));
            } catch (const Refusal& refusal) {
                const QString row =
                    kind() == SheetKind::List ? tr("Row %1").arg(cell.row + 1) : pending.row(position).title;
                const QString where = kind() == SheetKind::Form ? row : row + ", " + column.title;
                throw Refusal(where + ": " + refusal.reason);
            }
        }
    });
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    const auto slot = slotAt(index.row(), index.column());
    const QString text = slot ? tr("Edit %1").arg(whereIs(*scenario_, *slot)) : tr("Add to %1").arg(title());
    return value == data(index, role) || enter(text, {{index.row(), index.column(), value.toString()}});
}

bool SheetModel::addRow(int position) {
    return change(tr("Add to %1").arg(title()),
                  [&](PendingEdit& pending) { pending.add(static_cast<std::size_t>(position)); });
}

bool SheetModel::duplicateRows(const std::vector<int>& positions) {
    return change(tr("Duplicate in %1").arg(title()), [&](PendingEdit& pending) {
        for (std::size_t done = 0; done < positions.size(); ++done) {
            pending.duplicate(static_cast<std::size_t>(positions[done]),
                              static_cast<std::size_t>(positions.back()) + done + 1);
        }
    });
}

bool SheetModel::deleteRows(const std::vector<int>& positions) {
    return change(tr("Delete from %1").arg(title()), [&](PendingEdit& pending) {
        std::for_each(positions.rbegin(), positions.rend(),
                      [&](int position) { pending.remove(static_cast<std::size_t>(position)); });
    });
}

QStringList SheetModel::consequencesOfDeleting(const std::vector<int>& positions) const {
    std::vector<schema::Row> doomed;
    doomed.reserve(positions.size());
    for (const int position : positions) {
        doomed.push_back(rows_.at(static_cast<std::size_t>(position)).part.row);
    }
    return editors::consequencesOfDeleting(*scenario_, doomed);
}

void SheetModel::setTimesAsDates(bool asDates) {
    timesAsDates_ = asDates;
    refresh(false);
}

void SheetModel::setFilter(const QString& text) {
    if (std::exchange(filter_, text) != text) {
        refresh(true);
    }
}

void SheetModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = kind() == SheetKind::List ? column : -1;
    sortOrder_ = order;
    refresh(true);
}

std::vector<Line> SheetModel::arranged(const plant::Scenario& scenario, const std::vector<Line>& columns) const {
    std::vector<Line> rows = rowsOf(scenario, sheet_);
    if (kind() == SheetKind::Form) {
        std::erase_if(rows, [this](const Line& row) { return !isShown(row); });
    }
    if (const QStringList words = filter_.split(' ', Qt::SkipEmptyParts); !words.isEmpty()) {
        const CellText text(scenario, timesAsDates_);
        std::erase_if(rows, [&](const Line& row) {
            QString all = row.title + ' ' + row.subtitle;
            for (const Line& column : columns) {
                const Slot slot = crossing(kind(), row, column);
                all += ' ' + text.shown(slot.description(), valueAt(scenario, slot));
            }
            return std::ranges::any_of(words,
                                       [&](const QString& word) { return !all.contains(word, Qt::CaseInsensitive); });
        });
    }
    if (sortColumn_ >= 0 && sortColumn_ < std::ssize(columns)) {
        const Line& column = columns[static_cast<std::size_t>(sortColumn_)];
        sortLines(
            rows, [&](const Line& row) { return valueAt(scenario, crossing(kind(), row, column)); }, sortOrder_);
    }
    return rows;
}

void SheetModel::refresh(bool rearrange) {
    if (!rowsAfterOwnEdit_) {
        emit aboutToBeChangedElsewhere();
    }
    store::Snapshot scenario = document_.snapshot();
    if (sheet_ == schema::TableId::TankQuality && !schema::rows(*scenario, schema::TableId::TankParts).empty()) {
        scenario = std::make_shared<const plant::Scenario>(withAnalysesOfParts(*scenario));
    }
    std::vector<Line> columns = columnsOf(*scenario, sheet_, timesAsDates_ && plant::Calendar::of(*scenario));
    showNeededFields(*scenario);
    std::erase_if(columns, [this](const Line& column) { return !isShown(column); });
    if (kind() == SheetKind::List) {
        moveAdvancedColumns(columns);
    }
    std::vector<Line> rows;
    if (kind() == SheetKind::List && rowsAfterOwnEdit_) {
        rows = *std::exchange(rowsAfterOwnEdit_, std::nullopt);
    } else if (kind() == SheetKind::List && !rearrange && scenarioId_ == document_.scenarioId() &&
               schema::rows(*scenario_, sheet_) == schema::rows(*scenario, sheet_)) {
        rows = rows_;
    } else {
        rows = arranged(*scenario, columns);
    }
    const int newRows = static_cast<int>(rows.size()) + (kind() == SheetKind::List ? 1 : 0);
    const int newColumns = static_cast<int>(columns.size());

    // No reset, which would lose the selection: shrink, change what is left, then grow.
    resizeTo(std::min(rowCount_, newRows), std::min(columnCount_, newColumns));
    scenarioId_ = document_.scenarioId();
    scenario_ = scenario;
    rows_ = std::move(rows);
    columns_ = std::move(columns);
    resizeTo(newRows, newColumns);
    if (rowCount_ > 0 && columnCount_ > 0) {
        emit dataChanged(index(0, 0), index(rowCount_ - 1, columnCount_ - 1));
    }
    if (rowCount_ > 0) {
        emit headerDataChanged(Qt::Vertical, 0, rowCount_ - 1);
    }
    if (columnCount_ > 0) {
        emit headerDataChanged(Qt::Horizontal, 0, columnCount_ - 1);
    }
}

void SheetModel::resizeTo(int rows, int columns) {
    if (columns < columnCount_) {
        beginRemoveColumns({}, columns, columnCount_ - 1);
        columnCount_ = columns;
        endRemoveColumns();
    } else if (columns > columnCount_) {
        beginInsertColumns({}, columnCount_, columns - 1);
        columnCount_ = columns;
        endInsertColumns();
    }
    if (rows < rowCount_) {
        beginRemoveRows({}, rows, rowCount_ - 1);
        rowCount_ = rows;
        endRemoveRows();
    } else if (rows > rowCount_) {
        beginInsertRows({}, rowCount_, rows - 1);
        rowCount_ = rows;
        endInsertRows();
    }
}

} // namespace blendwright::ui::editors
