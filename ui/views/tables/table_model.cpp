#include "ui/views/tables/table_model.h"

#include "ui/common/text.h"

#include <QCollator>

#include <algorithm>

namespace blendwright::ui {

void TableModel::setTable(DisplayTable table) {
    beginResetModel();
    table_ = std::move(table);
    arrange();
    endResetModel();
}

void TableModel::setFilter(const QString& text) {
    beginResetModel();
    filter_ = text.trimmed();
    arrange();
    endResetModel();
}

void TableModel::sort(int column, Qt::SortOrder order) {
    beginResetModel();
    sortColumn_ = column;
    sortOrder_ = order;
    arrange();
    endResetModel();
}

void TableModel::arrange() {
    shown_.clear();
    const auto matches = [this](const TableCell& cell) { return cell.text.contains(filter_, Qt::CaseInsensitive); };
    for (std::size_t row = 0; row < table_.rows.size(); ++row) {
        if (filter_.isEmpty() || (!table_.rows[row].total && std::ranges::any_of(table_.rows[row].cells, matches))) {
            shown_.push_back(row);
        }
    }
    if (sortColumn_ < 0 || sortColumn_ >= table_.columnCount()) {
        return;
    }
    QCollator collator;
    collator.setNumericMode(true);
    const auto column = static_cast<std::size_t>(sortColumn_);
    const bool numeric = table_.isNumeric(sortColumn_);
    std::ranges::stable_sort(shown_, [&](std::size_t first, std::size_t second) {
        if (table_.rows[first].total != table_.rows[second].total) {
            return table_.rows[second].total;
        }
        if (sortOrder_ == Qt::DescendingOrder) {
            std::swap(first, second);
        }
        const TableCell& a = table_.rows[first].cells.at(column);
        const TableCell& b = table_.rows[second].cells.at(column);
        return numeric ? a.number < b.number : collator.compare(a.text, b.text) < 0;
    });
}

const TableRow& TableModel::rowAt(int row) const {
    return table_.rows[shown_.at(static_cast<std::size_t>(row))];
}

const TableCell* TableModel::cellAt(const QModelIndex& index) const {
    if (!index.isValid() || index.column() >= std::ssize(rowAt(index.row()).cells)) {
        return nullptr;
    }
    return &rowAt(index.row()).cells[static_cast<std::size_t>(index.column())];
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(shown_.size());
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : table_.columnCount();
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    const TableCell* cell = cellAt(index);
    if (cell != nullptr && role == Qt::DisplayRole) {
        return cell->text;
    }
    if (cell != nullptr && role == Qt::ToolTipRole) {
        return plainTip(cell->tip.isEmpty() && !cell->number ? cell->text : cell->tip);
    }
    return {};
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return table_.headers.value(section);
    }
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole) {
        return static_cast<int>(Qt::AlignVCenter | (table_.isNumeric(section) ? Qt::AlignRight : Qt::AlignLeft));
    }
    return {};
}

} // namespace blendwright::ui
