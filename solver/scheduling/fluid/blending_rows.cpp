// The part of BlendingLp that builds its fixed rows.
#include "scheduling/fluid/blending_lp.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// Blenders that are less busy than this get no rows in the tree, where they would hardly bind and only slow it.
constexpr double idleUtilisation = 0.4;

double total(const PerComponent& figures) {
    return std::accumulate(figures.begin(), figures.end(), 0.0);
}

/// The part of some blenders' hours that the grades with no other makers need.
double utilisationOf(const std::set<int>& group, const std::vector<std::set<int>>& makers, const LeastCounts& counts,
                     const Instance& instance) {
    double capacity = 1e-9;
    for (const int b : group) {
        capacity += instance.blenders[b].maxRate * instance.blenders[b].availability.hoursBetween(0, instance.horizon);
    }
    double need = 0;
    for (int grade = 0; grade < countOf(makers); ++grade) {
        need += std::ranges::includes(group, makers[grade]) ? counts.grades[grade].production : 0;
    }
    return need / capacity;
}

} // namespace

void BlendingLp::beginBucket(int bucket) {
    rowBuckets_.resize(model_.rows.size(), bucketBegun_);
    columnBuckets_.resize(model_.columns.size(), bucketBegun_);
    bucketBegun_ = bucket;
}

/// The first rows, by bucket and component.
void BlendingLp::addComponentRows() {
    const int size = countOf(costs_);
    double most = total(instance_.supply.at(instance_.horizon));
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        most += mostMade(grade);
    }
    for (const auto& trade : instance_.trades) {
        most = std::abs(most) + trade.most + trade.committed;
    }
    for (int bucket = 0; bucket < bucketCount(); ++bucket) {
        beginBucket(bucket);
        const PerComponent before = bucket > 0 ? instance_.supply.at(edges_[bucket]) : PerComponent(size);
        const PerComponent after = instance_.supply.at(edges_[bucket + 1]);
        for (int i = 0; i < size; ++i) {
            const auto& component = instance_.components[i];
            const bool closes = bucket + 1 == bucketCount() && accounting_ == Accounting::AsDrawn;
            const int level = model_.addColumn({closes ? std::min(component.closingMin, component.room) : 0,
                                                component.room + inProgress_ + (closes ? 0 : tankage_)});
            const int row = model_.addRow({after[i] - before[i], after[i] - before[i], {{level, 1}}});
            if (bucket > 0) {
                model_.rows[row].terms.push_back({levelColumns_[levelColumns_.size() - size], -1});
            }
            levelColumns_.push_back(level);
            stockColumns_.push_back(level);
            const double reach = std::abs(most) + std::abs(after[i]) + component.room;
            addSlack({Slack::Kind::ComponentShort, i, edges_[bucket + 1]}, row, -1, reach);
            addSlack({Slack::Kind::ComponentOver, i, edges_[bucket + 1]}, row, 1, reach);
        }
    }
    beginBucket(none);
}

void BlendingLp::addTrades() {
    for (const auto& trade : instance_.trades) {
        tradeColumns_.push_back(model_.addColumn({0, trade.most, trade.cost}));
        const int unmet = trade.committed > 0 ? model_.addColumn({0, trade.committed, slackPrice_}) : none;
        if (unmet != none) {
            slacks_.push_back({Slack::Kind::TradeShort, countOf(tradeColumns_) - 1, trade.from, unmet});
        }
        for (int bucket = 0; bucket < bucketCount(); ++bucket) {
            if (const double share = trade.shareBetween(edges_[bucket], edges_[bucket + 1]); share > 0) {
                auto& terms = model_.rows[bucket * countOf(costs_) + trade.component].terms;
                terms.push_back({tradeColumns_.back(), -trade.sign * share});
                if (unmet != none) {
                    terms.push_back({unmet, trade.sign * share});
                }
            }
        }
    }
    if (instance_.committedCost != 0) {
        model_.addColumn({1, 1, instance_.committedCost}); // not an offset, so that `priceOnlySlacks` takes it out
    }
}

double BlendingLp::longestWait(int bucket) const {
    return std::min(edges_[bucket + 1], 2 * instance_.horizon / (counts_.runs + 3));
}

bool BlendingLp::changesQualityWithin(int component, double from, double to) const {
    const Sources& sources = book_.sources();
    return instance_.certifiesTanks && sources.ofComponent(component, instance_.periodAt(from)) !=
                                           sources.ofComponent(component, instance_.periodAt(to));
}

/// Each level column becomes the part of the level that is not waiting.
void BlendingLp::addWaits() {
    const SupplyCurve& supply = instance_.supply;
    const int size = countOf(costs_);
    for (int bucket = 0; bucket < bucketCount(); ++bucket) {
        beginBucket(bucket);
        const double hour = edges_[bucket + 1];
        PerComponent rates(size, infinity);
        for (int k = supply.segmentAt(hour - longestWait(bucket));
             k < supply.segmentCount() && supply.knots()[k] < hour; ++k) {
            std::ranges::transform(rates, supply.rates(k), rates.begin(),
                                   [](double a, double b) { return std::max(0.0, std::min(a, b)); });
        }
        for (const auto& trade : instance_.trades) {
            if (trade.sign < 0 && trade.shareBetween(hour - longestWait(bucket), hour) > 0) {
                // What has been sold has not waited.
                rates[trade.component] = std::max(0.0, rates[trade.component] - trade.most / (trade.to - trade.from));
            }
        }
        for (int i = 0; i < size; ++i) {
            // A run in progress may have drawn the earlier analysis, and that is counted already.
            rates[i] = changesQualityWithin(i, hour - longestWait(bucket), hour) ? 0 : rates[i];
        }
        const int wait = model_.addColumn({0, longestWait(bucket)});
        for (int i = 0; i < size; ++i) {
            model_.rows[bucket * size + i].terms.push_back({wait, rates[i]});
            if (bucket + 1 < bucketCount()) {
                model_.rows[(bucket + 1) * size + i].terms.push_back({wait, -rates[i]});
            } else {
                const auto& component = instance_.components[i];
                const int row = model_.addRow({std::min(component.closingMin, component.room),
                                               component.room,
                                               {{levelColumns_[bucket * size + i], 1}, {wait, rates[i]}}});
                addSlack({Slack::Kind::ComponentOver, i, hour}, row, -1, rates[i] * longestWait(bucket));
            }
        }
        waitColumns_.push_back(wait);
        waitRates_.push_back(std::move(rates));
    }
    beginBucket(none);
}

double BlendingLp::affordableWait(int bucket) const {
    double spare = infinity;
    for (std::size_t i = 0; i < costs_.size(); ++i) {
        if (waitRates_[bucket][i] > 0) {
            spare = std::min(spare, lp_->values()[levelColumns_[bucket * costs_.size() + i]] / waitRates_[bucket][i]);
        }
    }
    return lp_->values()[waitColumns_[bucket]] + spare;
}

void BlendingLp::addPoolRows() {
    poolRows_.resize(pools_.size());
    std::vector<int> carried(pools_.size(), none);
    for (int bucket = 0; bucket < bucketCount(); ++bucket) {
        beginBucket(bucket);
        for (int p = 0; p < countOf(pools_); ++p) {
            const plant::Outage& hours = pools_[p].hours;
            if (edges_[bucket] >= hours.to) {
                continue;
            }
            poolRows_[p].push_back(model_.addRow({0, 0}));
            if (carried[p] != none) {
                model_.rows.back().terms.push_back({carried[p], 1});
            }
            if (!instance_.certifiesTanks || edges_[bucket + 1] < std::min(hours.to, instance_.horizon)) {
                carried[p] = model_.addColumn({0, 2 * mostMade(pools_[p].grade) + 1});
                model_.rows.back().terms.push_back({carried[p], -1});
                stockColumns_.push_back(carried[p]);
            }
        }
    }
    beginBucket(none);
    for (int p = 0; p < countOf(pools_); ++p) {
        const bool isKept = instance_.certifiesTanks && (pools_[p].closesTanks() || pools_[p].isTopUp());
        keptRows_.push_back(isKept ? model_.addRow({0, 0}) : none);
        if (poolRows_[p].empty()) {
            poolRows_[p].push_back(keptRows_[p]);
        }
    }
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        const auto& grade = counts_.grades[g];
        const double least =
            std::max(instance_.closingStock[g], grade.opening + grade.production - grade.demand - grade.deficit);
        closingColumns_.push_back(model_.addColumn({least, std::max(least, grade.room)}));
        closingRows_.push_back(model_.addRow({0, 0, {{closingColumns_.back(), -1}}}));
        if (!instance_.certifiesTanks) {
            model_.rows.back().terms.push_back({carried[g], 1});
        }
        if (least > 0) {
            addSlack({Slack::Kind::ClosingShort, g, instance_.horizon}, closingRows_.back(), 1, least);
        }
    }
}

void BlendingLp::addLeastPoolRows() {
    for (int bucket = 0; bucket < bucketCount(); ++bucket) {
        beginBucket(bucket);
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            if (counts_.grades[grade].routed && !instance_.certifiesTanks) {
                leastPoolRows_[bucket * instance_.gradeCount() + grade] = model_.addRow({.lower = 0});
            }
        }
    }
    beginBucket(none);
}

void BlendingLp::addPaidRuns() {
    for (const auto& run : counts_.paidRuns) {
        // A direct run delivers as it goes, and orders that are taken as they flow must find it in the pool by then.
        const int bucket = bucketUpTo(run.tank == none && accounting_ == Accounting::AsDrawn ? run.start : run.end);
        addSlack({Slack::Kind::RunSizes, run.grade, run.end}, closingRow(run.grade), -1, run.quantity);
        for (const int row : {poolRow(run.grade, bucket), leastPoolRow(run.grade, bucket)}) {
            if (row != none) {
                model_.rows[row].lower -= run.quantity;
                model_.rows[row].upper -= run.quantity;
            }
        }
    }
}

/// For each grade's set of blenders, and for all of them: the grades that have no others share their capacity.
void BlendingLp::addBlenderRows() {
    std::vector<std::set<int>> makers(instance_.gradeCount());
    std::set<int> all;
    for (const Route& route : routesOf(instance_)) {
        makers[route.grade].insert(route.blenders.begin(), route.blenders.end());
        all.insert(route.blenders.begin(), route.blenders.end());
    }
    std::set<std::set<int>> groups(makers.begin(), makers.end());
    groups.insert(all);
    groups.erase(std::set<int>());
    capacityRows_.resize(makers.size() * bucketCount());
    for (const auto& group : groups) {
        if (accounting_ == Accounting::AtRunEnds &&
            utilisationOf(group, makers, counts_, instance_) < idleUtilisation) {
            continue;
        }
        for (int bucket = 0, carried = none; bucket < bucketCount(); ++bucket) {
            beginBucket(bucket);
            double capacity = bucket == 0 ? openingContents_ : 0;
            for (const int b : group) {
                const auto& blender = instance_.blenders[b];
                capacity += blender.maxRate * blender.availability.hoursBetween(edges_[bucket], edges_[bucket + 1]);
            }
            const int row = model_.addRow({.upper = capacity});
            if (carried != none) {
                model_.rows[row].terms.push_back({carried, -1});
            }
            if (accounting_ == Accounting::AtRunEnds || instance_.certifiesTanks) {
                carried = model_.addColumn(
                    {0, inProgress_ * countOf(group) / countOf(instance_.blenders) + tankage_ + openingContents_});
                model_.rows[row].terms.push_back({carried, 1});
            }
            double most = 0;
            for (int grade = 0; grade < countOf(makers); ++grade) {
                if (std::ranges::includes(group, makers[grade])) {
                    capacityRows_[bucket * makers.size() + grade].push_back(row);
                    most += mostMade(grade);
                }
            }
            const auto owner = std::ranges::find(makers, group);
            addSlack({Slack::Kind::BlenderHours, group == all ? none : static_cast<int>(owner - makers.begin()),
                      edges_[bucket + 1]},
                     row, -1, most);
        }
    }
    beginBucket(none);
}

/// What has been made is in the product tanks or has been lifted.
void BlendingLp::addStorageRows() {
    double ullage = openingContents_;
    for (const auto& tank : instance_.tanks) {
        ullage += tank.mostHeld() - tank.initial;
    }
    double before = 0;
    for (int bucket = 0, unused = none; bucket < bucketCount(); ++bucket) {
        beginBucket(bucket);
        double most = ullage;
        for (int o = 0; o < countOf(instance_.orders); ++o) {
            const auto& order = instance_.orders[o];
            most += std::clamp(counts_.flowRates[o] * (edges_[bucket + 1] - order.earliest), 0.0, order.quantity);
        }
        const int row = model_.addRow({.upper = most - std::exchange(before, most)});
        if (unused != none) {
            model_.rows[row].terms.push_back({unused, -1});
        }
        unused = model_.addColumn({0, most + 1});
        model_.rows[row].terms.push_back({unused, 1});
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            capacityRows_[bucket * instance_.gradeCount() + grade].push_back(row);
        }
    }
    beginBucket(none);
}

} // namespace blendwright::scheduling
