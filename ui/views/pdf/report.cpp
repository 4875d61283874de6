#include "ui/views/pdf/report.h"

#include "plant/best_effort_label.h"
#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/charts/chart_painter.h"
#include "ui/views/charts/picture.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/record_tables.h"
#include "ui/views/fact_sheets/summary.h"
#include "ui/views/pdf/gauge_tables.h"
#include "ui/views/pdf/page_flow.h"
#include "ui/views/pdf/sign_off.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "ui/views/fact_sheets/commerce_tables.h"
#include "ui/views/fact_sheets/quality_sheets.h"
#include <cmath>

namespace blendwright::ui {
namespace {

constexpr double footerHeight = 26;
constexpr double signatureHeight = 64;
constexpr double chartHeading = 58;
constexpr double chartSpacing = 14;
constexpr double longestGanttPage = 200; // hours: eight days, on which a one-hour run is still a millimetre wide
constexpr double longestStockPage = 750;

/// Paper has no tooltips, so the properties' names take their units from theirs.
DisplayTable withUnitsSpelledOut(DisplayTable table) {
    for (TableRow& row : table.rows) {
        if (TableCell& name = row.cells.front(); !name.tip.isEmpty()) {
            name.text = name.tip;
        }
    }
    return table;
}

class Report {
    Q_DECLARE_TR_FUNCTIONS(Report)
public:
    Report(const ShownPlan& plan, const ReportOptions& options, const QSizeF& size)
        : plan_(plan), options_(options), revision_(revisionText(plan, options.revision)),
          hours_(isWhole() ? TimeRange{0, plan.scenario.horizon}
                           : TimeRange{options.periods.front().hours.from, options.periods.back().hours.to}),
          pages_{size, {}} {
        // The summary is where faults and shortfalls are listed.
        if (isWhole() || !plan.hasSchedule || !plan.verdict.valid() || !plant::shortfallsOf(plan.scenario).empty()) {
            addSummary();
        }
        if (!plan.hasSchedule) {
            return;
        }
        for (const Period& period : options.periods) {
            addPeriodSheet(period);
        }
        addGantts();
        if (isWhole()) {
            addStocks();
            addQualities();
            addLists();
        }
        for (const std::size_t place : plan.runOrder) {
            if (const Item run{Item::Kind::Blend, place}; isWhole() || fallsIn(run, hours_)) {
                addBlendSheet(run);
            }
        }
        addCertificates();
    }

    [[nodiscard]] int pageCount() const { return static_cast<int>(pages_.strokes.size()); }

    void paintPage(QPainter& painter, int number) const {
        for (const auto& stroke : pages_.strokes[static_cast<std::size_t>(number - 1)]) {
            painter.save();
            painter.setFont(paperFont(12));
            stroke(painter);
            painter.restore();
        }
        const QRectF footer(0, pages_.size.height() + 10, pages_.size.width(), footerHeight - 10);
        painter.setFont(paperFont(10));
        painter.setPen(lightTheme().muted);
        const auto fitted = [&](const QString& text, double share) {
            return painter.fontMetrics().elidedText(text, Qt::ElideMiddle, qRound(footer.width() * share));
        };
        painter.drawText(footer, Qt::AlignLeft,
                         fitted(qs(plan_.scenario.name), 0.16) + " · " + fitted(revision_, 0.19));
        painter.drawText(footer, Qt::AlignRight,
                         tr("Printed %1 · Blendwright · page %2 of %3").arg(printTime()).arg(number).arg(pageCount()));
        // A single sheet may reach the control room without the summary.
        painter.setFont(scaledFont(paperFont(11), 1, QFont::DemiBold));
        painter.setPen(lightTheme().bad);
        if (!plan_.verdict.valid() || options_.outOfDate) {
            painter.drawText(footer, Qt::AlignHCenter,
                             plan_.verdict.valid() ? tr("Out of date: the inputs have changed since")
                                                   : tr("Not a valid schedule: it breaks rules"));
        } else if (!plant::shortfallsOf(plan_.scenario).empty()) {
            painter.drawText(footer, Qt::AlignHCenter, tr("Best effort: see the shortfalls on page 1"));
        }
    }

private:
    static QFont titleFont() { return scaledFont(paperFont(22), 1, QFont::DemiBold); }

    [[nodiscard]] bool isWhole() const { return options_.periods.empty(); }
    [[nodiscard]] QString printTime() const { return QLocale().toString(options_.printed, tr("d MMM yyyy HH:mm")); }

    [[nodiscard]] bool fallsIn(const Item& record, const TimeRange& hours) const {
        const auto [start, end] = plan_.hoursOf(record).value_or(std::pair(0.0, 0.0));
        return start < hours.to - plant::hoursAllowance && end > hours.from + plant::hoursAllowance;
    }

    /// The titles, with room to sign on their right.
    static void addHeading(PageFlow& flow, const QString& kind, const FactSheet& sheet, const QStringList& signers) {
        std::array halves{flow.half(0), flow.half(1)};
        halves[0].text(kind, paperFont(12), Tone::Muted);
        halves[0].text(sheet.title, titleFont());
        halves[0].text(sheet.subtitle, paperFont(13));
        halves[1].place(signatureHeight, [signers](QPainter& painter, const QRectF& box) {
            paintSignatureBoxes(painter, box, signers);
        });
        flow.follow(halves[0]);
        flow.follow(halves[1]);
    }

    void addGauges(PageFlow& flow, const TimeRange& hours) const {
        std::array halves{flow.half(0), flow.half(1)};
        halves[0].table(tankGauges(plan_, hours));
        halves[1].table(componentGauges(plan_, hours));
        flow.follow(halves[0]);
        flow.follow(halves[1]);
    }

    void addLists() {
        PageFlow flow(pages_);
        for (const DisplayTable& table :
             {blendsTable(plan_), deliveriesTable(plan_), ordersTable(plan_), tradesTable(plan_)}) {
            flow.table(table);
        }
        flow.skip(chartSpacing);
        flow.need(std::min(PageFlow::heightOf(std::array{tankGauges(plan_, hours_)}), pages_.size.height() / 2));
        addGauges(flow, hours_);
    }

    /// All that runs in a day or a shift, with its opening and closing gauges.
    void addPeriodSheet(const Period& period) {
        PageFlow flow(pages_);
        addHeading(flow, tr("%1 · %2").arg(qs(plan_.scenario.name), revision_),
                   {period.title, plan_.units.spanWithYear(period.hours.from, period.hours.to)},
                   {tr("Issued by"), tr("Taken over by"), tr("Handed over by")});
        for (DisplayTable table : {blendsTable(plan_), deliveriesTable(plan_)}) {
            std::erase_if(table.rows, [&](const TableRow& row) { return !fallsIn(row.item, period.hours); });
            table.note = table.rows.empty() ? tr("None in these hours.") : table.note;
            flow.table(table);
        }
        DisplayTable trades = tradesTable(plan_);
        std::erase_if(trades.rows, [&](const TableRow& row) {
            return !fallsIn(row.item, period.hours) ||
                   plan_.schedule.traded(plan_.scenario.trades[row.item.index].name) <= 0;
        });
        flow.table(trades);
        addGauges(flow, period.hours);
    }

    void addSummary() {
        PageFlow flow(pages_);
        const FactSheet overview = overviewSheet(plan_);
        addHeading(flow, tr("Blend schedule · %1").arg(revision_),
                   {overview.title, plan_.units.spanWithYear(0, plan_.scenario.horizon)},
                   {tr("Planned by"), tr("Approved by")});
        flow.text(overview.subtitle, paperFont(12), Tone::Muted);
        flow.skip(6);
        flow.place(58, [figures = headlineFigures(plan_)](QPainter& painter, const QRectF& box) {
            paintFigures(painter, box, figures);
        });
        std::array halves{flow.half(0), flow.half(1)};
        for (std::size_t place = 0; place < overview.tables.size(); ++place) {
            const bool onRight = plan_.hasSchedule && place + overviewProductionTables >= overview.tables.size();
            halves.at(onRight ? 1 : 0).table(overview.tables[place]);
        }
    }

    static void paintFigures(QPainter& painter, const QRectF& box, std::vector<Figure> figures) {
        constexpr double leastSpacing = 14;
        const QFont large = scaledFont(paperFont(17), 1, QFont::DemiBold);
        const auto widthOf = [&](const Figure& figure) {
            return std::max(QFontMetricsF(large).horizontalAdvance(figure.value),
                            QFontMetricsF(paperFont(11)).horizontalAdvance(figure.label));
        };
        double spare = box.width() - 14;
        for (const Figure& figure : figures) {
            spare -= widthOf(figure);
        }
        while (figures.size() > 1 && spare < leastSpacing * static_cast<double>(figures.size())) {
            spare += widthOf(figures.back()); // the last matter least
            figures.pop_back();
        }
        painter.fillRect(box, lightTheme().window);
        double left = box.left() + 14;
        for (const Figure& figure : figures) {
            painter.setFont(paperFont(11));
            painter.setPen(lightTheme().muted);
            painter.drawText(QPointF(left, box.top() + 21), figure.label);
            painter.setFont(large);
            painter.setPen(lightTheme().of(figure.tone));
            painter.drawText(QPointF(left, box.top() + 43), figure.value);
            left += widthOf(figure) + spare / static_cast<double>(figures.size());
        }
    }

    /// Equal stretches of whole days, so that every page has the same scale.
    [[nodiscard]] std::vector<TimeRange> stretches(double longest) const {
        const double horizon = hours_.length();
        const int count = qCeil(horizon / (longest * pages_.size.width() / 1040));
        const double length = count == 1 ? horizon : 24 * std::ceil(horizon / count / 24);
        std::vector<TimeRange> ranges;
        for (int place = 0; place * length < horizon; ++place) {
            ranges.push_back({hours_.from + place * length, hours_.from + (place + 1) * length});
        }
        return ranges;
    }

    void addChart(PageFlow& flow, const QString& title, const std::shared_ptr<const Chart>& chart,
                  const std::vector<Bar>& usualKey, const TimeRange& range, double rowHeight) const {
        const std::vector<Bar> key = legendOf(*chart, usualKey);

        const double labels = labelRoom_;
        flow.need(chartHeading + rowHeight * static_cast<double>(chart->size()));
        for (std::size_t first = 0; first < chart->size();) {
            flow.need(chartHeading + rowHeight);
            const std::size_t count = std::clamp<std::size_t>(
                static_cast<std::size_t>((flow.room() - chartHeading) / rowHeight), 1, chart->size() - first);
            flow.place(chartHeading + rowHeight * static_cast<double>(count),
                       [=, units = plan_.units](QPainter& painter, const QRectF& box) {
                           const TimeScale scale{range, box.left() + labels, box.right()};
                           const Ticks ticks = ticksFor(scale, units, painter.fontMetrics().height());
                           const QRectF rows = box.adjusted(0, chartHeading, 0, 0);
                           paintChartTitle(painter, QRectF(box.topLeft(), QSizeF(box.width(), 31)), scale.left, title,
                                           key, lightTheme());
                           paintTimeAxis(painter, QRectF(box.left(), rows.top() - 32, box.width(), 32), scale, ticks,
                                         lightTheme());
                           ChartPainter(painter, scale, lightTheme(), Selection{})
                               .paint(std::span(*chart).subspan(first, count), rows, ticks, rows);
                       });
            first += count;
        }
        flow.skip(chartSpacing);
    }

    /// Charts that may share a page share their time axis.
    void alignAxes(std::initializer_list<const Chart*> charts) {
        labelRoom_ = 0;
        for (const Chart* chart : charts) {
            labelRoom_ = std::max(labelRoom_, labelRoom(*chart, QFontMetricsF(paperFont(12))) + 4);
        }
    }

    void addGantts() {

        const bool hasOutlets = !plan_.scenario.outlets.empty();
        const auto blends = std::make_shared<const Chart>(blendChart(plan_));
        const auto deliveries = std::make_shared<const Chart>(deliveriesByTank(plan_));
        const auto outlets = std::make_shared<const Chart>(hasOutlets ? deliveriesByOutlet(plan_) : Chart{});
        alignAxes({blends.get(), deliveries.get(), outlets.get()});
        const double shared =
            (pages_.size.height() - (hasOutlets ? 3 : 2) * (chartHeading + chartSpacing) + chartSpacing - 2) /
            static_cast<double>(blends->size() + deliveries->size() + outlets->size());
        const double rowHeight = shared < 17 ? 24 : std::floor(std::min(shared, 32.0));
        for (const TimeRange& range : stretches(longestGanttPage)) {
            PageFlow flow(pages_);
            addChart(flow, tr("Blends"), blends, blendLegend(plan_), range, rowHeight);
            addChart(flow, tr("Deliveries"), deliveries, deliveryLegend(false), range, rowHeight);
            addChart(flow, tr("Outlets"), outlets, deliveryLegend(false), range, rowHeight);
        }
    }

    void addStocks() {
        const auto components = std::make_shared<const Chart>(componentStocks(plan_));
        const auto tanks = std::make_shared<const Chart>(tankStocks(plan_));
        alignAxes({components.get(), tanks.get()});
        const auto heightFor = [this](const Chart& chart) {
            return std::floor(std::clamp((pages_.size.height() - 60) / static_cast<double>(chart.size()), 36.0, 70.0));
        };
        const QString unit = plan_.units.quantityUnit();
        for (const TimeRange& range : stretches(longestStockPage)) {
            PageFlow flow(pages_);
            addChart(flow, titled(tr("Component stocks"), unit), components, {}, range, heightFor(*components));
            addChart(flow, titled(tr("Product stocks"), unit), tanks, gradeLegend(plan_), range, heightFor(*tanks));
        }
    }

    void addQualities() {
        const double twoToAPage = (pages_.size.height() / 2 - chartHeading - chartSpacing) /
                                  static_cast<double>(std::max<std::size_t>(plan_.scenario.tanks.size(), 1));
        const double rowHeight = std::floor(std::clamp(twoToAPage, 44.0, 64.0));
        PageFlow flow(pages_);
        for (const std::size_t place : limitedProperties(plan_.scenario)) {
            const plant::Property& property = plan_.scenario.properties[place];
            const QString title = titled(tr("%1 in the tanks").arg(qs(property.name)), qs(property.unit.value_or("")));
            const auto chart = std::make_shared<const Chart>(tankQualities(plan_, place));
            for (const TimeRange& range : chart->empty() ? std::vector<TimeRange>() : stretches(longestStockPage)) {
                addChart(flow, title, chart, qualityLegend(*chart), range, rowHeight);
            }
        }
    }

    /// Two abreast, in the order of the orders.
    void addCertificates() {
        std::vector<std::vector<DisplayTable>> certificates;
        for (std::size_t order = 0; order < plan_.outcomes.size(); ++order) {
            const plant::Order& wanted = plan_.scenario.orders[order];
            for (const OrderFlow& flow : plan_.flowsOf(order)) {
                if (auto tables = certificateTables(plan_, flow.record);
                    !tables.empty() && fallsIn(flow.record, hours_)) {
                    tables.front().title = tr("Expected certificate: %1").arg(qs(wanted.name));
                    tables.front().lead =
                        tr("%1 of %2 from %3\n%4")
                            .arg(plan_.units.quantity(flow.quantity), qs(wanted.grade), plan_.nameOf(flow.source),
                                 plan_.units.spanWithYear(flow.start, flow.end));
                    certificates.push_back(std::move(tables));
                }
            }
        }
        PageFlow flow(pages_);
        for (std::size_t first = 0; first < certificates.size(); first += 2) {
            flow.need(std::min(PageFlow::heightOf(certificates[first]), pages_.size.height()));
            std::array halves{flow.half(0), flow.half(1)};
            for (std::size_t place = first; place < std::min(first + 2, certificates.size()); ++place) {
                for (const DisplayTable& table : certificates[place]) {
                    halves.at(place - first).table(withUnitsSpelledOut(table));
                }
            }
            flow.follow(halves[0]);
            flow.follow(halves[1]);
        }
    }

    void addBlendSheet(const Item& run) {
        const FactSheet sheet = factSheetOf(plan_, run, true);
        const plant::Blend& blend = plan_.schedule.blends[run.index];
        PageFlow flow(pages_);
        addHeading(flow, tr("Blend sheet · %1").arg(revision_),
                   {sheet.title, tr("%1 (%2)").arg(plan_.units.spanWithYear(blend.start, blend.end),
                                                   Units::duration(blend.end - blend.start))},
                   {tr("Issued by"), tr("Blended by"), tr("Checked by")});
        flow.skip(4);
        flow.place(3, [colour = sheet.swatch](QPainter& painter, const QRectF& box) { painter.fillRect(box, colour); });
        std::array halves{flow.half(0), flow.half(1)};
        // What to do, then what to expect. The list of lifts comes last, on whichever side has more room.
        for (std::size_t place = 0; place + 1 < sheet.tables.size(); ++place) {
            halves.at(place < 2 ? 0 : 1).table(withUnitsSpelledOut(sheet.tables[place]));
        }
        halves[0].table(runGauges(plan_, run));
        addLifts(halves.at(halves[0].isBeyond(halves[1]) ? 1 : 0), sheet.tables.back());
    }

    /// As a paragraph where the table would take a page of its own.
    static void addLifts(PageFlow& flow, const DisplayTable& lifts) {
        if (lifts.rows.empty() || PageFlow::heightOf(std::span(&lifts, 1)) + chartSpacing <= flow.room()) {
            flow.table(lifts);
            return;
        }
        QStringList orders;
        for (const TableRow& row : lifts.rows) {
            orders << row.cells.front().text;
        }
        orders.removeDuplicates();
        flow.text(tr("%1: %2.").arg(lifts.title, orders.join(", ")), paperFont(12));
    }

    const ShownPlan& plan_;
    const ReportOptions& options_;
    QString revision_;
    TimeRange hours_;
    Pages pages_;
    double labelRoom_ = 0;
};

} // namespace

int printReport(QPagedPaintDevice& device, const ShownPlanPtr& plan, const ReportOptions& options) {
    QPainter painter;
    if (!painter.begin(&device)) {
        throw std::runtime_error(Report::tr("The printer could not be started.").toStdString());
    }
    const double scale = device.width() / (device.width() > device.height() ? 1040.0 : 900.0);
    const Report report(*plan, options, QSizeF(device.width() / scale, device.height() / scale - footerHeight));
    painter.scale(scale, scale);
    for (int page = options.firstPage; page <= std::min(options.lastPage, report.pageCount()); ++page) {
        if (page > options.firstPage) {
            device.newPage();
        }
        report.paintPage(painter, page);
    }
    return report.pageCount();
}

int writeReport(const QString& path, const ShownPlanPtr& plan, const ReportOptions& options) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    const bool letter = QLocale().measurementSystem() == QLocale::ImperialUSSystem;
    pdf.setPageLayout({QPageSize(letter ? QPageSize::Letter : QPageSize::A4), QPageLayout::Landscape,
                       QMarginsF(12, 12, 12, 9), QPageLayout::Millimeter});
    pdf.setTitle(qs(plan->scenario.name));
    pdf.setCreator("Blendwright");
    const int pages = printReport(pdf, plan, options);
    writeWhole(path, bytes.data());
    return pages;
}

} // namespace blendwright::ui
