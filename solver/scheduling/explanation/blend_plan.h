#pragma once

#include "scheduling/fluid/blending_lp.h"

namespace blendwright::scheduling {

/// The fluid LP of a plant, solved and kept with its recipes and its basis. The plan of a slightly different plant is
/// then a few pivots away. Its costs are the LP's own values, and prove nothing. Any thread may ask for them.
class BlendPlan {
public:
    /// With `proves`, no recipe is left out that could save much more than `tolerance`. The recipes in use end up at
    /// the front of the book.
    BlendPlan(const Instance& instance, RecipeBook& book, std::vector<double> edges, double tolerance, bool proves,
              const backend::Limit& limit);

    /// Of all but runs, lifts and changeovers. Absent if the time ran out, or the plan falls short of something.
    [[nodiscard]] std::optional<double> cost() const { return cost_; }
    /// The components' shadow prices over their costs, by bucket.
    [[nodiscard]] const std::vector<PerComponent>& premiums() const { return premiums_; }

    /// The same for a plant with other quantities or one more order, and the same book. It is also absent where the
    /// two LPs are not alike enough.
    [[nodiscard]] std::optional<double> costWithQuantities(const Instance& changed, RecipeBook& book) const;
    /// The same for one with other specs or recipe limits of a grade; absent with certified tanks. `book` is new.
    [[nodiscard]] std::optional<double> costWithLimits(const Instance& changed, RecipeBook& book, int grade) const;

private:
    /// A recipe of one pool in one bucket.
    struct Made {
        backend::NewColumn column;
        backend::BasisStatus status = backend::BasisStatus::AtLower;
    };
    /// The numbers of rows and columns before those of the orders.
    using Shape = std::pair<int, int>;

    void keep(BlendingLp& blending);
    [[nodiscard]] std::optional<double> resolved(const Instance& changed, RecipeBook& book, int changedGrade) const;
    bool findsDistantRecipes(const BlendingLp& blending, const Instance& changed, RecipeBook& book, int grade,
                             double tolerance) const;
    [[nodiscard]] std::vector<int> queueMendedRecipes(BlendingLp& blending, const Instance& changed,
                                                      RecipeBook& book) const;
    /// Solves, and adds the recipes that local pricing finds until they gain little. False if it did not get that far.
    bool settle(BlendingLp& blending, backend::Simplex first) const;

    std::vector<double> edges_;
    double tolerance_;
    bool proves_;
    backend::Limit limit_;
    std::optional<double> cost_;
    std::vector<PerComponent> premiums_;
    Shape shape_;
    backend::Basis basis_; ///< without the recipes' columns
    std::vector<Made> made_;
};

} // namespace blendwright::scheduling
