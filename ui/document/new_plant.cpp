#include "ui/document/new_plant.h"

#include "plant/blending.h"

#include <QCoreApplication>

namespace blendwright::ui {
namespace {

class NewPlant {
    Q_DECLARE_TR_FUNCTIONS(NewPlant)
};

struct Blendstock {
    QString name;
    double cost;
    double initial;
    double max;
    double supply;
    std::array<double, 5> qualities; ///< in the order of the properties
};

void addBlendstock(plant::Scenario& scenario, const Blendstock& stock) {
    plant::QualityStep quality{.from = 0};
    for (std::size_t place = 0; place < stock.qualities.size(); ++place) {
        quality.values.push_back({scenario.properties[place].name, stock.qualities.at(place)});
    }
    scenario.components.push_back({.name = stock.name.toStdString(),
                                   .cost = stock.cost,
                                   .initial = stock.initial,
                                   .max = stock.max,
                                   .supply = {{0, stock.supply}},
                                   .quality = {quality}});
}

} // namespace

plant::Scenario newPlant() {
    using plant::Rule;
    const std::string olefins = NewPlant::tr("Olefins").toStdString();
    const std::string aromatics = NewPlant::tr("Aromatics").toStdString();
    const std::string grade = NewPlant::tr("Regular").toStdString();

    plant::Scenario scenario{.name = NewPlant::tr("New plant").toStdString(),
                             .horizon = 72,
                             .quantityUnit = "kbbl",
                             .moneyUnit = "k$",
                             .deliveryRunCost = 2};
    scenario.properties = {{.name = "RON", .rule = Rule::Rt70},
                           {.name = "MON", .rule = Rule::Rt70},
                           {.name = "RVP", .unit = "psi", .rule = Rule::Power, .exponent = 1.25},
                           {.name = olefins, .unit = "vol%", .rule = Rule::Volume},
                           {.name = aromatics, .unit = "vol%", .rule = Rule::Volume}};
    scenario.rt70 = plant::Rt70{"RON", "MON", olefins, aromatics, plant::rt70Presets().front().coefficients};
    addBlendstock(scenario, {NewPlant::tr("Reformate"), 104, 40, 120, 0.6, {99, 88, 3.5, 1, 64}});
    addBlendstock(scenario, {NewPlant::tr("FCC gasoline"), 95, 50, 150, 0.8, {92, 80.5, 7, 28, 24}});
    addBlendstock(scenario, {NewPlant::tr("Alkylate"), 110, 30, 80, 0.4, {96, 93.5, 4.5, 0.5, 0}});
    addBlendstock(scenario, {NewPlant::tr("Light naphtha"), 78, 20, 60, 0.3, {70, 68, 11, 1, 3}});
    addBlendstock(scenario, {NewPlant::tr("Butane"), 50, 5, 15, 0.1, {93, 90, 52, 1, 0}});
    scenario.grades = {{.name = grade,
                        .specs = {{"RON", {.min = 91}},
                                  {"MON", {.min = 82}},
                                  {"RVP", {.max = 9}},
                                  {olefins, {.max = 18}},
                                  {aromatics, {.max = 35}}}}};
    scenario.blenders = {{.name = NewPlant::tr("Blender 1").toStdString(),
                          .minRate = 2,
                          .maxRate = 10,
                          .initialGrade = grade,
                          .grades = {{grade, {.minQuantity = 10, .setupHours = 1, .runCost = 10}}}}};
    scenario.tanks = {{.name = NewPlant::tr("Tank 1").toStdString(),
                       .initial = 20,
                       .min = 5,
                       .max = 80,
                       .initialGrade = grade,
                       .grades = {grade},
                       .maxDeliveryRate = 10,
                       .holdHours = 4}};
    scenario.orders = {{.name = NewPlant::tr("Order 1").toStdString(),
                        .grade = grade,
                        .quantity = 40,
                        .earliest = 12,
                        .due = 24,
                        .demurrage = 2},
                       {.name = NewPlant::tr("Order 2").toStdString(),
                        .grade = grade,
                        .quantity = 50,
                        .earliest = 48,
                        .due = 60,
                        .demurrage = 2}};
    return scenario;
}

} // namespace blendwright::ui
