#pragma once

#include "scheduling/search/annealer.h"
#include "scheduling/search/polisher.h"

#include <functional>

namespace blendwright::scheduling {

/// Improves the solution of one instance: it anneals sequences against estimated costs, polishes the promising ones
/// exactly, and corrects the estimate with each polish's shadow prices.
class Improver {
public:
    /// `found` is called with each better valid solution, and says whether it counts.
    Improver(const SearchInstance& instance, RecipeBook& book, std::uint64_t seed, backend::Limit limit,
             std::function<bool(const Solution&)> found);

    /// Starts afresh from a sequence built round these tasks. False if some order cannot be placed.
    bool build(const Sequence& given);
    /// Goes on from a solution, which becomes the one to beat.
    void adopt(const Solution& solution);
    /// A sequence round these tasks with feasible times and quantities, whatever the component stocks.
    std::optional<Sequence> sketch(const Sequence& given);

    /// The same for a sequence that has every order, taken as it is.
    std::optional<Sequence> untangle(const Sequence& tasks);
    /// A sequence with the orders that these tasks lack. A short try is made to make it feasible.
    std::optional<Sequence> extend(const Sequence& given);
    /// Shadow premiums over the components' costs, for the estimates until there is an LP to learn them from.
    void expectPremiums(const std::vector<PerComponent>& premiums) { evaluator_.pricer().learn(premiums); }

    /// A first valid solution is as a rule wanted soon rather than good.
    enum class Care { Quick, Thorough };
    /// Polishes a sequence that has feasible times.
    void polish(const Sequence& tasks, Care care = Care::Quick);
    /// Repairs a solution whose recipes are only a guess. Returns how far it got.
    Solution repair(const Solution& rough, Care care = Care::Quick);
    /// Anneals from a temperature, in units of `Scales::batchCost`, and polishes on the way down.
    void anneal(double temperature, long moves, int polishes);

    [[nodiscard]] const Solution& best() const { return best_; }
    /// Where the annealing stands; it has no tasks if none could begin.
    [[nodiscard]] Timetable timetable() const { return started_ ? annealer_.current() : Timetable(); }
    /// Of its nearest attempt, while nothing is valid.
    [[nodiscard]] double leastBreach() const { return leastBreach_; }
    [[nodiscard]] const Scales& scales() const { return scales_; }
    /// Work so far, counted so that a unit is roughly a second.
    [[nodiscard]] double work() const;

private:
    bool begin(const Sequence& given);
    std::optional<Sequence> untilFeasible(int mostRounds);
    void rebuildFaultyTanks();
    Solution unmixedIfCheaper(const Solution& mixed, Solution settled);
    bool isWorthRepairing(const Solution& mixed);
    void learn(const Solution& solution);
    void loosen(Sequence& tasks);

    const SearchInstance& instance_;
    backend::Limit limit_;
    std::function<bool(const Solution&)> found_;
    Scales scales_;
    Random random_;
    Evaluator evaluator_;
    Annealer annealer_;
    Polisher polisher_;
    Solution best_;
    bool started_ = false;
    double lastPolished_ = infinity;
    double leastBreach_ = infinity;
    double repairedUpTo_ = infinity;
    double taskMoves_ = 0;
};

} // namespace blendwright::scheduling
