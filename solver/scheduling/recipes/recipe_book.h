#pragma once

#include "scheduling/recipes/global_pricing.h"

#include "scheduling/recipes/content_space.h"
#include <deque>
#include <map>
#include <memory>

namespace blendwright::scheduling {

/// The on-spec recipes found so far. A *page* holds those of one grade for runs that overlap a given range of
/// quality periods and of seasons, or the contents of one kind of certified tank. A book serves one thread.
class RecipeBook {
public:
    explicit RecipeBook(const plant::Scenario& scenario);

    int page(int grade, int firstPeriod, int lastPeriod, Seasons seasons = {});
    /// The recipes of a run into a certified tank, which has no specs of its own.
    int pageWithoutSpecs(int grade);
    /// A page of one period, without its specs on figures if they make it hard to prove.
    int eased(int page);
    /// Its recipes are over `sourcesOn` the page.
    int contentPage(const ContentKind& kind);
    [[nodiscard]] const std::vector<int>& sourcesOn(int page) const { return pages_[page].sources; }

    /// A season's specs, as rows over all the sources.
    const PeriodSpecs& contentRows(int grade, int season, plant::Margins margins);
    [[nodiscard]] const plant::Scenario& scenario() const { return scenario_; }
    [[nodiscard]] const plant::BlendModel& model() const { return *model_; }
    [[nodiscard]] const Sources& sources() const { return sources_; }

    /// Numbers each grade's ranges of seasons, from 0 up to `rangeCount`.
    [[nodiscard]] int rangeOf(int grade, Seasons seasons) const {
        return firstRanges_[grade] + seasons.last * (seasons.last + 1) / 2 + seasons.first;
    }
    [[nodiscard]] int rangeCount() const { return firstRanges_.back(); }

    [[nodiscard]] const RecipeSpace& space(int page) const { return pages_[page].space; }
    /// The most recently useful first. Empty if the grade cannot be made.
    [[nodiscard]] const std::deque<PerComponent>& recipes(int page) const { return pages_[page].recipes; }

    /// A good recipe at these prices, quickly.
    [[nodiscard]] std::optional<PerComponent> cheapest(int page, const PerComponent& prices) const;
    /// For a page of one period.
    ProvedPrice proveCheapest(int page, const PerComponent& prices, double tolerance, const backend::Limit& limit);
    void remember(int page, const PerComponent& recipe);

private:
    struct Page {
        RecipeSpace space;
        std::deque<PerComponent> recipes;
        std::vector<int> sources; ///< of a content page
        int eased = none;
    };

    int open(int grade, int firstPeriod, int lastPeriod, Seasons seasons);
    /// Adds a page of one period, with a first recipe if there is any.
    int add(Page page);
    [[nodiscard]] std::vector<Ingredient> ingredientsOf(const std::vector<int>& sources) const;

    const plant::Scenario& scenario_;
    std::shared_ptr<const plant::BlendModel> model_; ///< the sources point into it, also in a copy of the book
    Sources sources_;
    std::vector<double> periodStarts_;
    std::vector<int> firstRanges_{0}; ///< by grade
    std::deque<Page> pages_;
    std::vector<std::vector<int>>
        index_; ///< by range of seasons and first period, then by the number of further periods
    std::map<int, int> pagesWithoutSpecs_;
    std::map<decltype(ContentKind().key()), int> contentPages_;
    std::map<std::tuple<int, int, plant::Margins>, PeriodSpecs> contentRows_;
};

} // namespace blendwright::scheduling
