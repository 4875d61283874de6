#include "ui/panels/solving/convergence_plot.h"

#include "ui/common/widgets.h"
#include "ui/views/plan/format.h"

#include <qcustomplot.h>

namespace blendwright::ui {
namespace {

struct PlotText {
    Q_DECLARE_TR_FUNCTIONS(PlotText)
};

constexpr double earliestSeconds = 0.01;
constexpr double smallestGap = 1e-5;

/// Ticks at 1, 3, 10, 30 and so on, or at powers of ten where those would crowd.
template <class Label>
void setLogScale(QCPAxis& axis, double low, double high, Label label) {
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (int power = qFloor(std::log10(low)); power <= qCeil(std::log10(high)); ++power) {
        for (const double lead : {1.0, 3.0}) {
            if (lead == 1 || high / low < 400) {
                ticker->addTick(lead * std::pow(10.0, power), label(lead * std::pow(10.0, power)));
            }
        }
    }
    axis.setScaleType(QCPAxis::stLogarithmic);
    axis.setTicker(ticker);
    axis.setRange(low, high);
}

class PlainNumbers : public QCPAxisTicker {
public:
    explicit PlainNumbers(bool whole) : whole_(whole) { setTickCount(4); }

protected:
    double getTickStep(const QCPRange& range) override {
        const double step = QCPAxisTicker::getTickStep(range);
        return whole_ ? std::ceil(step) : step;
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return rounded(tick, 9);
    }

private:
    bool whole_;
};

void setLinearScale(QCPAxis& axis, double low, double high, bool whole = false) {
    axis.setScaleType(QCPAxis::stLinear);
    axis.setTicker(QSharedPointer<PlainNumbers>::create(whole));
    axis.setRange(low, high);
}

void clearPlot(QCustomPlot& plot, const Theme& colours) {
    plot.clearPlottables();
    plot.clearItems();
    plot.setBackground(colours.surface);
    plot.axisRect()->setMinimumMargins({6, 8, 14, 6});
    for (QCPAxis* axis : {plot.xAxis, plot.yAxis}) {
        axis->setBasePen(QPen(colours.border));
        axis->setTickPen(Qt::NoPen);
        axis->setSubTicks(false);
        axis->setTickLabelColor(colours.muted);
        axis->setTickLabelFont(scaledFont(plot.font(), 0.88));
        axis->setLabelColor(colours.muted);
        axis->setLabelFont(axis->tickLabelFont());
        axis->setLabel({});
        axis->grid()->setPen(QPen(colours.grid));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

// The corners are given as points, since QCustomPlot cannot fill between two graphs drawn as steps.
template <class Value>
QCPGraph* addSteps(QCustomPlot& plot, const plant::Result& result, double seconds, const QPen& pen, Value valueAt) {
    QVector<double> times;
    QVector<double> values;
    for (const plant::TracePoint& point : result.trace) {
        if (const std::optional<double> value = valueAt(point)) {
            if (!values.isEmpty()) {
                times << std::max(point.seconds, earliestSeconds);
                values << double{values.back()};
            }
            times << std::max(point.seconds, earliestSeconds);
            values << *value;
        }
    }
    if (!values.isEmpty()) {
        times << std::max(seconds, times.back() * 1.05);
        values << double{values.back()};
    }
    QCPGraph* graph = plot.addGraph();
    graph->setAdaptiveSampling(false);
    graph->setData(times, values, true);
    graph->setPen(pen);
    return graph;
}

void addBounds(QCustomPlot& plot, const plant::Result& result, double seconds, bool closeUp, const Theme& colours) {
    const auto range = costRange(result.trace, closeUp);
    const auto [low, high] = range.value_or(std::pair(0.0, 1.0));
    setLinearScale(*plot.yAxis, low, high);
    plot.yAxis->setTickLabels(range.has_value());
    // Values far off the plot are drawn just off it.
    const auto near = [least = 2 * low - high, most = 2 * high - low](std::optional<double> value) {
        return value ? std::optional(std::clamp(*value, least, most)) : value;
    };
    QCPGraph* lower = addSteps(plot, result, seconds, QPen(colours.good, 2),
                               [&](const plant::TracePoint& point) { return near(point.lower); });
    QCPGraph* upper = addSteps(plot, result, seconds, QPen(colours.accent, 2),
                               [&](const plant::TracePoint& point) { return near(point.upper); });
    if (lower->dataCount() > 0) {
        QColor wash = colours.accent;
        wash.setAlphaF(0.12F);
        upper->setBrush(wash);
        upper->setChannelFillGraph(lower);
    }
}

void addGap(QCustomPlot& plot, const plant::Result& result, double seconds, const Theme& colours) {
    QCPGraph* graph = addSteps(plot, result, seconds, QPen(colours.accent, 2), [](const plant::TracePoint& point) {
        return point.lower && point.upper
                   ? std::optional(std::clamp(plant::relativeGap(*point.upper, *point.lower), smallestGap, 10.0))
                   : std::nullopt;
    });
    bool found = false;
    const QCPRange gaps = graph->getValueRange(found);
    setLogScale(*plot.yAxis, found ? gaps.lower / 3.2 : 1e-3, found ? gaps.upper * 3.2 : 1,
                [](double gap) { return rounded(100 * gap) + '%'; });
}

void markIterations(QCustomPlot& plot, const plant::Result& result, const Theme& colours) {
    for (std::size_t place = 0; place < result.iterations.size(); ++place) {
        const double seconds = std::max(result.iterations[place].seconds, earliestSeconds);
        auto* line = new QCPItemStraightLine(&plot); // the plot owns its items
        line->point1->setCoords(seconds, 1);
        line->point2->setCoords(seconds, 2);
        line->setPen(QPen(colours.muted, 1, Qt::DotLine));
        if (place + 1 == result.iterations.size() || result.iterations[place + 1].seconds > 1.25 * seconds) {
            auto* number = new QCPItemText(&plot);
            number->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
            number->position->setCoords(seconds, 0.5); // the cost runs along the top, and the bound below
            number->setPositionAlignment(Qt::AlignVCenter | Qt::AlignRight);
            number->setPadding({0, 0, 2, 0});
            number->setText(QString::number(place + 1));
            number->setFont(plot.xAxis->tickLabelFont());
            number->setColor(colours.muted);
        }
    }
}

void addBinaries(QCustomPlot& plot, const plant::Result& result, const Theme& colours) {
    auto* bars = new QCPBars(plot.xAxis, plot.yAxis);
    bars->setPen(Qt::NoPen);
    bars->setBrush(colours.accent);
    int most = 1;
    for (const plant::Iteration& pass : result.iterations) {
        bars->addData(bars->dataCount() + 1, pass.binaries);
        most = std::max(most, pass.binaries);
    }
    setLinearScale(*plot.xAxis, 0.4, std::max(bars->dataCount(), 3) + 0.6, true);
    setLinearScale(*plot.yAxis, 0, most * 1.1, true);
    plot.xAxis->setLabel(PlotText::tr("Iteration"));
}

} // namespace

std::optional<std::pair<double, double>> costRange(const std::vector<plant::TracePoint>& trace, bool closeUp) {
    double low = plant::unlimited;
    double high = -plant::unlimited;
    for (const plant::TracePoint& point : trace) {
        for (const auto& value : {point.lower, point.upper}) {
            low = std::min(low, value.value_or(low));
            high = std::max(high, value.value_or(high));
        }
    }
    if (low > high) {
        return {};
    }
    const double size = std::max({std::abs(low), std::abs(high), 1e-6});
    if (const auto& [seconds, lower, upper] = trace.back(); closeUp && lower && upper) {
        const double gap = std::max(*upper - *lower, 1e-4 * std::abs(*upper));
        low = std::max(low, *lower - 3 * gap);
        high = std::min(high, *upper + 4 * gap);
    }
    const double margin = std::max(0.1 * (high - low), 2e-5 * size);
    return std::pair(low - margin, high + margin);
}

void plotConvergence(QCustomPlot& plot, const plant::Result& result, double seconds, ConvergenceView view,
                     const Theme& colours) {
    clearPlot(plot, colours);
    plot.yAxis->setTickLabels(true);
    if (view == ConvergenceView::Binaries) {
        addBinaries(plot, result, colours);
        return;
    }
    const double first = result.trace.empty() ? 0.1 : std::max(result.trace.front().seconds, earliestSeconds);
    setLogScale(*plot.xAxis, first * 0.8, std::max(seconds * 1.1, first * 10),
                [](double time) { return PlotText::tr("%1 s").arg(rounded(time)); });
    if (view == ConvergenceView::Gap) {
        addGap(plot, result, seconds, colours);
    } else {
        addBounds(plot, result, seconds, view == ConvergenceView::CloseUp, colours);
    }
    markIterations(plot, result, colours);
}

} // namespace blendwright::ui
