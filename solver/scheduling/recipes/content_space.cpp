#include "scheduling/recipes/content_space.h"
#include "scheduling/recipes/spec_writer.h"

namespace blendwright::scheduling {
namespace {

plant::SpecList metByAll(plant::SpecList specs, const plant::SpecList& others) {
    for (const auto& other : others) {
        auto* spec = plant::findNamed(specs, other.name);
        if (spec == nullptr) {
            specs.push_back(other);
            continue;
        }
        plant::Limits& limits = spec->value;
        limits.min = std::max(limits.min, other.value.min); // an absent one is the least
        limits.max = limits.max && other.value.max ? std::min(limits.max, other.value.max)
                                                   : std::max(limits.max, other.value.max);
    }
    return specs;
}

plant::SpecList metByEither(plant::SpecList specs, const plant::SpecList& others) {
    for (auto& [name, limits] : specs) {
        const auto* other = plant::findNamed(others, name);
        const plant::Limits theirs = other != nullptr ? other->value : plant::Limits{};
        limits.min = std::min(limits.min, theirs.min);
        limits.max = limits.max && theirs.max ? std::max(limits.max, theirs.max) : std::nullopt;
    }
    return specs;
}

plant::SpecList overSeasons(const plant::Grade& grade, Seasons seasons,
                            plant::SpecList (*combine)(plant::SpecList, const plant::SpecList&)) {
    const std::vector<double> starts = plant::seasonStarts(grade);
    plant::SpecList specs = plant::specsAt(grade, starts[seasons.first]);
    for (int season = seasons.first + 1; season <= seasons.last; ++season) {
        specs = combine(std::move(specs), plant::specsAt(grade, starts[season]));
    }
    return specs;
}

bool mayHold(const plant::Scenario& scenario, const plant::Tank& tank, int grade) {
    return std::ranges::count(tank.grades, scenario.grades[grade].name) > 0;
}

} // namespace

plant::SpecList runSpecs(const plant::Scenario& scenario, int grade, Seasons seasons) {
    return withMargins(scenario, overSeasons(scenario.grades[grade], seasons, metByAll));
}

plant::SpecList contentSpecs(const plant::Scenario& scenario, const ContentKind& kind) {
    if (kind.meets == ContentKind::Meets::Nothing) {
        return {};
    }
    const plant::Grade& grade = scenario.grades[kind.grade];
    const Seasons certifying{kind.filledFrom, countOf(plant::seasonStarts(grade)) - 1};
    if (kind.meets == ContentKind::Meets::Any) {
        return withMargins(scenario, overSeasons(grade, kind.seasons, metByEither));
    }
    // Nothing need be lifted in the seasons between the first and the last.
    const auto specsIn = [&](int season) { return plant::specsAt(grade, plant::seasonStarts(grade)[season]); };
    return metByAll(metByAll(specsIn(kind.seasons.first), specsIn(kind.seasons.last)),
                    withMargins(scenario, overSeasons(grade, certifying, metByEither)));
}

std::vector<int> sourcesOf(const plant::Scenario& scenario, const Sources& sources, const ContentKind& kind) {
    std::vector<int> chosen;
    for (int k = 0; k < sources.count(); ++k) {
        const Sources::Source& source = sources.all()[k];
        if (source.tank == none
                ? source.firstPeriod <= kind.period
                : kind.meets == ContentKind::Meets::All && mayHold(scenario, scenario.tanks[source.tank], kind.grade)) {
            chosen.push_back(k);
        }
    }
    return chosen;
}

std::vector<int> gradesMixedWith(const plant::Scenario& scenario, int grade) {
    std::vector<int> grades{grade};
    for (std::size_t next = 0; next < grades.size(); ++next) {
        for (const plant::Tank& tank : scenario.tanks) {
            for (int other = 0; other < countOf(scenario.grades) && mayHold(scenario, tank, grades[next]); ++other) {
                if (mayHold(scenario, tank, other) && tank.min > 0 && std::ranges::count(grades, other) == 0) {
                    grades.push_back(other);
                }
            }
        }
    }
    return grades;
}

RecipeSpace makeContentSpace(const plant::Scenario& scenario, const plant::SpecList& specs,
                             const std::vector<Ingredient>& ingredients, const std::vector<int>& components,
                             const std::vector<int>& grades) {
    RecipeSpace space{.lower = PerComponent(ingredients.size(), 0.0),
                      .upper = PerComponent(ingredients.size(), 1.0),
                      .periods = {writeSpecs(scenario, specs, ingredients)}};
    PerComponent lower(scenario.components.size(), 1.0);
    PerComponent upper(scenario.components.size(), 0.0);
    for (const int grade : grades) {
        const RecipeSpace ofRuns = makeRecipeSpace(scenario, grade, {}, {});
        std::ranges::transform(lower, ofRuns.lower, lower.begin(), std::ranges::min);
        std::ranges::transform(upper, ofRuns.upper, upper.begin(), std::ranges::max);
    }
    for (int i = 0; i < countOf(lower); ++i) {
        for (const auto& [share, sign] : {std::pair{lower[i], 1.0}, std::pair{upper[i], -1.0}}) {
            if (sign > 0 ? share > 0 : share < 1) {
                PerComponent& row = space.periods.front().linear.emplace_back().row;
                for (const int component : components) {
                    row.push_back(component != none ? sign * ((component == i ? 1 : 0) - share) : 0);
                }
            }
        }
    }
    return space;
}

} // namespace blendwright::scheduling
