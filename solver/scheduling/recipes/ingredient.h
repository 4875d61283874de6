#pragma once

#include "plant/blending.h"
#include "scheduling/common/instance.h"

namespace blendwright::scheduling {

/// What a recipe has a share of: a component as it is in some period, or a mix of such streams in fixed proportions.
struct Ingredient {
    Ingredient(const plant::BlendModel& model, const plant::Mix& mix);

    struct Stream {
        double share = 0;           ///< by volume
        std::vector<double> values; ///< by property
    };
    std::vector<Stream> streams;
    double density = 1; ///< the quantity in a unit of volume: 1 on a volume basis

    /// The mean, by volume, of a function of the streams' values.
    template <class Function>
    [[nodiscard]] double mean(Function function) const {
        double sum = 0;
        for (const Stream& stream : streams) {
            sum += stream.share * function(stream.values);
        }
        return sum;
    }
};

/// Each component, as it is at an hour.
std::vector<Ingredient> componentsAt(const plant::Scenario& scenario, const plant::BlendModel& model, double hour);

/// One figure for each source of a `Sources`.
using PerSource = std::vector<double>;

/// All that a certified tank's content can be made of: each component with each of its analyses, and each tank's
/// opening stock.
class Sources {
public:
    /// The model must outlive this.
    Sources(const plant::Scenario& scenario, const plant::BlendModel& model);

    struct Source {
        int component = none;
        int tank = none;
        int firstPeriod = 0; ///< in which a component has this analysis
        int lastPeriod = 0;
        plant::Mix mix; ///< of one unit
    };

    [[nodiscard]] const std::vector<Source>& all() const { return sources_; }
    [[nodiscard]] int count() const { return countOf(sources_); }
    [[nodiscard]] int ofComponent(int component, int period) const { return ofComponents_[component][period]; }
    /// `none` for an empty tank.
    [[nodiscard]] int ofTank(int tank) const { return ofTanks_[tank]; }
    [[nodiscard]] plant::Mix mixOf(const PerSource& quantities) const;

private:
    std::vector<Source> sources_;
    std::vector<std::vector<int>> ofComponents_;
    std::vector<int> ofTanks_;
};

} // namespace blendwright::scheduling
