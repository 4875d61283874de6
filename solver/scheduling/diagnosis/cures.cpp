#include "scheduling/diagnosis/cures.h"

#include "scheduling/diagnosis/ladder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <set>
#include <span>

namespace blendwright::scheduling {
namespace {

// Suspicion is counted in logarithms of odds.
/// Against each place that a decimal point has slipped beyond the first.
constexpr double rarityOfFurtherSlip = 1.5;
/// Against a wrong figure that is no slip of the point, and for each unit of the size of its change.
constexpr double rarityOfOtherFault = 2;
constexpr double rarityOfLargeChange = 0.5;
/// For a figure that the checks of the inputs warn of.
constexpr double weightOfWarning = 3;
/// A reason speaks of a slip only where the odds are this good.
constexpr double clearSlip = 1;
constexpr int mostPlacesSlipped = 3;

/// The share of the work that may go to figures that look wrong, before all others get their turns.
constexpr double suspectsShare = 0.6;
/// Once so many of a kind cure the conflict, more of them are no news.
constexpr int enoughOfAKind = 2;
constexpr int mostSecantSteps = 6;
/// How many rungs beyond the least that removes the conflict the further values of a cure are.
constexpr std::array furtherRungs{1, 3};

/// So that 0.07 times 10 is 0.7, and so that a value taken from the peers is round.
constexpr int slipDigits = 12;
constexpr int usualDigits = 3;

double withDigits(double value, int digits) {
    const double places = value == 0 ? 0 : digits - 1 - std::floor(std::log10(std::abs(value)));
    const double power = std::pow(10.0, std::abs(places));
    return places > 0 ? std::round(value * power) / power : std::round(value / power) * power;
}

/// What a figure may have been meant to be.
struct Guess {
    const Input* input = nullptr;
    double value = 0;
    double suspicion = 0;
    bool isSlip = false;
};

class CureSearch {
    using Kind = Input::Kind;
    using Loosens = Input::Loosens;
    using Inputs = std::vector<const Input*>;

public:
    CureSearch(const plant::Scenario& scenario, const std::vector<Input>& inputs, const Peers& peers,
               ConflictProbe& probe)
        : scenario_(scenario), inputs_(inputs), peers_(peers), probe_(probe), warnings_(plant::warnings(scenario)) {}

    std::vector<InputCure> run(const std::vector<std::string>& named, double work) {
        const double begun = probe_.work();
        lastWork_ = begun + suspectsShare * work;
        trySuspects();
        lastWork_ = begun + work;
        tryTheRest(named);
        std::ranges::stable_sort(cures_, std::greater(), &InputCure::suspicion);
        return std::move(cures_);
    }

private:
    [[nodiscard]] bool isSpent() const { return probe_.work() >= lastWork_ || probe_.limit().reached(); }
    [[nodiscard]] bool isCured(const Input& input) const {
        return std::ranges::count(cures_, &input, &InputCure::input) > 0;
    }
    static int directionOf(const Input& input, double value) { return value > input.value ? 1 : -1; }
    static bool mayHelp(const Input& input, int direction) {
        return input.loosens != (direction > 0 ? Loosens::Down : Loosens::Up);
    }

    ConflictProbe::Finding test(const Input& input, double value) {
        const TrialValue trial(input, value);
        return probe_.test(scenario_,
                           input.shapesRecipes ? ConflictProbe::Recipes::Changed : ConflictProbe::Recipes::Same);
    }

    [[nodiscard]] double gainOf(const Input& input, double value) const {
        const bool warned = std::ranges::any_of(warnings_, [&](const plant::Problem& warning) {
            // One of an order that is due before it opens stands at its due time.
            return warning.place == input.place ||
                   (input.since && warning.place.table == "orders" && warning.place.item == input.place.item);
        });
        return peers_.gain(input, value) + (warned ? weightOfWarning : 0);
    }

    [[nodiscard]] double suspicionOfOtherFault(const Input& input, double value) const {
        // A ban is one decision, however much of the component is needed.
        const bool isBan = input.kind == Kind::RecipeLimit && input.value == 0;
        return gainOf(input, value) - rarityOfOtherFault -
               (isBan ? 0 : rarityOfLargeChange * sizeOfChange(input, value));
    }

    /// The likeliest first.
    [[nodiscard]] std::vector<Guess> guessesAt(const Input& input) const {
        std::vector<Guess> guesses;
        for (int places = 1; places <= mostPlacesSlipped && input.value != 0; ++places) {
            const double power = std::pow(10.0, places);
            for (const double value : {input.value / power, input.value * power}) {
                guesses.push_back({&input, withDigits(value, slipDigits),
                                   gainOf(input, value) - rarityOfFurtherSlip * (places - 1), true});
            }
        }
        for (const double value : peers_.usualValues(input)) {
            guesses.push_back({&input, withDigits(value, usualDigits), suspicionOfOtherFault(input, value)});
        }
        std::erase_if(guesses, [&](const Guess& guess) {
            return guess.value == input.value || !mayHelp(input, directionOf(input, guess.value)) ||
                   (input.kind == Kind::RecipeLimit && guess.value > 1) || guess.value < input.since;
        });
        std::ranges::stable_sort(guesses, std::greater(), &Guess::suspicion);
        return guesses;
    }

    void trySuspects() {
        std::vector<Guess> guesses;
        for (const Input& input : inputs_) {
            if (input.cell != nullptr && !probe_.limit().reached()) {
                std::ranges::copy_if(guessesAt(input), std::back_inserter(guesses),
                                     [](const Guess& guess) { return guess.suspicion > 0; });
            }
        }
        std::ranges::stable_sort(guesses, std::greater(), &Guess::suspicion);
        std::map<const Input*, double> furthestInVain;
        for (const Guess& guess : guesses) {
            const Input& input = *guess.input;
            const double distance = std::abs(guess.value - input.value);
            if (isSpent() || isCured(input) ||
                (input.loosens != Loosens::Neither && distance <= furthestInVain[&input])) {
                continue;
            }
            if (const auto finding = test(input, guess.value); finding.isClear) {
                accept(guess);
            } else if (finding.shortfall < infinity) {
                furthestInVain[&input] = distance;
            }
        }
    }

    /// For a guess that removes the conflict. Unless it is a clear slip, the cure is the least change that does.
    void accept(const Guess& guess) {
        const Input& input = *guess.input;
        if (guess.isSlip && guess.suspicion >= clearSlip) {
            cures_.push_back({&input, {guess.value}, guess.suspicion, true});
            return;
        }
        std::vector<double> rungs = ladderOf(input, directionOf(input, guess.value), peers_);
        std::erase_if(rungs,
                      [&](double rung) { return std::abs(rung - input.value) >= std::abs(guess.value - input.value); });
        rungs.push_back(guess.value);
        settle(input, rungs, -1, countOf(rungs) - 1);
        cures_.back().suspicion = std::max(cures_.back().suspicion, guess.suspicion);
    }

    /// Finds the lowest rung that is clear, between one that is not and one that is.
    void settle(const Input& input, const std::vector<double>& rungs, int failing, int clear) {
        while (clear - failing > 1) {
            const int middle = (failing + clear) / 2;
            (test(input, rungs[middle]).isClear ? clear : failing) = middle;
        }
        InputCure cure{&input, {rungs[clear]}, suspicionOfOtherFault(input, rungs[clear])};
        for (const int further : furtherRungs) {
            if (const double value = rungs[std::min(clear + further, countOf(rungs) - 1)];
                value != cure.values.back()) {
                cure.values.push_back(value);
            }
        }
        cures_.push_back(std::move(cure));
    }

    /// The shortfall is convex in a quantity, so secants from the side of the conflict never pass over a cure.
    void followSecants(const Input& input, const std::vector<double>& rungs) {
        double lastDistance = 0;
        double lastShortfall = probe_.finding().shortfall;
        int failing = -1;
        for (int step = 0, rung = countOf(rungs) / 4; step < mostSecantSteps && rung < countOf(rungs); ++step) {
            const auto [isClear, shortfall] = test(input, rungs[rung]);
            if (isClear) {
                return settle(input, rungs, failing, rung);
            }
            if (shortfall >= lastShortfall) {
                return;
            }
            const double distance = std::abs(rungs[rung] - input.value);
            const double root = distance + shortfall * (distance - lastDistance) / (lastShortfall - shortfall);
            lastDistance = distance;
            lastShortfall = shortfall;
            for (failing = rung++; rung < countOf(rungs) && std::abs(rungs[rung] - input.value) < root;) {
                ++rung;
            }
        }
    }

    void tryAlone(const Input& input) {
        for (const int direction : {-1, 1}) {
            const std::vector<double> rungs = ladderOf(input, direction, peers_);
            if (rungs.empty() || !mayHelp(input, direction) || isCured(input)) {
                continue;
            }
            if (input.loosens == Loosens::Neither && input.kind != Kind::Quality && probe_.finding().shortfall > 0) {
                followSecants(input, rungs);
            } else if (test(input, rungs.back()).isClear) {
                settle(input, rungs, -1, countOf(rungs) - 1);
            }
        }
        // The figure may be a slip that its peers do not give away.
        for (const Guess& guess : isCured(input) ? guessesAt(input) : std::vector<Guess>()) {
            InputCure& cure = cures_.back();
            if (guess.isSlip && guess.suspicion > cure.suspicion &&
                directionOf(input, guess.value) == directionOf(input, cure.values.front()) &&
                test(input, guess.value).isClear) {
                cure.suspicion = guess.suspicion;
            }
        }
    }

    /// If loosening all of these at once leaves a conflict, no one of them cures it.
    bool mayAnyHelp(std::span<const Input* const> inputs) {
        std::deque<TrialValue> trials;
        bool shapesRecipes = false;
        for (const Input* input : inputs) {
            if (const auto rungs = ladderOf(*input, input->loosens == Loosens::Up ? 1 : -1, peers_); !rungs.empty()) {
                trials.emplace_back(*input, rungs.back());
                shapesRecipes = shapesRecipes || input->shapesRecipes;
            }
        }
        const auto finding =
            probe_.test(scenario_, shapesRecipes ? ConflictProbe::Recipes::Changed : ConflictProbe::Recipes::Same);
        return finding.isClear || finding.shortfall == infinity;
    }

    /// Whether a value of one property has a part in the blend value of another.
    [[nodiscard]] bool bearsOn(const std::string& name, const plant::Property& other) const {
        const auto through = [&](const std::string& term) {
            return bearsOn(name, *plant::findNamed(scenario_.properties, term));
        };
        const bool onCurve = other.rule == plant::Rule::Boiling || other.rule == plant::Rule::Evaporated;
        return name == other.name || std::ranges::any_of(other.of, through) ||
               std::ranges::any_of(other.terms, through, &plant::Named<double>::name) ||
               (onCurve && plant::findNamed(scenario_.properties, name)->rule == plant::Rule::Boiling);
    }

    /// An analysis is worth trying only if the specs that it bears on are in the way.
    bool mayQualityHelp(const std::string& property) {
        Inputs specs;
        for (const Input& input : inputs_) {
            if (input.kind == Kind::Spec && !input.subject.empty() &&
                bearsOn(property, *plant::findNamed(scenario_.properties, input.subject))) {
                specs.push_back(&input);
            }
        }
        return !specs.empty() && mayAnyHelp(specs);
    }

    /// Takes one step with the first batch of a kind. A batch of limits is halved while it may hold a cure.
    void advance(std::deque<Inputs>& batches) {
        const Inputs batch = std::move(batches.front());
        batches.pop_front();
        const Input& first = *batch.front();
        if (batch.size() > 1) {
            if (mayAnyHelp(batch)) {
                const auto middle = batch.begin() + countOf(batch) / 2;
                batches.emplace_front(middle, batch.end());
                batches.emplace_front(batch.begin(), middle);
            }
            return;
        }
        if (first.kind == Kind::Quality && !qualityHelps_.contains(first.subject)) {
            qualityHelps_[first.subject] = mayQualityHelp(first.subject);
        }
        if (first.kind != Kind::Quality || qualityHelps_[first.subject]) {
            tryAlone(first);
        }
    }

    /// The kinds take turns, so that a long table does not use up the work.
    void tryTheRest(const std::vector<std::string>& named) {
        const std::set<std::string> names(named.begin(), named.end());
        Inputs rest;
        for (const Input& input : inputs_) {
            // A horizon that looks right is left alone: a shorter one would only hide the conflict.
            if (input.cell != nullptr && !isCured(input) && input.kind != Kind::Horizon) {
                rest.push_back(&input);
            }
        }
        std::ranges::stable_sort(rest, std::greater(), [&](const Input* input) {
            return std::pair(names.count(input->place.item) + names.count(input->subject),
                             input->kind == Kind::Order ? input->value : 0);
        });
        std::map<Kind, std::deque<Inputs>> kinds;
        for (const Input* input : rest) {
            std::deque<Inputs>& batches = kinds[input->kind];
            if (input->loosens == Loosens::Neither) {
                batches.push_back({input});
            } else if (batches.empty() || batches.front().front()->loosens == Loosens::Neither) {
                batches.push_front({input});
            } else {
                batches.front().push_back(input);
            }
        }
        std::map<Kind, double> spent;
        while (!kinds.empty() && !isSpent()) {
            const auto next = std::ranges::min_element(kinds, {}, [&](const auto& kind) { return spent[kind.first]; });
            const double before = probe_.work();
            advance(next->second);
            spent[next->first] += probe_.work() - before;
            const auto found =
                std::ranges::count(cures_, next->first, [](const InputCure& cure) { return cure.input->kind; });
            if (next->second.empty() || found >= enoughOfAKind) {
                kinds.erase(next);
            }
        }
    }

    const plant::Scenario& scenario_;
    const std::vector<Input>& inputs_;
    const Peers& peers_;
    ConflictProbe& probe_;
    std::vector<plant::Problem> warnings_;
    std::map<std::string, bool> qualityHelps_; ///< by property
    double lastWork_ = 0;
    std::vector<InputCure> cures_;
};

} // namespace

std::vector<InputCure> curesOf(const plant::Scenario& scenario, const std::vector<Input>& inputs, const Peers& peers,
                               const std::vector<std::string>& named, ConflictProbe& probe, double work) {
    return CureSearch(scenario, inputs, peers, probe).run(named, work);
}

} // namespace blendwright::scheduling
