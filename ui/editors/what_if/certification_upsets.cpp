#include "ui/editors/what_if/upsets.h"

#include "plant/lookup.h"
#include "ui/common/text.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/quality/likely_analysis.h"
#include "ui/editors/what_if/answers.h"

namespace blendwright::ui::editors {
namespace {

using plant::Scenario;
using schema::TableId;

QString withCertifyNotice(const QString& help) {
    return help + "\n\n" + Upsets::tr("This certifies tanks. Those with no analysis get an on-spec estimate.");
}

/// The nearest value, in steps of 1%, at which the tank misses a spec that it met. Else the value that it has.
std::optional<double> failingValue(Scenario scenario, const std::string& tankName, const std::string& property) {
    constexpr int mostPercent = 100;
    certifyWithEstimates(scenario);
    const std::size_t place = plant::indexOf(scenario.tanks, tankName);
    plant::Tank& tank = scenario.tanks.at(place);
    const Analysis analysis = analysisOf(scenario, tank);
    const auto* now = plant::findNamed(analysis, property);
    if (now == nullptr || !(tank.initial > 0)) {
        return std::nullopt;
    }
    const std::size_t missed = openingMisses(scenario, place).size();
    for (int percent = 1; percent < mostPercent; ++percent) {
        for (const int sign : {-1, 1}) {
            const double value = roundedToDigits(now->value * (1 + sign * percent / 100.0), 3);
            putInAnalysis(scenario, tank, property, value);
            if (openingMisses(scenario, place).size() > missed) {
                return value;
            }
        }
    }
    return roundedToDigits(now->value, 4);
}

Question failedTank() {
    schema::Column result = fieldLike(TableId::TankQuality, "value");
    result.title = QT_TRANSLATE_NOOP("schema", "Lab result");
    result.required = false; // asked for last, after any reason why there can be none
    return {Upsets::tr("A tank fails its test"),
            withCertifyNotice(Upsets::tr("The lab's result for the stock that is in a tank now. A tank that is off "
                                         "spec delivers nothing until a fill has put it right.")),
            {describeColumn(TableId::TankQuality, ownerColumn), fieldLike(TableId::TankQuality, "property"), result},
            [](const Scenario& scenario, Answers& answers) {
                try {
                    answers[2] = answerOf(failingValue(scenario, nameIn(answers[0]), nameIn(answers[1])));
                } catch (const Refusal&) {
                    answers[2] = {}; // the dialog gives the reason when it tries the answers
                }
            },
            [](Scenario& scenario, const Answers& answers) {
                const QString property = qs(nameIn(answers[1]));
                plant::Tank& tank = chosen(scenario.tanks, answers[0]);
                if (!(tank.initial > 0)) {
                    throw Refusal(Upsets::tr("%1 is empty at the start.").arg(qs(tank.name)));
                }
                if (chosen(scenario.properties, answers[1]).isDerived()) {
                    throw Refusal(
                        Upsets::tr("%1 is worked out from other properties. Choose one of those.").arg(property));
                }
                certifyWithEstimates(scenario);
                if (!numberIn(answers[2])) {
                    throw Refusal(Upsets::tr("“Lab result” is needed."));
                }
                putInAnalysis(scenario, tank, nameIn(answers[1]), numberIn(answers[2]));
                return Upsets::tr("%1 tests at %2 %3").arg(qs(tank.name), property, figureIn(answers[2]));
            }};
}

Question tightenedSpec() {
    return {Upsets::tr("Tighten a spec from a date"),
            withCertifyNotice(Upsets::tr("New limits on one property of a grade. From then on they hold for all that "
                                         "is delivered, old stock included.")),
            {describeColumn(TableId::SpecSteps, ownerColumn), fieldLike(TableId::StepSpecs, "property"),
             fieldLike(TableId::SpecSteps, "from"), fieldLike(TableId::Specs, "min"), fieldLike(TableId::Specs, "max")},
            [](const Scenario& scenario, Answers& answers) {
                const double from = partWay(scenario, 0.5);
                const plant::SpecList specs = plant::specsAt(chosen(scenario.grades, answers[0]), from);
                answers[2] = from;
                if (const auto* spec = plant::findNamed(specs, nameIn(answers[1]))) {
                    answers[3] = answerOf(spec->value.min);
                    answers[4] = answerOf(spec->value.max);
                }
            },
            [](Scenario& scenario, const Answers& answers) {
                certifyWithEstimates(scenario);
                const double from = std::get<double>(answers[2]);
                std::vector<plant::SpecStep>& steps = chosen(scenario.grades, answers[0]).specSteps;
                auto step = std::ranges::find(steps, from, &plant::SpecStep::from);
                if (step == steps.end()) {
                    const auto isLater = [from](const plant::SpecStep& other) { return other.from > from; };
                    step = steps.insert(std::ranges::find_if(steps, isLater), plant::SpecStep{from});
                }
                std::erase_if(step->specs, [&](const auto& spec) { return spec.name == nameIn(answers[1]); });
                step->specs.push_back({nameIn(answers[1]), {numberIn(answers[3]), numberIn(answers[4])}});
                return Upsets::tr("New %1 spec for %2 from %3")
                    .arg(qs(nameIn(answers[1])), qs(nameIn(answers[0])), qs(plant::describeHour(scenario, from)));
            },
            onsetIn(2)};
}

} // namespace

std::vector<Question> certificationUpsets() {
    return {failedTank(), tightenedSpec()};
}

} // namespace blendwright::ui::editors
