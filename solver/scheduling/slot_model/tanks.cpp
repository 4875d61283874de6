// The product tanks' slots: the paper's constraints (5) and (6), and rules R8 to R10, R13 and R14.
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {

void ModelP::addTanks() {
    std::map<std::pair<int, int>, std::vector<int>> liftsAfter;
    for (int place = 0; place < countOf(lifts_); ++place) {
        liftsAfter[{layout_.lifts[place].tank, layout_.lifts[place].round}].push_back(place);
    }
    Sums closing(instance_.gradeCount());
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const Instance::Tank& tank = instance_.tanks[t];
        TankSlot state{Sums(instance_.gradeCount()), Sums(instance_.gradeCount()), 0, tank.deficit()};
        if (tank.initialGrade != none) {
            state.stores[tank.initialGrade] = 1;
            state.levels[tank.initialGrade] = std::max(0.0, tank.initial);
        }
        for (int round = none; round < countOf(layout_.rounds); ++round) {
            if (round != none && !total(fills_[t][round].happens).isZero()) {
                addFill(t, round, state);
            }
            addLifts(t, round, liftsAfter[{t, round}], state);
        }
        std::ranges::transform(closing, state.levels, closing.begin(), std::plus());
    }
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (instance_.closingStock[grade] > 0) {
            formulation_.require(label("closing_stock", "g", {grade}), closing[grade] >= instance_.closingStock[grade]);
        }
    }
}

/// A tank's slot opens with its fill, if it has one. Only then is the tank's time tied to the blender's.
void ModelP::addFill(int t, int round, TankSlot& state) {
    const Instance::Tank& tank = instance_.tanks[t];
    const Fill& fill = fills_[t][round];
    const Sum filled = total(fill.happens);
    addGradeChange(t, round, state);
    if (tank.deficit() > 0) {
        makeUpDeficit(t, round, state);
    }
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        const auto name = [&](const char* stem) { return label(stem, "tgn", {t, g, round}); };
        // A gauge that starts above the max may stay there until the tank is filled.
        const double excess = g == tank.initialGrade ? tank.mostHeld() - tank.room : 0;
        state.levels[g] += fill.volumes[g];
        formulation_.require(name("fill_grade"), fill.happens[g] <= state.stores[g]);
        formulation_.require(name("room"), state.levels[g] <= tank.room * state.stores[g] + excess * (1 - filled));
    }
    const Round& slots = layout_.rounds[round];
    const Sum& start = hours_[slots.from];
    const Sum& end = hours_[slots.to];
    const auto name = [&](const char* stem) { return label(stem, "tn", {t, round}); };
    formulation_.require(name("wait_for_tank"),
                         start >=
                             state.free - (instance_.horizon - layout_.instants[slots.from].earliest) * (1 - filled));
    state.free = formulation_.atLeast(name("filled_at"), instance_.horizon,
                                      {state.free, end - layout_.instants[slots.to].latest * (1 - filled)});
    avoidOutages(name("after"), tank.availability, filled, start, end);
}

/// In a tank that starts below its min, fills of any grade go to the deficit, and only what is left over is stock. This
/// takes their part off the levels, to which the whole fill is then added.
void ModelP::makeUpDeficit(int t, int round, TankSlot& state) {
    const Instance::Tank& tank = instance_.tanks[t];
    const Sums& volumes = fills_[t][round].volumes;
    Sum deficit = state.deficit;
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        if (!volumes[g].isZero()) {
            const std::string name = label("made_up", "tgn", {t, g, round});
            const double held = std::min(formulation_.held(deficit), formulation_.held(volumes[g]));
            const Sum madeUp = formulation_.variable(name, 0, tank.deficit(), held);
            formulation_.require(name + "_most", madeUp <= volumes[g]);
            state.levels[g].add(madeUp, -1);
            deficit.add(madeUp, -1);
        }
    }
    const auto name = [&](const char* stem) { return label(stem, "tn", {t, round}); };
    state.deficit = formulation_.defined(name("deficit"), 0, tank.deficit(), deficit);
    const Sum atMin = formulation_.binary(name("reaches_min"), formulation_.held(deficit) < 1e-9);
    formulation_.require(name("no_deficit"), state.deficit <= tank.deficit() * (1 - atMin));
    formulation_.require(name("no_stock"), total(state.levels) + total(volumes) <= tank.room * atMin);
}

/// A swing tank has a binary for each grade, and changes grade only with a fill.
void ModelP::addGradeChange(int t, int round, TankSlot& state) {
    const Instance::Tank& tank = instance_.tanks[t];
    std::vector<int> grades;
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        if (tank.holds[g] != 0 || tank.initialGrade == g) {
            grades.push_back(g);
        }
    }
    if (grades.size() == 1) {
        state.stores[grades.front()] = 1;
        return;
    }
    const Sums& happens = fills_[t][round].happens;
    const Sum filled = total(happens);
    for (const int g : grades) {
        const auto name = [&](const char* stem) { return label(stem, "tgn", {t, g, round}); };
        const Sum before = state.stores[g];
        state.stores[g] = formulation_.binary(
            name("stores"), formulation_.held(formulation_.held(filled) > 0.5 ? happens[g] : before) > 0.5);
        formulation_.require(name("takes_grade"), state.stores[g] <= before + happens[g]);
        if (!before.isZero()) {
            const Sum leaves = formulation_.atLeast(name("leaves"), 1, {before - state.stores[g]});
            formulation_.require(name("keeps_grade"), before - state.stores[g] <= filled - happens[g]);
            changeovers_ += leaves;
            changeoverCost_.add(leaves, tank.changeoverCost);
        }
    }
    formulation_.require(label("one_grade", "tn", {t, round}), total(state.stores) <= 1);
}

/// A binary for each outage says that the work comes after it; if not, it comes before.
void ModelP::avoidOutages(const std::string& name, const Availability& availability, const Sum& active,
                          const Sum& start, const Sum& end) {
    const double horizon = instance_.horizon;
    for (int k = 0; k < countOf(availability.outages); ++k) {
        const plant::Outage& outage = availability.outages[k];
        if (outage.to <= 0 || outage.from >= horizon) {
            continue;
        }
        const double from = std::max(0.0, outage.from);
        const std::string own = label(name, "k", {k});
        const Sum after =
            formulation_.binary(own, formulation_.held(active) > 0.5 && formulation_.held(end) > from + nominalMargin);
        formulation_.require(own + "_used", after <= active);
        formulation_.require(own + "_start", start >= std::min(outage.to, horizon) * after);
        formulation_.require(own + "_end", end <= from + (horizon - from) * (1 - active + after));
    }
}

} // namespace blendwright::scheduling::slot_model
