#pragma once

#include "ui/editors/new_day/morning.h"

#include <QAbstractTableModel>

namespace blendwright::ui::editors {

/// The morning's gauges or analyses, a row each, beside the planned figures.
class ReadingsModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Stock, Subject, Unit, Planned, Entered, Difference, Note, ColumnCount };

    ReadingsModel(Morning& morning, Morning::Kind kind, QObject* parent = nullptr);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] const Reading& readingOf(const QModelIndex& index) const;
    [[nodiscard]] QString textOf(const Reading& reading, int column) const;

    Morning& morning_;
    Morning::Kind kind_;
};

} // namespace blendwright::ui::editors
