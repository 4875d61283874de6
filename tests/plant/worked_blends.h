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

inline std::vector<WorkedBlend> workedBlends() {
    std::vector<WorkedBlend> blends = workedIndexBlends();
    const std::vector<WorkedBlend> rt70 = workedRt70Blends();
    blends.insert(blends.end(), rt70.begin(), rt70.end());
    return blends;
}

} // namespace blendwright::plant
