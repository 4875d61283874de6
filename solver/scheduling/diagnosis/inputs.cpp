#include "scheduling/diagnosis/inputs.h"

#include "plant/calendar.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// A spec is there because some stream is of its size. So an analysis within this factor of one may well be unlike all
/// the others, as the olefins of the only cracked stream are, and that counts for little.
constexpr double nearFactor = 3;
constexpr double weightNearASpec = 0.15;
/// Even so, streams differ more than other peers do: butane's vapour pressure is like no other.
constexpr double weightOfOtherStreams = 0.5;
/// A product tank goes from empty to full and back, so no level within its limits is very odd.
constexpr double weightOfOtherGauges = 0.3;

class InputLister {
    using Kind = Input::Kind;
    using Loosens = Input::Loosens;
    using Place = plant::Place;

public:
    explicit InputLister(plant::Scenario& scenario)
        : scenario_(scenario), quantityUnit_(scenario.quantityUnit.value_or("")),
          rateUnit_(quantityUnit_.empty() ? "an hour" : quantityUnit_ + "/h") {}

    std::vector<Input> listAll() {
        listTable("orders", scenario_.orders);
        listTable("grades", scenario_.grades);
        listTable("components", scenario_.components);
        listTable("tanks", scenario_.tanks);
        listTable("blenders", scenario_.blenders);
        listTable("outlets", scenario_.outlets);
        listTable("trades", scenario_.trades);
        listTable("properties", scenario_.properties);
        listHorizon();
        return std::move(inputs_);
    }

private:
    /// A field of a row, and the other figures of the row to which it keeps some proportion.
    struct Field {
        std::string key;
        Kind kind = Kind::Order;
        Loosens loosens = Loosens::Neither;
        std::string unit;
        std::vector<double> yardsticks;
        bool shapesRecipes = false;
    };

    template <class Row>
    void listTable(const std::string& table, std::vector<Row>& rows) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            owner_ = rows[i].name;
            list({table, i, rows[i].name}, rows[i]);
        }
    }

    void add(const Place& row, double& cell, const Field& field) {
        std::string words = field.key == "initial" ? "opening stock" : field.key;
        words += field.kind == Kind::Room ? " level" : "";
        std::ranges::replace(words, '_', ' ');
        const std::string group = row.table + "." + field.key;
        Input input{.kind = field.kind,
                    .loosens = field.loosens,
                    .place = row / field.key,
                    .cell = &cell,
                    .value = cell,
                    .title = fmt::format("{} of {}", words, owner_),
                    .unit = field.unit,
                    .shapesRecipes = field.shapesRecipes,
                    .likenesses = {{group, 1, row.path.empty() ? "other " + row.table : "others"}}};
        for (std::size_t k = 0; k < field.yardsticks.size(); ++k) {
            if (field.yardsticks[k] > 0) {
                input.likenesses.push_back({fmt::format("{}/{}", group, k), field.yardsticks[k]});
            }
        }
        inputs_.push_back(std::move(input));
    }

    void add(const Place& row, std::optional<double>& cell, const Field& field) {
        if (cell) {
            add(row, *cell, field);
        }
    }

    /// Its only peer is the time by which all orders are due.
    void listHorizon() {
        double lastDue = 0;
        for (const plant::Order& order : scenario_.orders) {
            lastDue = std::max(lastDue, order.due);
        }
        if (lastDue > 0) {
            inputs_.push_back({.value = lastDue, .likenesses = {{"horizon"}}});
            inputs_.push_back({.kind = Kind::Horizon,
                               .place = Place() / "horizon",
                               .cell = &scenario_.horizon,
                               .value = scenario_.horizon,
                               .title = "horizon",
                               .unit = "h",
                               .shapesRecipes = true,
                               .likenesses = {{"horizon"}}});
        }
    }

    void addMoment(const Place& place, double& cell, double since, std::string title) {
        if (cell > since) {
            inputs_.push_back({.kind = Kind::Hours,
                               .loosens = Loosens::Down,
                               .place = place,
                               .cell = &cell,
                               .value = cell,
                               .title = std::move(title),
                               .since = since});
        }
    }

    void addOutages(const Place& row, std::vector<plant::Outage>& outages) {
        for (std::size_t i = 0; i < outages.size(); ++i) {
            addMoment(row / "outages" / i / "to", outages[i].to, std::max(0.0, outages[i].from),
                      fmt::format("end of the outage of {}{}", row.item, from(outages[i].from)));
        }
    }

    [[nodiscard]] std::string from(double hour) const { return " from " + plant::describeHour(scenario_, hour); }
    [[nodiscard]] std::string unitOf(const std::string& property) const {
        return plant::findNamed(scenario_.properties, property)->unit.value_or("");
    }

    void list(const Place& row, plant::Order& order) {
        if (order.waits(scenario_.horizon)) {
            return;
        }
        owner_ += fmt::format(" (due {})", plant::describeHour(scenario_, order.due));
        const double hours = order.due - order.earliest.value_or(0);
        const double least = order.minQuantity.value_or(0);
        add(row, order.quantity,
            {"quantity", Kind::Order, Loosens::Neither, quantityUnit_, {order.maxRate.value_or(0) * hours, least}});
        add(row, order.minQuantity, {"min_quantity", Kind::Order, Loosens::Down, quantityUnit_, {order.quantity}});
        add(row, order.maxRate,
            {"max_rate", Kind::Rate, Loosens::Up, rateUnit_, {hours > 0 ? order.quantity / hours : 0}});
        if (order.earliest) {
            addMoment(row / "earliest", *order.earliest, 0, "earliest time of " + owner_);
        }
    }

    void listSpecs(const Place& place, std::vector<plant::Named<plant::Limits>>& specs, const std::string& when) {
        for (auto& [name, limits] : specs) {
            for (const bool isMax : {false, true}) {
                const char* side = isMax ? "max" : "min";
                if (auto& limit = isMax ? limits.max : limits.min) {
                    specLimits_.push_back({name, *limit});
                    inputs_.push_back({.kind = Kind::Spec,
                                       .loosens = isMax ? Loosens::Up : Loosens::Down,
                                       .place = place / name / side,
                                       .cell = &*limit,
                                       .value = *limit,
                                       .title = fmt::format("{} {} of {}{}", name, side, place.item, when),
                                       .unit = unitOf(name),
                                       .subject = name,
                                       .shapesRecipes = true,
                                       .likenesses = {{fmt::format("spec {} {}", side, name), 1, "other specs"},
                                                      {"property " + name}}});
                }
            }
        }
    }

    void listRecipe(const Place& place, plant::Grade& grade, const std::string& component) {
        auto* entry = plant::findNamed(grade.recipe, component);
        for (const bool isMax : {false, true}) {
            const char* side = isMax ? "max" : "min";
            Input input{.kind = Kind::RecipeLimit,
                        .loosens = isMax ? Loosens::Up : Loosens::Down,
                        .place = place / component / side,
                        .value = isMax ? 1.0 : 0.0,
                        .title = fmt::format("{} share of {} in {}", side, component, grade.name),
                        .subject = component,
                        .shapesRecipes = true,
                        .likenesses = {{fmt::format("recipe {} {}", side, component), 1, "other grades"}}};
            if (entry != nullptr) {
                if (auto& limit = isMax ? entry->value.max : entry->value.min) {
                    input.cell = &*limit;
                    input.value = *limit;
                }
            }
            // A ban is a decision, and no figure to compare with the limits on other components.
            if (input.cell != nullptr && input.value > 0) {
                input.likenesses.push_back({fmt::format("recipes {}", side)});
            }
            inputs_.push_back(std::move(input));
        }
    }

    void list(const Place& row, plant::Grade& grade) {
        listSpecs(row / "specs", grade.specs, "");
        for (std::size_t i = 0; i < grade.specSteps.size(); ++i) {
            listSpecs(row / "spec_steps" / i / "specs", grade.specSteps[i].specs, from(grade.specSteps[i].from));
        }
        for (const plant::Component& component : scenario_.components) {
            listRecipe(row / "recipe", grade, component.name);
        }
        double room = 0;
        for (const plant::Tank& tank : scenario_.tanks) {
            room += std::ranges::count(tank.grades, grade.name) > 0 ? tank.max : 0;
        }
        add(row, grade.closingMin, {"closing_min", Kind::Closing, Loosens::Down, quantityUnit_, {room}});
    }

    /// The grades must have been listed.
    [[nodiscard]] bool isNearASpec(const std::string& property, double value) const {
        return std::ranges::any_of(specLimits_, [&](const plant::Named<double>& limit) {
            return limit.name == property && value < nearFactor * limit.value && limit.value < nearFactor * value;
        });
    }

    /// `kin` are the analyses that should be much like this one.
    void listAnalysis(const Place& place, std::vector<plant::Named<double>>& values, const std::string& title,
                      const Likeness& kin) {
        for (auto& [name, value] : values) {
            if (plant::findNamed(scenario_.properties, name)->isDerived()) {
                continue;
            }
            const double weight = isNearASpec(name, value) ? weightNearASpec : weightOfOtherStreams;
            inputs_.push_back(
                {.kind = Kind::Quality,
                 .place = place / name,
                 .cell = &value,
                 .value = value,
                 .title = fmt::format("{} of {}", name, title),
                 .unit = unitOf(name),
                 .subject = name,
                 .shapesRecipes = true,
                 .likenesses = {{fmt::format("{} {}", kin.group, name), 1, kin.others},
                                {fmt::format("{} {}", place.table, name), 1, "other " + place.table, weight},
                                {"property " + name, 1, "", weight}}});
        }
    }

    void list(const Place& row, plant::Component& component) {
        const double max = component.max;
        double supply = 0;
        for (std::size_t i = 0; i < component.supply.size(); ++i) {
            plant::SupplyStep& step = component.supply[i];
            supply = std::max(supply, step.rate);
            add(row / "supply" / i, step.rate,
                {"rate", Kind::Supply, Loosens::Neither, rateUnit_, {max, component.maxDrawRate.value_or(0)}});
            inputs_.back().title = "supply of " + owner_ + (component.supply.size() > 1 ? from(step.from) : "");
            inputs_.back().likenesses.front().others = "other supplies";
            inputs_.back().likenesses.push_back({"supply of " + component.name, 1, "its other steps"});
        }
        for (std::size_t i = 0; i < component.quality.size(); ++i) {
            plant::QualityStep& step = component.quality[i];
            listAnalysis(row / "quality" / i / "values", step.values,
                         owner_ + (component.quality.size() > 1 ? from(step.from) : ""),
                         {"quality of " + component.name, 1, "its other analyses"});
        }
        const double closing = component.closingMin.value_or(0);
        add(row, component.initial, {"initial", Kind::Stock, Loosens::Neither, quantityUnit_, {max, closing}});
        add(row, component.min, {"min", Kind::Room, Loosens::Down, quantityUnit_, {max}});
        add(row, component.max,
            {"max", Kind::Room, Loosens::Up, quantityUnit_, {component.initial, supply, component.min.value_or(0)}});
        add(row, component.closingMin,
            {"closing_min", Kind::Closing, Loosens::Down, quantityUnit_, {max, component.initial}});
        add(row, component.maxDrawRate,
            {"max_draw_rate", Kind::Rate, Loosens::Up, rateUnit_, {max, component.minDrawRate.value_or(0)}, true});
        add(row, component.minDrawRate,
            {"min_draw_rate", Kind::Rate, Loosens::Down, rateUnit_, {component.maxDrawRate.value_or(0)}, true});
    }

    void list(const Place& row, plant::Tank& tank) {
        const bool certified = scenario_.certifiesTanks();
        add(row, tank.initial, {"initial", Kind::Stock, Loosens::Neither, quantityUnit_, {tank.max}, certified});
        for (Likeness& likeness : inputs_.back().likenesses) {
            likeness.weight = tank.initial >= tank.min.value_or(0) ? weightOfOtherGauges : 1;
        }
        add(row, tank.min, {"min", Kind::Room, Loosens::Down, quantityUnit_, {tank.max}, certified});
        add(row, tank.max, {"max", Kind::Room, Loosens::Up, quantityUnit_, {tank.min.value_or(0)}});
        add(row, tank.maxDeliveryRate, {"max_delivery_rate", Kind::Rate, Loosens::Up, rateUnit_});
        add(row, tank.holdHours, {"hold_hours", Kind::Hours, Loosens::Down, "h"});
        if (tank.releasedAt) {
            addMoment(row / "released_at", *tank.releasedAt, 0, "release time of " + tank.name);
        }
        addOutages(row, tank.outages);
        if (certified && tank.initial > 0 && tank.initialParts.empty()) {
            listAnalysis(row / "initial_quality", tank.initialQuality, "the stock in " + tank.name,
                         {"stock of " + tank.initialGrade.value_or(""), 1, "other tanks of that grade"});
        }
    }

    void list(const Place& row, plant::Blender& blender) {
        add(row, blender.maxRate,
            {"max_rate", Kind::Rate, Loosens::Up, rateUnit_, {blender.minRate.value_or(0)}, true});
        add(row, blender.minRate, {"min_rate", Kind::Rate, Loosens::Down, rateUnit_, {blender.maxRate}, true});
        add(row, blender.gapHours, {"gap_hours", Kind::Hours, Loosens::Down, "h"});
        addOutages(row, blender.outages);
        for (auto& [grade, terms] : blender.grades) {
            const Place place = row / "grades" / grade;
            owner_ = fmt::format("a run of {} on {}", grade, blender.name);
            add(place, terms.minQuantity, {"min_quantity", Kind::RunSize, Loosens::Down, quantityUnit_});
            add(place, terms.minHours, {"min_hours", Kind::RunSize, Loosens::Down, "h"});
            add(place, terms.setupHours, {"setup_hours", Kind::Hours, Loosens::Down, "h"});
        }
    }

    void list(const Place& row, plant::Outlet& outlet) {
        add(row, outlet.gapHours, {"gap_hours", Kind::Hours, Loosens::Down, "h"});
        addOutages(row, outlet.outages);
    }

    void list(const Place& row, plant::Trade& trade) {
        owner_ += fmt::format(" ({})", from(trade.from).substr(1));
        const double room = plant::findNamed(scenario_.components, trade.component)->max;
        add(row, trade.minQuantity, {"min_quantity", Kind::Trade, Loosens::Down, quantityUnit_, {room}});
        add(row, trade.maxQuantity, {"max_quantity", Kind::Trade, Loosens::Up, quantityUnit_, {room}});
    }

    void list(const Place& row, plant::Property& property) {
        double largest = 0;
        for (const auto& [name, limit] : specLimits_) {
            largest = std::max(largest, name == property.name ? limit : 0);
        }
        if (property.margin) {
            add(row, property.margin, {"margin", Kind::Spec, Loosens::Down, unitOf(property.name), {largest}, true});
            // Margins in different units are no peers.
            inputs_.back().likenesses.erase(inputs_.back().likenesses.begin());
        }
    }

    plant::Scenario& scenario_;
    std::string quantityUnit_;
    std::string rateUnit_;
    std::string owner_; ///< what titles call the row that is being listed
    std::vector<plant::Named<double>> specLimits_;
    std::vector<Input> inputs_;
};

} // namespace

std::vector<Input> inputsOf(plant::Scenario& scenario) {
    return InputLister(scenario).listAll();
}

std::string describeValue(const plant::Scenario& scenario, const Input& input, double value) {
    if (input.since) {
        return plant::describeHour(scenario, value);
    }
    if (input.kind == Input::Kind::RecipeLimit) {
        return plant::figure(100 * value) + "%";
    }
    return plant::figure(value) + (input.unit.empty() ? "" : " " + input.unit);
}

} // namespace blendwright::scheduling
