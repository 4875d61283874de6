#pragma once

#include "ui/editors/sheets/sheet_layout.h"

#include <QCoreApplication>

namespace blendwright::ui::editors {

/// One edit of a sheet, in the making. Rows are given by their position on the screen, and `rows` follows every
/// change, so a row stays where the user sees it however the sheet is sorted and wherever the row is kept.
/// Each function may throw Refusal.
class PendingEdit {
    Q_DECLARE_TR_FUNCTIONS(PendingEdit)
public:
    PendingEdit(plant::Scenario& scenario, schema::TableId sheet, std::vector<Line>& rows);

    [[nodiscard]] std::size_t size() const { return rows_.size(); }
    [[nodiscard]] const Line& row(std::size_t position) const { return rows_.at(position); }
    void put(std::size_t position, const Line& column, const schema::Value& value);
    /// Shows, after the others, a row that the filter hides.
    void reveal(const Line& row);
    /// Adds an empty row, which belongs to the same owner as the one above it.
    void add(std::size_t position);
    void duplicate(std::size_t original, std::size_t position);
    void remove(std::size_t position);
    /// Names the new rows that have no name yet, and carries new names into every reference.
    void finish();

private:
    void moveTo(std::size_t position, const schema::Value& ownerName);
    void show(std::size_t position, const schema::Row& added);
    void hide(std::size_t position);
    void furnish(const schema::Row& added);
    void nameNewRows();
    void carryRenames();

    plant::Scenario& scenario_;
    schema::TableId sheet_;
    std::vector<Line>& rows_;
    /// For each row of a named table, the name that it had before the edit; none for a new row.
    std::vector<std::optional<std::string>> formerNames_;
};

/// Names for a message; a long list is cut short.
QString someOf(QStringList names);

/// What else changes if these rows are deleted, a line for each kind of thing. Empty if nothing depends on them.
QStringList consequencesOfDeleting(const plant::Scenario& scenario, const std::vector<schema::Row>& rows);

} // namespace blendwright::ui::editors
