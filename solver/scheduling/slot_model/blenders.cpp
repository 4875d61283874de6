// What each blender slot makes and feeds: the paper's constraints (1) to (4), and rules R2 to R4.
#include "plant/inventory.h"
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {

void ModelP::addRun(int round, const BlenderSlot& slot) {
    Run& run = runs_.emplace_back(Run{.slot = slot,
                                      .round = round,
                                      .start = hours_[layout_.rounds[round].from],
                                      .end = hours_[layout_.rounds[round].to],
                                      .feeds = Sums(instance_.tanks.size()),
                                      .makes = Sums(instance_.gradeCount()),
                                      .volumes = Sums(instance_.gradeCount()),
                                      .draws = Sums(instance_.components.size()),
                                      .pumps = Sums(instance_.components.size(), Sum(1))});
    addCarryingOn(run);
    if (slot.pinned()) {
        addPinnedRun(run);
    } else {
        addRoutes(run);
        addRunLimits(run);
    }
    const Instance::Blender& blender = instance_.blenders[slot.blender];
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        runCost_.add(run.makes[grade], blender.terms[grade].runCost);
    }
    if (!run.carriesOn.isZero()) {
        formulation_.require(runLabel("carried_grade", run), run.carriesOn <= run.makes[blender.initialGrade]);
        runCost_.add(run.carriesOn, -blender.terms[blender.initialGrade].runCost);
    }
}

/// Every slot that can start at hour 0 gets the choice, or P would charge for a run that the rules make free.
void ModelP::addCarryingOn(Run& run) {
    if (!instance_.blenders[run.slot.blender].mayCarryOn()) {
        return;
    }
    const Instant& start = layout_.instants[layout_.rounds[run.round].from];
    const bool held =
        run.slot.held != nullptr && plant::carriesOn(scenario_.blenders[run.slot.blender], *run.slot.held);
    if (run.slot.pinned()) {
        run.carriesOn = held ? 1 : 0;
    } else if (start.earliest == 0 && held_.frozenUntil == 0) {
        run.carriesOn = formulation_.binary(runLabel("carries_on", run), held);
        formulation_.require(runLabel("carried_start", run), run.start <= start.latest * (1 - run.carriesOn));
    }
}

/// A pin has passed the rules that concern it alone, so it is all numbers.
void ModelP::addPinnedRun(Run& run) {
    const plant::Blend& pin = *run.slot.held;
    const int tank = placeOf(scenario_.tanks, pin.tank);
    const int grade = placeOf(scenario_.grades, pin.grade);
    Fill& fill = fills_[tank][run.round];
    fill.happens[grade] = run.active = run.feeds[tank] = run.makes[grade] = 1;
    fill.volumes[grade] = run.volumes[grade] = instance_.units.scaled(Quantity{pin.quantity()});
    for (const auto& [name, quantity] : pin.components) {
        run.draws[placeOf(scenario_.components, name)] += instance_.units.scaled(Quantity{quantity});
    }
    formulation_.require(runLabel("pinned_start", run), equals(run.start, pin.start));
    formulation_.require(runLabel("pinned_end", run), equals(run.end, pin.end));
}

/// The binary says which tank is fed. With the tank's binaries for its grade, that settles the grade made.
void ModelP::addRoutes(Run& run) {
    const int b = run.slot.blender;
    const plant::Blend* held = run.slot.held;
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const bool heldTank = held != nullptr && held->tank == scenario_.tanks[t].name;
        const double room = instance_.tanks[t].largestRun();
        Sum routes;
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            if (!instance_.routes(b, g, t)) {
                continue;
            }
            const auto name = [&](const char* stem) { return label(stem, "btgn", {b, t, g, run.round}); };
            const bool isHeld = heldTank && held->grade == scenario_.grades[g].name;
            const Sum route = formulation_.variable(name("route"), 0, 1, isHeld ? 1 : 0);
            const Sum volume = formulation_.variable(name("quantity"), 0, room,
                                                     isHeld ? instance_.units.scaled(Quantity{held->quantity()}) : 0);
            const double least = std::max(instance_.blenders[b].terms[g].minQuantity, leastQuantity);
            const double waived = g == instance_.blenders[b].initialGrade ? least - leastQuantity : 0;
            formulation_.require(name("min_quantity"), volume >= least * route - waived * run.carriesOn);
            formulation_.require(name("max_quantity"), volume <= room * route);
            routes += route;
            run.makes[g] += route;
            run.volumes[g] += volume;
            fills_[t][run.round].happens[g] += route;
            fills_[t][run.round].volumes[g] += volume;
        }
        if (!routes.isZero()) {
            const std::string name = label("feeds", "btn", {b, t, run.round});
            run.feeds[t] = formulation_.binary(name, heldTank);
            formulation_.require(name + "_is", equals(run.feeds[t], routes));
        }
    }
    run.active = formulation_.defined(runLabel("running", run), 0, 1, total(run.feeds));
}

void ModelP::addRunLimits(const Run& run) {
    const Instance::Blender& blender = instance_.blenders[run.slot.blender];
    const double longest = layout_.longest(run.round);
    const Sum hours = run.end - run.start;
    const Sum volume = total(run.volumes);
    Sum leastHours;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        leastHours.add(run.makes[grade], blender.terms[grade].minHours);
    }
    if (!run.carriesOn.isZero()) {
        leastHours.add(run.carriesOn, blender.carryingOn.minHours - blender.terms[blender.initialGrade].minHours);
    }
    formulation_.require(runLabel("min_hours", run), hours >= leastHours);
    formulation_.require(runLabel("max_rate", run), volume <= blender.maxRate * hours);
    if (blender.minRate > 0) {
        formulation_.require(runLabel("min_rate", run),
                             volume >= blender.minRate * (hours - longest * (1 - run.active)));
    }
    if (held_.frozenUntil > 0) {
        formulation_.require(runLabel("frozen", run), run.start >= held_.frozenUntil * run.active);
    }
    avoidOutages(runLabel("after", run), blender.availability, run.active, run.start, run.end);
}

/// An empty slot hands on the grade that the blender is set up for, whether it has run, and the hour at which it
/// fell idle.
void ModelP::addSetupsAndGaps(int b) {
    const Instance::Blender& blender = instance_.blenders[b];
    if (blender.gapHours == 0 &&
        std::ranges::none_of(blender.terms, [](const Instance::Terms& terms) { return terms.setupHours > 0; })) {
        return;
    }
    Sums setUpFor(instance_.gradeCount());
    if (blender.initialGrade != none) {
        setUpFor[blender.initialGrade] = 1;
    }
    Sum idleFrom;
    Sum hasRun = blender.hasRun ? 1 : 0;
    for (const Run& run : runs_) {
        if (run.slot.blender != b) {
            continue;
        }
        Sum setup;
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            if (const double hours = blender.terms[g].setupHours; hours > 0) {
                const Sum& makes = run.makes[g];
                setup.add(formulation_.atLeast(label("switches", "bgn", {b, g, run.round}), 1, {makes - setUpFor[g]}),
                          hours);
                setUpFor[g] = formulation_.atMost(label("set_up", "bgn", {b, g, run.round}),
                                                  {setUpFor[g] + makes, 1 - run.active + makes});
            }
        }
        formulation_.require(runLabel("setup", run), run.start >= idleFrom + setup);
        if (blender.gapHours > 0) {
            formulation_.require(runLabel("gap", run),
                                 run.start >= idleFrom + blender.gapHours * (run.active - run.carriesOn + hasRun - 1));
            hasRun = blender.hasRun ? hasRun : formulation_.atLeast(runLabel("has_run", run), 1, {hasRun, run.active});
        }
        const double latest = layout_.instants[layout_.rounds[run.round].to].latest;
        idleFrom =
            formulation_.atLeast(runLabel("idle_from", run), latest, {idleFrom, run.end - latest * (1 - run.active)});
    }
}

} // namespace blendwright::scheduling::slot_model
