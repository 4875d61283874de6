#include "io/report/quality_tables.h"

#include "io/report/quality_lines.h"
#include "io/report/table_builder.h"
#include "io/schema/schema.h"
#include "plant/guessed_stock.h"
#include "plant/lookup.h"
#include "plant/specs.h"
#include "plant/tank_contents.h"
#include "plant/tolerance.h"

namespace blendwright::io::report {
namespace {

using QualityList = std::vector<plant::RecipeQuality>;

struct CertificateLine {
    RowSource source;
    std::string order;
    std::string grade;
    std::string tank;
    std::optional<RunKey> run; ///< the direct run, or the tank's last fill
    double start = 0;
    double end = 0;
    double quantity = 0;
    bool estimated = false;
    const plant::Property* property = nullptr;
    plant::RecipeQuality quality;
};

struct FillLine {
    RowSource source;
    RunKey run;
    const plant::Blend* blend = nullptr;
    std::string heelGrade;
    double heelQuantity = 0;
    double certifiedFrom = 0;
    bool estimated = false;
    double heelValue = 0;
    double runValue = 0;
    const plant::Property* property = nullptr;
    plant::RecipeQuality quality;
};

/// An empty mix has no values.
OutCell valueCell(double value) {
    return std::isnan(value) ? OutCell() : OutCell(value);
}

/// Keeps each property as it is when nearest to being off spec.
void keepWorst(QualityList& worst, const QualityList& qualities) {
    if (worst.empty()) {
        worst = qualities;
    }
    for (std::size_t p = 0; p < qualities.size(); ++p) {
        if (qualities[p].giveaway().value_or(plant::unlimited) < worst[p].giveaway().value_or(plant::unlimited)) {
            worst[p] = qualities[p];
        }
    }
}

class QualityLister {
public:
    QualityLister(const plant::Scenario& scenario, const plant::Schedule& schedule)
        : scenario_(scenario), schedule_(schedule), model_(scenario), orders_(scenario.orders),
          keys_(runKeys(schedule)) {}

    std::vector<CertificateLine> certificates() {
        std::vector<CertificateLine> lines;
        for (std::size_t t = 0; t < certifiedTanks(); ++t) {
            for (const plant::TankContent& content : plant::tankContents(scenario_, model_, schedule_, t)) {
                for (const std::size_t place : content.deliveries) {
                    addDelivery(lines, place, t, content);
                }
            }
        }
        for (std::size_t place = 0; place < schedule_.blends.size(); ++place) {
            if (schedule_.blends[place].isDirect()) {
                addDirectRun(lines, place);
            }
        }
        std::ranges::stable_sort(lines, {}, &CertificateLine::start);
        return lines;
    }

    std::vector<FillLine> fills() {
        std::vector<FillLine> lines;
        for (std::size_t t = 0; t < certifiedTanks(); ++t) {
            const std::vector<plant::TankContent> contents = plant::tankContents(scenario_, model_, schedule_, t);
            for (std::size_t k = 1; k < contents.size(); ++k) {
                addFill(lines, t, contents[k], contents[k - 1].grade);
            }
        }
        std::ranges::stable_sort(lines, {}, [](const FillLine& line) { return line.run.number; });
        return lines;
    }

private:
    [[nodiscard]] std::size_t certifiedTanks() const { return scenario_.certifiesTanks() ? scenario_.tanks.size() : 0; }

    template <class Line>
    void addLines(std::vector<Line>& lines, Line line, const QualityList& qualities) const {
        for (const plant::RecipeQuality& quality : qualities) {
            line.property = &scenario_.properties[quality.property];
            line.quality = quality;
            if (!line.property->endsCurve()) {
                lines.push_back(line);
            }
        }
    }

    void addDelivery(std::vector<CertificateLine>& lines, std::size_t place, std::size_t tank,
                     const plant::TankContent& content) const {
        const plant::Delivery& lift = schedule_.deliveries[place];
        const auto order = orders_.find(lift.order);
        const std::string& gradeName = order ? scenario_.orders[*order].grade : content.grade;
        const plant::Grade* grade = plant::findNamed(scenario_.grades, gradeName);
        const std::vector<double> values = model_.qualities(content.mixed);
        QualityList worst;
        for (const double hour :
             grade != nullptr ? plant::seasonHours(*grade, lift.start, lift.end) : std::vector{lift.start}) {
            keepWorst(worst, againstSpecs(scenario_, grade, values, hour));
        }
        addLines(lines,
                 {{RowSource::Kind::Delivery, place, lift.pinned},
                  lift.order,
                  gradeName,
                  lift.tank,
                  content.blend ? std::optional(keys_[*content.blend]) : std::nullopt,
                  lift.start,
                  lift.end,
                  lift.quantity,
                  plant::restsOnEstimate(scenario_, model_, tank, content.mixed)},
                 worst);
    }

    void addDirectRun(std::vector<CertificateLine>& lines, std::size_t place) const {
        const plant::Blend& blend = schedule_.blends[place];
        const plant::Grade* grade = plant::findNamed(scenario_.grades, blend.grade);
        const std::vector<double> recipe = model_.recipeOf(blend.components);
        QualityList worst;
        for (const double hour : stretchHours(model_, grade, blend)) {
            keepWorst(worst, againstSpecs(scenario_, grade, model_.qualities(recipe, hour), hour));
        }
        addLines(lines,
                 {{RowSource::Kind::Blend, place, blend.pinned},
                  blend.order,
                  blend.grade,
                  "",
                  keys_[place],
                  blend.start,
                  blend.end,
                  blend.quantity()},
                 worst);
    }

    void addFill(std::vector<FillLine>& lines, std::size_t tank, const plant::TankContent& content,
                 const std::string& heelGrade) const {
        const std::size_t place = content.blend.value_or(0);
        const plant::Blend& blend = schedule_.blends[place];
        const plant::Grade* grade = plant::findNamed(scenario_.grades, blend.grade);
        const std::vector<double> result = model_.qualities(content.mixed);
        const auto certified =
            grade != nullptr ? plant::certifiedFor(scenario_, *grade, result, blend.end) : std::nullopt;
        const double hour = certified.value_or(blend.end - plant::hoursAllowance);
        const std::size_t first = lines.size();
        addLines(lines,
                 {{RowSource::Kind::Blend, place, blend.pinned},
                  keys_[place],
                  &blend,
                  content.heel.empty() ? "" : heelGrade,
                  plant::quantityOf(content.heel),
                  std::max(hour, blend.end),
                  plant::restsOnEstimate(scenario_, model_, tank, content.mixed)},
                 againstSpecs(scenario_, grade, result, hour));
        const std::vector<double> heel = model_.qualities(content.heel);
        const std::vector<double> run = model_.qualities(content.run);
        for (FillLine& line : std::span(lines).subspan(first)) {
            line.heelValue = heel[line.quality.property];
            line.runValue = run[line.quality.property];
        }
    }

    const plant::Scenario& scenario_;
    const plant::Schedule& schedule_;
    plant::BlendModel model_;
    plant::NameIndex orders_;
    std::vector<RunKey> keys_;
};

} // namespace

ScheduleTable certificatesTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const CertificateLine&;
    const std::vector<ColumnRule<CertificateLine>> rules{
        {{"order", "Order"}, alsoInWindow(1), [](Line l) { return l.order; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.grade; }},
        {{"tank", "Tank"}, alsoInWindow(2), [](Line l) { return l.tank; }},
        {{"run", "Run", Measure::Count}, filesOnly, [](Line l) { return l.run ? OutCell(l.run->number) : OutCell(); }},
        {{"start", "Start", Measure::Moment}, alsoInWindow(3), [](Line l) { return l.start; }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return l.end; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.start; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.end; }},
        {{"quantity", "Quantity", Measure::Quantity}, filesOnly, [](Line l) { return l.quantity; }},
        {{"property", "Property"}, alsoInWindow(4), [](Line l) { return l.property->name; }},
        {{"unit", "Unit"}, filesOnly, [](Line l) { return l.property->unit.value_or(""); }},
        {{"value", "Value", Measure::Quality}, alsoInWindow(5), [](Line l) { return valueCell(l.quality.value); }},
        {{"min", "Min", Measure::Quality}, alsoInWindow(6), [](Line l) { return cellOf(l.quality.spec.min); }},
        {{"max", "Max", Measure::Quality}, alsoInWindow(7), [](Line l) { return cellOf(l.quality.spec.max); }},
        {{"margin", "Margin", Measure::Quality}, alsoInWindow(8), [](Line l) { return cellOf(marginOf(l.quality)); }},
        {{"estimated", "Estimated"}, filesOnly, [](Line l) { return schema::yesOrNo(l.estimated); }},
        {{"run_name", "Run", Measure::Count}, filesOnly, [](Line l) { return l.run ? l.run->name : OutCell(); }},
    };
    return buildTable(scenario, audience, QualityLister(scenario, schedule).certificates(), rules);
}

ScheduleTable fillsTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const FillLine&;
    const std::vector<ColumnRule<FillLine>> rules{
        {{"run", "Run", Measure::Count}, filesOnly, [](Line l) { return l.run.number; }},
        {{"tank", "Tank"}, alsoInWindow(2), [](Line l) { return l.blend->tank; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.blend->grade; }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return l.blend->end; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.blend->end; }},
        {{"heel_grade", "Heel grade"}, filesOnly, [](Line l) { return l.heelGrade; }},
        {{"heel_quantity", "Heel", Measure::Quantity}, filesOnly, [](Line l) { return l.heelQuantity; }},
        {{"run_quantity", "Blended", Measure::Quantity}, filesOnly, [](Line l) { return l.blend->quantity(); }},
        {{"property", "Property"}, alsoInWindow(3), [](Line l) { return l.property->name; }},
        {{"unit", "Unit"}, filesOnly, [](Line l) { return l.property->unit.value_or(""); }},
        {{"heel", "In heel", Measure::Quality}, alsoInWindow(4), [](Line l) { return valueCell(l.heelValue); }},
        {{"run_value", "In run", Measure::Quality}, alsoInWindow(5), [](Line l) { return valueCell(l.runValue); }},
        {{"result", "Result", Measure::Quality}, alsoInWindow(6), [](Line l) { return valueCell(l.quality.value); }},
        {{"min", "Min", Measure::Quality}, alsoInWindow(7), [](Line l) { return cellOf(l.quality.spec.min); }},
        {{"max", "Max", Measure::Quality}, alsoInWindow(8), [](Line l) { return cellOf(l.quality.spec.max); }},
        {{"margin", "Margin", Measure::Quality}, alsoInWindow(9), [](Line l) { return cellOf(marginOf(l.quality)); }},
        {{"least_margin", "Least margin", Measure::Quality},
         filesOnly,
         [](Line l) { return cellOf(l.property->margin); }},
        {{"specs_at", "Specs as at", Measure::Moment}, filesOnly, [](Line l) { return l.certifiedFrom; }},
        {{"estimated", "Estimated"}, filesOnly, [](Line l) { return schema::yesOrNo(l.estimated); }},
        {{"run_name", "Run", Measure::Count}, alsoInWindow(1), [](Line l) { return l.run.name; }},
    };
    return buildTable(scenario, audience, QualityLister(scenario, schedule).fills(), rules);
}

} // namespace blendwright::io::report
