#pragma once

#include "ui/views/tables/display_table.h"

#include <QFont>
#include <QRectF>

#include <functional>
#include <span>

namespace blendwright::ui {

/// Pages as lists of things to paint, so that their number is known before the first is printed.
struct Pages {
    using Stroke = std::function<void(QPainter&)>;

    QSizeF size; ///< of the part of a page that holds content
    std::vector<std::vector<Stroke>> strokes;
};

/// Lays things down one column of the pages, and turns to a new page when the next will not fit.
class PageFlow {
public:
    /// Begins at the top of a new page.
    explicit PageFlow(Pages& pages);

    /// The left (0) or right (1) half of this column, from here down.
    [[nodiscard]] PageFlow half(int side) const;
    [[nodiscard]] bool isBeyond(const PageFlow& other) const;
    /// Goes on below whichever of the two has got further.
    void follow(const PageFlow& other);

    [[nodiscard]] double width() const { return width_; }
    [[nodiscard]] double room() const { return pages_->size.height() - top_; }
    void skip(double height) { top_ += height; }
    /// Turns the page unless this much room is left.
    void need(double height);

    void place(double height, const std::function<void(QPainter&, const QRectF&)>& paint);
    void text(const QString& text, const QFont& font, Tone tone = Tone::Plain);
    /// Its header is repeated on each page.
    void table(const DisplayTable& table);
    /// About the height that these tables take, with two lines for each paragraph.
    static double heightOf(std::span<const DisplayTable> tables);

private:
    void row(const TableRow& cells, const std::vector<double>& widths, const QFont& font, bool header);

    Pages* pages_;
    std::size_t page_;
    double left_ = 0;
    double top_ = 0;
    double width_;
};

} // namespace blendwright::ui
