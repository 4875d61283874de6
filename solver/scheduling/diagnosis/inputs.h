#pragma once

#include "plant/validation.h"

// The figures of a scenario that may be the cause of its having no schedule.
namespace blendwright::scheduling {

/// A way to judge a figure: divided by `divisor`, it should be like the others of its group.
struct Likeness {
    std::string group;
    double divisor = 1;
    std::string others; ///< what a reason calls the rest of the group; empty if it does not speak of them
    double weight = 1;
};

struct Input {
    enum class Kind {
        Order,
        Spec,
        RecipeLimit,
        Quality,
        Supply,
        Rate,
        Stock,
        Room,
        Closing,
        RunSize,
        Hours,
        Trade,
        Horizon
    };
    /// Which way a change of it can only allow more schedules.
    enum class Loosens { Up, Down, Neither };

    Kind kind = Kind::Order;
    Loosens loosens = Loosens::Neither;
    plant::Place place;
    /// In the scenario that was listed. Null for a limit that is left out, which serves only as a peer of others.
    double* cell = nullptr;
    double value = 0;
    std::string title;   ///< "quantity of Tanker 1"
    std::string unit;    ///< what follows the figure; a recipe limit is shown in percent
    std::string subject; ///< the property or component, for a quality, a spec or a recipe limit
    /// Set if the figure is a moment. It can go back to this hour, and a change is measured from there.
    std::optional<double> since;
    bool shapesRecipes = false;
    std::vector<Likeness> likenesses;
};

/// The inputs point into the scenario, whose rows must stay as they are.
std::vector<Input> inputsOf(plant::Scenario& scenario);

/// A value of the input for people: "950 kbbl", "7%", "Thu 6 May 18:00".
std::string describeValue(const plant::Scenario& scenario, const Input& input, double value);

/// Gives an input another value for as long as it lives.
class TrialValue {
public:
    TrialValue(const Input& input, double value) : input_(input) { *input.cell = value; }
    TrialValue(const TrialValue&) = delete;
    TrialValue& operator=(const TrialValue&) = delete;
    ~TrialValue() { *input_.cell = input_.value; }

private:
    const Input& input_;
};

} // namespace blendwright::scheduling
