#include "scheduling/common/supply_curve.h"

#include <algorithm>
#include <numeric>

namespace blendwright::scheduling {
namespace {

void addScaled(PerComponent& sum, const PerComponent& part, double factor) {
    for (std::size_t i = 0; i < sum.size(); ++i) {
        sum[i] += factor * part[i];
    }
}

} // namespace

double dot(const PerComponent& a, const PerComponent& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

SupplyCurve::SupplyCurve(double begin, double end, const PerComponent& opening, const std::vector<Flow>& flows)
    : knots_{begin, end}, levels_{opening} {
    for (const Flow& flow : flows) {
        knots_.push_back(std::clamp(flow.from, begin, end));
        knots_.push_back(std::clamp(flow.to, begin, end));
    }
    std::ranges::sort(knots_);
    knots_.erase(std::unique(knots_.begin(), knots_.end()), knots_.end());
    rates_.assign(knots_.size() - 1, PerComponent(opening.size()));
    for (const Flow& flow : flows) {
        for (int k = segmentAt(flow.from); k < segmentCount() && knots_[k] < flow.to && flow.from < end; ++k) {
            addScaled(rates_[k], flow.rates, 1);
        }
    }
    for (int k = 0; k < segmentCount(); ++k) {
        levels_.push_back(levels_.back());
        addScaled(levels_.back(), rates_[k], knots_[k + 1] - knots_[k]);
    }
}

SupplyCurve SupplyCurve::slice(double begin, double end, const std::vector<Flow>& flows) const {
    PerComponent opening = at(begin);
    std::vector<Flow> all = flows;
    for (const Flow& flow : flows) {
        addScaled(opening, flow.rates, std::max(0.0, std::min(flow.to, begin) - flow.from));
    }
    for (int k = 0; k < segmentCount(); ++k) {
        all.push_back({knots_[k], knots_[k + 1], rates_[k]});
    }
    return {begin, end, opening, all};
}

int SupplyCurve::segmentAt(double hour) const {
    return static_cast<int>(std::upper_bound(knots_.begin() + 1, knots_.end() - 1, hour) - knots_.begin()) - 1;
}

PerComponent SupplyCurve::at(double hour) const {
    const int segment = segmentAt(hour);
    PerComponent level = levels_[segment];
    addScaled(level, rates_[segment], hour - knots_[segment]);
    return level;
}

} // namespace blendwright::scheduling
