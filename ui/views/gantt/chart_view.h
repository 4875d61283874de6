#pragma once

#include "ui/views/charts/time_axis.h"
#include "ui/views/gantt/record_drag.h"
#include "ui/views/plan/view_state.h"

#include <QAbstractScrollArea>

namespace blendwright::ui {

/// A Gantt or stock chart on the shared time axis, worked by mouse or keyboard.
class ChartView : public QAbstractScrollArea {
    Q_OBJECT
public:
    explicit ChartView(ViewState& viewState, QWidget* parent = nullptr);

    /// With no rows, `placeholder` is shown.
    void setChart(Chart chart, const QString& placeholder = {});
    [[nodiscard]] const Chart& chart() const { return chart_; }
    void setLabelRoom(double room);
    [[nodiscard]] TimeScale scale() const;
    /// The height that shows every row without scrolling.
    [[nodiscard]] int fullHeight() const;
    /// Where a record is drawn, in the viewport; on its first row if it has two.
    [[nodiscard]] QRectF boxOf(const Item& record) const;
    [[nodiscard]] QRectF rowBox(std::size_t row) const;
    [[nodiscard]] QString tipAt(const QPointF& point) const;

signals:
    /// A record was dragged to other hours, and perhaps to the row of another blender or tank.
    void moved(const blendwright::ui::RecordMove& move);
    void opened(const blendwright::ui::Item& item);
    void menuWanted(const QPoint& globalPosition, const blendwright::ui::Item& row, double hour);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] double leastRowHeight() const;
    [[nodiscard]] double rowHeight() const;
    [[nodiscard]] std::optional<std::size_t> rowAt(double y) const;
    [[nodiscard]] const Bar* barAt(const QPointF& point) const;
    [[nodiscard]] Item itemAt(const QPointF& point) const;
    [[nodiscard]] std::optional<RecordDrag> gripAt(const QPointF& point) const;
    void paintOverlays(QPainter& painter) const;
    void updateScrollRange();
    void followSelection();
    void step(int rows, int bars);

    ViewState& viewState_;
    Chart chart_;
    QString placeholder_;
    double labelRoom_ = 100;
    std::size_t focusRow_ = 0;
    std::optional<QPointF> pressedAt_;
    QPointF lastPoint_;
    bool dragging_ = false;
    std::optional<RecordDrag> drag_;
};

} // namespace blendwright::ui
