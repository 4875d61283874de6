#pragma once

#include "plant/scenario.h"

// Blends worked out from the formulas, with no code of the product. The verifier and the search share their blending
// indices, so their agreeing proves nothing: each is held to these figures instead.
namespace blendwright::plant {

struct WorkedBlend {
    std::string name;
    Scenario pool; ///< properties and components only
    std::vector<double> recipe;
    std::string property;
    double value;
    double tolerance = 1e-6;
};

inline Scenario poolOf(const std::vector<Property>& properties, const std::vector<std::vector<double>>& values) {
    Scenario pool{.properties = properties};
    for (const auto& row : values) {
        QualityStep step{0};
        for (std::size_t p = 0; p < row.size(); ++p) {
            step.values.push_back({properties[p].name, row[p]});
        }
        pool.components.push_back({.quality = {step}});
    }
    return pool;
}

inline Scenario octanePool(const std::array<double, 6>& coefficients, Basis basis = Basis::Volume) {
    Scenario pool = poolOf({{"RON", {}, Rule::Rt70},
                            {"MON", {}, Rule::Rt70},
                            {"Ol"},
                            {"Ar"},
                            {"Density"},
                            {"AKI", {}, Rule::Mean, {}, {"RON", "MON"}}},
                           {{98, 87, 1, 62, 0.8}, {90, 79, 28, 25, 0.75}, {68, 66, 1, 3, 0.6}, {94, 90, 0, 0, 0.7}});
    pool.rt70 = Rt70{"RON", "MON", "Ol", "Ar", coefficients};
    pool.density = "Density";
    pool.basis = basis;
    return pool;
}

inline std::vector<WorkedBlend> workedIndexBlends() {
    Scenario byVolume = poolOf({{"Density"}, {"Sulphur", {}, Rule::Weight}, {"RVP", {}, Rule::Power, 1.25}},
                               {{0.6, 10, 13.5}, {0.9, 20, 9}});
    byVolume.density = "Density";
    Scenario byMass = byVolume;
    byMass.basis = Basis::Mass;
    const Scenario vapours = poolOf({{"RVP", {}, Rule::Power, 1.25}}, {{54}, {11.2}, {3.2}, {1.4}, {4.6}});
    const Scenario falling = poolOf({{"Flash", {}, Rule::Power, -2}}, {{1}, {7}});
    const Scenario numbers = poolOf({{"RON", {}, Rule::Rbn}}, {{70}, {100}, {84}, {86}});
    const Scenario octanes =
        poolOf({{"RON"}, {"MON"}, {"AKI", {}, Rule::Mean, {}, {"RON", "MON"}}}, {{98, 87}, {90, 79}});
    return {
        {"volume", byVolume, {1, 3}, "Density", 0.825},       // (0.6 + 3·0.9) / 4
        {"volume, by mass", byMass, {1, 1}, "Density", 0.72}, // 2 / (1/0.6 + 1/0.9)
        {"weight", byVolume, {1, 1}, "Sulphur", 16},          // (0.6·10 + 0.9·20) / 1.5
        {"weight, by mass", byMass, {1, 3}, "Sulphur", 17.5}, // (10 + 3·20) / 4
        // (0.1·25.877196 + 0.9·15.588457)^0.8. Masses of 6 and 81 are the same volumes.
        {"power", byVolume, {10, 90}, "RVP", 9.472160},
        {"power, by mass", byMass, {6, 81}, "RVP", 9.472160},
        {"power, with butane", vapours, {30, 35, 60, 70, 40}, "RVP", 12.893336}, // 24.431865^0.8
        {"power, falling index", falling, {1, 1}, "Flash", 1.4},                 // ((1 + 1/49) / 2)^-0.5
        // The index of 70 is 81.5, and that of 100 is exp(4.772042) = 118.160279.
        {"rbn, low branch", numbers, {0.9, 0.1, 0, 0}, "RON", 73.666028},  // 85.166028 - 11.5
        {"rbn, high branch", numbers, {0.1, 0.9, 0, 0}, "RON", 97.665379}, // (ln 114.494251 - 3.422042) / 0.0135
        // Either side of where the branches meet: the index of 84 is 95.5, and that of 86 is 97.811485.
        {"rbn, near the join", numbers, {0, 0, 0.9, 0.1}, "RON", 84.231148}, // 95.731148 - 11.5
        {"mean", octanes, {1, 3}, "AKI", 86.5},                              // (92 + 81) / 2
    };
}

/// With the sensitivity s = RON - MON, this recipe has E[RON] = 90.1, E[MON] = 80.8, cov(RON, s) = 28.47,
/// cov(MON, s) = 16.76, var(Ol) = 176.0875 and var(Ar) = 546.3875.
inline std::vector<WorkedBlend> workedRt70Blends() {
    const std::vector recipe{0.4, 0.4, 0.15, 0.05};
    const std::vector masses{0.32, 0.3, 0.09, 0.035};
    const std::array standard{0.03224, 0.00101, 0.0, 0.0445, 0.00081, -6.45e-7};
    const std::array withA3{0.03224, 0.00101, 2e-4, 0.0445, 0.00081, -6.45e-7};
    const std::array largeA6{0.03224, 0.00101, 0.0, 0.0445, 0.00081, -6.45e-6};
    const std::array published{0.03324, 0.00085, 0.0, 0.04285, 0.00066, -6.32e-7};
    return {
        // 90.1 + a1·28.47 + a2·176.0875 + a3·546.3875
        {"rt70 RON", octanePool(standard), recipe, "RON", 91.195721},
        {"rt70 RON, with a3", octanePool(withA3), recipe, "RON", 91.304999},
        {"rt70 RON, by mass", octanePool(standard, Basis::Mass), masses, "RON", 91.195721},
        // 80.8 + a4·16.76 + a5·176.0875 + a6·546.3875²
        {"rt70 MON", octanePool(standard), recipe, "MON", 81.495893},
        {"rt70 MON, large a6", octanePool(largeA6), recipe, "MON", 79.762872},
        {"rt70 MON, by mass", octanePool(standard, Basis::Mass), masses, "MON", 81.495893},
        {"mean of rt70", octanePool(standard), recipe, "AKI", 86.345807}, // (91.195721 + 81.495893) / 2
        // A published example, which gives three decimals.
        {"rt70 RON, published", octanePool(published), recipe, "RON", 91.196, 5e-4},
        {"rt70 MON, published", octanePool(published), recipe, "MON", 81.446, 5e-4},
    };
}

/// Three streams, each straight between its five points. The first boils off wholly before the last begins.
inline Scenario distillationPool(Basis basis = Basis::Volume) {
    std::vector<Property> properties{{"Density"}, {"RVP", {}, Rule::Power, 1.25}};
    for (const int percent : {0, 10, 50, 90, 100}) {
        properties.push_back({.name = "T" + std::to_string(percent), .rule = Rule::Boiling, .percent = percent});
    }
    properties.push_back({.name = "E", .rule = Rule::Evaporated, .temperature = 200});
    properties.push_back({.name = "Lock", .rule = Rule::Linear, .terms = {{"RVP", 10}, {"E", 7}}});
    properties.push_back(
        {.name = "DI", .rule = Rule::Linear, .terms = {{"T10", 1.5}, {"T50", 3}, {"T90", 1}}, .constant = 24});
    Scenario pool = poolOf(
        properties,
        {{0.6, 100, 60, 70, 110, 150, 160}, {0.7, 90, 100, 130, 200, 330, 400}, {0.9, 10, 180, 200, 280, 360, 380}});
    pool.density = "Density";
    pool.basis = basis;
    return pool;
}

inline std::vector<WorkedBlend> workedDistillationBlends() {
    const Scenario pool = distillationPool();
    return {
        // Half each of the first and the last. The first alone has 20% gone at 80, and the last 80% at 340.
        {"boiling, in the light stream", pool, {1, 0, 1}, "T10", 80},
        {"boiling, in the heavy stream", pool, {1, 0, 1}, "T90", 340},
        {"boiling, by mass", distillationPool(Basis::Mass), {6, 0, 9}, "T10", 80},
        // 30% is gone at 200, and then (40/130 + 40/80) / 2 = 21/52 of a percent with each degree.
        {"boiling, in both streams", pool, {0, 1, 1}, "T50", 200 + 20 * 52.0 / 21},
        {"boiling, past a gap", pool, {0.45, 0, 0.55}, "T50", 180 + 2 * 5 / 0.55},
        {"evaporated", pool, {1, 1, 2}, "E", 42.5}, // (100 + 50 + 2·10) / 4
        {"driveability", pool, {0, 1, 0}, "DI", 1149},
        {"vapour lock", pool, {0, 1, 0}, "Lock", 1250},
        {"driveability, blended",
         pool,
         {0.45, 0, 0.55},
         "DI",
         24 + 1.5 * (60 + 10 / 0.45) + 3 * (180 + 2 * 5 / 0.55) + (260 + 2 * (45 / 0.55 - 40))},
    };
}

inline std::vector<WorkedBlend> workedFormulaBlends() {
    // The first formula reads the second, which comes after it.
    const Scenario vapours =
        poolOf({{"RVP", {}, Rule::Power, 1.25},
                {.name = "Spare", .rule = Rule::Linear, .terms = {{"With ethanol", -2}}, .constant = 30},
                {.name = "With ethanol", .rule = Rule::Linear, .terms = {{"RVP", 0.9}}, .constant = 2}},
               {{13.5}, {9}, {8.4680}});
    Scenario octanes = octanePool({0.03224, 0.00101, 0.0, 0.0445, 0.00081, -6.45e-7});
    octanes.properties.push_back({.name = "Road", .rule = Rule::Linear, .terms = {{"AKI", 1}, {"MON", -0.5}}});
    return {
        {"power, a heel corrected", vapours, {10, 0, 90}, "RVP", 9, 1e-4},
        {"linear over power", vapours, {10, 90, 0}, "With ethanol", 10.524944}, // 0.9·9.472160 + 2
        {"linear over linear", vapours, {10, 90, 0}, "Spare", 8.950112, 2e-6},
        {"linear over mean", octanes, {0.4, 0.4, 0.15, 0.05}, "Road", 45.597861}, // half of RON
    };
}

inline std::vector<WorkedBlend> workedBlends() {
    std::vector<WorkedBlend> blends = workedIndexBlends();
    for (const auto& more : {workedRt70Blends(), workedDistillationBlends(), workedFormulaBlends()}) {
        blends.insert(blends.end(), more.begin(), more.end());
    }
    return blends;
}

} // namespace blendwright::plant
