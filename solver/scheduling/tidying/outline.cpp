#include "scheduling/tidying/outline.h"

#include "plant/inventory.h"
#include "plant/tank_contents.h"

#include <cmath>
#include <unordered_map>

namespace blendwright::scheduling::tidying {
namespace {

/// Thirteen digits, so that 21% of 50 is not written as 10.500000000000002.
double withoutResidue(double value) {
    const double scale = value > 0 ? std::pow(10, 12 - std::floor(std::log10(value))) : 0;
    return scale > 0 && std::isfinite(scale) ? std::round(value * scale) / scale : value;
}

} // namespace

Setting::Setting(const plant::Scenario& source, const Options& options)
    : scenario(source), frozenUntil(std::max(0.0, options.keepUntil.value_or(0))),
      firmUntil(options.firmUntil.value_or(0)), instance(makeInstance(source)), book(source), marks(source) {
    if (options.start) {
        const auto note = [&](const auto& record) { hoursOfStart.emplace(record.start, record.end); };
        std::ranges::for_each(options.start->blends, note);
        std::ranges::for_each(options.start->deliveries, note);
    }
    for (const plant::Grade& grade : source.grades) {
        PerComponent& least = leastShares.emplace_back(source.components.size(), 0.0);
        PerComponent& most = mostShares.emplace_back(source.components.size(), 1.0);
        for (const auto& [name, limits] : grade.recipe) {
            least[placeOf(source.components, name)] = std::max(0.0, limits.min.value_or(0));
            most[placeOf(source.components, name)] = std::min(1.0, limits.max.value_or(1));
        }
    }
}

Outline::Outline(Setting& setting, const plant::Schedule& schedule)
    : setting_(setting), schedule_(schedule), ofBlenders_(instance().blenders.size()),
      ofTanks_(instance().tanks.size()), ofOrders_(instance().orders.size()), stays_(instance().outlets.size()),
      closesOnSpec_(instance().tanks.size(), 1) {
    addRecords();
    firstTrade_ = countOf(figures_);
    for (std::size_t k = 0; k < instance().trades.size(); ++k) {
        figures_.push_back(instance().units.scaled(Quantity{schedule.traded(setting.scenario.trades[k].name)}) -
                           instance().trades[k].committed);
    }
    std::ranges::stable_sort(records_, {}, [&](const Record& record) { return figures_[record.start()]; });
    listTurns();
    if (instance().certifiesTanks) {
        readCertificates();
    }
}

void Outline::addRecords() {
    const plant::Scenario& scenario = setting_.scenario;
    std::unordered_map<std::string, int> orders;
    for (int o = 0; o < countOf(instance().orders); ++o) {
        orders[scenario.orders[instance().orders[o].source].name] = o;
    }
    const auto add = [&](Record record, const auto& source, double quantity) {
        const auto order = orders.find(source.order);
        record.order = order != orders.end() ? order->second : none;
        record.tank = placeOf(scenario.tanks, source.tank);
        record.pinned = source.pinned || (setting_.frozenUntil > 0 && source.start < setting_.frozenUntil);
        record.firm = source.firm || (setting_.firmUntil > 0 && source.start < setting_.firmUntil);
        record.known = record.firm || setting_.hoursOfStart.contains({source.start, source.end});
        record.first = countOf(figures_);
        figures_.insert(figures_.end(), {source.start, source.end, instance().units.scaled(Quantity{quantity})});
        // A record of an order that asks for nothing has no place here, and stays as it is.
        if (source.order.empty() || record.order != none) {
            record.grade = record.isRun() ? record.grade : instance().orders[record.order].grade;
            records_.push_back(record);
        }
    };
    for (std::size_t place = 0; place < schedule_.blends.size(); ++place) {
        const plant::Blend& blend = schedule_.blends[place];
        const int blender = placeOf(scenario.blenders, blend.blender);
        add({.source = place,
             .grade = placeOf(scenario.grades, blend.grade),
             .blender = blender,
             .carriesOn = plant::carriesOn(scenario.blenders[blender], blend)},
            blend, blend.quantity());
        for (const double part : setting_.book.model().recipeOf(blend.components)) {
            figures_.push_back(part / blend.quantity());
        }
    }
    for (std::size_t place = 0; place < schedule_.deliveries.size(); ++place) {
        add({.source = place}, schedule_.deliveries[place], schedule_.deliveries[place].quantity);
    }
}

void Outline::listTurns() {
    for (const Record& record : records_) {
        if (record.isRun()) {
            runs_.push_back(&record);
            ofBlenders_[record.blender].push_back(&record);
        }
        if (record.tank != none) {
            ofTanks_[record.tank].push_back(&record);
        }
        if (record.order != none) {
            const Instance::Order& order = instance().orders[record.order];
            if (order.outlet != none && ofOrders_[record.order].empty()) {
                std::vector<int>& stays = stays_[order.outlet];
                stays.insert(order.atOutlet ? stays.begin() : stays.end(), record.order);
            }
            ofOrders_[record.order].push_back(&record);
        }
    }
}

void Outline::readCertificates() {
    const plant::Scenario& scenario = setting_.scenario;
    const plant::BlendModel& model = setting_.book.model();
    std::vector<Record*> runs(schedule_.blends.size());
    for (Record& record : records_) {
        if (record.isRun()) {
            runs[record.source] = &record;
        }
    }
    for (std::size_t tank = 0; tank < scenario.tanks.size(); ++tank) {
        for (const plant::TankContent& content : plant::tankContents(scenario, model, schedule_, tank)) {
            const plant::Grade* grade = plant::findNamed(scenario.grades, content.grade);
            if (content.mixed.empty() || grade == nullptr) {
                continue;
            }
            const std::vector<double> values = model.qualities(content.mixed);
            if (Record* fill = content.blend ? runs[*content.blend] : nullptr) {
                const auto hour = plant::certifiedFor(scenario, *grade, values, content.from);
                fill->certifiedIn = instance().seasonAt(fill->grade, hour.value_or(content.from));
            }
            const plant::SpecList closing = plant::specsAt(*grade, scenario.horizon);
            closesOnSpec_[tank] =
                static_cast<char>(plant::missedSpecs(scenario, closing, values, plant::Margins::None).empty());
        }
    }
}

void Outline::rewrite(plant::Blend& blend, const Record& run, const Figures& figures) const {
    if (std::equal(figures.begin() + run.quantity(), figures.begin() + run.share(componentCount()),
                   figures_.begin() + run.quantity())) {
        return;
    }
    blend.components.clear();
    const double quantity = instance().units.quantity(figures[run.quantity()]).value;
    for (int c = 0; c < componentCount(); ++c) {
        if (const double share = figures[run.share(c)]; share > 0) {
            blend.components.push_back({setting_.scenario.components[c].name, withoutResidue(share * quantity)});
        }
    }
}

plant::Schedule Outline::scheduleAt(const Figures& figures) const {
    plant::Schedule schedule = schedule_;
    const auto inUnits = [&](double figure) { return withoutResidue(instance().units.quantity(figure).value); };
    for (const Record& record : records_) {
        if (record.isRun()) {
            plant::Blend& blend = schedule.blends[record.source];
            blend.start = figures[record.start()];
            blend.end = figures[record.end()];
            rewrite(blend, record, figures);
        } else {
            plant::Delivery& delivery = schedule.deliveries[record.source];
            delivery.start = figures[record.start()];
            delivery.end = figures[record.end()];
            if (figures[record.quantity()] != figures_[record.quantity()]) {
                delivery.quantity = inUnits(figures[record.quantity()]);
            }
        }
    }
    for (int k = 0; k < countOf(instance().trades); ++k) {
        if (figures[trade(k)] != figures_[trade(k)]) {
            const std::string& name = setting_.scenario.trades[k].name;
            auto* entry = plant::findNamed(schedule.trades, name);
            entry = entry != nullptr ? entry : &schedule.trades.emplace_back(plant::Named<double>{name});
            entry->value = inUnits(instance().trades[k].committed + figures[trade(k)]);
        }
    }
    return schedule;
}

} // namespace blendwright::scheduling::tidying
