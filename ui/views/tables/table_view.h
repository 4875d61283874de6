#pragma once

#include "ui/views/tables/table_model.h"

#include <QTableView>

namespace blendwright::ui {

class TableView : public QTableView {
    Q_OBJECT
public:
    enum class Style {
        Scrolling, ///< fills a page; sorts by a click on a header
        Fitted     ///< exactly as tall as its rows and as wide as its parent, for sheets
    };
    explicit TableView(Style style, QWidget* parent = nullptr);

    void setTable(DisplayTable table);
    void setFilter(const QString& text) { model_->setFilter(text); }
    /// Tints the rows that belong to a selection, and scrolls to the first.
    void showSelection(const Selection& selection);
    [[nodiscard]] const Selection& shownSelection() const { return selection_; }
    [[nodiscard]] const TableModel& tableModel() const { return *model_; }
    /// The selected rows, or all when fewer than two are, as a spreadsheet takes them.
    [[nodiscard]] QString clipboardText() const;

signals:
    void picked(const blendwright::ui::Item& item);
    void opened(const blendwright::ui::Item& item);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    void fit();
    void pick(const QModelIndex& index);

    Style style_;
    TableModel* model_;
    Selection selection_;
    bool steering_ = false;
};

} // namespace blendwright::ui
