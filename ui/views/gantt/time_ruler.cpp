#include "ui/views/gantt/time_ruler.h"

#include "ui/common/widgets.h"
#include "ui/views/gantt/chart_view.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace blendwright::ui {

TimeRuler::TimeRuler(ViewState& viewState, const ChartView& chart, QWidget* parent)
    : QWidget(parent), viewState_(viewState), chart_(chart) {
    setFixedHeight(2 * fontMetrics().height() + 4);
    setAccessibleName(tr("Time axis"));
    setToolTip(tr("Click to set the time cursor. Turn the wheel to zoom."));
    for (const auto change : {&ViewState::planChanged, &ViewState::rangeChanged, &ViewState::cursorChanged}) {
        connect(&viewState, change, this, qOverload<>(&QWidget::update));
    }
}

void TimeRuler::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().surface);
    if (!viewState_.plan()) {
        return;
    }
    const TimeScale scale = chart_.scale();
    const Units& units = viewState_.plan()->units;
    paintTimeAxis(painter, rect(), scale, ticksFor(scale, units, fontMetrics().height()), theme());
    if (units.hasDates()) {
        painter.setPen(theme().muted);
        painter.drawText(QRectF(10, 0, scale.left - 12, height() / 2.0), Qt::AlignVCenter,
                         QLocale().toString(units.dateAt(scale.range.from), "MMM yyyy"));
    }
    const double x = scale.x(viewState_.cursor());
    if (viewState_.cursor() > 0 && x >= scale.left && x <= scale.right) {
        painter.setFont(scaledFont(font(), 0.88, QFont::Medium));
        const QString text = units.time(viewState_.cursor());
        QRectF flag(0, height() / 2.0, painter.fontMetrics().horizontalAdvance(text) + 10, height() / 2.0);
        flag.moveLeft(std::min(x - flag.width() / 2, width() - flag.width()));
        painter.fillRect(flag, theme().accent);
        painter.setPen(inkOn(theme().accent));
        painter.drawText(flag, Qt::AlignCenter, text);
    }
}

void TimeRuler::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void TimeRuler::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        const double stepsPerHour = viewState_.range().length() > 24 ? 4 : 60;
        viewState_.setCursor(std::round(chart_.scale().hour(event->position().x()) * stepsPerHour) / stepsPerHour);
    }
}

void TimeRuler::wheelEvent(QWheelEvent* event) {
    viewState_.zoom(std::pow(1.3, event->angleDelta().y() / 120.0), chart_.scale().hour(event->position().x()));
}

} // namespace blendwright::ui
