#include "ui/views/tables/table_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

namespace blendwright::ui {
namespace {

class TableCellDelegate : public QStyledItemDelegate {
public:
    explicit TableCellDelegate(TableView* view) : QStyledItemDelegate(view), view_(view) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const TableRow& row = view_->tableModel().rowAt(index.row());
        const Theme& colours = theme();
        if (option.state.testFlag(QStyle::State_Selected) && (view_->hasFocus() || view_->isSortingEnabled())) {
            painter->fillRect(option.rect, colours.tint(colours.accent, 0.24));
        } else if (view_->shownSelection().touches(row.item)) {
            painter->fillRect(option.rect, colours.tint(colours.accent, 0.11));
        } else if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, colours.surface); // the style has put its dark highlight under the row
        }
        QFont font = option.font;
        if (row.total) {
            font.setWeight(QFont::DemiBold);
            painter->fillRect(QRect(option.rect.topLeft(), QSize(option.rect.width(), 1)), colours.border);
        }
        painter->setFont(font);
        if (const TableCell* cell = view_->tableModel().cellAt(index)) {
            paintCell(*painter, option.rect, *cell, colours);
        }
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const TableCell* cell = view_->tableModel().cellAt(index);
        const double width = cell == nullptr ? 0 : cellWidth(*cell, QFontMetricsF(option.font));
        return {qRound(width) + 10, option.fontMetrics.height()};
    }

private:
    TableView* view_;
};

// A spreadsheet would run a pasted name that begins like a formula.
QString pastedText(const TableCell& cell) {
    QString text = cell.text.simplified();
    if (cell.number) {
        return text.replace(u'−', '-');
    }
    return !text.isEmpty() && QStringLiteral("=+-@\"").contains(text.front()) ? '\'' + text : text;
}

} // namespace

TableView::TableView(Style style, QWidget* parent) : QTableView(parent), style_(style), model_(new TableModel(this)) {
    QTableView::setModel(model_);
    setItemDelegate(new TableCellDelegate(this));
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + (style == Style::Fitted ? 4 : 8));
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMinimumSectionSize(1);
    if (style == Style::Fitted) {
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setAutoScroll(false);
        horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
        connect(this, &QTableView::clicked, this, &TableView::pick);
    } else {
        setAlternatingRowColors(true);
        setHorizontalScrollMode(ScrollPerPixel);
        horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
        horizontalHeader()->setResizeContentsPrecision(200);
        setSortingEnabled(true);
    }
    connect(this, &QTableView::activated, this, [this](const QModelIndex& index) {
        const Item item = model_->rowAt(index.row()).item;
        if (item) {
            emit picked(item);
            emit opened(item);
        }
    });
}

void TableView::setTable(DisplayTable table) {
    setAccessibleName(table.title);
    horizontalHeader()->setHidden(table.headers.isEmpty());
    model_->setTable(std::move(table));
    if (style_ == Style::Scrolling) {
        resizeColumnsToContents();
        return;
    }
    const int header = horizontalHeader()->isHidden() ? 0 : horizontalHeader()->sizeHint().height();
    setFixedHeight(header + model_->rowCount() * verticalHeader()->defaultSectionSize());
    fit();
}

void TableView::showSelection(const Selection& selection) {
    selection_ = selection;
    viewport()->update();
    if (currentIndex().isValid() && model_->rowAt(currentIndex().row()).item == selection.item) {
        return;
    }
    const QScopedValueRollback quiet(steering_, true);
    setCurrentIndex({});
    for (int row = 0; row < model_->rowCount(); ++row) {
        const Item item = model_->rowAt(row).item;
        if (selection.touches(item)) {
            if (item == selection.item) {
                selectRow(row);
            }
            scrollTo(model_->index(row, 0));
            return;
        }
    }
}

QString TableView::clipboardText() const {
    const bool all = selectionModel()->selectedRows().size() < 2;
    QStringList lines;
    if (!model_->table().headers.isEmpty()) {
        QStringList headers;
        for (const QString& header : model_->table().headers) {
            headers << pastedText(textCell(header));
        }
        lines << headers.join('\t');
    }
    for (int row = 0; row < model_->rowCount(); ++row) {
        if (all || selectionModel()->isRowSelected(row)) {
            QStringList cells;
            for (const TableCell& cell : model_->rowAt(row).cells) {
                cells << pastedText(cell);
            }
            lines << cells.join('\t');
        }
    }
    return lines.join('\n') + '\n';
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        QApplication::clipboard()->setText(clipboardText());
    } else {
        QTableView::keyPressEvent(event);
    }
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (style_ == Style::Fitted) {
        fit();
    }
}

void TableView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (style_ == Style::Scrolling && !steering_) {
        pick(current);
    }
}

void TableView::fit() {
    const std::vector<double> widths = fitColumns(model_->table(), QFontMetricsF(font()), width());
    for (std::size_t column = 0; column < widths.size(); ++column) {
        setColumnWidth(static_cast<int>(column), static_cast<int>(widths[column]));
    }
}

void TableView::pick(const QModelIndex& index) {
    if (index.isValid() && index.row() < model_->rowCount()) {
        const Item item = model_->rowAt(index.row()).item;
        if (item) {
            emit picked(item);
        }
    }
}

} // namespace blendwright::ui
