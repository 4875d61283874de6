#pragma once

#include "ui/document/document.h"
#include "ui/editors/sheets/slot.h"

#include <QAbstractTableModel>

#include <map>

namespace blendwright::ui::editors {

/// A problem's cause. Validation speaks of fields as files spell them; the sheets' headings have spaces.
QString inSheetWords(const plant::Problem& problem, schema::TableId table);

/// What is wrong with the current scenario, found anew at each edit. As a model, it has a row for each problem:
/// first the errors, which keep it from being solved, and then the warnings.
class ProblemSet : public QAbstractTableModel {
    Q_OBJECT
public:
    explicit ProblemSet(const Document& document, QObject* parent = nullptr);

    [[nodiscard]] const Slot& slotAt(int row) const { return problems_.at(static_cast<std::size_t>(row)).slot; }
    /// What is wrong with a cell; empty if nothing is.
    [[nodiscard]] QString causesAt(const Slot& slot) const;
    /// Whether a cell has a warning and no error.
    [[nodiscard]] bool isWarningAt(const Slot& slot) const;
    [[nodiscard]] int countOn(schema::TableId sheet) const;
    [[nodiscard]] bool hasErrorOn(schema::TableId sheet) const;
    [[nodiscard]] bool hasAnyIn(schema::TableId table, std::size_t column) const;
    [[nodiscard]] int errorCount() const { return errorCount_; }
    [[nodiscard]] int warningCount() const { return rowCount() - errorCount_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    struct Problem {
        Slot slot;
        QString cause;
    };

    struct Mark {
        QStringList causes;
        bool warning = false;
    };

    void check();
    void add(const std::vector<plant::Problem>& found, bool warning);

    const Document& document_;
    store::Snapshot scenario_;
    std::vector<Problem> problems_;
    int errorCount_ = 0;
    std::map<Slot, Mark> marks_;
};

} // namespace blendwright::ui::editors
