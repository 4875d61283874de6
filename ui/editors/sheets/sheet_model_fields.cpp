// Which of its advanced fields a sheet shows.
#include "ui/editors/sheets/sheet_model.h"

#include "ui/editors/sheets/advanced.h"

namespace blendwright::ui::editors {
namespace {

std::vector<Line> fieldsOf(const plant::Scenario& scenario, schema::TableId sheet, bool timesAsDates) {
    return kindOf(sheet) == SheetKind::Form ? rowsOf(scenario, sheet) : columnsOf(scenario, sheet, timesAsDates);
}

} // namespace

std::vector<Line> SheetModel::allFields() const {
    return fieldsOf(*scenario_, sheet_, timesAsDates_ && plant::Calendar::of(*scenario_));
}

bool SheetModel::isShown(const Line& field) const {
    return !isAdvanced(field) || shownAdvanced_.contains(field.part.column);
}

bool SheetModel::isNeeded(const Line& field) const {
    return editors::isNeeded(*scenario_, problems_, field);
}

void SheetModel::setShown(const std::vector<Line>& fields, bool shown) {
    for (const Line& field : fields) {
        if (isAdvanced(field) && shown) {
            shownAdvanced_.insert(field.part.column);
        } else if (isAdvanced(field)) {
            shownAdvanced_.erase(field.part.column);
        }
    }
    refresh(false);
}

void SheetModel::showNeededFields(const plant::Scenario& scenario) {
    for (const Line& field : fieldsOf(scenario, sheet_, false)) {
        if (!isShown(field) && editors::isNeeded(scenario, problems_, field)) {
            shownAdvanced_.insert(field.part.column);
        }
    }
}

void SheetModel::moveAdvancedColumns(const std::vector<Line>& wanted) {
    for (int place = columnCount_ - 1; place >= 0; --place) {
        if (!isShown(columns_[static_cast<std::size_t>(place)])) {
            beginRemoveColumns({}, place, place);
            columns_.erase(columns_.begin() + place);
            --columnCount_;
            sortColumn_ = sortColumn_ == place ? -1 : sortColumn_ - (sortColumn_ > place ? 1 : 0);
            endRemoveColumns();
        }
    }
    for (int place = 0; place < std::ssize(wanted) && columnCount_ > 0; ++place) {
        const Line& column = wanted[static_cast<std::size_t>(place)];
        if (isAdvanced(column) && std::ranges::count(columns_, column.part, &Line::part) == 0) {
            beginInsertColumns({}, place, place);
            columns_.insert(columns_.begin() + place, column);
            ++columnCount_;
            sortColumn_ += sortColumn_ >= place ? 1 : 0;
            endInsertColumns();
        }
    }
}

} // namespace blendwright::ui::editors
