#include "ui/editors/grid/cell_delegate.h"

#include "ui/common/icons.h"
#include "ui/common/theme.h"
#include "ui/editors/grid/cell_editor.h"

#include <QAbstractItemView>
#include <QKeyEvent>
#include <QPainter>

namespace blendwright::ui::editors {
namespace {

constexpr int cellPadding = 6;
constexpr int arrowWidth = 18;
constexpr int tickBoxSize = 14;
/// Amber. The theme's colour for warning text is too dark to tint a cell with.
constexpr QRgb warningFill = 0xf0a000;

/// A corner flag, so that a bad cell does not differ by colour alone. That of a warning is hollow.
void paintFlag(QPainter& painter, const QRect& cell, bool warning) {
    constexpr int size = 8;
    const QPoint corner = cell.topRight() + QPoint(warning ? 0 : 1, 0);
    painter.setPen(warning ? QPen(theme().warning) : QPen(Qt::NoPen));
    painter.setBrush(warning ? theme().surface : theme().bad);
    painter.drawPolygon(QPolygon({corner, corner - QPoint(size, 0), corner + QPoint(0, size)}));
}

void paintTickBox(QPainter& painter, const QRect& room, bool ticked) {
    const QRect box = QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {tickBoxSize, tickBoxSize}, room);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(ticked ? theme().accent : theme().muted);
    painter.setBrush(ticked ? theme().accent : theme().surface);
    painter.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    if (ticked) {
        const QPolygonF tick(QList<QPointF>{{3.5, 7.5}, {6, 10}, {10.5, 4.5}});
        painter.setPen(QPen(inkOn(theme().accent), 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(tick.translated(box.topLeft()));
    }
    painter.restore();
}

} // namespace

CellDelegate::CellDelegate(const SheetModel& model, QObject* parent) : QStyledItemDelegate(parent), model_(model) {}

QRect CellDelegate::arrowRect(const QModelIndex& index, const QRect& cell) const {
    if (!index.flags().testFlag(Qt::ItemIsEditable) ||
        !CellEditor::hasDropDown(model_.description(index), model_.cellText())) {
        return {};
    }
    return cell.adjusted(cell.width() - arrowWidth, 0, 0, 0);
}

QRect CellDelegate::tickRect(const QModelIndex& index, const QRect& cell) const {
    if (!index.data(Qt::CheckStateRole).isValid()) {
        return {};
    }
    const Qt::Alignment place = model_.kind() == SheetKind::Form ? Qt::AlignLeft : Qt::AlignHCenter;
    return QStyle::alignedRect(Qt::LeftToRight, place, {tickBoxSize + 2 * cellPadding, cell.height()}, cell);
}

/// Shaping text is most of a sheet's repaint, and an edit changes few cells.
QStaticText CellDelegate::shaped(const QString& text, const QFont& font, int width) const {
    const ShapeKey key{text, font, width};
    if (const QStaticText* known = shapes_.object(key)) {
        return *known;
    }
    QStaticText line(QFontMetrics(font).elidedText(QString(text).replace('\n', ' '), Qt::ElideRight, width));
    line.setTextFormat(Qt::PlainText);
    line.prepare({}, font);
    shapes_.insert(key, new QStaticText(line));
    return line;
}

void CellDelegate::paintText(QPainter& painter, QFont font, const QRect& room, const QModelIndex& index) const {
    const QString value = index.data().toString();
    const QString text = value.isEmpty() ? index.data(SheetModel::PlaceholderRole).toString() : value;
    const bool estimate = index.data(SheetModel::EstimateRole).toBool();
    font.setItalic(estimate || (value.isEmpty() && index.flags().testFlag(Qt::ItemIsEditable)));
    painter.setPen(value.isEmpty() ? theme().muted : (estimate ? theme().warning : theme().text));
    painter.setFont(font);
    const QStaticText line = shaped(text, font, room.width());
    const auto alignment = Qt::Alignment::fromInt(index.data(Qt::TextAlignmentRole).toInt()) | Qt::AlignVCenter;
    painter.drawStaticText(QStyle::alignedRect(Qt::LeftToRight, alignment, line.size().toSize(), room).topLeft(), line);
}

void CellDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const auto* view = qobject_cast<const QAbstractItemView*>(option.widget);
    const bool current = view != nullptr && view->currentIndex() == index;
    const bool bad = !index.data(SheetModel::ProblemRole).toString().isEmpty();
    const bool warning = bad && index.data(SheetModel::WarningRole).toBool();
    const QColor alarm = warning ? QColor(warningFill) : theme().bad;
    painter->save();
    // Always filled, for some styles put their full highlight behind.
    painter->fillRect(option.rect, model_.isShaded(index.column()) ? theme().stripe : theme().surface);
    if (const bool selected = option.state.testFlag(QStyle::State_Selected) && !current; bad || selected) {
        painter->fillRect(option.rect, theme().tint(bad ? alarm : theme().accent, bad && selected ? 0.3 : 0.16));
    }
    const QRect arrow = current ? arrowRect(index, option.rect) : QRect();
    if (const QRect box = tickRect(index, option.rect); !box.isEmpty()) {
        paintTickBox(*painter, box, index.data(Qt::CheckStateRole).toInt() == Qt::Checked);
    } else {
        paintText(*painter, option.font, option.rect.adjusted(cellPadding, 0, -std::max(cellPadding, arrow.width()), 0),
                  index);
    }
    if (!arrow.isEmpty()) {
        icon("drop-down").paint(painter, QRect(arrow.left(), arrow.center().y() - 7, 16, 16));
    }
    if (current) {
        painter->setPen(
            QPen(view->hasFocus() ? theme().accent : theme().muted, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter->drawRect(QRectF(option.rect).adjusted(1, 1, -1, -1));
    }
    if (bad) {
        paintFlag(*painter, option.rect, warning);
    }
    painter->restore();
}

QSize CellDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const QString text = index.data().toString();
    const int width = option.fontMetrics.horizontalAdvance(
        text.isEmpty() ? index.data(SheetModel::PlaceholderRole).toString() : text);
    return {width + 2 * cellPadding + 2 + arrowRect(index, option.rect).width(), option.fontMetrics.height()};
}

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                    const QModelIndex& index) const {
    auto* editor = new CellEditor(model_.description(index), model_.cellText(), parent);
    connect(editor, &CellEditor::chosen, this, &CellDelegate::finishEditing);
    return editor;
}

void CellDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                                        const QModelIndex& /*index*/) const {
    editor->setGeometry(option.rect.adjusted(2, 2, -2, -2));
}

void CellDelegate::finishEditing() {
    auto* editor = qobject_cast<QWidget*>(sender());
    if (editor != nullptr && editor->isVisible()) {
        emit commitData(editor);
        emit closeEditor(editor);
    }
}

bool CellDelegate::eventFilter(QObject* watched, QEvent* event) {
    // Qt would commit only on its next turn, by when a quick typist's next key has reached the old cell.
    auto* editor = qobject_cast<CellEditor*>(watched);
    const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    if (editor != nullptr && key != nullptr && (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter)) {
        emit commitData(editor);
        emit closeEditor(editor, SubmitModelCache);
        return true;
    }
    return QStyledItemDelegate::eventFilter(watched, event);
}

} // namespace blendwright::ui::editors
