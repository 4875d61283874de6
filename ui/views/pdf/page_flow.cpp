#include "ui/views/pdf/page_flow.h"

#include "ui/common/widgets.h"
#include "ui/views/charts/picture.h"

#include <QCoreApplication>
#include <QPainter>

namespace blendwright::ui {
namespace {

constexpr double paperRowHeight = 20;
constexpr double gutter = 36;
constexpr double lowestPlot = 110;
constexpr double highestPlot = 200;
constexpr std::size_t mostRowsKeptTogether = 6;

/// A table with many columns is set smaller before anything is cut from it.
QFont fontThatFits(const DisplayTable& table, double width) {
    constexpr int smallest = 9;
    int pixels = 12;
    while (pixels > smallest && !table.headers.isEmpty() &&
           tableWidth(table, QFontMetricsF(paperFont(pixels))) > width) {
        --pixels;
    }
    return paperFont(pixels);
}

} // namespace

PageFlow::PageFlow(Pages& pages) : pages_(&pages), page_(pages.strokes.size()), width_(pages.size.width()) {}

PageFlow PageFlow::half(int side) const {
    PageFlow part = *this;
    part.width_ = (width_ - gutter) / 2;
    part.left_ += side * (part.width_ + gutter);
    return part;
}

bool PageFlow::isBeyond(const PageFlow& other) const {
    return std::pair(page_, top_) > std::pair(other.page_, other.top_);
}

void PageFlow::follow(const PageFlow& other) {
    if (other.isBeyond(*this)) {
        page_ = other.page_;
        top_ = other.top_;
    }
}

void PageFlow::need(double height) {
    if (height > room() && top_ > 0) {
        ++page_;
        top_ = 0;
    }
}

void PageFlow::place(double height, const std::function<void(QPainter&, const QRectF&)>& paint) {
    need(height);
    pages_->strokes.resize(std::max(pages_->strokes.size(), page_ + 1));
    pages_->strokes[page_].emplace_back(
        [paint, box = QRectF(left_, top_, width_, height)](QPainter& painter) { paint(painter, box); });
    top_ += height;
}

void PageFlow::text(const QString& text, const QFont& font, Tone tone) {
    if (text.isEmpty()) {
        return;
    }
    const QRectF extent = QFontMetricsF(font).boundingRect(QRectF(0, 0, width_ - 8, 0), Qt::TextWordWrap, text);
    place(std::min(extent.height() + 4, pages_->size.height()), [=](QPainter& painter, const QRectF& box) {
        painter.setFont(font);
        painter.setPen(lightTheme().of(tone));
        painter.drawText(box, Qt::TextWordWrap, text);
    });
}

void PageFlow::table(const DisplayTable& table) {
    if (table.rows.empty() && table.lead.isEmpty() && table.note.isEmpty() && !table.plot) {
        return;
    }
    skip(top_ > 0 ? 12 : 0);
    const std::size_t firstRows = table.rows.size() <= mostRowsKeptTogether ? table.rows.size() : 2;
    need(table.plot ? lowestPlot + 1.5 * paperRowHeight : static_cast<double>(firstRows + 3) * paperRowHeight);
    const QFont titleFont = scaledFont(paperFont(12), 1.15, QFont::DemiBold);
    text(table.title, titleFont);
    text(table.lead, paperFont(12));
    if (table.plot) {
        place(std::clamp(room(), lowestPlot, highestPlot), [plot = *table.plot](QPainter& painter, const QRectF& box) {
            paintBoilingPlot(painter, box, plot, lightTheme());
        });
    }
    const QFont font = fontThatFits(table, width_);
    const std::vector<double> widths = fitColumns(table, QFontMetricsF(font), width_);
    TableRow header;
    for (int column = 0; column < table.headers.size(); ++column) {
        header.cells.push_back(table.isNumeric(column) ? numberCell(table.headers[column], 0, Tone::Muted)
                                                       : textCell(table.headers[column], Tone::Muted));
    }
    for (const TableRow& each : table.rows) {
        need(paperRowHeight);
        const bool continues = top_ == 0 && &each != table.rows.data();
        if (continues && !table.title.isEmpty()) {
            text(QCoreApplication::translate("Report", "%1, continued").arg(table.title), titleFont);
        }
        if (!header.cells.empty() && (continues || &each == table.rows.data())) {
            row(header, widths, font, true);
        }
        row(each, widths, font, false);
    }
    skip(4);
    text(table.note, paperFont(12), table.noteTone);
}

double PageFlow::heightOf(std::span<const DisplayTable> tables) {
    double height = 0;
    for (const DisplayTable& table : tables) {
        const std::size_t lines = (table.rows.empty() ? 0 : table.rows.size() + 3) + (table.lead.isEmpty() ? 0 : 2) +
                                  (table.note.isEmpty() ? 0 : 2);
        height += static_cast<double>(lines) * paperRowHeight + (table.plot ? highestPlot + 2 * paperRowHeight : 0);
    }
    return height;
}

void PageFlow::row(const TableRow& cells, const std::vector<double>& widths, const QFont& font, bool header) {
    place(paperRowHeight, [=](QPainter& painter, const QRectF& box) {
        const Theme& colours = lightTheme();
        if (header) {
            painter.fillRect(box, colours.window);
        }
        painter.fillRect(QRectF(box.left(), box.bottom() - 0.6, box.width(), 0.6), colours.border);
        painter.setFont(scaledFont(font, 1, cells.total ? QFont::DemiBold : QFont::Normal));
        double left = box.left();
        for (std::size_t column = 0; column < cells.cells.size(); ++column) {
            TableCell cell = cells.cells[column];
            cell.tone = cell.tone == Tone::Accent ? Tone::Plain : cell.tone; // nothing on paper is a link
            paintCell(painter, QRectF(left, box.top(), widths[column], box.height()), cell, colours);
            left += widths[column];
        }
    });
}

} // namespace blendwright::ui
