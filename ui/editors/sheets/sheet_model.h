#pragma once

#include "ui/editors/sheets/cell_text.h"
#include "ui/editors/sheets/pending_edit.h"
#include "ui/editors/sheets/problem_set.h"

#include <set>

namespace blendwright::ui::editors {

/// One sheet of the current scenario. A list ends with an empty row, and typing there adds a row.
///
/// Sorting and filtering change only what is seen. They are applied when asked for and not at each edit, so a row
/// never jumps away from the user who is typing in it.
///
/// An advanced field that is hidden is no part of the model, so no edit can reach it. It appears once it is needed,
/// and then stays until it is put away or another project is opened.
class SheetModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Role {
        ProblemRole = Qt::UserRole, ///< what is wrong with the cell, or an empty string
        WarningRole,                ///< whether that is only a warning
        PlaceholderRole,            ///< what an empty cell means
        EstimateRole,               ///< whether the value is a guess
    };

    SheetModel(Document& document, const ProblemSet& problems, schema::TableId sheet, QObject* parent = nullptr);

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] schema::TableId sheet() const { return sheet_; }
    [[nodiscard]] SheetKind kind() const { return kindOf(sheet_); }
    /// The rows shown, without the empty one at the end.
    [[nodiscard]] int recordCount() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] const std::vector<Line>& rows() const { return rows_; }
    [[nodiscard]] const std::vector<Line>& columns() const { return columns_; }
    [[nodiscard]] const plant::Scenario& scenario() const { return *scenario_; }
    /// The columns that hold values: all but a form's help.
    [[nodiscard]] int valueColumnCount() const { return kind() == SheetKind::Form ? 1 : columnCount_; }
    [[nodiscard]] const schema::Column& description(const QModelIndex& index) const;
    /// Whether a column is in every other pair of a min and a max.
    [[nodiscard]] bool isShaded(int column) const;
    [[nodiscard]] CellText cellText() const { return {*scenario_, timesAsDates_}; }
    /// The cell that shows a slot; failing that its row's first cell, or the empty row.
    [[nodiscard]] QModelIndex indexOf(const Slot& slot) const;

    void setTimesAsDates(bool asDates);
    /// In place of a list's row numbers, for when its first column has been scrolled away.
    void setNamesInRowHeadings(bool names);
    /// Shows only the rows that contain every word of this text.
    void setFilter(const QString& text);
    [[nodiscard]] const QString& filter() const { return filter_; }
    /// Column -1 is the scenario's own order.
    void sort(int column, Qt::SortOrder order) override;

    /// The columns, or a form's rows, with those that are hidden.
    [[nodiscard]] std::vector<Line> allFields() const;
    [[nodiscard]] bool isShown(const Line& field) const;
    /// Whether the scenario's data or problems keep a field in view.
    [[nodiscard]] bool isNeeded(const Line& field) const;
    /// A field that is needed stays.
    void setShown(const std::vector<Line>& fields, bool shown);

    // Each edit is one undo step, made whole or not at all. False means that `refused` has said why.
    struct Typed {
        int row; ///< a row past the last is added
        int column;
        QString text;
    };
    /// The cells count `revealed`, which are rows that the filter hides, on from the last row shown.
    bool enter(const QString& undoText, const std::vector<Typed>& cells, const std::vector<Line>& revealed = {});
    bool addRow(int position);
    /// The rows are in rising order. Copies go below the last of them.
    bool duplicateRows(const std::vector<int>& positions);
    bool deleteRows(const std::vector<int>& positions);
    [[nodiscard]] QStringList consequencesOfDeleting(const std::vector<int>& positions) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// By an undo, say. A cell that is open may be about to stand for something else.
    void aboutToBeChangedElsewhere();
    void refused(const QString& reason);
    /// An edit has been made, with an outcome that the user may not expect.
    void noted(const QString& note);

private:
    [[nodiscard]] std::optional<Slot> slotAt(int row, int column) const;
    [[nodiscard]] QVariant cellData(const Slot& slot, int role) const;
    /// Empty for a role in which the cell is like any other.
    [[nodiscard]] QVariant stepLimitData(const Slot& slot, int role) const;
    [[nodiscard]] QVariant analysisData(const Slot& slot, const Line& tank, int role) const;
    [[nodiscard]] QString rowLabel(int row) const;
    [[nodiscard]] QString title() const { return translated(schema::table(sheet_).title); }
    bool change(const QString& undoText, const std::function<void(PendingEdit&)>& steps);
    [[nodiscard]] std::vector<Line> arranged(const plant::Scenario& scenario, const std::vector<Line>& columns) const;
    /// Catches up with the document. The rows keep their places unless they have changed, or `rearrange` is set.
    void refresh(bool rearrange);
    void showNeededFields(const plant::Scenario& scenario);
    /// Inserts and removes a list's advanced columns where they stand, so the cursor and the sort keep their columns.
    void moveAdvancedColumns(const std::vector<Line>& wanted);
    void resizeTo(int rows, int columns);

    Document& document_;
    const ProblemSet& problems_;
    schema::TableId sheet_;
    bool timesAsDates_ = true;
    bool namesInRowHeadings_ = false;
    QString filter_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
    std::set<std::size_t> shownAdvanced_; ///< by their places in the table

    store::Id scenarioId_ = 0;
    store::Snapshot scenario_;
    std::vector<Line> rows_;
    std::vector<Line> columns_;
    std::optional<std::vector<Line>> rowsAfterOwnEdit_;
    int rowCount_ = 0; ///< as the views have been told, which lags `rows_` during a refresh
    int columnCount_ = 0;
};

} // namespace blendwright::ui::editors
