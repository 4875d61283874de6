#pragma once

#include <QWidget>

namespace blendwright::ui {

class ViewState;
class ChartView;

/// The time axis above a stack of charts. A click or drag sets the time cursor, and the wheel zooms.
class TimeRuler : public QWidget {
    Q_OBJECT
public:
    /// Takes its scale from `chart`, which must have the same left edge.
    TimeRuler(ViewState& viewState, const ChartView& chart, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    ViewState& viewState_;
    const ChartView& chart_;
};

} // namespace blendwright::ui
