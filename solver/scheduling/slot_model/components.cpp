// The component tanks' slots and levels, and trades: rules R8, R14 and R19.
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {

void ModelP::addInstants() {
    for (int j = 0; j < countOf(layout_.instants); ++j) {
        const Instant& instant = layout_.instants[j];
        if (instant.earliest == instant.latest) {
            hours_.emplace_back(instant.earliest);
            continue;
        }
        hours_.push_back(
            formulation_.variable(label("hour", "j", {j}), instant.earliest, instant.latest, instant.held));
        if (j > 0 && !hours_[j - 1].isConstant()) {
            formulation_.require(label("in_order", "j", {j}), hours_[j] >= hours_[j - 1]);
        }
    }
}

/// A trade's least quantity is in the supply already.
void ModelP::addTrades() {
    tradeCost_ = instance_.committedCost;
    for (int k = 0; k < countOf(instance_.trades); ++k) {
        const Instance::Trade& trade = instance_.trades[k];
        Sum& traded = traded_.emplace_back();
        if (trade.most > 0) {
            const double held = instance_.units.scaled(Quantity{held_.schedule.traded(scenario_.trades[k].name)});
            traded = formulation_.variable(label("traded", "r", {k}), 0, trade.most, held - trade.committed);
            formulation_.partition(traded);
            tradeCost_.add(traded, trade.cost);
        }
    }
}

/// What trades have added to a component by an instant. A trade starts and ends at the edge of a period, so an instant
/// is before it, within it or after it, whatever its hour.
Sum ModelP::tradedBy(int component, int j) const {
    const Instant& instant = layout_.instants[j];
    Sum added;
    for (std::size_t k = 0; k < traded_.size(); ++k) {
        const Instance::Trade& trade = instance_.trades[k];
        if (trade.component == component && instant.latest > trade.from) {
            const Sum done =
                instant.earliest >= trade.to ? Sum(1) : (1 / (trade.to - trade.from)) * (hours_[j] - trade.from);
            added.add(done * traded_[k], trade.sign);
        }
    }
    return added;
}

/// Every flow is constant between two instants, so a level that is in range at each of them always is.
void ModelP::addComponentStocks() {
    const int last = countOf(hours_) - 1;
    std::vector<Sums> drawn(hours_.size(), Sums(instance_.components.size())); // since the instant before
    for (const Run& run : runs_) {
        const Round& round = layout_.rounds[run.round];
        const Sum hours = run.end - run.start;
        Sum doneBefore;
        for (int j = round.from + 1; j <= round.to; ++j) {
            // The part of a run that is done at an instant within it follows from its constant rate.
            Sum done = 1;
            if (const Sum elapsed = hours_[j] - run.start; j < round.to && run.slot.pinned()) {
                done = (1 / (run.slot.held->end - run.slot.held->start)) * elapsed;
            } else if (j < round.to) {
                const std::string name = runLabel(label("done", "j", {j}), run);
                done = formulation_.variable(
                    name, 0, 1,
                    formulation_.held(hours) > 0 ? formulation_.held(elapsed) / formulation_.held(hours) : 0);
                formulation_.partition(done);
                formulation_.require(name + "_is", equals(done * hours, elapsed));
            }
            for (std::size_t i = 0; i < run.draws.size(); ++i) {
                drawn[j][i] += (done - doneBefore) * run.draws[i];
            }
            doneBefore = done;
        }
    }
    for (int i = 0; i < countOf(instance_.components); ++i) {
        const Instance::Component& component = instance_.components[i];
        Sum level = instance_.supply.atKnot(0)[i];
        for (int j = 1; j <= last; ++j) {
            const int period = layout_.instants[j - 1].period;
            const double rate = instance_.supply.rates(
                instance_.supply.segmentAt((layout_.edges[period] + layout_.edges[period + 1]) / 2))[i];
            const Sum traded = tradedBy(i, j) - tradedBy(i, j - 1);
            level = formulation_.defined(label("stock", "cj", {i, j}), 0, component.room,
                                         level + rate * (hours_[j] - hours_[j - 1]) + traded - drawn[j][i]);
        }
        if (component.closingMin > 0) {
            formulation_.require(label("closing_stock", "c", {i}), level >= component.closingMin);
        }
    }
}

} // namespace blendwright::scheduling::slot_model
