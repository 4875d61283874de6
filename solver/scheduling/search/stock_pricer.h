#pragma once

#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// The page for a run's hours.
int pageOf(const SearchInstance& instance, RecipeBook& book, const Task& run);

/// Estimates what the components and trades of a timetable cost at best, in a microsecond or so and without an LP.
///
/// Any path of shadow prices over time gives a lower bound on that cost, by Lagrangian duality. The pricer keeps the
/// price vectors of recent LPs, and finds the path through them with the highest bound by dynamic programming. So a
/// timetable that drains or floods a component tank is dear in proportion, wherever in time that happens.
class StockPricer {
public:
    static constexpr int slots = 48;
    using Values = std::array<float, slots>;

    /// A unit of a grade that has no recipe costs `offSpecPrice`.
    StockPricer(const SearchInstance& instance, RecipeBook& book, double offSpecPrice);

    /// Takes the shadow premiums, over the components' costs, of one LP's stretches of time.
    void learn(std::vector<PerComponent> premiums);

    /// At each grade's cheapest recipe, as if stocks were no limit. It needs the quantities only.
    [[nodiscard]] double roughCost(const Timetable& table) const;
    /// The same, with the price for having no recipe where a run's hours or seasons leave it none.
    double roughCostInItsHours(const Timetable& table);
    double cost(const Timetable& table);
    [[nodiscard]] double roughPrice(int grade) const { return roughPrices_[grade]; }

private:
    struct PagePrices {
        Values prices{}; ///< over the grade's rough price
        std::uint64_t stale = ~0ULL;
    };
    struct Event {
        double hour = 0;
        float rate = 0; ///< the change in the rate of blending
        int page = 0;
    };

    [[nodiscard]] double supplyValue(int segment, const PerComponent& premium) const;
    [[nodiscard]] double switchCost(const PerComponent& from, const PerComponent& to) const;
    [[nodiscard]] double distance(const PerComponent& a, const PerComponent& b) const;
    void store(int slot, const PerComponent& premium);
    void refresh(int page, int grade);
    void listEvents(const Timetable& table);

    const SearchInstance& instance_;
    RecipeBook& book_;
    double offSpecPrice_;
    std::vector<double> roughPrices_;
    std::array<PerComponent, slots> premiums_;
    std::array<int, slots> lastSeen_{};
    int lessons_ = 0;
    std::array<Values, slots> switchCosts_{};
    Values opening_{}, closing_{};
    std::vector<Values> supplyValues_; ///< per hour, by segment of the supply curve
    std::vector<PagePrices> pages_;
    std::vector<Event> events_;
};

} // namespace blendwright::scheduling
