#pragma once

#include "ui/views/charts/picture.h"
#include "ui/views/gantt/chart_pane.h"

#include <array>

class QScrollBar;
class QSplitter;

namespace blendwright::ui {

/// The blend Gantt, the delivery Gantt, the stock curves and the quality in certified tanks, on one time axis.
class SchedulePage : public QWidget {
    Q_OBJECT
public:
    explicit SchedulePage(ViewState& viewState, QWidget* parent = nullptr);

    [[nodiscard]] ChartPane* blends() const { return panes_[0]; }
    [[nodiscard]] ChartPane* deliveries() const { return panes_[1]; }
    [[nodiscard]] ChartPane* stocks() const { return panes_[2]; }
    /// Hidden unless tanks are certified.
    [[nodiscard]] ChartPane* qualities() const { return panes_[3]; }
    [[nodiscard]] const std::array<ChartPane*, 4>& panes() const { return panes_; }
    /// Opens every pane, in its first mode and at the size that suits it.
    void resetLayout();
    /// Every row of the open panes, over the stretch of time on show.
    [[nodiscard]] Picture picture() const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void rebuild();
    void showQualities(const ShownPlan* plan);
    void shareHeight();
    void showRange();

    ViewState& viewState_;
    std::array<ChartPane*, 4> panes_;
    QSplitter* splitter_;
    QScrollBar* scrollBar_;
    bool sizedByUser_ = false;
};

} // namespace blendwright::ui
