#include "plant/guessed_stock.h"

namespace blendwright::plant {

bool restsOnEstimate(const Scenario& scenario, const BlendModel& model, std::size_t tank, const Mix& content) {
    constexpr double leastShare = 0.01;
    if (!scenario.tanks[tank].qualityEstimated.value_or(false)) {
        return false;
    }
    double guessed = 0;
    for (const Portion& opening : model.openingContent(tank)) {
        for (const Portion& portion : content) {
            guessed += portion.values.data() == opening.values.data() ? portion.quantity : 0;
        }
    }
    return guessed > leastShare * quantityOf(content);
}

} // namespace blendwright::plant
