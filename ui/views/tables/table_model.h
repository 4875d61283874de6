#pragma once

#include "ui/views/tables/display_table.h"

#include <QAbstractTableModel>

namespace blendwright::ui {

/// A DisplayTable that can be sorted and filtered.
class TableModel : public QAbstractTableModel {
    Q_OBJECT
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setTable(DisplayTable table);
    /// Keeps only the rows that have this text in some cell.
    void setFilter(const QString& text);
    [[nodiscard]] const DisplayTable& table() const { return table_; }
    [[nodiscard]] const TableRow& rowAt(int row) const;
    /// Null beyond the end of a short row.
    [[nodiscard]] const TableCell* cellAt(const QModelIndex& index) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    void arrange();

    DisplayTable table_;
    std::vector<std::size_t> shown_;
    QString filter_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace blendwright::ui
