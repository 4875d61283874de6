#include "ui/views/tables/fact_sheet_view.h"

#include "ui/common/icons.h"
#include "ui/common/widgets.h"

#include <QPainter>
#include <QToolButton>

namespace blendwright::ui {
namespace {

void showText(QLabel* label, const QString& text) {
    label->setText(text);
    label->setHidden(text.isEmpty());
}

/// A link to the likeliest cell, and one for each further name.
QString linksTo(const QStringList& names) {
    QStringList links;
    for (qsizetype place = 0; place < names.size(); ++place) {
        const QString text = place == 0 ? FactSheetView::tr("Show in the inputs") : names[place];
        links << QStringLiteral("<a href='%1'>%2</a>").arg(QString::number(place), text.toHtmlEscaped());
    }
    return links.join(" · ");
}

} // namespace

class BoilingPlotView : public QWidget {
public:
    BoilingPlotView() { setFixedHeight(11 * fontMetrics().height()); }

    void setPlot(const std::optional<BoilingPlot>& plot) {
        plot_ = plot.value_or(BoilingPlot{});
        setHidden(!plot);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintBoilingPlot(painter, rect(), plot_, theme());
    }

private:
    BoilingPlot plot_;
};

FactSheetView::FactSheetView(QWidget* parent)
    : QScrollArea(parent), layout_(columnLayout(nullptr, 4)), swatch_(new QLabel), title_(headingLabel({}, 1.2)),
      subtitle_(mutedLabel()), dismiss_(new QToolButton) {
    auto* body = new QWidget;
    fillWithSurface(body);
    body->setLayout(layout_);
    title_->setWordWrap(true);
    title_->setContentsMargins(6, 4, 6, 1);
    subtitle_->setContentsMargins(6, 2, 6, 4);
    swatch_->setContentsMargins(6, 4, 0, 0);
    auto* heading = rowLayout(nullptr);
    heading->addWidget(swatch_);
    heading->addWidget(title_, 1);
    heading->addWidget(dismiss_);
    dismiss_->setIcon(icon("close"));
    dismiss_->setAutoRaise(true);
    dismiss_->setText(tr("Back to the overview"));
    dismiss_->setToolTip(dismiss_->text());
    dismiss_->hide();
    connect(dismiss_, &QToolButton::clicked, this, &FactSheetView::dismissed);
    layout_->addLayout(heading);
    layout_->addWidget(subtitle_);
    layout_->addStretch(1);
    setWidget(body);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
}

void FactSheetView::setSheet(FactSheet sheet) {
    sheet_ = std::move(sheet);
    showText(title_, sheet_.title);
    showText(subtitle_, sheet_.subtitle);
    QPixmap chip(12, 12);
    chip.fill(sheet_.swatch);
    swatch_->setPixmap(chip);
    swatch_->setHidden(!sheet_.swatch.isValid());
    while (sections_.size() < sheet_.tables.size()) {
        sections_.push_back(addSection());
    }
    for (std::size_t place = 0; place < sections_.size(); ++place) {
        const DisplayTable table = place < sheet_.tables.size() ? sheet_.tables[place] : DisplayTable{};
        showText(sections_[place].title, table.title);
        showText(sections_[place].note, table.note);
        showText(sections_[place].lead, table.lead);
        showText(sections_[place].link, linksTo(table.inputs));
        setTone(sections_[place].note, table.noteTone);
        sections_[place].table->setTable(table);
        sections_[place].table->setHidden(table.rows.empty());
        sections_[place].plot->setPlot(table.plot);
        sections_[place].plot->setAccessibleName(table.title);
    }
}

void FactSheetView::setDismissable(bool dismissable) {
    dismiss_->setVisible(dismissable);
}

FactSheetView::Section FactSheetView::addSection() {
    const Section section{headingLabel(), plainLabel(), new TableView(TableView::Style::Fitted),
                          plainLabel(),   new QLabel,   new BoilingPlotView};
    section.link->setContentsMargins(6, 2, 6, 2);
    section.link->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    connect(section.link, &QLabel::linkActivated, this, [this, place = sections_.size()](const QString& link) {
        if (const auto cell = sheet_.tables.at(place).cell) {
            emit cellWanted(*cell);
            return;
        }
        const QStringList names = sheet_.tables.at(place).inputs;
        // The first name may be the grade whose limit this is.
        emit inputsWanted(link.toInt() > 0 ? QStringList{names.value(link.toInt()), names.front()} : names);
    });
    section.link->setWordWrap(true);
    section.lead->setContentsMargins(6, 9, 6, 2);
    for (QLabel* paragraph : {section.lead, section.note}) {
        paragraph->setWordWrap(true);
        paragraph->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    section.title->setContentsMargins(6, 9, 6, 3);
    section.title->setWordWrap(true);
    section.note->setContentsMargins(6, 3, 6, 2);
    section.table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (QWidget* part : std::initializer_list<QWidget*>{section.title, section.lead, section.table, section.plot,
                                                         section.note, section.link}) {
        layout_->insertWidget(layout_->count() - 1, part);
    }
    connect(section.table, &TableView::picked, this, &FactSheetView::picked, Qt::QueuedConnection);
    connect(section.table, &TableView::opened, this, &FactSheetView::opened, Qt::QueuedConnection);
    return section;
}

} // namespace blendwright::ui
