#include "ui/views/gantt/chart_pane.h"

#include "ui/common/icons.h"
#include "ui/common/widgets.h"
#include "ui/views/charts/chart_painter.h"

#include <QComboBox>
#include <QPainter>
#include <QToolButton>

namespace blendwright::ui {

ChartPane::ChartPane(ViewState& viewState, const QString& title, const QStringList& modes, QWidget* parent)
    : QWidget(parent), title_(new QToolButton), modes_(new QComboBox), view_(new ChartView(viewState)) {
    modes_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    title_->setText(title);
    title_->setIcon(icon("unfolded"));
    title_->setIconSize({12, 12});
    title_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    title_->setAutoRaise(true);
    title_->setFont(scaledFont(font(), 1, QFont::DemiBold));
    title_->setToolTip(tr("Fold or open this chart"));
    title_->setFixedHeight(stripHeight());
    modes_->addItems(modes);
    modes_->setAccessibleName(tr("Rows of %1").arg(title));
    modes_->setFixedHeight(stripHeight() - 2);
    view_->setAccessibleName(title);

    auto* strip = rowLayout(nullptr, 0, 4);
    strip->addWidget(title_);
    strip->addWidget(modes_);
    strip->addStretch();
    auto* layout = columnLayout(this);
    layout->addLayout(strip);
    layout->addWidget(view_, 1);
    modes_->setHidden(modes.isEmpty());
    connect(modes_, &QComboBox::currentIndexChanged, this, &ChartPane::rearranged);
    connect(title_, &QToolButton::clicked, this, [this] { setOpen(!isOpen()); });
}

QString ChartPane::title() const {
    return title_->text();
}

int ChartPane::mode() const {
    return modes_->currentIndex();
}

QString ChartPane::modeName() const {
    return modes_->currentText();
}

void ChartPane::setMode(int mode) {
    modes_->setCurrentIndex(std::max(0, std::min(mode, modes_->count() - 1)));
}

void ChartPane::setModes(const QStringList& modes) {
    QStringList present;
    for (int place = 0; place < modes_->count(); ++place) {
        present << modes_->itemText(place);
    }
    if (modes != present) {
        const QSignalBlocker quiet(modes_);
        const QString before = modes_->currentText();
        modes_->clear();
        modes_->addItems(modes);
        setMode(static_cast<int>(modes.indexOf(before)));
    }
}

void ChartPane::offerModes(bool offered) {
    modes_->setHidden(!offered);
}

void ChartPane::setOpen(bool open) {
    view_->setHidden(!open);
    title_->setIcon(icon(open ? "unfolded" : "folded"));
    setMaximumHeight(open ? QWIDGETSIZE_MAX : stripHeight());
    emit rearranged();
}

void ChartPane::setLegend(std::vector<Bar> legend) {
    legend_ = std::move(legend);
    update();
}

int ChartPane::stripHeight() const {
    return fontMetrics().height() + 7;
}

void ChartPane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().window);
    const QWidget* last = modes_->isHidden() ? static_cast<QWidget*>(title_) : modes_;
    const double left = last->geometry().right() + 14;
    paintLegend(painter, QRectF(left, (stripHeight() - 15) / 2.0, width() - left, 16), legend_, theme());
}

} // namespace blendwright::ui
