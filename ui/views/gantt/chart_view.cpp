#include "ui/views/gantt/chart_view.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/charts/chart_painter.h"
#include "ui/views/fact_sheets/item_sheets.h"

#include <QPaintEvent>
#include <QPainter>
#include <QScrollBar>

#include <cmath>

// What the view shows and where. How it is worked is in chart_view_input.cpp.
namespace blendwright::ui {
namespace {

/// More stock curves than this are set closer.
constexpr std::size_t mostRoomyCurves = 20;

double levelOn(const Curve& curve, double hour) {
    const auto next = std::ranges::upper_bound(curve.points, hour, {}, &QPointF::x);
    if (next == curve.points.begin() || next == curve.points.end()) {
        return (next == curve.points.begin() ? curve.points.front() : curve.points.back()).y();
    }
    const QPointF last = *(next - 1);
    return std::lerp(last.y(), next->y(), (hour - last.x()) / (next->x() - last.x()));
}

} // namespace

ChartView::ChartView(ViewState& viewState, QWidget* parent) : QAbstractScrollArea(parent), viewState_(viewState) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // so that stacked charts keep the same width
    setMinimumHeight(30);
    setAccessibleDescription(tr("Arrow keys select, Enter edits, plus and minus zoom."));
    viewport()->setMouseTracking(true);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&viewState, &ViewState::rangeChanged, viewport(), qOverload<>(&QWidget::update));
    connect(&viewState, &ViewState::cursorChanged, viewport(), qOverload<>(&QWidget::update));
    connect(&viewState, &ViewState::selectionChanged, this, &ChartView::followSelection);
}

void ChartView::setChart(Chart chart, const QString& placeholder) {
    chart_ = std::move(chart);
    placeholder_ = placeholder;
    if (drag_) {
        drag_.reset();
        pressedAt_.reset();
    }
    focusRow_ = focusRow_ < chart_.size() ? focusRow_ : 0;
    updateScrollRange();
    viewport()->update();
}

void ChartView::setLabelRoom(double room) {
    labelRoom_ = room;
    viewport()->update();
}

TimeScale ChartView::scale() const {
    return {viewState_.range(), labelRoom_, std::max(labelRoom_ + 1, viewport()->width() - 2.0)};
}

double ChartView::leastRowHeight() const {
    const int line = fontMetrics().height();
    if (!chart_.empty() && chart_.front().quality) {
        return std::floor(2.4 * line);
    }
    if (!chart_.empty() && chart_.front().curve) {
        return chart_.size() > mostRoomyCurves ? std::floor(1.4 * line) : 2 * line;
    }
    return line + 1;
}

double ChartView::rowHeight() const {
    const double even = std::floor(viewport()->height() / static_cast<double>(std::max<std::size_t>(chart_.size(), 1)));
    return std::clamp(even, leastRowHeight(), std::floor(2.6 * leastRowHeight()));
}

int ChartView::fullHeight() const {
    return qCeil(leastRowHeight() * static_cast<double>(chart_.size()));
}

QRectF ChartView::rowBox(std::size_t row) const {
    return {0, rowHeight() * static_cast<double>(row) - verticalScrollBar()->value(),
            static_cast<double>(viewport()->width()), rowHeight()};
}

QRectF ChartView::boxOf(const Item& record) const {
    for (std::size_t row = 0; row < chart_.size(); ++row) {
        for (const Bar& bar : chart_[row].bars) {
            if (bar.kind == Bar::Kind::Record && bar.item == record) {
                return ChartPainter::barBox(bar, rowBox(row), scale());
            }
        }
    }
    return {};
}

std::optional<std::size_t> ChartView::rowAt(double y) const {
    const double row = (y + verticalScrollBar()->value()) / rowHeight();
    return row >= 0 && row < static_cast<double>(chart_.size()) ? std::optional(static_cast<std::size_t>(row))
                                                                : std::nullopt;
}

const Bar* ChartView::barAt(const QPointF& point) const {
    const auto row = rowAt(point.y());
    if (!row || point.x() < labelRoom_) {
        return nullptr;
    }
    const Bar* top = nullptr;
    for (const Bar& bar : chart_[*row].bars) {
        const QRectF box = ChartPainter::barBox(bar, rowBox(*row), scale());
        const double leeway = box.width() < 6 ? 2 : 0;
        if ((bar.item || !bar.tip.isEmpty()) && box.adjusted(-leeway, -1, leeway, 1).contains(point)) {
            top = &bar;
        }
    }
    return top;
}

Item ChartView::itemAt(const QPointF& point) const {
    if (const Bar* bar = barAt(point); bar != nullptr && bar->item) {
        return bar->item;
    }
    const auto row = rowAt(point.y());
    return row && (point.x() < labelRoom_ || chart_[*row].curve) ? chart_[*row].item : Item{};
}

QString ChartView::tipAt(const QPointF& point) const {
    const auto row = rowAt(point.y());
    if (!row || !viewState_.plan()) {
        return {};
    }
    const ShownPlan& plan = *viewState_.plan();
    const Bar* bar = barAt(point);
    if (const auto& curve = chart_[*row].curve; curve && bar == nullptr && point.x() >= labelRoom_) {
        const double hour = scale().hour(point.x());
        return plainTip(tr("%1: %2\n%3\nLimits %4 to %5")
                            .arg(chart_[*row].label, plan.units.quantity(levelOn(*curve, hour)), plan.units.time(hour),
                                 plan.units.bareQuantity(curve->min), plan.units.bareQuantity(curve->max)));
    }
    return bar != nullptr && (!bar->item || chart_[*row].quality) ? plainTip(bar->tip) : tooltipOf(plan, itemAt(point));
}

void ChartView::paintEvent(QPaintEvent* event) {
    QPainter painter(viewport());
    painter.fillRect(event->rect(), theme().surface);
    if (chart_.empty() || !viewState_.plan()) {
        painter.setPen(theme().muted);
        painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
        return;
    }
    ChartPainter(painter, scale(), theme(), viewState_.selection())
        .paint(chart_, rowBox(0).united(rowBox(chart_.size() - 1)),
               ticksFor(scale(), viewState_.plan()->units, fontMetrics().height()), event->rect());
    paintOverlays(painter);
}

void ChartView::paintOverlays(QPainter& painter) const {
    if (hasFocus()) {
        painter.fillRect(QRectF(0, rowBox(focusRow_).top(), 2, rowHeight()), theme().accent);
    }
    painter.setClipRect(QRectF(labelRoom_, 0, viewport()->width(), viewport()->height()));
    if (viewState_.cursor() > 0) {
        painter.fillRect(QRectF(std::round(scale().x(viewState_.cursor())), 0, 1, viewport()->height()),
                         theme().accent);
    }
    if (drag_ && dragging_) {
        painter.setOpacity(0.8);
        painter.setFont(scaledFont(font(), 0.86, QFont::Medium));
        ChartPainter(painter, scale(), theme(), viewState_.selection()).paintBar(drag_->bar, rowBox(drag_->row));
    }
}

void ChartView::resizeEvent(QResizeEvent* /*event*/) {
    updateScrollRange();
}

void ChartView::updateScrollRange() {
    verticalScrollBar()->setRange(0, std::max(0, fullHeight() - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(qRound(leastRowHeight()));
    verticalScrollBar()->setEnabled(verticalScrollBar()->maximum() > 0);
}

// Scrolls to the rows that the selection touches, unless one is in sight.
void ChartView::followSelection() {
    viewport()->update();
    std::optional<std::size_t> first;
    for (std::size_t row = 0; row < chart_.size(); ++row) {
        if (viewState_.selection().touches(chart_[row].item)) {
            if (QRectF(viewport()->rect()).contains(rowBox(row).center())) {
                return;
            }
            first = first.value_or(row);
        }
    }
    if (first && !hasFocus()) {
        verticalScrollBar()->setValue(qRound(rowHeight() * static_cast<double>(*first)));
    }
}

} // namespace blendwright::ui
