#include "ui/window/workbench/headline.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/summary.h"

namespace blendwright::ui {
namespace {

constexpr int tileSpacing = 22;

} // namespace

Headline::Headline(Session& session, QWidget* parent) : QWidget(parent), session_(session) {
    fillWithSurface(this);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = rowLayout(this, 0, tileSpacing);
    layout->setContentsMargins(12, 5, 0, 5);
    connect(&session, &Session::changed, this, &Headline::refresh);
    refresh();
}

QString Headline::valueOf(const QString& label) const {
    const auto tile = std::ranges::find(tiles_, label, [](const Tile& each) { return each.label->text(); });
    return tile != tiles_.end() ? tile->value->text() : QString();
}

void Headline::refresh() {
    const ShownPlanPtr& plan = session_.viewState().plan();
    const std::tuple state{plan, session_.isLive(), session_.isOutOfDate()};
    if (std::exchange(shown_, state) == state && !tiles_.empty()) {
        return;
    }
    std::vector<Figure> figures =
        plan ? headlineFigures(*plan)
             : std::vector<Figure>{{tr("Status"), tr("The inputs have problems"), Tone::Warning}};
    if (session_.isLive()) {
        const bool isStalled = plan && plan->result.stall;
        figures.front() = {tr("Status"), isStalled ? tr("Solving, stalled…") : tr("Solving…"), Tone::Accent,
                           tr("Stop keeps the best schedule so far.")};
    } else if (session_.isOutOfDate() && plan && plan->verdict.valid()) {
        figures.front() = {tr("Status"), tr("Out of date"), Tone::Warning, tr("The inputs have changed since.")};
    }
    while (tiles_.size() < figures.size()) {
        const Tile tile{new QWidget, plainLabel(), headingLabel({}, 1.35)};
        setTone(tile.label, Tone::Muted);
        auto* column = columnLayout(tile.box);
        column->addWidget(tile.label);
        column->addWidget(tile.value);
        layout()->addWidget(tile.box);
        tiles_.push_back(tile);
    }
    figures.resize(tiles_.size());
    for (std::size_t place = 0; place < tiles_.size(); ++place) {
        tiles_[place].label->setText(figures[place].label);
        tiles_[place].value->setText(figures[place].value);
        tiles_[place].value->setAccessibleName(figures[place].label + ": " + figures[place].value);
        tiles_[place].box->setToolTip(plainTip(figures[place].tip));
        setTone(tiles_[place].value, figures[place].tone);
    }
    fit();
}

void Headline::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

void Headline::fit() {
    int right = layout()->contentsMargins().left();
    for (const Tile& tile : tiles_) {
        right += std::max(tile.label->sizeHint().width(), tile.value->sizeHint().width());
        const bool inUse = !tile.label->text().isEmpty();
        tile.box->setVisible((inUse && right <= width()) || &tile == tiles_.data());
        right += tileSpacing;
    }
}

} // namespace blendwright::ui
