#include "ui/editors/new_day/morning.h"

#include "plant/horizon_orders.h"
#include "ui/common/text.h"
#include "ui/editors/new_day/order_changes.h"
#include "ui/editors/sheets/problem_set.h"
#include "ui/editors/sheets/sheet_layout.h"
#include "ui/editors/sheets/tank_analysis.h"

namespace blendwright::ui::editors {
namespace {

using schema::TableId;

constexpr double hoursInDay = 24;
/// So little above a tank's min, as a share of its max, is the error of a gauge and not stock to be lifted.
constexpr double hairShare = 0.01;
/// A gauge this far from the plan, as a share of the max, is worth a second look.
constexpr double farGaugeShare = 0.1;
/// The same for a value of an analysis, as a factor: a slipped decimal point is well beyond it.
constexpr double farAnalysisFactor = 3;

/// Whether the next thing that happens to a tank is a fill with a grade that it does not hold.
bool isAboutToSwing(const plant::Tank& tank, const plant::Schedule& rest) {
    const plant::Blend* fill = nullptr;
    for (const plant::Blend& blend : rest.blends) {
        fill = blend.tank == tank.name && (fill == nullptr || blend.start < fill->start) ? &blend : fill;
    }
    return fill != nullptr && fill->grade != tank.initialGrade &&
           std::ranges::none_of(rest.deliveries, [&](const plant::Delivery& lift) {
               return lift.tank == tank.name && lift.start < fill->start;
           });
}

std::optional<double> valueIn(const Analysis& analysis, const std::string& property) {
    const auto* entry = plant::findNamed(analysis, property);
    return entry != nullptr ? std::optional(entry->value) : std::nullopt;
}

} // namespace

Morning::Morning(plant::Scenario scenario, plant::Schedule schedule, QObject* parent)
    : QObject(parent), yesterday_(std::move(scenario)),
      schedule_(std::move(schedule)), planned_{yesterday_, schedule_} {
    const std::size_t components = yesterday_.components.size();
    for (std::size_t stock = 0; stock < components + yesterday_.tanks.size(); ++stock) {
        gauges_.push_back({stock});
        for (const plant::Property& property : yesterday_.properties) {
            if (!property.isDerived() && (stock < components || yesterday_.certifiesTanks())) {
                analyses_.push_back({stock, property.name});
            }
        }
    }
    orderBook_.reset(store::projectOf(yesterday_));
    connect(&orderBook_, &Document::scenarioChanged, this, &Morning::update);
    rollTo(usualStart(), usualExtension(usualStart()));
}

double Morning::usualStart() const {
    return std::min(hoursInDay, yesterday_.horizon);
}

double Morning::usualExtension(double start) const {
    const double horizon = yesterday_.horizon;
    const bool reachesOn = std::ranges::any_of(
        yesterday_.orders, [&](const plant::Order& order) { return order.waits(horizon) || order.due > horizon; });
    if (!reachesOn && horizon - start >= hoursInDay) {
        return 0;
    }
    // An order that would come in too late to be served had better wait another day.
    plant::Scenario longer = yesterday_;
    longer.horizon += start;
    const auto isCramped = [&](const plant::Order& order) {
        return order.waits(horizon) && order.earliest > start && plant::opensTooLate(longer, order);
    };
    for (auto order = std::ranges::find_if(longer.orders, isCramped); order != longer.orders.end();
         order = std::ranges::find_if(longer.orders, isCramped)) {
        longer.horizon = order->earliest.value_or(horizon);
    }
    return longer.horizon - horizon;
}

void Morning::rollTo(double start, double extension) {
    if (start < 0 || start > yesterday_.horizon) {
        throw Refusal(
            tr("The new start must lie within the schedule, from %1 to %2.")
                .arg(qs(plant::describeHour(yesterday_, 0)), qs(plant::describeHour(yesterday_, yesterday_.horizon))));
    }
    if (yesterday_.horizon + extension - start < plant::shortestRecord) {
        throw Refusal(tr("The schedule ends at the new start. Extend it."));
    }
    plant::Rolled next = plant::rollForward(yesterday_, schedule_, start, extension);
    plant::Scenario book = withOrderEdits(next.scenario, planned_.scenario, orderBook_.scenario(), start - start_);
    book.sourceFiles = orderBook_.scenario().sourceFiles;
    planned_ = std::move(next);
    start_ = start;
    orderBook_.reset(store::projectOf(std::move(book)));
}

void Morning::takePlannedOrders() {
    orderBook_.reset(store::projectOf(planned_.scenario));
}

const std::vector<Reading>& Morning::readings(Kind kind) const {
    return kind == Kind::Gauges ? gauges_ : analyses_;
}

void Morning::enter(Kind kind, const std::function<void(std::vector<Reading>&)>& change) {
    change(kind == Kind::Gauges ? gauges_ : analyses_);
    update();
}

const plant::Tank* Morning::tankOf(const Reading& reading) const {
    const std::size_t components = yesterday_.components.size();
    return reading.stock >= components ? &planned_.scenario.tanks[reading.stock - components] : nullptr;
}

plant::Tank* Morning::todaysTank(const Reading& reading) {
    return tankOf(reading) != nullptr ? &today_.tanks[reading.stock - today_.components.size()] : nullptr;
}

QString Morning::nameOf(const Reading& reading) const {
    const plant::Tank* tank = tankOf(reading);
    return qs(tank != nullptr ? tank->name : yesterday_.components[reading.stock].name);
}

QString Morning::unitOf(const Reading& reading) const {
    const plant::Property* property = plant::findNamed(yesterday_.properties, reading.property);
    return qs((property != nullptr ? property->unit : yesterday_.quantityUnit).value_or(""));
}

void Morning::update() {
    today_ = planned_.scenario;
    today_.orders = orderBook_.scenario().orders;
    today_.sourceFiles = orderBook_.scenario().sourceFiles;
    for (Reading& gauge : gauges_) {
        takeGauge(gauge);
    }
    Analysis planned;
    for (Reading& analysis : analyses_) {
        if (analysis.property == analyses_.front().property) {
            const plant::Tank* tank = tankOf(analysis);
            planned = tank != nullptr ? analysisOf(planned_.scenario, *tank)
                                      : planned_.scenario.components[analysis.stock].quality.front().values;
        }
        analysis.planned = valueIn(planned, analysis.property);
        takeAnalysis(analysis);
    }
    settleEstimates();

    remarks_.clear();
    const std::vector<plant::Problem> problems = plant::validate(today_);
    review(problems, Tone::Bad);
    std::vector<plant::Problem> doubts = plant::warnings(today_);
    const std::vector<plant::Problem> known = plant::warnings(planned_.scenario);
    std::erase_if(doubts, [&](const plant::Problem& doubt) {
        const bool waits = doubt.place.table == "orders" && doubt.place.field() == "earliest"; // said below
        return waits || std::ranges::find(known, doubt) != known.end();
    });
    review(doubts, Tone::Warning);
    for (const auto* list : {&gauges_, &analyses_}) {
        for (const Reading& reading : *list) {
            if (reading.remark.tone != Tone::Muted) {
                const QString subject = (nameOf(reading) + ' ' + qs(reading.property)).trimmed();
                remarks_.push_back({subject + ": " + reading.remark.text, reading.remark.tone});
            }
        }
    }
    if (problems.empty()) {
        std::ranges::copy(remarksOnOrders(yesterday_, planned_.scenario, today_), std::back_inserter(remarks_));
    }
    std::ranges::stable_sort(remarks_, std::greater(), &Remark::tone);
    emit changed();
}

void Morning::read(Reading& reading, const schema::Column& column) {
    reading.value.reset();
    reading.remark = {};
    try {
        const QString unit = unitOf(reading);
        const bool hasUnit = reading.typed.size() > unit.size() && reading.typed.endsWith(unit);
        const schema::Value value =
            CellText(today_, false).parse(column, reading.typed.chopped(hasUnit ? unit.size() : 0));
        if (const auto* number = std::get_if<double>(&value)) {
            reading.value = *number;
        }
    } catch (const Refusal& refusal) {
        reading.remark = {refusal.reason, Tone::Bad};
    }
}

void Morning::takeGauge(Reading& gauge) {
    read(gauge, schema::cell({TableId::Tanks}, "initial").description());
    plant::Tank* tank = todaysTank(gauge);
    double& level = tank != nullptr ? tank->initial : today_.components[gauge.stock].initial;
    const double max = tank != nullptr ? tank->max : today_.components[gauge.stock].max;
    gauge.planned = level;
    level = gauge.value.value_or(level);
    if (std::abs(level - *gauge.planned) > farGaugeShare * max) {
        gauge.remark = {tr("This is far from the plan. Is it right?"), Tone::Warning};
    }
    if (tank == nullptr) {
        return;
    }
    const schema::Value grade =
        CellText(today_, false).parse(schema::cell({TableId::Tanks}, "initial_grade").description(), gauge.typedGrade);
    if (const auto* name = std::get_if<std::string>(&grade)) {
        tank->initialGrade = *name;
    }
    const double min = tank->min.value_or(0);
    if (gauge.value > min && level - min <= hairShare * max && isAboutToSwing(*tank, planned_.rest)) {
        const QLocale locale;
        gauge.remark = {tr("Taken as empty, at its min of %1: it is only %2 above, and is about to change grade.")
                            .arg(locale.toString(min), locale.toString(level - min)),
                        Tone::Accent};
        level = min;
    }
}

void Morning::takeAnalysis(Reading& analysis) {
    read(analysis, schema::cell({TableId::QualityValues}, "value").description());
    if (!analysis.value) {
        return;
    }
    const double value = *analysis.value;
    if (plant::Tank* tank = todaysTank(analysis)) {
        putInAnalysis(today_, *tank, analysis.property, value);
    } else {
        std::vector<plant::QualityStep>& steps = today_.components[analysis.stock].quality;
        plant::findNamed(steps.front().values, analysis.property)->value = value;
        // A later step that only repeats the old value would bring it back for no reason.
        auto step = steps.begin() + 1;
        for (; step != steps.end() && valueIn(step->values, analysis.property) == analysis.planned; ++step) {
            plant::findNamed(step->values, analysis.property)->value = value;
        }
        if (step != steps.end() && step->from < today_.horizon) {
            analysis.remark = {
                tr("Until the change that is planned for %1.").arg(qs(plant::describeHour(today_, step->from)))};
        }
    }
    const double planned = analysis.planned.value_or(0);
    if (planned > 0 && value > 0 && std::max(value / planned, planned / value) > farAnalysisFactor) {
        analysis.remark = {tr("This is far from the plan. Is it right?"), Tone::Warning};
    }
}

/// A whole analysis from the lab ends a tank's estimate.
void Morning::settleEstimates() {
    for (const Reading& gauge : gauges_) {
        const auto isLacking = [&](const Reading& analysis) {
            return analysis.stock == gauge.stock && !analysis.value;
        };
        if (plant::Tank* tank = todaysTank(gauge);
            tank != nullptr && today_.certifiesTanks() && std::ranges::none_of(analyses_, isLacking)) {
            tank->qualityEstimated.reset();
        }
    }
}

Reading* Morning::readingAt(const plant::Place& place) {
    if ((place.table != "components" && place.table != "tanks") || !place.row || place.path.empty()) {
        return nullptr;
    }
    const std::size_t stock = *place.row + (place.table == "tanks" ? today_.components.size() : 0);
    if (place.field() == "initial" || place.field() == "initial_grade") {
        return &gauges_[stock];
    }
    const auto analysis = std::ranges::find_if(
        analyses_, [&](const Reading& each) { return each.stock == stock && each.property == place.path.back(); });
    return analysis != analyses_.end() ? &*analysis : nullptr;
}

void Morning::review(const std::vector<plant::Problem>& problems, Tone tone) {
    for (const plant::Problem& problem : problems) {
        const Slot slot = slotOf(today_, problem.place);
        QString cause = inSheetWords(problem, slot.row.table);
        if (Reading* reading = readingAt(problem.place); reading == nullptr) {
            remarks_.push_back({whereIs(today_, slot) + ": " + cause, tone});
        } else if (reading->remark.tone < tone) {
            reading->remark = {cause.left(1).toUpper() + cause.mid(1) + '.', tone};
        }
    }
}

} // namespace blendwright::ui::editors
