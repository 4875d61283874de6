#pragma once

#include "scheduling/recipes/recipe_space.h"
#include <tuple>

// What a certified tank may hold. The specs bind the content; the recipe limits bind only the runs that went into it.
namespace blendwright::scheduling {

/// What a run by itself must meet to be on spec in all these seasons of a grade, margins included.
plant::SpecList runSpecs(const plant::Scenario& scenario, int grade, Seasons seasons);

/// A class of certified tanks' contents, as the bound tells them apart.
struct ContentKind {
    enum class Meets {
        All,     ///< of the seasons in which it is first and last lifted
        Any,     ///< as each stretch of a direct run does
        Nothing, ///< what is added to a tank after its last delivery, taken by itself
    };

    int grade = 0;
    Seasons seasons;
    Meets meets = Meets::All;
    int filledFrom = 0; ///< the earliest season in which the fill may have ended
    int period = 0;     ///< the latest quality period in which it may have

    [[nodiscard]] auto key() const { return std::tuple(grade, seasons.first, seasons.last, meets, filledFrom, period); }
};

/// Limits that every content of the kind meets. It has its margins to spare under some season from its fill on, so
/// on each side it meets the loosest of those.
plant::SpecList contentSpecs(const plant::Scenario& scenario, const ContentKind& kind);

/// The sources that such a content can have: the analyses so far, and the opening stocks of the tanks that hold the
/// grade.
std::vector<int> sourcesOf(const plant::Scenario& scenario, const Sources& sources, const ContentKind& kind);

/// The grades whose runs can end up in a content of this one: itself, and those that reach it through a tank's heel.
std::vector<int> gradesMixedWith(const plant::Scenario& scenario, int grade);

/// The mixes of ingredients that meet some limits. `components` says which component each is, or `none`. The components
/// among them, taken together, keep to the widest of these grades' recipe limits.
RecipeSpace makeContentSpace(const plant::Scenario& scenario, const plant::SpecList& specs,
                             const std::vector<Ingredient>& ingredients, const std::vector<int>& components,
                             const std::vector<int>& grades);

} // namespace blendwright::scheduling
