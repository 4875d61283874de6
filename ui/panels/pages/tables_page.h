#pragma once

#include "ui/views/plan/view_state.h"
#include "ui/views/tables/table_view.h"

class QLabel;
class QTabBar;

namespace blendwright::ui {

/// The plan as lists: blends, recipes, qualities, deliveries, orders, components, trades and the loop's iterations.
class TablesPage : public QWidget {
    Q_OBJECT
public:
    explicit TablesPage(ViewState& viewState, QWidget* parent = nullptr);
    [[nodiscard]] TableView* view() const { return view_; }

private:
    void refresh();

    ViewState& viewState_;
    QTabBar* tabs_;
    TableView* view_;
    QLabel* note_;
};

} // namespace blendwright::ui
