#include "ui/views/gantt/schedule_page.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/charts/chart_painter.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/gantt/time_ruler.h"

#include <QPainter>
#include <QScrollBar>
#include <QSplitter>

namespace blendwright::ui {
namespace {

constexpr double scrollStepsPerHour = 600;

enum DeliveryRows { ByTank, ByOrder, ByOutlet };

QStringList deliveryModes(bool hasOutlets) {
    QStringList modes{SchedulePage::tr("by tank"), SchedulePage::tr("by order")};
    if (hasOutlets) {
        modes << SchedulePage::tr("by outlet");
    }
    return modes;
}

Chart stocksChart(const ShownPlan& plan, int mode) {
    Chart chart = mode == 2 ? Chart{} : componentStocks(plan);
    if (mode != 1) {
        for (ChartRow& row : tankStocks(plan)) {
            row.startsGroup = mode == 0 && row.item.index == 0;
            chart.push_back(std::move(row));
        }
    }
    return chart;
}

/// Those with a spec come first.
std::vector<std::size_t> chartedProperties(const plant::Scenario& scenario) {
    std::vector<std::size_t> places = limitedProperties(scenario);
    for (std::size_t place = 0; place < scenario.properties.size(); ++place) {
        if (!scenario.properties[place].endsCurve() && std::ranges::find(places, place) == places.end()) {
            places.push_back(place);
        }
    }
    return places;
}

bool showsChart(const ChartPane* pane) {
    return pane->isOpen() && !pane->isHidden();
}

} // namespace

SchedulePage::SchedulePage(ViewState& viewState, QWidget* parent)
    : QWidget(parent), viewState_(viewState), panes_{new ChartPane(viewState, tr("Blends"), {}),
                                                     new ChartPane(viewState, tr("Deliveries"), deliveryModes(false)),
                                                     new ChartPane(viewState, tr("Stocks"),
                                                                   {tr("all"), tr("components"), tr("product tanks")}),
                                                     new ChartPane(viewState, tr("Tank quality"), {})},
      splitter_(new QSplitter(Qt::Vertical)), scrollBar_(new QScrollBar(Qt::Horizontal)) {
    fillWithSurface(this);
    splitter_->setChildrenCollapsible(false);
    for (ChartPane* pane : panes_) {
        splitter_->addWidget(pane);
        connect(pane, &ChartPane::rearranged, this, [this] {
            sizedByUser_ = false;
            rebuild();
        });
    }
    qualities()->hide();
    scrollBar_->setAccessibleName(tr("Time"));
    auto* layout = columnLayout(this);
    layout->addWidget(new TimeRuler(viewState, *blends()->view()));
    layout->addWidget(splitter_, 1);
    layout->addStretch();
    layout->addWidget(scrollBar_);

    connect(splitter_, &QSplitter::splitterMoved, this, [this] { sizedByUser_ = true; });
    connect(scrollBar_, &QScrollBar::valueChanged, this,
            [this](int value) { viewState_.pan(value / scrollStepsPerHour - viewState_.range().from); });
    viewState.watch(this, {&ViewState::planChanged}, [this] { rebuild(); });
    viewState.watch(this, {&ViewState::planChanged, &ViewState::rangeChanged}, [this] { showRange(); });
}

void SchedulePage::resetLayout() {
    for (ChartPane* pane : panes_) {
        pane->setMode(0);
        pane->setOpen(true);
    }
}

void SchedulePage::rebuild() {
    if (const ShownPlan* plan = viewState_.plan().get()) {
        const ShownPlan* ghost = viewState_.ghost().get();
        deliveries()->setModes(deliveryModes(!plan->scenario.outlets.empty()));
        const int rows = plan->hasSchedule ? deliveries()->mode() : ByOrder;
        const auto deliveryChart =
            rows == ByTank ? deliveriesByTank : (rows == ByOrder ? deliveriesByOrder : deliveriesByOutlet);
        blends()->view()->setChart(blendChart(*plan, ghost));
        std::vector<Bar> key = legendOf(blends()->view()->chart(), blendLegend(*plan));
        if (ghost != nullptr) {
            key.insert(key.begin(), {.kind = Bar::Kind::Ghost,
                                     .colour = gradeColour(-1),
                                     .tip = fontMetrics().elidedText(
                                         qs(ghost->scenario.name + ", " + ghost->solve->label), Qt::ElideMiddle, 180)});
        }
        blends()->setLegend(std::move(key));
        deliveries()->view()->setChart(deliveryChart(*plan, ghost), tr("The scenario has no orders."));
        deliveries()->offerModes(plan->hasSchedule);
        stocks()->offerModes(plan->hasSchedule);
        deliveries()->setLegend(legendOf(deliveries()->view()->chart(), deliveryLegend(rows == ByOrder)));
        stocks()->view()->setChart(plan->hasSchedule ? stocksChart(*plan, stocks()->mode()) : Chart{},
                                   tr("Stock curves appear here once there is a schedule."));
        stocks()->setLegend(legendOf(stocks()->view()->chart()));
    } else {
        for (ChartPane* pane : panes_) {
            pane->view()->setChart({},
                                   pane == blends() ? tr("Mend the problems under Inputs, then solve.") : QString());
            pane->setLegend({});
        }
    }
    showQualities(viewState_.plan().get());
    double room = 0;
    for (const ChartPane* pane : panes_) {
        room = std::max(room, labelRoom(pane->view()->chart(), QFontMetricsF(font())));
    }
    for (ChartPane* pane : panes_) {
        pane->view()->setLabelRoom(room);
    }
    shareHeight();
    update();
}

void SchedulePage::showQualities(const ShownPlan* plan) {
    const bool certified = plan != nullptr && !plan->batches.byTank().empty();
    const auto places = certified ? chartedProperties(plan->scenario) : std::vector<std::size_t>();
    if (qualities()->isHidden() != places.empty()) {
        qualities()->setHidden(places.empty());
        sizedByUser_ = false;
    }
    if (plan == nullptr || places.empty()) {
        qualities()->view()->setChart({});
        return;
    }
    QStringList names;
    for (const std::size_t place : places) {
        const plant::Property& property = plan->scenario.properties[place];
        names << titled(qs(property.name), qs(property.unit.value_or("")));
    }
    qualities()->setModes(names);
    qualities()->offerModes(true);
    qualities()->view()->setChart(tankQualities(*plan, places.at(static_cast<std::size_t>(qualities()->mode()))));
    qualities()->setLegend(qualityLegend(qualities()->view()->chart()));
}

void SchedulePage::resizeEvent(QResizeEvent* /*event*/) {
    shareHeight();
}

// The Gantts get all their rows if they can, and stocks what is left; on a tall screen all grow alike.
void SchedulePage::shareHeight() {
    if (sizedByUser_) {
        return;
    }
    const int strip = blends()->stripHeight();
    const int shown = qualities()->isHidden() ? 3 : 4;
    const double available = splitter_->height() - shown * strip - (shown - 1) * splitter_->handleWidth();
    const auto need = [](const ChartPane* pane) {
        return showsChart(pane) ? std::max(pane->view()->fullHeight(), 48) + 1.0 : 0.0;
    };
    double blend = need(blends());
    double delivery = need(deliveries());
    // Gantts that must scroll in any case lose little by leaving the stocks a fair share.
    const double leastShare = blend + delivery > available ? 0.3 : 0.14;
    const double left = showsChart(qualities())
                            ? std::max(0.3 * available, available - blend - delivery)
                            : std::max(leastShare * available, available - 1.6 * (blend + delivery));
    const double curves = std::min(need(stocks()) + need(qualities()), left);
    const double quality = std::min(need(qualities()), std::max(0.7 * curves, curves - need(stocks())));
    const double room = available - curves;
    if (blend + delivery > room) {
        blend = std::min(blend, std::max(0.62 * room, room - delivery));
        delivery = room - blend;
    }
    const double growth = available / std::max(blend + delivery + curves, 1.0);
    QList<int> sizes;
    for (const double height : {blend, delivery, curves - quality, quality}) {
        sizes << strip + qRound(height * growth);
    }
    splitter_->setSizes(sizes);
}

void SchedulePage::showRange() {
    const QSignalBlocker quiet(scrollBar_);
    const TimeRange& range = viewState_.range();
    scrollBar_->setRange(0, qRound((viewState_.horizon() - range.length()) * scrollStepsPerHour));
    scrollBar_->setPageStep(qRound(range.length() * scrollStepsPerHour));
    scrollBar_->setSingleStep(std::max(1, scrollBar_->pageStep() / 10));
    scrollBar_->setValue(qRound(range.from * scrollStepsPerHour));
    scrollBar_->setEnabled(scrollBar_->maximum() > 0);
}

Picture SchedulePage::picture() const {
    constexpr double width = 1400;
    constexpr double strip = 34;
    const auto heightOf = [](const Chart& chart) {
        return static_cast<double>(chart.size()) *
               (!chart.empty() && (chart.front().curve || chart.front().quality) ? 40 : 22);
    };
    double height = strip + 8;
    for (const ChartPane* pane : panes_) {
        height += showsChart(pane) ? strip + heightOf(pane->view()->chart()) : 0;
    }
    const auto paint = [this, heightOf](QPainter& painter, const Theme& colours) {
        const TimeScale scale{viewState_.range(), blends()->view()->scale().left + 10, width - 10};
        const Ticks ticks = ticksFor(scale, viewState_.plan()->units, painter.fontMetrics().height());
        paintTimeAxis(painter, QRectF(0, 0, width, strip), scale, ticks, colours);
        double top = strip;
        for (const ChartPane* pane : panes_) {
            if (showsChart(pane)) {
                const QString title =
                    pane == qualities() ? tr("%1: %2").arg(pane->title(), pane->modeName()) : pane->title();
                paintChartTitle(painter, QRectF(10, top + 10, width - 20, 16), scale.left, title, pane->legend(),
                                colours);
                const QRectF box(0, top + strip, width, heightOf(pane->view()->chart()));
                ChartPainter(painter, scale, colours, viewState_.selection())
                    .paint(pane->view()->chart(), box, ticks, box);
                top = box.bottom();
            }
        }
    };
    return {tr("schedule"), {width, height}, paint};
}

} // namespace blendwright::ui
