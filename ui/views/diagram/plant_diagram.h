#pragma once

#include "ui/views/charts/picture.h"
#include "ui/views/diagram/diagram_frame.h"
#include "ui/views/plan/view_state.h"

#include <QWidget>

#include <map>

namespace blendwright::ui {

/// Trades, components, blenders, tanks, outlets and orders, with their levels and flows at the shared time cursor.
class PlantDiagram : public QWidget {
    Q_OBJECT
public:
    explicit PlantDiagram(ViewState& viewState, QWidget* parent = nullptr);

    [[nodiscard]] const DiagramFrame& state() const { return state_; }
    [[nodiscard]] Picture picture() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    using Boxes = std::map<Item, QRectF>;

    void refresh();
    [[nodiscard]] QRectF columnBox(const QSizeF& size, std::size_t column) const;
    [[nodiscard]] Boxes boxesIn(const QSizeF& size) const;
    void alignTrades(Boxes& boxes, const QSizeF& size) const;
    [[nodiscard]] Item itemAt(const QPointF& point) const;
    void paintAll(QPainter& painter, const QSizeF& size, const Theme& colours) const;
    void paintFlows(QPainter& painter, const Boxes& boxes, const QRectF& tanks, const Theme& colours) const;
    void paintNode(QPainter& painter, const DiagramFrame::Node& node, const QRectF& box, const Theme& colours) const;

    ViewState& viewState_;
    DiagramFrame state_;
    double directLineRoom_ = 0; ///< above the tanks
};

} // namespace blendwright::ui
