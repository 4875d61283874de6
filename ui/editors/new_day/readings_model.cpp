#include "ui/editors/new_day/readings_model.h"

#include "ui/common/text.h"

#include <QFont>

namespace blendwright::ui::editors {
namespace {

/// Enough for four digits of the planned figure, so that the decimals of a row line up.
int decimalsFor(const Reading& reading) {
    const double size = std::abs(reading.planned.value_or(0));
    if (size >= 1000) {
        return 1;
    }
    return size < 1 && !reading.property.empty() ? 4 : 2;
}

int alignmentOfColumn(int column) {
    const bool isFigure = column >= ReadingsModel::Planned && column <= ReadingsModel::Difference;
    return static_cast<int>(Qt::AlignVCenter | (isFigure ? Qt::AlignRight : Qt::AlignLeft));
}

} // namespace

ReadingsModel::ReadingsModel(Morning& morning, Morning::Kind kind, QObject* parent)
    : QAbstractTableModel(parent), morning_(morning), kind_(kind) {
    connect(&morning, &Morning::changed, this, [this] {
        if (rowCount() > 0) {
            emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
        }
    });
}

int ReadingsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(morning_.readings(kind_).size());
}

int ReadingsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

const Reading& ReadingsModel::readingOf(const QModelIndex& index) const {
    return morning_.readings(kind_).at(static_cast<std::size_t>(index.row()));
}

QString ReadingsModel::textOf(const Reading& reading, int column) const {
    const auto figure = [&](double value) { return QLocale().toString(value, 'f', decimalsFor(reading)); };
    const plant::Tank* tank = morning_.tankOf(reading);
    switch (column) {
    case Stock:
        return morning_.nameOf(reading);
    case Subject:
        if (kind_ == Morning::Kind::Analyses || tank == nullptr) {
            return qs(reading.property);
        }
        return reading.typedGrade.isEmpty() ? qs(tank->initialGrade.value_or("")) : reading.typedGrade;
    case Unit:
        return morning_.unitOf(reading);
    case Planned:
        return reading.planned ? figure(*reading.planned) : QString();
    case Entered:
        return reading.typed;
    case Difference:
        if (reading.value && reading.planned) {
            const double rise = *reading.value - *reading.planned;
            const QString size = figure(std::abs(rise));
            return size == figure(0) ? size : (rise > 0 ? QStringLiteral("+") : QStringLiteral("−")) + size;
        }
        return {};
    default:
        return reading.remark.text;
    }
}

QVariant ReadingsModel::data(const QModelIndex& index, int role) const {
    const Reading& reading = readingOf(index);
    const int column = index.column();
    const Tone tone = reading.remark.tone;
    const bool doubted = tone == Tone::Bad || tone == Tone::Warning;
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return textOf(reading, column);
    case Qt::ToolTipRole:
        return reading.remark.text.isEmpty() ? QVariant() : plainTip(reading.remark.text);
    case Qt::TextAlignmentRole:
        return alignmentOfColumn(column);
    case Qt::ForegroundRole:
        if (column == Note || (column == Entered && doubted)) {
            return theme().of(tone);
        }
        return column == Unit || column == Planned ? theme().muted : theme().text;
    case Qt::BackgroundRole:
        return column == Entered ? theme().tint(doubted ? theme().of(tone) : theme().accent, doubted ? 0.16 : 0.07)
                                 : QVariant();
    default:
        return {};
    }
}

QVariant ReadingsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole) {
        return alignmentOfColumn(section);
    }
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    const bool gauges = kind_ == Morning::Kind::Gauges;
    return QStringList{tr("Tank"),    gauges ? tr("Holds") : tr("Property"), tr("Unit"),
                       tr("Planned"), gauges ? tr("Gauge") : tr("Analysis"), tr("Difference"),
                       QString()}
        .value(section);
}

Qt::ItemFlags ReadingsModel::flags(const QModelIndex& index) const {
    if (!index.isValid()) {
        return {};
    }
    const bool isGrade =
        index.column() == Subject && kind_ == Morning::Kind::Gauges && morning_.tankOf(readingOf(index)) != nullptr;
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() == Entered || isGrade);
}

bool ReadingsModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    if (value != data(index, Qt::EditRole)) {
        morning_.enter(kind_, [&](std::vector<Reading>& readings) {
            Reading& reading = readings.at(static_cast<std::size_t>(index.row()));
            (index.column() == Entered ? reading.typed : reading.typedGrade) = value.toString().trimmed();
        });
    }
    return true;
}

} // namespace blendwright::ui::editors
