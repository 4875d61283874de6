#include "ui/editors/sheets/problem_set.h"

#include "ui/common/text.h"
#include "ui/editors/sheets/sheet_layout.h"

namespace blendwright::ui::editors {

QString inSheetWords(const plant::Problem& problem, schema::TableId table) {
    QString cause = qs(problem.cause);
    if (!cause.contains('"')) { // never touch a quoted name
        for (const schema::Column& column : schema::table(table).columns) {
            const QString key = qs(std::string(column.key));
            cause.replace(key, QString(key).replace('_', ' '));
        }
    }
    return cause;
}

ProblemSet::ProblemSet(const Document& document, QObject* parent) : QAbstractTableModel(parent), document_(document) {
    connect(&document, &Document::scenarioChanged, this, &ProblemSet::check);
    check();
}

void ProblemSet::check() {
    beginResetModel();
    scenario_ = document_.snapshot();
    problems_.clear();
    marks_.clear();
    add(plant::validate(*scenario_), false);
    errorCount_ = static_cast<int>(problems_.size());
    add(plant::warnings(*scenario_), true);
    endResetModel();
}

void ProblemSet::add(const std::vector<plant::Problem>& found, bool warning) {
    for (const plant::Problem& problem : found) {
        const Slot slot = slotOf(*scenario_, problem.place);
        Mark& mark = marks_.try_emplace(slot, Mark{.warning = warning}).first->second;
        const QString cause = inSheetWords(problem, slot.row.table);
        // A cell's error says enough, and the parts of a tank share its cells.
        if (mark.warning == warning && !mark.causes.contains(cause)) {
            problems_.push_back({slot, cause});
            mark.causes << cause;
        }
    }
}

QString ProblemSet::causesAt(const Slot& slot) const {
    const auto found = marks_.find(slot);
    return found != marks_.end() ? found->second.causes.join('\n') : QString();
}

bool ProblemSet::isWarningAt(const Slot& slot) const {
    const auto found = marks_.find(slot);
    return found != marks_.end() && found->second.warning;
}

bool ProblemSet::hasErrorOn(schema::TableId sheet) const {
    return std::any_of(problems_.begin(), problems_.begin() + errorCount_,
                       [&](const Problem& problem) { return sheetOf(problem.slot.row.table) == sheet; });
}

bool ProblemSet::hasAnyIn(schema::TableId table, std::size_t column) const {
    return std::ranges::any_of(problems_, [&](const Problem& problem) {
        return problem.slot.row.table == table && problem.slot.column == column;
    });
}

int ProblemSet::countOn(schema::TableId sheet) const {
    return static_cast<int>(std::ranges::count_if(
        problems_, [&](const Problem& problem) { return sheetOf(problem.slot.row.table) == sheet; }));
}

int ProblemSet::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(problems_.size());
}

int ProblemSet::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : 2;
}

QVariant ProblemSet::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole)) {
        return {};
    }
    const Problem& problem = problems_.at(static_cast<std::size_t>(index.row()));
    const QString cause = index.row() < errorCount_ ? problem.cause : tr("Warning: %1").arg(problem.cause);
    const QString text = index.column() == 0 ? whereIs(*scenario_, problem.slot) : cause;
    return role == Qt::ToolTipRole ? plainTip(text) : text;
}

} // namespace blendwright::ui::editors
