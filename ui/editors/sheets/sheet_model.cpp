// What a sheet shows. Its edits and its order are in sheet_model_changes.cpp, and which of its fields it shows in
// sheet_model_fields.cpp.
#include "ui/editors/sheets/sheet_model.h"

#include "ui/common/text.h"
#include "ui/editors/sheets/step_limits.h"

namespace blendwright::ui::editors {

SheetModel::SheetModel(Document& document, const ProblemSet& problems, schema::TableId sheet, QObject* parent)
    : QAbstractTableModel(parent), document_(document), problems_(problems), sheet_(sheet) {
    // The problems are found anew at each change of scenario, and the cells need both.
    connect(&problems, &ProblemSet::modelReset, this, [this] { refresh(false); });
    connect(&document, &Document::wasReset, this, [this] {
        scenarioId_ = 0;
        shownAdvanced_.clear();
    });
    refresh(true);
}

std::optional<Slot> SheetModel::slotAt(int row, int column) const {
    if (row < 0 || row >= recordCount() || column < 0 || column >= valueColumnCount()) {
        return std::nullopt;
    }
    return crossing(kind(), rows_[static_cast<std::size_t>(row)], columns_[static_cast<std::size_t>(column)]);
}

const schema::Column& SheetModel::description(const QModelIndex& index) const {
    const Line& line = kind() == SheetKind::Form ? rows_.at(static_cast<std::size_t>(index.row()))
                                                 : columns_.at(static_cast<std::size_t>(index.column()));
    return line.part.description();
}

bool SheetModel::isShaded(int column) const {
    const bool paired =
        sheet_ == schema::TableId::SpecSteps || (kind() == SheetKind::Matrix && sheet_ != schema::TableId::TankQuality);
    return paired && column / 2 % 2 == 1;
}

QModelIndex SheetModel::indexOf(const Slot& slot) const {
    QModelIndex nearest = index(rowCount_ - 1, 0);
    for (int row = 0; row < recordCount(); ++row) {
        for (int column = valueColumnCount() - 1; column >= 0; --column) {
            const auto candidate = slotAt(row, column);
            if (candidate == slot) {
                return index(row, column);
            }
            if (candidate && candidate->row == slot.row) {
                nearest = index(row, column);
            }
        }
    }
    return nearest;
}

int SheetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rowCount_;
}

int SheetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : columnCount_;
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const {
    const bool holdsValue = index.isValid() && index.column() < valueColumnCount();
    return holdsValue ? Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable : Qt::ItemFlags();
}

QVariant SheetModel::cellData(const Slot& slot, int role) const {
    const schema::Column& column = slot.description();
    switch (role) {
    case Qt::DisplayRole:
        return cellText().shown(column, valueAt(*scenario_, slot));
    case Qt::EditRole:
        return cellText().exact(column, valueAt(*scenario_, slot));
    case Qt::TextAlignmentRole: {
        const bool figure = column.type == schema::Type::Number && kind() != SheetKind::Form;
        return static_cast<int>(Qt::AlignVCenter | (figure ? Qt::AlignRight : Qt::AlignLeft));
    }
    case Qt::CheckStateRole:
        if (column.type != schema::Type::Boolean) {
            return {};
        }
        return static_cast<int>(valueAt(*scenario_, slot) == schema::Value(true) ? Qt::Checked : Qt::Unchecked);
    case PlaceholderRole:
        return kind() == SheetKind::Matrix ? QString() : translated(column.whenEmpty);
    case ProblemRole:
    case Qt::AccessibleDescriptionRole:
        return problems_.causesAt(slot);
    case WarningRole:
        return problems_.isWarningAt(slot);
    case Qt::ToolTipRole: {
        const schema::Value value = valueAt(*scenario_, slot);
        QString tip = problems_.causesAt(slot);
        if (tip.isEmpty() && column.unit == schema::Unit::Time && cellText().dateOf(column, value).isValid()) {
            const QString other = CellText(*scenario_, !timesAsDates_).shown(column, value);
            tip = timesAsDates_ ? tr("Hour %1").arg(other) : other;
        } else if (tip.isEmpty() && (column.type == schema::Type::References || column.type == schema::Type::Text)) {
            tip = cellText().exact(column, value); // it may be too long for its cell
        }
        return plainTip(tip.isEmpty() ? translated(column.help) : tip);
    }
    default:
        return {};
    }
}

QVariant SheetModel::stepLimitData(const Slot& slot, int role) const {
    if ((role == Qt::DisplayRole || role == Qt::EditRole) && stepLiftsLimit(*scenario_, slot)) {
        return noLimitText();
    }
    return role == PlaceholderRole ? cellText().shown(slot.description(), limitBeforeStep(*scenario_, slot))
                                   : QVariant();
}

QVariant SheetModel::analysisData(const Slot& slot, const Line& tank, int role) const {
    if (role == Qt::DisplayRole) {
        constexpr int labDigits = 5; // a value that was worked out from parts has many more
        const schema::Value value = valueAt(*scenario_, slot);
        if (const auto* number = std::get_if<double>(&value)) {
            return cellText().shown(slot.description(), QString::number(*number, 'g', labDigits).toDouble());
        }
    }
    if (role == Qt::ToolTipRole && !tank.help.isEmpty() && problems_.causesAt(slot).isEmpty()) {
        return plainTip(tank.help);
    }
    return role == EstimateRole ? QVariant(scenario_->tanks.at(slot.row.places[0]).qualityEstimated == true)
                                : QVariant();
}

QVariant SheetModel::data(const QModelIndex& index, int role) const {
    if (const auto slot = slotAt(index.row(), index.column())) {
        QVariant special;
        if (slot->row.table == schema::TableId::StepSpecs) {
            special = stepLimitData(*slot, role);
        } else if (slot->row.table == schema::TableId::TankQuality) {
            special = analysisData(*slot, rows_[static_cast<std::size_t>(index.row())], role);
        }
        return special.isValid() ? special : cellData(*slot, role);
    }
    if (!index.isValid()) {
        return {};
    }
    if (kind() == SheetKind::Form) {
        const QString& help = rows_.at(static_cast<std::size_t>(index.row())).help;
        return role == PlaceholderRole ? help : (role == Qt::ToolTipRole ? plainTip(help) : QVariant());
    }
    return role == PlaceholderRole && index.column() == 0 ? tr("Type to add") : QVariant();
}

QString SheetModel::rowLabel(int row) const {
    if (row >= recordCount()) {
        return QStringLiteral("+");
    }
    return namesInRowHeadings_ ? index(row, 0).data().toString() : QString::number(row + 1);
}

void SheetModel::setNamesInRowHeadings(bool names) {
    if (std::exchange(namesInRowHeadings_, names) != names && rowCount_ > 0) {
        emit headerDataChanged(Qt::Vertical, 0, rowCount_ - 1);
    }
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool across = orientation == Qt::Horizontal;
    if (!across && kind() == SheetKind::List) {
        return role == Qt::DisplayRole ? rowLabel(section) : QVariant();
    }
    const std::vector<Line>& lines = across ? columns_ : rows_;
    if (section < 0 || section >= std::ssize(lines)) {
        return {};
    }
    const Line& line = lines[static_cast<std::size_t>(section)];
    if (role == Qt::ToolTipRole && !line.help.isEmpty()) {
        return plainTip(line.help);
    }
    return role == Qt::DisplayRole ? headingOf(kind(), line, orientation) : QVariant();
}

} // namespace blendwright::ui::editors
