#include "scheduling/tidying/rules.h"

#include <cmath>
#include <utility>

namespace blendwright::scheduling::tidying {
namespace {

constexpr double specNoise = 5 * specTolerance;
/// A trace that a step moves by less than this, as of a run several heels ago, does not move.
constexpr double leastTraceSlope = 1e-11;

/// The fraction of each of the book's sources in a run or a tank.
using Fractions = std::vector<Sloped>;

class QualityWriter {
public:
    explicit QualityWriter(TangentModel& model)
        : model_(model), outline_(model.outline()), instance_(model.instance()), book_(outline_.setting().book) {}

    void write() {
        for (const Record* run : outline_.runs()) {
            if (model_.leeway().frees(*run) && !(instance_.certifiesTanks && run->isFill())) {
                writeRun(*run);
            }
        }
        const auto isFree = [&](const Record* record) { return model_.leeway().frees(*record); };
        for (int t = 0; t < countOf(instance_.tanks) && instance_.certifiesTanks; ++t) {
            if (std::ranges::any_of(outline_.ofTank(t), isFree)) {
                writeTank(t);
            }
        }
    }

private:
    [[nodiscard]] double endOfPeriod(int period) const {
        return period + 1 < countOf(instance_.periodStarts) ? instance_.periodStarts[period + 1] : infinity;
    }

    void keepWithin(const Record& record, plant::Outage hours) {
        model_.require(model_.at(record.start()) - hours.from, hoursNoise);
        model_.require(hours.to - model_.at(record.end()), hoursNoise);
    }

    /// Keeps a record in the seasons that it overlaps, and returns them.
    Seasons keepSeasons(const Record& record) {
        const int first = instance_.seasonAt(record.grade, model_.base(record.start()) + plant::hoursAllowance);
        const int last = instance_.seasonAt(record.grade, model_.base(record.end()) - plant::hoursAllowance);
        keepWithin(record, instance_.hoursOf(record.grade, {first, last}));
        return {first, last};
    }

    void writeSpecs(const Fractions& fractions, int grade, int season, plant::Margins margins) {
        std::vector<int> moving;
        PerSource values;
        values.reserve(fractions.size());
        for (const Sloped& fraction : fractions) {
            if (!fraction.isFixed()) {
                moving.push_back(countOf(values));
            }
            values.push_back(fraction.value);
        }
        if (moving.empty()) {
            return;
        }
        std::vector<double> slopes(model_.leeway().unknowns().size());
        const auto require = [&](double margin, const PerSource& tangent, double noise) {
            for (const int source : moving) {
                for (const auto& [place, slope] : fractions[source].slopes) {
                    slopes[place] += (tangent[source] - margin) * slope;
                }
            }
            Sloped sloped = margin;
            for (int place = 0; place < countOf(slopes); ++place) {
                if (slopes[place] != 0) {
                    sloped.slopes.push_back({place, std::exchange(slopes[place], 0)});
                }
            }
            model_.require(sloped, noise);
        };
        const PeriodSpecs& specs = book_.contentRows(grade, season, margins);
        for (const LinearSpec& spec : specs.linear) {
            require(dot(spec.row, values), spec.row, specNoise / spec.scale);
        }
        PerSource tangent;
        for (const CurvedSpec& spec : specs.curved) {
            const double margin = specs.margin(spec, values, &tangent);
            require(margin, tangent, specNoise);
        }
    }

    /// A run that is on spec by itself, under each analysis and in each season that it overlaps.
    void writeRun(const Record& run) {
        const Seasons seasons = keepSeasons(run);
        const int first = instance_.periodAt(model_.base(run.start()) + plant::hoursAllowance);
        const int last = instance_.periodAt(model_.base(run.end()) - plant::hoursAllowance);
        keepWithin(run, {instance_.periodStarts[first], endOfPeriod(last)});
        for (int period = first; period <= last; ++period) {
            Fractions fractions(book_.sources().count());
            for (int c = 0; c < outline_.componentCount(); ++c) {
                fractions[book_.sources().ofComponent(c, period)] = model_.at(run.share(c));
            }
            for (int season = seasons.first; season <= seasons.last; ++season) {
                const plant::Outage hours = instance_.hoursOf(run.grade, {season, season});
                if (hours.from < endOfPeriod(period) && hours.to > instance_.periodStarts[period]) {
                    writeSpecs(fractions, run.grade, season, plant::Margins::ToSpare);
                }
            }
        }
    }

    /// Mixes a fill into a heel of this quantity.
    void pour(Fractions& content, const Sloped& heel, const Record& fill) const {
        const Sloped quantity = model_.at(fill.quantity());
        const Sloped added = heel.value > 0 ? quantity / (heel + quantity) : 1;
        const Sloped kept = 1 - added;
        for (Sloped& fraction : content) {
            if (fraction.value != 0 || !fraction.isFixed()) {
                fraction = std::move(fraction) * kept;
                std::erase_if(fraction.slopes,
                              [](const auto& slope) { return std::abs(slope.value) < leastTraceSlope; });
            }
        }
        const Sloped start = model_.at(fill.start());
        const Sloped end = model_.at(fill.end());
        Sloped before;
        for (int period = instance_.periodAt(start.value); before.value < 1; ++period) {
            const Sloped passed = partPassed(start, end, endOfPeriod(period));
            const Sloped part = (passed - before) * added;
            for (int c = 0; c < outline_.componentCount(); ++c) {
                content[book_.sources().ofComponent(c, period)].add(model_.at(fill.share(c)) * part);
            }
            before = passed;
        }
    }

    void writeTank(int place) {
        const Instance::Tank& tank = instance_.tanks[place];
        Fractions content(book_.sources().count());
        if (const int opening = book_.sources().ofTank(place); opening != none) {
            content[opening] = 1;
        }
        Sloped level = tank.floor + tank.initial;
        int grade = tank.initialGrade;
        std::vector<int> met; // the seasons whose specs have been written for this content
        const auto meet = [&](int season, plant::Margins margins) {
            if (std::ranges::count(met, season) == 0) {
                met.push_back(season);
                writeSpecs(content, grade, season, margins);
            }
        };
        for (const Record* record : outline_.ofTank(place)) {
            if (record->isRun()) {
                pour(content, level, *record);
                grade = record->grade;
                met.clear();
                meet(record->certifiedIn, plant::Margins::ToSpare);
                keepWithin(*record, instance_.hoursOf(grade, {0, record->certifiedIn}));
            } else {
                const Seasons seasons = keepSeasons(*record);
                for (int season = seasons.first; season <= seasons.last; ++season) {
                    meet(season, plant::Margins::None);
                }
            }
            level.add(model_.at(record->quantity()), record->isRun() ? 1 : -1);
        }
        if (grade != none && instance_.closingStock[grade] > 0 && outline_.closesOnSpec(place)) {
            meet(instance_.seasonAt(grade, instance_.horizon), plant::Margins::None);
        }
    }

    TangentModel& model_;
    const Outline& outline_;
    const Instance& instance_;
    RecipeBook& book_;
};

} // namespace

void writeQualities(TangentModel& model) {
    QualityWriter(model).write();
}

} // namespace blendwright::scheduling::tidying
