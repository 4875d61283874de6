#include "ui/views/fact_sheets/values_sheet.h"

#include "ui/common/text.h"
#include "ui/views/plan/format.h"

#include <QJsonArray>
#include <QJsonObject>

#include <array>
#include <cmath>

namespace blendwright::ui {
namespace {

class ValuesWriter {
    Q_DECLARE_TR_FUNCTIONS(ValuesWriter)
public:
    ValuesWriter(const plant::Scenario& scenario, QJsonObject answer, QString progress)
        : scenario_(scenario), units_(scenario), answer_(std::move(answer)), progress_(std::move(progress)) {
        double dearest = 0;
        for (const auto& component : scenario.components) {
            dearest = std::max(dearest, std::abs(component.cost));
        }
        priceDecimals_ = decimalsBeside(dearest / 10);
    }

    [[nodiscard]] FactSheet sheet() const {
        FactSheet sheet{tr("Marginal values")};
        if (answer_["status"] == "infeasible") {
            sheet.subtitle = tr("There are none, since no schedule can meet these inputs.");
            for (const auto& reason : answer_["reasons"].toArray()) {
                sheet.tables.push_back({.lead = reason.toString()});
            }
            return sheet;
        }
        sheet.subtitle =
            tr("What one small change does to the cost of the blend plan, with all else as it is. The plan keeps to "
               "specs, component stocks over time, blender hours and order windows. It has no single runs, setups, "
               "holds, outlets or tank moves, so a solve differs where those bind. Values do not add up, and hold less "
               "well for larger changes.");
        if (isGrowing()) {
            sheet.title = tr("%1 (%2)").arg(sheet.title, progress_); // where its going moves no table
        } else if (!answer_["complete"].toBool()) {
            sheet.tables.push_back({.note = tr("The time limit under Options ran out before every value was measured."),
                                    .noteTone = Tone::Warning});
        }
        sheet.tables.insert(sheet.tables.end(), {components(), grades(), limits()});
        if (!answer_["terms"].toArray().isEmpty()) {
            sheet.tables.push_back(terms());
        }
        for (const auto& note : answer_["notes"].toArray()) {
            sheet.tables.push_back({.note = note.toString()});
        }
        return sheet;
    }

private:
    [[nodiscard]] bool isGrowing() const { return !progress_.isEmpty(); }

    /// Enough to show four digits of this figure.
    static int decimalsBeside(double figure) {
        return figure > 0 ? std::clamp(3 - static_cast<int>(std::floor(std::log10(figure))), 0, 8) : 2;
    }

    static int decimalsOfChanges(const QJsonArray& rows) {
        double largest = 0;
        for (const auto& row : rows) {
            largest = std::max({largest, std::abs(row.toObject().value("raised").toDouble()),
                                std::abs(row.toObject().value("lowered").toDouble())});
        }
        return decimalsBeside(10 * largest);
    }

    /// `base` plus a multiple of a change in cost.
    [[nodiscard]] TableCell changeCell(const QJsonValue& change, double factor, int decimals, double base = 0) const {
        if (change.isString()) {
            TableCell cell = numberCell(tr("no plan"), plant::unlimited, Tone::Bad);
            cell.tip = tr("With this change there is no schedule.");
            return cell;
        }
        if (!change.isDouble() && isGrowing()) {
            return numberCell(tr("…"), 0, Tone::Muted);
        }
        const double value = base + factor * change.toDouble();
        return numberCell(change.isDouble() ? fixed(value, decimals) : dash(), value,
                          value == 0 ? Tone::Muted : Tone::Plain);
    }

    [[nodiscard]] TableCell gradeCell(const QJsonObject& row) const {
        const std::string name = row["grade"].toString().toStdString();
        return nameCell(name, gradeColour(placeOf(scenario_.grades, name)));
    }

    [[nodiscard]] QString stepText(double step) const {
        return (rounded(step) + ' ' + units_.quantityUnit()).trimmed();
    }

    [[nodiscard]] DisplayTable components() const {
        DisplayTable table{.title = titled(tr("Components"), units_.priceUnit()),
                           .headers = {tr("Component"), titled(tr("Step"), units_.quantityUnit()), tr("Cost"),
                                       tr("Worth"), tr("One more saves"), tr("One less costs")}};
        for (const auto& entry : answer_["components"].toArray()) {
            const QJsonObject row = entry.toObject();
            const plant::Component& component = scenario_.components.at(table.rows.size());
            const double step = row["step"].toDouble();
            table.rows.push_back({{nameCell(component.name, componentColour(static_cast<int>(table.rows.size()))),
                                   numberCell(rounded(step), step, Tone::Muted),
                                   numberCell(fixed(component.cost, priceDecimals_), component.cost),
                                   changeCell(row["raised"], -1 / step, priceDecimals_, component.cost),
                                   changeCell(row["raised"], -1 / step, priceDecimals_),
                                   changeCell(row["lowered"], 1 / step, priceDecimals_)}});
        }
        table.note = tr("Measured with a step more or less of supply. Worth is the price up to which more pays. A "
                        "negative saving means that a full tank forces it into the blends.");
        return table;
    }

    [[nodiscard]] DisplayTable grades() const {
        DisplayTable table{.title = titled(tr("Grades"), units_.priceUnit()),
                           .headers = {tr("Grade"), QString(), tr("One more costs")}};
        double dearest = 1e-300;
        for (const auto& entry : answer_["grades"].toArray()) {
            dearest = std::max(dearest, entry.toObject().value("raised").toDouble());
        }
        for (const auto& entry : answer_["grades"].toArray()) {
            const QJsonObject row = entry.toObject();
            const double step = row["step"].toDouble();
            table.rows.push_back({{gradeCell(row), shareCell(row["raised"].toDouble() / dearest, gradeCell(row).swatch),
                                   changeCell(row["raised"], 1 / step, priceDecimals_)}});
            table.note = tr("Measured with an order for %1 more, due at the horizon. Stock that would be left over "
                            "counts as free.")
                             .arg(stepText(step));
        }
        return table;
    }

    [[nodiscard]] DisplayTable limits() const {
        DisplayTable table{
            .title = titled(tr("Binding specs and recipe limits"), units_.moneyUnit()),
            .headers = {tr("Grade"), tr("Limit"), tr("Step"), tr("Easing saves"), tr("Tightening costs")}};
        const QJsonArray rows = answer_["limits"].toArray();
        const int decimals = decimalsOfChanges(rows);
        for (const auto& entry : rows) {
            const QJsonObject row = entry.toObject();
            const bool isSpec = row.contains("property");
            const bool isMax = row.contains("max");
            const auto shown = [&](const char* key) {
                return isSpec ? rounded(row[key].toDouble(), 6)
                              : rounded(100 * row[key].toDouble(), 6) + QLocale().percent();
            };
            QString limit = (isMax ? tr("%1 at most %2") : tr("%1 at least %2"))
                                .arg(row[isSpec ? "property" : "component"].toString(), shown(isMax ? "max" : "min"));
            for (const auto& [key, words] :
                 {std::pair("from", tr("%1 from %2")), std::pair("until", tr("%1 until %2"))}) {
                if (row[key].isDouble()) {
                    limit = words.arg(limit, units_.time(row[key].toDouble()));
                }
            }
            table.rows.push_back({{gradeCell(row), textCell(limit), numberCell(shown("step"), row["step"].toDouble()),
                                   changeCell(row[isMax ? "raised" : "lowered"], -1, decimals),
                                   changeCell(row[isMax ? "lowered" : "raised"], 1, decimals)}});
        }
        const QString without = isGrowing() ? tr("Each is listed once it is found to bind.") : tr("None binds.");
        table.note = rows.isEmpty() ? without : tr("For the step shown, for as long as the limit applies.");
        return table;
    }

    [[nodiscard]] DisplayTable terms() const {
        DisplayTable table{
            .title = titled(tr("Binding limits of trades, orders and pumps"), units_.moneyUnit()),
            .headers = {tr("Name"), tr("Limit"), tr("Step"), tr("Easing saves"), tr("Tightening costs")}};
        const QJsonArray rows = answer_["terms"].toArray();
        const int decimals = decimalsOfChanges(rows);
        const std::array<std::pair<const char*, QString>, 3> figures{
            {{"trade", tr("trade")}, {"order", tr("order")}, {"component", tr("draw rate")}}};
        for (const auto& entry : rows) {
            const QJsonObject row = entry.toObject();
            const bool isMax = row.contains("max");
            const double step = row["step"].toDouble();
            for (const auto& [key, figure] : figures) {
                if (row.contains(key)) {
                    const QString limit = (isMax ? tr("%1 at most %2") : tr("%1 at least %2"))
                                              .arg(figure, rounded(row[isMax ? "max" : "min"].toDouble(), 6));
                    table.rows.push_back(
                        {{textCell(row[key].toString()), textCell(limit), numberCell(rounded(step, 6), step),
                          changeCell(row[isMax ? "raised" : "lowered"], -1, decimals),
                          changeCell(row[isMax ? "lowered" : "raised"], 1, decimals)}});
                }
            }
        }
        table.note = tr("For the step shown. What a larger order saves is its price less the cost of supplying it.");
        return table;
    }

    const plant::Scenario& scenario_;
    Units units_;
    const QJsonObject answer_;
    QString progress_;
    int priceDecimals_ = 2;
};

} // namespace

FactSheet valuesSheet(const plant::Scenario& scenario, const QJsonObject& answer, const QString& progress) {
    return ValuesWriter(scenario, answer, progress).sheet();
}

} // namespace blendwright::ui
