#include "ui/views/gantt/chart_view.h"

#include "ui/common/text.h"
#include "ui/views/charts/chart_painter.h"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>

#include <cmath>

namespace blendwright::ui {

bool ChartView::viewportEvent(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event); help != nullptr && event->type() == QEvent::ToolTip) {
        QToolTip::showText(help->globalPos(), tipAt(help->pos()), viewport(),
                           QRect(help->pos() - QPoint(3, 3), QSize(7, 7)));
        return true;
    }
    return QAbstractScrollArea::viewportEvent(event);
}

void ChartView::wheelEvent(QWheelEvent* event) {
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        viewState_.zoom(std::pow(1.3, notches.y()), scale().hour(std::max(event->position().x(), labelRoom_)));
    } else if (event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y())) {
        viewState_.pan(-(notches.x() + notches.y()) * viewState_.range().length() / 10);
    } else {
        QAbstractScrollArea::wheelEvent(event);
    }
}

// Only the selected record can be dragged, so that panning never moves one by accident.
std::optional<RecordDrag> ChartView::gripAt(const QPointF& point) const {
    const Bar* bar = barAt(point);
    const auto row = rowAt(point.y());
    if (!row || bar == nullptr || bar->kind != Bar::Kind::Record || bar->item != viewState_.selection().item) {
        return {};
    }
    const QRectF box = ChartPainter::barBox(*bar, rowBox(*row), scale());
    const double handle = box.width() < 12 ? -3 : std::min(6.0, box.width() / 4);
    RecordDrag drag{.original = *bar, .bar = *bar, .row = *row};
    if (point.x() < box.left() + handle) {
        drag.grip = RecordDrag::Grip::Start;
    } else if (point.x() > box.right() - handle) {
        drag.grip = RecordDrag::Grip::End;
    }
    return drag;
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    focusRow_ = rowAt(event->position().y()).value_or(focusRow_);
    if (event->button() == Qt::LeftButton || event->button() == Qt::MiddleButton) {
        pressedAt_ = event->position();
        lastPoint_ = event->position();
        dragging_ = false;
        drag_ = event->button() == Qt::LeftButton ? gripAt(event->position()) : std::nullopt;
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF point = event->position();
    if (!pressedAt_) {
        const auto grip = gripAt(point);
        const bool onBody = grip && grip->grip == RecordDrag::Grip::Body;
        viewport()->setCursor(grip ? (onBody ? Qt::SizeAllCursor : Qt::SizeHorCursor) : Qt::ArrowCursor);
        return;
    }
    dragging_ = dragging_ || (point - *pressedAt_).manhattanLength() >= QApplication::startDragDistance() / 2.0;
    if (dragging_ && drag_) {
        const std::size_t row = rowAt(point.y()).value_or(drag_->row);
        const Item::Kind kind = chart_[drag_->row].item.kind;
        const bool isChoice = kind == Item::Kind::Blender || kind == Item::Kind::Tank;
        if (drag_->grip == RecordDrag::Grip::Body && chart_[row].item.kind == kind && isChoice) {
            drag_->row = row;
        }
        drag_->shift((point.x() - pressedAt_->x()) / scale().perHour(), chart_[drag_->row], scale(),
                     viewState_.horizon());
        QToolTip::showText(event->globalPosition().toPoint(),
                           viewState_.plan()->units.span(drag_->bar.start, drag_->bar.end), viewport());
        viewport()->update();
    } else if (dragging_) {
        viewport()->setCursor(Qt::ClosedHandCursor);
        viewState_.pan((lastPoint_.x() - point.x()) / scale().perHour());
        verticalScrollBar()->setValue(verticalScrollBar()->value() + qRound(lastPoint_.y() - point.y()));
        lastPoint_ = point;
    }
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    const auto drag = std::exchange(drag_, std::nullopt);
    if (!std::exchange(pressedAt_, std::nullopt)) {
        return;
    }
    viewport()->unsetCursor();
    viewport()->update();
    if (!dragging_) {
        viewState_.select(itemAt(event->position()));
    } else if (drag) {
        QToolTip::hideText();
        emit moved({drag->bar.item, drag->bar.start, drag->bar.end, chart_[drag->row].item});
    }
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const Item item = itemAt(event->position()); item && event->button() == Qt::LeftButton) {
        emit opened(item);
    }
}

void ChartView::contextMenuEvent(QContextMenuEvent* event) {
    if (chart_.empty()) {
        return;
    }
    const bool byMouse = event->reason() == QContextMenuEvent::Mouse;
    if (byMouse) {
        viewState_.select(itemAt(event->pos()));
    }
    const double hour =
        byMouse ? std::clamp(scale().hour(event->pos().x()), 0.0, viewState_.horizon()) : viewState_.cursor();
    emit menuWanted(event->globalPos(), chart_[focusRow_].item, hour);
}

void ChartView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int sideways = static_cast<int>(key == Qt::Key_Right) - static_cast<int>(key == Qt::Key_Left);
    const int upright = static_cast<int>(key == Qt::Key_Down) - static_cast<int>(key == Qt::Key_Up);
    if (sideways != 0 && event->modifiers().testFlag(Qt::ShiftModifier)) {
        viewState_.pan(sideways * viewState_.range().length() / 10);
    } else if (sideways != 0 || upright != 0) {
        step(upright, sideways);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        viewState_.zoom(key == Qt::Key_Minus ? 1 / 1.5 : 1.5);
    } else if (key == Qt::Key_Home) {
        viewState_.zoomToFit();
    } else if (key == Qt::Key_Escape && drag_) {
        drag_.reset();
        pressedAt_.reset();
        viewport()->update();
    } else if (key == Qt::Key_Escape) {
        viewState_.select({});
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && viewState_.selection().item) {
        emit opened(viewState_.selection().item);
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

// A row is walked from its label through its records or trades.
void ChartView::step(int rows, int bars) {
    if (chart_.empty()) {
        return;
    }
    focusRow_ = static_cast<std::size_t>(
        std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(focusRow_) + rows, 0, std::ssize(chart_) - 1));
    std::vector<Item> stops{chart_[focusRow_].item};
    for (const Bar& bar : chart_[focusRow_].bars) {
        if (bar.kind == Bar::Kind::Record || bar.kind == Bar::Kind::Trade) {
            stops.push_back(bar.item);
        }
    }
    const auto current = std::ranges::find(stops, viewState_.selection().item);
    const std::ptrdiff_t from = rows != 0 || current == stops.end() ? 0 : current - stops.begin();
    const QRectF box = rowBox(focusRow_);
    const double hidden = std::min(box.top(), 0.0) + std::max(box.bottom() - viewport()->height(), 0.0);
    verticalScrollBar()->setValue(verticalScrollBar()->value() + qRound(hidden));
    viewState_.reveal(
        stops[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(from + bars, 0, std::ssize(stops) - 1))]);
    viewport()->update();
}

} // namespace blendwright::ui
