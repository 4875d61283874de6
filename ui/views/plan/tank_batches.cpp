#include "ui/views/plan/tank_batches.h"

#include "plant/guessed_stock.h"
#include "plant/specs.h"

#include <algorithm>

namespace blendwright::ui {
namespace {

template <class Suits>
const Batch* findBatch(const std::vector<std::vector<Batch>>& tanks, Suits suits) {
    for (const auto& batches : tanks) {
        if (const auto found = std::ranges::find_if(batches, suits, &Batch::content); found != batches.end()) {
            return &*found;
        }
    }
    return nullptr;
}

} // namespace

TankBatches::TankBatches(const plant::Scenario& scenario, const plant::Schedule& schedule)
    : model_(std::make_shared<const plant::BlendModel>(scenario)) {
    for (std::size_t tank = 0; scenario.certifiesTanks() && tank < scenario.tanks.size(); ++tank) {
        std::vector<Batch>& batches = batches_.emplace_back();
        for (const plant::TankContent& content : plant::tankContents(scenario, *model_, schedule, tank)) {
            Batch batch{.content = content,
                        .tank = tank,
                        .until = scenario.horizon,
                        .grade = plant::findNamed(scenario.grades, content.grade),
                        .values = model_->qualities(content.mixed),
                        .estimated = plant::restsOnEstimate(scenario, *model_, tank, content.mixed)};
            if (content.blend) {
                batches.back().until = schedule.blends[*content.blend].start;
                batch.heelGrade = batches.back().content.grade;
            }
            batches.push_back(std::move(batch));
        }
    }
}

const Batch* TankBatches::filledBy(std::size_t blend) const {
    return findBatch(batches_, [blend](const plant::TankContent& content) { return content.blend == blend; });
}

const Batch* TankBatches::liftedBy(std::size_t delivery) const {
    return findBatch(batches_, [delivery](const plant::TankContent& content) {
        return std::ranges::find(content.deliveries, delivery) != content.deliveries.end();
    });
}

std::vector<std::pair<double, double>> seasonsBetween(const plant::Grade* grade, double from, double to) {
    std::vector<std::pair<double, double>> seasons;
    if (to <= from) {
        return seasons;
    }
    seasons.emplace_back(from, to);
    for (const double start : grade != nullptr ? plant::seasonStarts(*grade) : std::vector<double>()) {
        if (start > seasons.back().first && start < to) {
            seasons.back().second = start;
            seasons.emplace_back(start, to);
        }
    }
    return seasons;
}

} // namespace blendwright::ui
