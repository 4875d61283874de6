#include "scheduling/tidying/simplifying.h"

#include <cmath>
#include <span>
#include <utility>

namespace blendwright::scheduling::tidying {
namespace {

// Clutter is counted in components. Dust counts for more, and so much of a change between two runs counts as one.
constexpr double clutterOfDust = 2;
constexpr double changeWorthAComponent = 0.2;
constexpr double leastClutterSaved = 0.05;

constexpr std::size_t runsSteadiedAtOnce = 10;
/// On each side of a run, these take up a component that it gives up.
constexpr std::size_t runsThatGiveWay = 3;
/// A larger share is hardly ever free to go, and the others may move a few times as far to make up for it.
constexpr double largestShareDropped = 0.05;
constexpr double reachPerShareDropped = 4 / plant::shareStep;
constexpr double wholeReach = 1 / plant::shareStep;
constexpr LatticeEffort effortToSimplify{12, 0};
/// For a whole recipe's change, in the solver's money. It outweighs the cost, which is held by a row of its own.
constexpr double priceOfChange = 2000;

class Simplifier {
public:
    Simplifier(const Outline& outline, Trimmer& trimmer, const std::vector<char>& open, Money allowance)
        : outline_(outline), trimmer_(trimmer), figures_(outline.figures()), prices_(outline.instance().costs()),
          spare_(outline.instance().units.scaled(allowance)), costNoise_(spare_ / 100) {
        spare_ -= 2 * costNoise_;
        std::vector<const Record*> last(outline.instance().gradeCount());
        for (const Record* run : outline.runs()) {
            if (const Record* before = std::exchange(last[run->grade], run)) {
                successions_.emplace_back(before, run);
            }
            if (open[run->source] != 0 && !run->pinned && !run->firm) {
                runs_.push_back(run);
            }
        }
    }

    Figures run() {
        for (std::size_t first = 0; first < runs_.size() && !trimmer_.isOutOfTime(); first += runsSteadiedAtOnce) {
            steady(std::span(runs_).subspan(first, std::min(runsSteadiedAtOnce, runs_.size() - first)));
        }
        for (std::size_t place = 0; place < runs_.size() && !trimmer_.isOutOfTime(); ++place) {
            while (dropSmallest(place)) {
            }
        }
        return std::move(figures_);
    }

private:
    [[nodiscard]] double clutterOf(const Figures& figures) const {
        double clutter = 0;
        for (int c = 0; c < outline_.componentCount(); ++c) {
            for (const Record* run : runs_) {
                const double share = figures[run->share(c)];
                clutter += (share > 0 ? 1 : 0) + (plant::isDust(share) ? clutterOfDust : 0);
            }
            for (const auto& [before, after] : successions_) {
                clutter += std::abs(figures[after->share(c)] - figures[before->share(c)]) / changeWorthAComponent;
            }
        }
        return clutter;
    }

    /// What the shares at a trial point cost beyond the present ones.
    template <class ShareAt>
    [[nodiscard]] Sloped addedCost(const Leeway& leeway, ShareAt shareAt) const {
        Sloped cost;
        for (const Record* run : runs_) {
            for (int c = 0; c < outline_.componentCount() && leeway.frees(*run); ++c) {
                cost.add(shareAt(run->share(c)) - figures_[run->share(c)], prices_[c] * figures_[run->quantity()]);
            }
        }
        return cost;
    }

    void preferSteadiness(TangentModel& model) const {
        for (const auto& [before, after] : successions_) {
            for (int c = 0; c < outline_.componentCount(); ++c) {
                // Shares sum to 1, so what falls is as much as what rises.
                model.prefer(model.at(after->share(c)) - model.at(before->share(c)), priceOfChange);
            }
        }
    }

    bool take(const Leeway& leeway, bool steadily) {
        const auto writeMore = [&](TangentModel& model) {
            model.require(spare_ - addedCost(leeway, [&](int figure) { return model.at(figure); }), costNoise_);
            if (steadily) {
                preferSteadiness(model);
            }
        };
        std::optional<Figures> trimmed = trimmer_.trim(leeway, {effortToSimplify, Service::Kept, writeMore});
        if (!trimmed || clutterOf(*trimmed) > clutterOf(figures_) - leastClutterSaved) {
            return false;
        }
        spare_ -= addedCost(leeway, [&](int figure) { return Sloped((*trimmed)[figure]); }).value;
        figures_ = std::move(*trimmed);
        return true;
    }

    void steady(std::span<const Record* const> runs) {
        Leeway leeway(outline_, figures_);
        for (const Record* run : runs) {
            leeway.freeRecipe(*run, wholeReach, {.loose = true});
        }
        take(leeway, true);
    }

    bool dropSmallest(std::size_t place) {
        const Record& run = *runs_[place];
        int smallest = none;
        for (int c = 0; c < outline_.componentCount(); ++c) {
            const double share = figures_[run.share(c)];
            if (share > 0 && share <= largestShareDropped && outline_.setting().leastShares[run.grade][c] == 0 &&
                (smallest == none || share < figures_[run.share(smallest)])) {
                smallest = c;
            }
        }
        if (smallest == none) {
            return false;
        }
        Leeway leeway(outline_, figures_);
        leeway.shutOff(run, smallest);
        const double reach = reachPerShareDropped * std::max(figures_[run.share(smallest)], plant::leastTidyShare);
        for (std::size_t other = place - std::min(place, runsThatGiveWay);
             other < std::min(runs_.size(), place + runsThatGiveWay + 1); ++other) {
            leeway.freeRecipe(*runs_[other], reach, {.loose = true});
        }
        return take(leeway, false);
    }

    const Outline& outline_;
    Trimmer& trimmer_;
    Figures figures_;
    PerComponent prices_;
    double spare_;
    double costNoise_;
    Outline::Turns runs_;                                              ///< those that are open
    std::vector<std::pair<const Record*, const Record*>> successions_; ///< each run after the last one of its grade
};

} // namespace

Figures simplifiedFigures(const Outline& outline, Trimmer& trimmer, const std::vector<char>& open, Money allowance) {
    return Simplifier(outline, trimmer, open, allowance).run();
}

} // namespace blendwright::scheduling::tidying
