#include "scheduling/methods/model_file.h"

#include "minlp/lp_file.h"
#include "plant/verifier.h"
#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/slot_model/model_p.h"

#include "scheduling/slot_model/refusal.h"
#include <fmt/core.h>

namespace blendwright::scheduling {
namespace slot_model {
namespace {

/// A user's name, cut short and with nothing in it that could end a comment or trouble a reader.
std::string asComment(std::string name) {
    constexpr std::size_t longest = 120;
    std::size_t size = std::min(name.size(), longest);
    while (size > 0 && size < name.size() && (static_cast<unsigned char>(name[size]) & 0xC0U) == 0x80U) {
        --size; // not in the middle of a character
    }
    name.resize(size);
    std::ranges::replace_if(
        name, [](unsigned char c) { return c < ' ' || c == '\\' || c == 0x7F; }, ' ');
    return name;
}

template <class Rows>
std::string legendOf(char letter, const Rows& rows) {
    std::string text;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        text += fmt::format("\\ {}{}: {}\n", letter, i + 1, asComment(rows[i].name));
    }
    return text;
}

std::string legend(const plant::Scenario& scenario, const Instance& instance) {
    return fmt::format("\\ Model P of {}\n\\ The objective is the total cost. Multiply quantities by {}; stocks count "
                       "from each tank's min.\n",
                       asComment(scenario.name), instance.units.quantity(1).value) +
           legendOf('b', scenario.blenders) + legendOf('c', scenario.components) + legendOf('g', scenario.grades) +
           legendOf('p', scenario.properties) + legendOf('t', scenario.tanks) + legendOf('o', scenario.orders) +
           legendOf('r', scenario.trades);
}

} // namespace
} // namespace slot_model

ModelFile writeModelP(const plant::Scenario& scenario, const Options& options) {
    requireModelP(scenario);
    requireCoverage(SolverPart::Bound, scenario); // P is strengthened with it
    const Start start(options);
    if (const auto conflicts = pinConflicts(scenario, start); !conflicts.empty()) {
        throw std::invalid_argument(conflicts.front().text);
    }
    const bool isValid = options.start && plant::verify(scenario, start.whole()).valid();
    const Instance instance = makeInstance(scenario);
    RecipeBook book(scenario);
    const slot_model::ModelP p(
        scenario, instance, {isValid ? start.whole() : start.pins, start.frozenUntil}, options.slotModel.slots,
        slot_model::strengthen(instance, book, quickBound(instance, book, {}), options.slotModel, {}));

    minlp::Model model = p.model();
    model.objective.constant = instance.units.money(model.objective.constant).value;
    for (minlp::Term& term : model.objective.linear) {
        term.value = instance.units.money(term.value).value;
    }
    ModelFile file{.text = slot_model::legend(scenario, instance) + minlp::formatLp(model),
                   .statistics = model.statistics(),
                   .periods = countOf(p.layout().edges) - 1,
                   .deliverySlots = countOf(p.layout().lifts),
                   .holdsStart = isValid && model.violation(p.heldPoint()) <= minlp::Options().feasibilityTolerance};
    for (const slot_model::Round& round : p.layout().rounds) {
        file.blenderSlots += countOf(round.slots);
    }
    return file;
}

} // namespace blendwright::scheduling
