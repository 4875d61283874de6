#pragma once

#include "ui/editors/sheets/problem_set.h"

#include <QTreeWidget>

namespace blendwright::ui::editors {

/// The sheets, each with its number of rows or, if it has any, of problems. An advanced sheet is listed once it is
/// needed or asked for, and stays until it is put away.
class SheetList : public QTreeWidget {
    Q_OBJECT
public:
    SheetList(const Document& document, const ProblemSet& problems, QWidget* parent = nullptr);

    /// Lists it, if it is hidden, and opens it.
    void showSheet(schema::TableId sheet);
    /// Lists a sheet and those that go with it, without opening it.
    void reveal(schema::TableId sheet);
    /// Opens the next sheet of those listed, or with -1 the one before.
    void turn(int step);
    void hideUnused();

signals:
    /// By its place in `allSheets`.
    void sheetChosen(int place);

protected:
    void changeEvent(QEvent* event) override;

private:
    void addMoreButton();
    [[nodiscard]] QTreeWidgetItem* itemOf(schema::TableId sheet) const;
    /// A sheet that is needed stays.
    void setListed(schema::TableId leader, bool listed);
    void recount();

    const Document& document_;
    const ProblemSet& problems_;
    std::vector<schema::TableId> sheets_;
    std::vector<schema::TableId> leaders_; ///< the advanced sheets that can be asked for
};

} // namespace blendwright::ui::editors
