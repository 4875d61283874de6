#pragma once

#include "ui/document/document.h"

#include <QTableWidget>

namespace blendwright::ui {

/// A sweep's rows of case, table, item, field and value. The middle three have drop-downs from the current scenario.
/// The last row is always empty, for the next change.
class CaseTable : public QTableWidget {
    Q_OBJECT
public:
    enum Column { Case, Table, Item, Field, Value, ColumnCount };

    explicit CaseTable(const Document& document, QWidget* parent = nullptr);

    /// Those that are not empty.
    [[nodiscard]] QList<QStringList> rows() const;
    void setRows(const QList<QStringList>& rows);
    /// With a header, as `sweep` reads it.
    [[nodiscard]] std::string asFile() const;
    /// What a cell's drop-down offers, given the cells to its left.
    [[nodiscard]] QStringList choices(int row, int column) const;

    /// Cells from a spreadsheet, or lines of CSV. With a header they replace all rows. Throws io::InputError.
    void paste(const QString& text);
    void removeSelectedRows();

protected:
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QString textAt(int row, int column) const;
    [[nodiscard]] QStringList rowAsTexts(int row) const;
    void put(const QList<QStringList>& block, int top, int left);
    void copySelection() const;
    void keepAnEmptyRow();

    const Document& document_;
};

} // namespace blendwright::ui
