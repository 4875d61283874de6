#pragma once

#include "ui/views/tables/table_view.h"

#include <QScrollArea>

class QLabel;
class QToolButton;
class QVBoxLayout;

namespace blendwright::ui {

class BoilingPlotView;

/// Shows a FactSheet: a heading, then its tables one under another.
class FactSheetView : public QScrollArea {
    Q_OBJECT
public:
    explicit FactSheetView(QWidget* parent = nullptr);

    void setSheet(FactSheet sheet);
    [[nodiscard]] const FactSheet& sheet() const { return sheet_; }

    /// Shows a button that emits `dismissed`.
    void setDismissable(bool dismissable);

signals:
    void dismissed();
    void inputsWanted(const QStringList& names);
    void cellWanted(const blendwright::plant::Place& place);
    void picked(const blendwright::ui::Item& item);
    void opened(const blendwright::ui::Item& item);

private:
    struct Section {
        QLabel* title;
        QLabel* lead;
        TableView* table;
        QLabel* note;
        QLabel* link;
        BoilingPlotView* plot;
    };
    Section addSection();

    FactSheet sheet_;
    QVBoxLayout* layout_;
    QLabel* swatch_;
    QLabel* title_;
    QLabel* subtitle_;
    QToolButton* dismiss_;
    std::vector<Section> sections_; ///< kept from sheet to sheet, so that the scroll position and the focus are too
};

} // namespace blendwright::ui
