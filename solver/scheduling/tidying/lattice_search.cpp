#include "scheduling/tidying/lattice_search.h"

#include <cmath>

namespace blendwright::scheduling::tidying {
namespace {

/// In steps.
constexpr double wholeTolerance = 1e-6;
/// With a point in hand, the search looks for a cheaper one until it has solved this many LPs.
constexpr int lpsForCheaperPoint = 24;
/// A point counts as cheaper if it saves this, in the solver's money: about 0.005% of a run.
constexpr double leastSaving = 0.12;

class LatticeSearch {
public:
    LatticeSearch(const TangentModel& model, backend::LpSolver& lp, int mostLps, const backend::Limit& limit)
        : leeway_(model.leeway()), trial_(model.trial()), lp_(lp), mostLps_(mostLps), limit_(limit) {
        lp.load(model.lp());
        for (const Unknown& unknown : leeway_.unknowns()) {
            ranges_.push_back({unknown.lower, unknown.upper});
        }
    }

    std::optional<Figures> run() {
        descend();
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

    /// Pumps come first, since they move a recipe furthest. Of shares, the smallest has the most effect on the specs.
    [[nodiscard]] std::optional<Split> nextSplit() const {
        std::optional<Split> chosen;
        for (int place = 0; place < countOf(ranges_); ++place) {
            const Unknown& unknown = leeway_.unknowns()[place];
            const double value = valueOf(place);
            const double tolerance = wholeTolerance * unknown.step();
            if (value > tolerance && value < unknown.leastIfUsed - tolerance) {
                return Split{place, 0, unknown.leastIfUsed, 2 * value > unknown.leastIfUsed};
            }
            const double nearest = unknown.round ? leeway_.rounded(unknown, value) : value;
            if (std::abs(nearest - value) > tolerance &&
                (!chosen || (unknown.kind == Unknown::Kind::Share && nearest < chosen->below &&
                             leeway_.unknowns()[chosen->place].kind == Unknown::Kind::Share))) {
                const double below = nearest < value ? nearest : nearest - unknown.step();
                chosen = Split{place, below, below + unknown.step(), nearest > value};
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
        cutoff_ = lp_.objective() - leastSaving;
        best_ = trial_;
        for (int place = 0; place < countOf(ranges_); ++place) {
            const Unknown& unknown = leeway_.unknowns()[place];
            const double value = valueOf(place);
            const double tolerance = wholeTolerance * unknown.step();
            double& figure = (*best_)[unknown.figure];
            if (unknown.round) {
                figure = leeway_.rounded(unknown, value);
            } else if (unknown.kind == Unknown::Kind::Share && value <= tolerance) {
                figure = 0;
            } else if (std::abs(value - figure) > tolerance * wholeTolerance) {
                figure = std::max({unknown.lower, unknown.leastIfUsed, std::min(value, unknown.upper)});
            }
        }
    }

    void descend() {
        if (lps_ >= (best_ ? lpsForCheaperPoint : mostLps_)) {
            return;
        }
        ++lps_;
        if (lp_.solve({.limit = limit_, .scale = false}) != backend::LpStatus::Optimal || lp_.objective() > cutoff_) {
            return;
        }
        const double objective = lp_.objective();
        const std::optional<Split> split = nextSplit();
        if (!split) {
            keepPoint();
            return;
        }
        const Range whole = ranges_[split->place];
        const double tolerance = wholeTolerance * leeway_.unknowns()[split->place].step();
        for (const bool up : {split->upFirst, !split->upFirst}) {
            const Range part = up ? Range{split->above, std::max(split->above, whole.upper)}
                                  : Range{std::min(whole.lower, split->below), split->below};
            if (objective <= cutoff_ && part.lower >= whole.lower - tolerance &&
                part.upper <= whole.upper + tolerance) {
                confine(split->place, part);
                descend();
            }
        }
        confine(split->place, whole);
    }

    const Leeway& leeway_;
    const Figures& trial_;
    backend::LpSolver& lp_;
    int mostLps_;
    backend::Limit limit_;
    std::vector<Range> ranges_;
    int lps_ = 0;
    double cutoff_ = infinity;
    std::optional<Figures> best_;
};

} // namespace

std::optional<Figures> searchLattice(const TangentModel& model, backend::LpSolver& lp, int mostLps,
                                     const backend::Limit& limit) {
    return LatticeSearch(model, lp, mostLps, limit).run();
}

} // namespace blendwright::scheduling::tidying
