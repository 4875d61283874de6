#include "scheduling/tidying/lattice_search.h"

#include <cmath>

namespace blendwright::scheduling::tidying {
namespace {

/// In steps.
constexpr double wholeTolerance = 1e-6;
/// A point counts as cheaper if it saves this, in the solver's money: about 0.005% of a run.
constexpr double leastSaving = 0.12;
/// A rounding that costs more is compared with the other way, and a point that costs less in all is good enough.
constexpr double dearRounding = 0.6;
constexpr int lpsBeforeExcusing = 14;

class LatticeSearch {
public:
    LatticeSearch(const TangentModel& model, backend::LpSolver& lp, LatticeEffort effort, const backend::Limit& limit)
        : leeway_(model.leeway()), trial_(model.trial()), lp_(lp), mostLps_(effort.mostLps),
          lpsForCheaperPoint_(effort.lpsForCheaperPoint), limit_(limit) {
        lp.load(model.lp());
        for (const Unknown& unknown : leeway_.unknowns()) {
            ranges_.push_back({unknown.lower, unknown.upper});
            const double value = trial_[unknown.figure];
            const bool wasExcused =
                model.isCorrection() && unknown.excusable && leeway_.rounded(unknown, value) != value;
            toRound_.push_back(static_cast<char>(unknown.round && !wasExcused));
        }
    }

    std::optional<Figures> run() {
        unrounded_ = solve();
        if (unrounded_ < infinity) {
            descend();
        }
        return std::move(best_);
    }

private:
    struct Range {
        double lower = 0;
        double upper = 0;
    };
    /// An unknown must be at most `below` or at least `above`.
    struct Split {
        int place = 0;
        double below = 0;
        double above = 0;
        bool upFirst = false;
    };

    [[nodiscard]] double valueOf(int place) const {
        const Unknown& unknown = leeway_.unknowns()[place];
        const auto up = 2 * static_cast<std::size_t>(place);
        return trial_[unknown.figure] + unknown.step() * (lp_.values()[up] - lp_.values()[up + 1]);
    }

    /// The lowest is rounded first. The smallest share has the most effect on the specs, and a time that may be excused
    /// should not be rounded at the expense of one that may not.
    [[nodiscard]] static double turnOf(const Unknown& unknown, double value) {
        if (unknown.kind == Unknown::Kind::Share) {
            return value;
        }
        return unknown.excusable ? 2 : 1;
    }

    /// Pumps come before all else, since they move a recipe furthest.
    [[nodiscard]] std::optional<Split> nextSplit() const {
        std::optional<Split> chosen;
        double chosenTurn = infinity;
        for (int place = 0; place < countOf(ranges_); ++place) {
            const Unknown& unknown = leeway_.unknowns()[place];
            const double value = valueOf(place);
            const double tolerance = wholeTolerance * unknown.step();
            if (value > tolerance && value < unknown.leastIfUsed - tolerance) {
                return Split{place, 0, unknown.leastIfUsed, 2 * value > unknown.leastIfUsed};
            }
            const double nearest = toRound_[place] != 0 ? leeway_.rounded(unknown, value) : value;
            if (std::abs(nearest - value) > tolerance && turnOf(unknown, value) < chosenTurn) {
                const double below = nearest < value ? nearest : nearest - unknown.step();
                chosen = Split{place, below, below + unknown.step(), nearest > value};
                chosenTurn = turnOf(unknown, value);
            }
        }
        return chosen;
    }

    void confine(int place, Range range) {
        const Unknown& unknown = leeway_.unknowns()[place];
        const double least = (range.lower - trial_[unknown.figure]) / unknown.step();
        const double most = (range.upper - trial_[unknown.figure]) / unknown.step();
        lp_.setColumnBounds(2 * place, std::max(least, 0.0), std::max(most, 0.0));
        lp_.setColumnBounds(2 * place + 1, std::max(-most, 0.0), std::max(-least, 0.0));
        ranges_[place] = range;
    }

    void keepPoint() {
        cutoff_ = lp_.objective() < unrounded_ + dearRounding ? -infinity : lp_.objective() - leastSaving;
        best_ = trial_;
        for (int place = 0; place < countOf(ranges_); ++place) {
            const Unknown& unknown = leeway_.unknowns()[place];
            const double value = valueOf(place);
            const double tolerance = wholeTolerance * unknown.step();
            double& figure = (*best_)[unknown.figure];
            if (toRound_[place] != 0) {
                figure = leeway_.rounded(unknown, value);
            } else if (unknown.kind == Unknown::Kind::Share && value <= tolerance) {
                figure = 0;
            } else if (std::abs(value - figure) > tolerance * wholeTolerance) {
                figure = std::max({unknown.lower, unknown.leastIfUsed, std::min(value, unknown.upper)});
            }
        }
    }

    /// Infinite if the LP has no solution.
    double solve() {
        ++lps_;
        return lp_.solve({.limit = limit_, .scale = false}) == backend::LpStatus::Optimal ? lp_.objective() : infinity;
    }

    double solveWithin(int place, Range range) {
        if (range.lower > range.upper + wholeTolerance * leeway_.unknowns()[place].step()) {
            return infinity;
        }
        confine(place, {range.lower, std::max(range.lower, range.upper)});
        return solve();
    }

    [[nodiscard]] bool isSpent() const { return lps_ >= (best_ ? lpsForCheaperPoint_ : std::min(giveUpAt_, mostLps_)); }

    /// Tries the nearer side first, unless that proves dear and the other is cheaper.
    void branch(const Split& split) {
        const double objective = lp_.objective();
        const Range whole = ranges_[split.place];
        Range first{whole.lower, split.below};
        Range second{split.above, whole.upper};
        if (split.upFirst) {
            std::swap(first, second);
        }
        double reached = solveWithin(split.place, first);
        if (reached > objective + dearRounding && reached < cutoff_) {
            if (solveWithin(split.place, second) < reached) {
                std::swap(first, second);
                reached = lp_.objective();
            } else {
                reached = solveWithin(split.place, first);
            }
        }
        if (reached < cutoff_) {
            descend();
        }
        if (objective < cutoff_ && !isSpent() && solveWithin(split.place, second) < cutoff_) {
            descend();
        }
        confine(split.place, whole);
    }

    /// The same, with the times that were round already free again to go either way.
    void branchAfresh(const Split& split) {
        std::vector<std::pair<int, Range>> confined;
        for (int place = 0; place < countOf(ranges_); ++place) {
            const Unknown& unknown = leeway_.unknowns()[place];
            const Range range = ranges_[place];
            if (unknown.kind == Unknown::Kind::Time && !unknown.excusable &&
                (range.lower != unknown.lower || range.upper != unknown.upper)) {
                confined.emplace_back(place, range);
                confine(place, {unknown.lower, unknown.upper});
            }
        }
        giveUpAt_ = lps_ + lpsBeforeExcusing;
        if (!confined.empty() && solve() < infinity) {
            branch(split);
        }
        for (const auto& [place, range] : confined) {
            confine(place, range);
        }
    }

    /// Goes on from the LP's present solution.
    void descend() {
        const std::optional<Split> split = nextSplit();
        if (!split) {
            keepPoint();
            return;
        }
        const bool mayExcuse = !best_ && leeway_.unknowns()[split->place].excusable;
        if (mayExcuse) {
            giveUpAt_ = lps_ + lpsBeforeExcusing;
        }
        const bool branches = !isSpent();
        if (branches) {
            branch(*split);
        }
        if (branches && mayExcuse && !best_) {
            branchAfresh(*split);
        }
        if (mayExcuse && !best_ && (!branches || solve() < infinity)) {
            toRound_[split->place] = 0;
            giveUpAt_ = lps_ + lpsBeforeExcusing;
            descend();
        }
    }

    const Leeway& leeway_;
    const Figures& trial_;
    backend::LpSolver& lp_;
    int mostLps_;
    int lpsForCheaperPoint_;
    backend::Limit limit_;
    std::vector<Range> ranges_;
    std::vector<char> toRound_;
    int lps_ = 0;
    int giveUpAt_ = std::numeric_limits<int>::max();
    double unrounded_ = 0; ///< the objective with nothing rounded
    double cutoff_ = infinity;
    std::optional<Figures> best_;
};

} // namespace

std::optional<Figures> searchLattice(const TangentModel& model, backend::LpSolver& lp, LatticeEffort effort,
                                     const backend::Limit& limit) {
    return LatticeSearch(model, lp, effort, limit).run();
}

} // namespace blendwright::scheduling::tidying
