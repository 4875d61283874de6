#include "ui/views/diagram/plant_diagram.h"

#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/item_sheets.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QToolTip>

#include <cmath>

namespace blendwright::ui {
namespace {

constexpr double diagramMargin = 14;
constexpr double headingRoom = 34;

constexpr double directLineRoom = 30;
constexpr double tradePipeLength = 24;

void curveTo(QPainterPath& path, const QPointF& end) {
    const QPointF bend((end.x() - path.currentPosition().x()) * 0.55, 0);
    path.cubicTo(path.currentPosition() + bend, end - bend, end);
}

/// A direct line runs `via` a level stretch above the tanks.
QPainterPath pipeBetween(const QRectF& from, const QRectF& to, const std::optional<QLineF>& via) {
    QPainterPath path({from.right(), from.center().y()});
    if (via) {
        curveTo(path, via->p1());
        path.lineTo(via->p2());
    }
    curveTo(path, {to.left(), to.center().y()});
    return path;
}

bool hasDirectLines(const ShownPlan& plan) {
    return std::ranges::any_of(plan.scenario.orders, [](const plant::Order& order) { return !order.direct.empty(); }) ||
           std::ranges::any_of(plan.schedule.blends, &plant::Blend::isDirect);
}

} // namespace

PlantDiagram::PlantDiagram(ViewState& viewState, QWidget* parent) : QWidget(parent), viewState_(viewState) {
    setAccessibleName(tr("Plant diagram"));
    setAccessibleDescription(tr("Arrow keys select."));
    setFocusPolicy(Qt::StrongFocus);
    viewState.watch(this, {&ViewState::planChanged, &ViewState::cursorChanged, &ViewState::selectionChanged},
                    [this] { refresh(); });
}

void PlantDiagram::refresh() {
    state_ = viewState_.plan() ? diagramFrameAt(*viewState_.plan(), viewState_.cursor()) : DiagramFrame{};
    directLineRoom_ = viewState_.plan() && hasDirectLines(*viewState_.plan()) ? directLineRoom : 0;
    std::size_t rows = 0;
    for (const auto& column : state_.columns) {
        rows = std::max(rows, column.size());
    }
    setMinimumHeight(
        qRound(headingRoom + directLineRoom_ + 6 + static_cast<double>(rows) * (2 * fontMetrics().height() + 4)));
    update();
}

// Trades take a column only in a plant that has some, and stand close to the components.
QRectF PlantDiagram::columnBox(const QSizeF& size, std::size_t column) const {
    const bool hasTrades = !state_.columns[DiagramFrame::Trades].empty();
    const double width = std::min(size.width() * (hasTrades ? 0.145 : 0.175), 210.0);
    const double first = diagramMargin + (hasTrades ? width + tradePipeLength : 0);
    const double pitch = (size.width() - diagramMargin - first - width) / 3;
    const double left =
        column == DiagramFrame::Trades ? diagramMargin : first + pitch * static_cast<double>(column - 1);
    const double top = headingRoom + (column == DiagramFrame::Tanks ? directLineRoom_ : 0);
    return {left, top, width, size.height() - top - 6};
}

// Each trade stands beside its component, as nearly as the others let it.
void PlantDiagram::alignTrades(Boxes& boxes, const QSizeF& size) const {
    const auto& trades = state_.columns[DiagramFrame::Trades];
    double highest = 0;
    for (std::size_t row = 0; row < trades.size(); ++row) {
        QRectF& box = boxes.at(trades[row].item);
        const QRectF& component =
            boxes.at(std::ranges::find(state_.pipes, trades[row].item, &DiagramFrame::Pipe::from)->to);
        box.setHeight(std::min(box.height(), component.height()));
        const double pitch = box.height() + 3;
        const double lowest = std::round(size.height()) - 2.5 - pitch * static_cast<double>(trades.size() - row);
        box.moveTop(std::max(highest, std::min(component.top(), lowest)));
        highest = box.top() + pitch;
    }
}

PlantDiagram::Boxes PlantDiagram::boxesIn(const QSizeF& size) const {
    Boxes boxes;
    std::size_t rows = 1;
    for (const auto& column : state_.columns) {
        rows = std::max(rows, column.size());
    }
    for (std::size_t column = 0; column < state_.columns.size(); ++column) {
        const auto& nodes = state_.columns.at(column);
        const QRectF room = columnBox(size, column);
        const bool isQueue = column == DiagramFrame::Orders; // orders keep their places as they come and go
        const double pitch =
            room.height() / static_cast<double>(isQueue ? rows : std::max<std::size_t>(nodes.size(), 1));
        const double height = std::floor(std::min(pitch - 3, column == DiagramFrame::Blenders ? 54.0 : 44.0));
        for (std::size_t row = 0; row < nodes.size(); ++row) {
            const double top = room.top() + pitch * (static_cast<double>(row) + 0.5) - height / 2;
            boxes[nodes[row].item] =
                QRectF(std::round(room.left()) + 0.5, std::round(top) + 0.5, std::round(room.width()), height);
        }
    }
    alignTrades(boxes, size);
    return boxes;
}

Item PlantDiagram::itemAt(const QPointF& point) const {
    for (const auto& [item, box] : boxesIn(size())) {
        if (box.contains(point)) {
            return item;
        }
    }
    return {};
}

void PlantDiagram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().surface);
    if (viewState_.plan()) {
        paintAll(painter, size(), theme());
    }
}

void PlantDiagram::paintAll(QPainter& painter, const QSizeF& size, const Theme& colours) const {
    const Boxes boxes = boxesIn(size);
    const QFont plain = painter.font();
    const QStringList headings{state_.columns[DiagramFrame::Trades].empty() ? QString() : tr("Trades"),
                               tr("Components"), tr("Blenders"), tr("Product tanks"),
                               viewState_.plan()->scenario.outlets.empty() ? tr("Orders now and next")
                                                                           : tr("Outlets and next orders")};
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaledFont(plain, 0.88));
    paintFlows(painter, boxes, columnBox(size, DiagramFrame::Tanks), colours);
    for (std::size_t column = 0; column < state_.columns.size(); ++column) {
        painter.setFont(scaledFont(plain, 1, QFont::DemiBold));
        painter.setPen(colours.muted);
        painter.drawText(QPointF(columnBox(size, column).left(), headingRoom - 10), headings[static_cast<int>(column)]);
        for (const auto& node : state_.columns.at(column)) {
            painter.setFont(plain);
            paintNode(painter, node, boxes.at(node.item), colours);
        }
    }
}

void PlantDiagram::paintFlows(QPainter& painter, const Boxes& boxes, const QRectF& tanks, const Theme& colours) const {
    const QLineF directLine = QLineF(tanks.topLeft(), tanks.topRight()).translated(0, 8 - directLineRoom);
    double fastest = 1e-9;
    for (const auto& blender : viewState_.plan()->scenario.blenders) {
        fastest = std::max(fastest, blender.maxRate);
    }
    std::map<Item, double> outflows;
    for (const auto& flow : state_.pipes) {
        if (boxes.contains(flow.from) && boxes.contains(flow.to)) {
            QColor ink = flow.rate > 0 ? flow.colour : colours.grid;
            ink.setAlphaF(flow.rate > 0 ? 0.7F : 1.0F);
            const double width = 1.2 + 12 * std::min(flow.rate / fastest, 1.0);
            painter.strokePath(pipeBetween(boxes.at(flow.from), boxes.at(flow.to),
                                           flow.passesTheTanks() ? std::optional(directLine) : std::nullopt),
                               QPen(ink, width, Qt::SolidLine, Qt::FlatCap));
            outflows[flow.from] += flow.rate;
        }
    }
    if (std::ranges::any_of(state_.pipes, &DiagramFrame::Pipe::passesTheTanks)) {
        painter.setPen(colours.muted);
        painter.drawText(QRectF(directLine.p1() + QPointF(0, 6), QSizeF(directLine.dx(), directLineRoom)),
                         Qt::AlignHCenter | Qt::AlignTop, tr("Direct line"));
    }
    for (const auto& [item, rate] : outflows) {
        if (rate > 0 && item.kind != Item::Kind::Trade) {
            const QString text = viewState_.plan()->units.rate(QString::number(rate, 'g', 3).toDouble());
            QRectF label(0, 0, painter.fontMetrics().horizontalAdvance(text) + 6, painter.fontMetrics().height());
            label.moveBottomLeft({boxes.at(item).right() + 3, boxes.at(item).center().y() - 3});
            QColor ground = colours.surface;
            ground.setAlphaF(0.8F);
            painter.fillRect(label, ground);
            painter.setPen(colours.text);
            painter.drawText(label, Qt::AlignCenter, text);
        }
    }
}

void PlantDiagram::paintNode(QPainter& painter, const DiagramFrame::Node& node, const QRectF& box,
                             const Theme& colours) const {
    const bool chosen = viewState_.selection().touches(node.item);
    painter.setPen(QPen(chosen ? colours.accent : colours.border, node.item == viewState_.selection().item ? 2 : 1));
    painter.setBrush(chosen ? colours.tint(colours.accent, 0.1) : colours.stripe);
    painter.drawRoundedRect(box, 5, 5);
    QRectF room = box.adjusted(8, 0, -4, 0);
    if (node.fill) {
        const QRectF glass(box.left() + 5.5, box.top() + 4.5, 14, box.height() - 9);
        const double height = glass.height() * std::clamp(*node.fill, 0.0, 1.0);
        painter.fillRect(glass, colours.tint(node.colour, 0.2));
        painter.fillRect(QRectF(glass.left(), glass.bottom() - height, glass.width(), height), node.colour);
        room.setLeft(glass.right() + 6);
    }
    const auto write = [&](const QString& text, double baseline, const QColor& ink) {
        painter.setPen(ink);
        painter.drawText(QPointF(room.left(), baseline),
                         painter.fontMetrics().elidedText(text, Qt::ElideRight, static_cast<int>(room.width())));
    };
    write(node.name, room.center().y() - 2, colours.text);
    painter.setFont(scaledFont(painter.font(), 0.88));
    write(node.detail, room.center().y() + painter.fontMetrics().ascent(), colours.of(node.tone));
}

Picture PlantDiagram::picture() const {
    const QSizeF extent(1200, std::max(640, minimumHeight()));
    const auto paint = [this, extent](QPainter& painter, const Theme& colours) {
        painter.setPen(colours.text);
        painter.drawText(QRectF(0, extent.height(), extent.width(), 20), Qt::AlignCenter,
                         viewState_.plan()->units.time(viewState_.cursor()));
        paintAll(painter, extent, colours);
    };
    return {tr("plant"), extent + QSizeF(0, 24), paint};
}

void PlantDiagram::mousePressEvent(QMouseEvent* event) {
    viewState_.select(itemAt(event->position()));
}

void PlantDiagram::keyPressEvent(QKeyEvent* event) {
    const int across = static_cast<int>(event->key() == Qt::Key_Right) - static_cast<int>(event->key() == Qt::Key_Left);
    const int down = static_cast<int>(event->key() == Qt::Key_Down) - static_cast<int>(event->key() == Qt::Key_Up);
    if (across == 0 && down == 0) {
        QWidget::keyPressEvent(event);
        return;
    }
    std::ptrdiff_t column = DiagramFrame::Components;
    std::ptrdiff_t row = 0;
    for (std::size_t each = 0; each < state_.columns.size(); ++each) {
        const auto& nodes = state_.columns.at(each);
        if (const auto found = std::ranges::find(nodes, viewState_.selection().item, &DiagramFrame::Node::item);
            found != nodes.end()) {
            column = std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(each) + across, 0, DiagramFrame::Orders);
            row = found - nodes.begin() + down;
        }
    }
    if (const auto& nodes = state_.columns.at(static_cast<std::size_t>(column)); !nodes.empty()) {
        viewState_.select(
            nodes[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(row, 0, std::ssize(nodes) - 1))].item);
    }
}

bool PlantDiagram::event(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event); help != nullptr && viewState_.plan()) {
        QToolTip::showText(help->globalPos(), tooltipOf(*viewState_.plan(), itemAt(help->pos())), this);
        return true;
    }
    return QWidget::event(event);
}

} // namespace blendwright::ui
