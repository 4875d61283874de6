#include "scheduling/search/certificate_rows.h"

namespace blendwright::scheduling {
namespace {

/// A spec gets a row if moving this share of the content could break it.
constexpr double nearShare = 0.02;
/// Draws may move this many times as far as the most telling one would have to, to put a content on spec.
constexpr double reachPerShortfall = 6;
/// A heel may move by this many radii.
constexpr double heelRadii = 3;
/// A row leaves out the fills that make up less than this share of its content.
constexpr double leastTrace = 2e-3;

int depthOf(const std::vector<Fill>& fills, int fill) {
    int depth = 1;
    for (double trace = 1; depth <= fill; ++depth) {
        const Fill& later = fills[fill - depth + 1];
        // A fill after the instance has nothing to change but through its heel.
        trace *= later.task != none ? later.heel / std::max(later.level, negligible) : 1;
        if (trace < leastTrace && depth > 1) {
            break;
        }
    }
    return depth;
}

} // namespace

CertificateRows::CertificateRows(backend::LpSolver& lp, const SearchInstance& instance, RecipeBook& book,
                                 const ScheduleLp& schedule, const Solution& mixed,
                                 const std::vector<int>& firstColumns, double penalty)
    : lp_(lp), instance_(instance), sources_(book.sources()), schedule_(schedule), firstColumns_(firstColumns),
      tanks_(instance.certifiesTanks ? instance.tanks.size() : 0), reaches_(mixed.tasks.size()) {
    std::vector<backend::NewColumn> slacks;
    for (int t = 0; t < countOf(tanks_); ++t) {
        Tank& tank = tanks_[t];
        tank.opening = openingSharesOf(instance, sources_, t);
        tank.fills = fillsOf(instance, sources_, mixed, t);
        tank.firstFree =
            static_cast<int>(std::ranges::find_if(tank.fills, [&](const Fill& fill) { return isFree(fill, mixed); }) -
                             tank.fills.begin());
        for (int k = 0; k < countOf(tank.fills); ++k) {
            const Fill& fill = tank.fills[k];
            tank.slacks.push_back(lp.columnCount() + countOf(slacks));
            slacks.push_back({{.cost = penalty}});
            for (const Ask& ask :
                 fill.task != none ? asksOf(instance, book, mixed.tasks[fill.task], fill.shares) : fill.asks) {
                const PeriodSpecs& specs = book.contentRows(ask.grade, ask.season, ask.margins);
                for (int spec = 0; spec < specCount(specs); ++spec) {
                    tank.specs.push_back({k, &specs, spec});
                }
            }
        }
    }
    if (!slacks.empty()) {
        lp.addColumns(slacks);
    }
}

bool CertificateRows::moveTo(const Solution& solution) {
    bool onSpec = true;
    for (int t = 0; t < countOf(tanks_); ++t) {
        Tank& tank = tanks_[t];
        tank.fills = fillsOf(instance_, sources_, solution, t);
        onSpec = onSpec && std::ranges::all_of(tank.specs, [&](const Spec& spec) {
                     return marginOf(*spec.specs, spec.spec, tank.fills[spec.fill].shares) >=
                            -(spec.fill < tank.firstFree ? givenContentTolerance : contentTolerance);
                 });
    }
    return onSpec;
}

/// The margin times the level is tangent · draws + heel · (tangent · earlier shares). The last factor is the same sum
/// for the fill before, over its level; it is taken to first order, as its present value plus what changes it.
backend::Row CertificateRows::rowOf(int t, const Spec& spec, const PerSource& tangent, const Solution& solution) const {
    const Tank& tank = tanks_[t];
    backend::Row row{.lower = 0, .terms = {{tank.slacks[spec.fill], 1}}};
    double weight = 1;
    double offset = 0;
    for (int k = spec.fill; k > spec.fill - spec.depth; --k) {
        const Fill& fill = tank.fills[k];
        if (isFree(fill, solution)) {
            const auto periods = periodSharesOf(instance_, solution.tasks[fill.task]);
            for (int i = 0; i < countOf(instance_.components); ++i) {
                double value = -offset;
                for (const auto& [period, share] : periods) {
                    value += share * tangent[sources_.ofComponent(i, period)];
                }
                row.terms.push_back({firstColumns_[fill.task] + i, weight * value});
            }
        } else {
            row.lower -= weight * (dot(tangent, fill.poured) - offset * (fill.level - fill.heel));
        }
        const double ofHeel = dot(tangent, k > 0 ? tank.fills[k - 1].shares : tank.opening);
        if (fill.task != none) {
            row.terms.push_back({schedule_.columnsOf(fill.task).heel, weight * (ofHeel - offset)});
        }
        row.lower -= weight * (ofHeel - offset) * (fill.task != none ? instance_.tanks[t].floor : fill.heel);
        weight *= k > 0 ? fill.heel / std::max(tank.fills[k - 1].level, negligible) : 0;
        offset = ofHeel;
    }
    return row;
}

double CertificateRows::slackTaken() const {
    double sum = 0;
    for (const Tank& tank : tanks_) {
        for (const int slack : tank.slacks) {
            sum += lp_.values()[slack];
        }
    }
    return sum;
}

void CertificateRows::keepNear(int column, double value, double reach) {
    const backend::Column& limits = schedule_.limitsOf(column);
    lp_.setColumnBounds(column, std::clamp(value - reach, limits.lower, limits.upper),
                        std::clamp(value + reach, limits.lower, limits.upper));
}

void CertificateRows::lineariseTank(int t, const Solution& solution, double radius, double boldness,
                                    std::vector<backend::Row>& added) {
    Tank& tank = tanks_[t];
    std::vector<double> reaches; // by fill
    for (int k = 0; k < countOf(tank.fills); ++k) {
        const Fill& fill = tank.fills[k];
        const bool isUnlike =
            fill.task != none &&
            (k == 0 || solution.tasks[tank.fills[k - 1].task].grade != solution.tasks[fill.task].grade ||
             solution.tasks[tank.fills[k - 1].task].seasons != solution.tasks[fill.task].seasons);
        reaches.push_back(radius * (fill.level - fill.heel) + (isUnlike ? boldness * fill.heel : 0));
    }
    std::vector<double> needs(tank.fills.size()); // how far draws must move to put each fill on spec
    PerSource tangent;
    for (Spec& spec : tank.specs) {
        const Fill& fill = tank.fills[spec.fill];
        const double margin = marginOf(*spec.specs, spec.spec, fill.shares, &tangent);
        const double spread = std::max(negligible, std::ranges::max(tangent) - std::ranges::min(tangent));
        needs[spec.fill] = std::max(needs[spec.fill], -margin / spread * fill.level * reachPerShortfall);
        if (spec.row != none) {
            const backend::Row row = rowOf(t, spec, tangent, solution);
            for (const auto& [column, value] : row.terms) {
                lp_.setCoefficient(spec.row, column, value);
            }
            lp_.setRowBounds(spec.row, row.lower, infinity);
        } else if (spec.fill < tank.firstFree
                       ? margin < -givenContentTolerance
                       : margin * fill.level < spread * std::max(reaches[spec.fill], nearShare * fill.level)) {
            spec.row = lp_.rowCount() + countOf(added);
            spec.depth = depthOf(tank.fills, spec.fill);
            added.push_back(rowOf(t, spec, tangent, solution));
        }
    }
    for (int k = countOf(tank.fills) - 1; k >= 0; --k) {
        const Fill& fill = tank.fills[k];
        if (k > 0 && !isFree(fill, solution)) {
            needs[k - 1] = std::max(needs[k - 1], needs[k] * tank.fills[k - 1].level / std::max(fill.heel, negligible));
        }
        if (fill.task == none) {
            continue;
        }
        const Task& run = solution.tasks[fill.task];
        const auto& columns = schedule_.columnsOf(fill.task);
        const double reach = reaches_[fill.task] = std::min(2 * fill.level, std::max(reaches[k], needs[k]));
        keepNear(columns.heel, fill.heel - instance_.tanks[t].floor, std::max(reach, heelRadii * radius * fill.level));
        if (!run.pinned() && instance_.periodAt(run.start + sameHour) != instance_.periodAt(run.end - sameHour)) {
            // The rows take the part of the run that has each analysis as it is now.
            const double hours = (run.end - run.start) * reach / fill.level;
            keepNear(columns.start, run.start, hours);
            keepNear(columns.end, run.end, hours);
        }
    }
}

void CertificateRows::linearise(const Solution& solution, double radius, double boldness) {
    std::vector<backend::Row> added;
    for (int t = 0; t < countOf(tanks_); ++t) {
        lineariseTank(t, solution, radius, boldness, added);
    }
    if (!added.empty()) {
        lp_.addRows(added);
    }
}

} // namespace blendwright::scheduling
