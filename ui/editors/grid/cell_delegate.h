#pragma once

#include "ui/editors/sheets/sheet_model.h"

#include <QCache>
#include <QStaticText>
#include <QStyledItemDelegate>

namespace blendwright::ui::editors {

/// Draws a sheet's cells as a spreadsheet does, and makes their editors.
class CellDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    CellDelegate(const SheetModel& model, QObject* parent);

    /// Where the current cell shows its drop-down arrow; empty if it has none.
    [[nodiscard]] QRect arrowRect(const QModelIndex& index, const QRect& cell) const;
    /// Where a click ticks a cell's box; empty if it has none.
    [[nodiscard]] QRect tickRect(const QModelIndex& index, const QRect& cell) const;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct ShapeKey {
        QString text;
        QFont font;
        int width = 0;

        bool operator==(const ShapeKey&) const = default;
        friend std::size_t qHash(const ShapeKey& key, std::size_t seed) {
            return qHashMulti(seed, key.text, key.width);
        }
    };

    [[nodiscard]] QStaticText shaped(const QString& text, const QFont& font, int width) const;
    void paintText(QPainter& painter, QFont font, const QRect& room, const QModelIndex& index) const;
    void finishEditing();

    const SheetModel& model_;
    mutable QCache<ShapeKey, QStaticText> shapes_{2000};
};

} // namespace blendwright::ui::editors
