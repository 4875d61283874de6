#include "ui/editors/what_if/answers.h"

#include <cmath>

namespace blendwright::ui::editors {

schema::Column fieldLike(schema::TableId table, std::string_view key) {
    return schema::cell({table}, key).description();
}

schema::Column alwaysAsked(schema::Column field) {
    field.advanced = false;
    return field;
}

const std::string& nameIn(const schema::Value& answer) {
    return std::get<std::string>(answer);
}

std::optional<double> numberIn(const schema::Value& answer) {
    const auto* number = std::get_if<double>(&answer);
    return number != nullptr ? std::optional(*number) : std::nullopt;
}

schema::Value answerOf(std::optional<double> number) {
    return number && !std::isnan(*number) ? schema::Value(*number) : schema::Value();
}

QString figureIn(const schema::Value& answer) {
    return QLocale().toString(numberIn(answer).value_or(0));
}

std::function<double(const plant::Scenario&, const Answers&)> onsetIn(std::size_t answer) {
    return [answer](const plant::Scenario&, const Answers& answers) { return numberIn(answers[answer]).value_or(0); };
}

double partWay(const plant::Scenario& scenario, double share) {
    return scenario.horizon > 0 ? std::ceil(scenario.horizon * share) : 1;
}

double endOfSpell(const plant::Scenario& scenario) {
    return partWay(scenario, 0.25) + std::min(12.0, partWay(scenario, 0.125));
}

} // namespace blendwright::ui::editors
