#include "io/export.h"
#include "io/report/earnings.h"
#include "io/report/logistics_tables.h"
#include "io/schema/schema.h"
#include "io/spreadsheet/xlsx_writer.h"
#include "plant/inventory.h"
#include "plant/names.h"
#include "plant/tolerance.h"
#include "plant/verifier.h"

#include "io/report/quality_tables.h"
#include <fmt/core.h>

namespace blendwright::io {
namespace {

using report::Measure;
using Look = CellStyle::Look;

constexpr const char* summarySheet = "Summary";
constexpr const char* stocksSheet = "Stocks";

struct MeasureFormat {
    const char* numberFormat;
    schema::Unit unit = schema::Unit::None;
};

MeasureFormat formatOfMeasure(Measure measure) {
    constexpr const char* amount = "#,##0.00";
    switch (measure) {
    case Measure::Text:
        return {"@"};
    case Measure::Count:
        return {"0"};
    case Measure::Moment:
    case Measure::Hours:
        return {"0.00", schema::Unit::Hours};
    case Measure::Date:
        break;
    case Measure::Quantity:
        return {amount, schema::Unit::Quantity};
    case Measure::Rate:
        return {amount, schema::Unit::Rate};
    case Measure::Fraction:
        return {"0.0%"};
    case Measure::Quality:
        return {"0.000"};
    case Measure::Money:
        return {amount, schema::Unit::Money};
    case Measure::Price:
        return {amount, schema::Unit::MoneyPerQuantity};
    }
    return {""};
}

CellStyle styleOfMeasure(Measure measure) {
    const bool left = measure == Measure::Text || measure == Measure::Date;
    return {Look::Plain, formatOfMeasure(measure).numberFormat, !left, left};
}

std::string titleOf(const std::string& title, Measure measure, const plant::Scenario& scenario) {
    const std::string unit = schema::unitText(formatOfMeasure(measure).unit, scenario);
    return unit.empty() ? title : fmt::format("{} ({})", title, unit);
}

/// People read a workbook, so a run's name takes the place of its number.
void callRunsByName(report::ScheduleTable& table) {
    if (table.columns.back().key != "run_name") {
        return;
    }
    const std::size_t number = table.columnOf("run");
    for (OutRow& row : table.rows) {
        row[number] = row.back();
        row.pop_back();
    }
    table.columns.pop_back();
}

class ScheduleWorkbook {
public:
    ScheduleWorkbook(const plant::Scenario& scenario, const plant::Result& result)
        : scenario_(scenario), result_(result), verdict_(plant::verify(scenario, result.schedule)),
          version_(plant::formatVersion(scenario)) {}

    std::string build() {
        const plant::Schedule& schedule = result_.schedule;
        summary_ = writer_.addSheet(summarySheet);
        addTable("Blends", report::blendsTable(scenario_, schedule));
        addTable("Recipes", report::recipesTable(scenario_, schedule));
        addTable("Qualities", report::qualitiesTable(scenario_, schedule));
        addTable("Deliveries", report::deliveriesTable(scenario_, schedule));
        if (version_ > 1) {
            addTableIfAny("Certificates", report::certificatesTable(scenario_, schedule));
            addTableIfAny("Tank fills", report::fillsTable(scenario_, schedule));
            addTableIfAny("Orders", report::ordersTable(scenario_, schedule));
            addTableIfAny("Holds", report::holdsTable(scenario_, schedule));
            addTableIfAny("Outlets", report::staysTable(scenario_, schedule));
            addTableIfAny("Trades", report::tradesTable(scenario_, schedule));
        }
        const report::ScheduleTable stocks = report::inventoryTable(scenario_, schedule);
        addTable(stocksSheet, stocks);
        writeSummary();
        addStockCharts(stocks);
        return writer_.finish();
    }

private:
    void addTable(const std::string& name, report::ScheduleTable table) {
        callRunsByName(table);
        dropNoise(table.rows);
        lxw_worksheet* sheet = writer_.addSheet(name);
        std::vector<std::string> headers;
        std::vector<CellStyle> styles;
        const auto lastRow = static_cast<lxw_row_t>(table.rows.size());
        for (const report::ScheduleColumn& column : table.columns) {
            if (lastRow > 0 && (column.key == "hours_late" || column.key == "short" || column.key == "margin")) {
                lxw_conditional_format rule{};
                rule.type = LXW_CONDITIONAL_TYPE_CELL;
                rule.criteria =
                    column.key == "margin" ? LXW_CONDITIONAL_CRITERIA_LESS_THAN : LXW_CONDITIONAL_CRITERIA_GREATER_THAN;
                rule.format = writer_.format({Look::Warning});
                const auto place = static_cast<lxw_col_t>(headers.size());
                worksheet_conditional_format_range(sheet, 1, place, lastRow, place, &rule);
            }
            headers.push_back(titleOf(column.title, column.measure, scenario_));
            styles.push_back(styleOfMeasure(column.measure));
        }
        writer_.writeTable(sheet, headers, styles, table.rows);
        worksheet_autofilter(sheet, 0, 0, lastRow, static_cast<lxw_col_t>(headers.size() - 1));
    }

    void addTableIfAny(const std::string& name, const report::ScheduleTable& table) {
        if (!table.rows.empty()) {
            addTable(name, table);
        }
    }

    void addLine(const std::string& label, const OutCell& value, Measure measure, Look look = Look::Plain) {
        CellStyle style = styleOfMeasure(measure);
        writer_.write(summary_, row_, 0, label, {look, {}, false, true});
        writer_.write(summary_, row_++, 1, value, {look, style.numberFormat, true});
    }

    void addHeading(const std::string& left, const std::string& right) {
        ++row_;
        addLine(left, right, Measure::Text, Look::Header);
    }

    void writeSummary() {
        worksheet_gridlines(summary_, LXW_HIDE_ALL_GRIDLINES);
        worksheet_fit_to_pages(summary_, 1, 1);
        worksheet_set_column(summary_, 0, 0, 32, nullptr);
        worksheet_set_column(summary_, 1, 1, 24, nullptr);
        worksheet_set_row(summary_, 0, 28, nullptr);
        writer_.write(summary_, row_++, 0, scenario_.name, {Look::Title});
        writeOutcome();

        addHeading("Cost", schema::unitText(schema::Unit::Money, scenario_));
        for (const auto& [name, amount] : plant::costParts(result_.cost.value_or(verdict_.cost), version_)) {
            const std::string label = static_cast<char>(name[0] - 'a' + 'A') + std::string(name.substr(1));
            addLine(label, amount, Measure::Money, name == "total" ? Look::Label : Look::Plain);
        }
        if (const auto gap = result_.gap()) {
            constexpr std::array scopes{"Bound for all schedules", "Bound with the pins", "Bound for model P"};
            addLine(scopes.at(static_cast<std::size_t>(result_.boundScope)), cellOf(result_.bound), Measure::Money);
            writer_.write(summary_, row_, 0, std::string("Gap"), {.left = true});
            writer_.write(summary_, row_++, 1, *gap, {Look::Plain, "0.000%", true});
        }
        writeEarnings();
        writeAmounts("Components used", scenario_.components, 2,
                     [](const plant::Blend& blend, const std::string& name) {
                         const auto* part = plant::findNamed(blend.components, name);
                         return part != nullptr ? part->value : 0;
                     });
        writeAmounts("Grades blended", scenario_.grades, 18, [](const plant::Blend& blend, const std::string& name) {
            return blend.grade == name ? blend.quantity() : 0;
        });
    }

    void writeOutcome() {
        addHeading("Schedule", "");
        addLine("Status", std::string(plant::nameOf(result_.status)), Measure::Text);
        addLine("Violations of the rules", static_cast<double>(verdict_.violations.size()), Measure::Count,
                verdict_.valid() ? Look::Plain : Look::Warning);
        if (const auto calendar = plant::Calendar::of(scenario_)) {
            addLine("From", calendar->minuteAt(0), Measure::Date);
            addLine("To", calendar->minuteAt(scenario_.horizon), Measure::Date);
        }
        addLine("Horizon (h)", scenario_.horizon, Measure::Hours);
        addLine("Runs", static_cast<double>(result_.schedule.blends.size()), Measure::Count);
        addLine("Deliveries", static_cast<double>(result_.schedule.deliveries.size()), Measure::Count);
        const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario_, result_.schedule);
        const auto addCount = [&](const std::string& label, bool (*counts)(const plant::OrderOutcome&)) {
            const auto count = std::ranges::count_if(outcomes, counts);
            addLine(label, static_cast<double>(count), Measure::Count, count > 0 ? Look::Warning : Look::Plain);
        };
        addCount("Late orders",
                 [](const plant::OrderOutcome& order) { return order.hoursLate > plant::hoursAllowance; });
        if (version_ > 1) {
            addCount("Short orders", [](const plant::OrderOutcome& order) { return order.shortBy > 0; });
        }
    }

    void writeEarnings() {
        const auto earnings = report::earningsOf(scenario_, result_.schedule, result_.cost.value_or(verdict_.cost));
        if (!earnings) {
            return;
        }
        addHeading("Earnings", schema::unitText(schema::Unit::Money, scenario_));
        addLine("Revenue", earnings->revenue, Measure::Money);
        if (earnings->shownMargin()) {
            addLine("Margin", earnings->margin, Measure::Money, Look::Label);
        } else {
            addLine("Orders with no price", static_cast<double>(earnings->unpricedOrders), Measure::Count,
                    Look::Warning);
        }
    }

    template <class Row>
    void writeAmounts(const std::string& title, const std::vector<Row>& rows, lxw_row_t chartRow,
                      double (*amountIn)(const plant::Blend&, const std::string&)) {
        addHeading(title, schema::unitText(schema::Unit::Quantity, scenario_));
        const auto first = static_cast<lxw_row_t>(row_);
        for (const Row& row : rows) {
            double total = 0;
            for (const plant::Blend& blend : result_.schedule.blends) {
                total += amountIn(blend, row.name);
            }
            addLine(row.name, total, Measure::Quantity);
        }
        lxw_chart* chart = addChart(LXW_CHART_COLUMN, titleOf(title, Measure::Quantity, scenario_));
        lxw_chart_series* series = chart_add_series(chart, nullptr, nullptr);
        chart_series_set_categories(series, summarySheet, first, 0, static_cast<lxw_row_t>(row_ - 1), 0);
        chart_series_set_values(series, summarySheet, first, 1, static_cast<lxw_row_t>(row_ - 1), 1);
        lxw_chart_fill fill{.color = 0x2F6FB3};
        chart_series_set_fill(series, &fill);
        chart_legend_set_position(chart, LXW_CHART_LEGEND_NONE);
        lxw_chart_options size{.x_scale = 1.3, .y_scale = 1.05};
        worksheet_insert_chart_opt(summary_, chartRow, 3, chart, &size);
    }

    lxw_chart* addChart(std::uint8_t type, const std::string& title) {
        lxw_chart* chart = workbook_add_chart(writer_.book(), type);
        chart_title_set_name(chart, title.c_str());
        lxw_chart_font font{.size = 12};
        chart_title_set_name_font(chart, &font);
        lxw_chart_line grid{.color = 0xE0E3E8};
        chart_axis_major_gridlines_set_line(chart->y_axis, &grid);
        chart_axis_set_num_format(chart->y_axis, "General");
        return chart;
    }

    /// A line for each tank, drawn from its rows of the stocks.
    void addStockCharts(const report::ScheduleTable& stocks) {
        constexpr int mostLines = 250; // a limit of Excel's
        const auto level = static_cast<lxw_col_t>(stocks.columnOf("level"));
        lxw_worksheet* sheet = writer_.addSheet("Stock charts");
        worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
        worksheet_fit_to_pages(sheet, 1, 1);
        for (const std::string kind : {"component", "tank"}) {
            lxw_chart* chart =
                addChart(LXW_CHART_SCATTER_STRAIGHT,
                         titleOf(kind == "tank" ? "Product tanks" : "Component tanks", Measure::Quantity, scenario_));
            int lines = 0;
            for (lxw_row_t first = 0, end = 0; first < stocks.rows.size(); first = end) {
                const OutRow& head = stocks.rows[first];
                while (end < stocks.rows.size() && stocks.rows[end][0] == head[0] && stocks.rows[end][1] == head[1]) {
                    ++end;
                }
                if (head[0] == OutCell(kind) && lines++ < mostLines) {
                    lxw_chart_series* series = chart_add_series(chart, nullptr, nullptr);
                    chart_series_set_name_range(series, stocksSheet, first + 1, 1);
                    chart_series_set_categories(series, stocksSheet, first + 1, 2, end, 2);
                    chart_series_set_values(series, stocksSheet, first + 1, level, end, level);
                    constexpr std::array<lxw_color_t, 10> colours{0x2F6FB3, 0xE08A1E, 0x3A9B5C, 0xC9483E, 0x8460B5,
                                                                  0x8A6240, 0xD671B0, 0x6B7280, 0xA8A51F, 0x22A7B8};
                    lxw_chart_line line{.color = colours.at(static_cast<std::size_t>(lines - 1) % colours.size()),
                                        .width = 1.5};
                    chart_series_set_line(series, &line);
                }
            }
            chart_axis_set_name(chart->x_axis, "Hours from the start");
            chart_axis_set_num_format(chart->x_axis, "0");
            chart_axis_set_min(chart->x_axis, 0);
            chart_axis_set_max(chart->x_axis, scenario_.horizon);
            chart_axis_set_major_unit(chart->x_axis, 24 * std::ceil(scenario_.horizon / 24 / 16));
            lxw_chart_options size{.x_scale = 2.3, .y_scale = 1.3};
            worksheet_insert_chart_opt(sheet, kind == "tank" ? 20 : 0, 0, chart, &size);
        }
    }

    const plant::Scenario& scenario_;
    const plant::Result& result_;
    plant::Verdict verdict_;
    int version_;
    WorkbookWriter writer_;
    lxw_worksheet* summary_ = nullptr;
    std::size_t row_ = 0;
};

} // namespace

void exportWorkbook(const Path& path, const plant::Scenario& scenario, const plant::Result& result) {
    writeFile(path, ScheduleWorkbook(scenario, result).build());
}

} // namespace blendwright::io
