#include "scheduling/diagnosis/ladder.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr std::array rungFactors{1.005, 1.01, 1.02, 1.035, 1.05, 1.1, 1.15, 1.25, 1.4,
                                 1.6,   2.0,  2.5,  3.3,   5.0,  7.0, 10.0, 20.0, 100.0};
/// For a figure that is 0, in parts of its largest peer.
constexpr std::array rungShares{0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 1.0};
constexpr double largestChange = 3;

/// With no more digits than it takes to tell it from 0 and from the old value.
double roundRung(double value, double old) {
    const double exponent = std::floor(std::log10(std::min(std::abs(value - old), std::abs(value)) / 2));
    const double power = std::pow(10.0, std::abs(exponent));
    return exponent < 0 ? std::round(value * power) / power : std::round(value / power) * power;
}

} // namespace

std::vector<double> ladderOf(const Input& input, int direction, const Peers& peers) {
    const bool isShare = input.kind == Input::Kind::RecipeLimit;
    double least = input.value;
    double most = input.value;
    for (const Peers::Range& range : peers.rangesOf(input)) {
        least = std::min(least, range.least);
        most = std::max(most, range.most);
    }
    const double origin = input.since.value_or(0);
    const double size = input.value - origin;
    const bool outwards = direction * size > 0;
    std::vector<double> rungs;
    for (const double factor : rungFactors) {
        if (size != 0) {
            const double value = origin + (outwards ? size * factor : size / factor);
            rungs.push_back(input.since ? std::floor(value) : roundRung(value, input.value));
        }
    }
    for (const double share : rungShares) {
        if (size == 0 && direction > 0 && (isShare || most > 0)) {
            rungs.push_back(roundRung(share * (isShare ? 1 : most), 0));
        }
    }
    if (input.since) {
        std::erase_if(rungs, [&](double rung) { return rung <= origin; });
    }
    // An outage cannot end when it begins.
    if (size != 0 && !outwards && input.loosens != Input::Loosens::Neither && input.place.path.back() != "to") {
        rungs.push_back(origin);
    }
    for (double& rung : rungs) {
        rung = isShare ? std::min(rung, 1.0) : rung;
        // No stream is better than the best that the plant knows.
        rung = input.kind == Input::Kind::Quality ? std::clamp(rung, least, most) : rung;
    }
    std::erase(rungs, input.value);
    rungs.erase(std::unique(rungs.begin(), rungs.end()), rungs.end());
    return rungs;
}

double sizeOfChange(const Input& input, double value) {
    const double origin = input.since.value_or(0);
    const double factor = (value - origin) / (input.value - origin);
    return factor > 0 ? std::min(largestChange, std::abs(std::log(factor))) : largestChange;
}

} // namespace blendwright::scheduling
