#include "scheduling/search/stock_pricer.h"

#include <algorithm>
#include <cmath>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define BLENDWRIGHT_WIDE_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define BLENDWRIGHT_WIDE_VECTORS
#endif

namespace blendwright::scheduling {
namespace {

/// Price vectors that differ by less than this in all share a slot.
constexpr double samePrices = 0.01;

using Values = StockPricer::Values;
constexpr int slots = StockPricer::slots;

/// Lets each price vector take over from whichever other does best.
BLENDWRIGHT_WIDE_VECTORS void switchPrices(Values& values, const std::array<Values, slots>& switchCosts) {
    Values best = values;
    for (int from = 0; from < slots; ++from) {
        const float value = values[from];
#pragma GCC unroll 12
        for (int to = 0; to < slots; ++to) {
            const float reached = value - switchCosts[from][to];
            best[to] = reached > best[to] ? reached : best[to];
        }
    }
    values = best;
}

BLENDWRIGHT_WIDE_VECTORS void addMultiple(Values& sum, const Values& part, float factor) {
    Values result = sum;
    for (int k = 0; k < slots; ++k) {
        result[k] += factor * part[k];
    }
    sum = result;
}

} // namespace

int pageOf(const SearchInstance& instance, RecipeBook& book, const Task& run) {
    const int first = instance.periodAt(run.start + 1e-7);
    return book.page(run.grade, first, std::max(first, instance.periodAt(run.end - 1e-7)), run.seasons);
}

StockPricer::StockPricer(const SearchInstance& instance, RecipeBook& book, double offSpecPrice)
    : instance_(instance), book_(book), offSpecPrice_(offSpecPrice), supplyValues_(instance.supply.segmentCount()) {
    const PerComponent costs = instance.costs();
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        double price = offSpecPrice;
        const int last = instance.periodAt(instance.supply.end());
        for (int period = instance.periodAt(instance.supply.begin()); period <= last; ++period) {
            if (const auto recipe = book.cheapest(book.page(grade, period, period), costs)) {
                price = dot(costs, *recipe);
                break;
            }
        }
        roughPrices_.push_back(price);
    }
    premiums_.fill(PerComponent(costs.size()));
    for (int segment = 0; segment < countOf(supplyValues_); ++segment) {
        supplyValues_[segment].fill(static_cast<float>(supplyValue(segment, premiums_[0])));
    }
}

/// What an hour of the segment's supply is worth. A trade counts as if it could run at any rate up to its fastest,
/// whenever that pays, which keeps the estimate a lower bound.
double StockPricer::supplyValue(int segment, const PerComponent& premium) const {
    const auto& knots = instance_.supply.knots();
    double value = dot(premium, instance_.supply.rates(segment));
    for (const auto& trade : instance_.trades) {
        if (trade.shareBetween(knots[segment], knots[segment + 1]) > 0) {
            value += std::max(0.0, trade.sign * premium[trade.component] - trade.cost) * trade.most /
                     (trade.to - trade.from);
        }
    }
    return value;
}

/// A premium may rise only by paying for a full tank, and falls freely: the dual of the tank's two limits.
double StockPricer::switchCost(const PerComponent& from, const PerComponent& to) const {
    double cost = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
        cost += std::max(0.0, to[i] - from[i]) * instance_.components[i].room;
    }
    return cost;
}

double StockPricer::distance(const PerComponent& a, const PerComponent& b) const {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += std::abs(a[i] - b[i]);
    }
    return sum;
}

void StockPricer::learn(std::vector<PerComponent> premiums) {
    ++lessons_;
    while (countOf(premiums) > slots / 2) {
        std::size_t closest = 1;
        for (std::size_t k = 2; k < premiums.size(); ++k) {
            if (distance(premiums[k - 1], premiums[k]) < distance(premiums[closest - 1], premiums[closest])) {
                closest = k;
            }
        }
        premiums.erase(premiums.begin() + static_cast<std::ptrdiff_t>(closest) - 1);
    }
    for (const auto& premium : premiums) {
        const auto away = [&](const PerComponent& known) { return distance(known, premium); };
        auto slot = std::ranges::min_element(premiums_, {}, away) - premiums_.begin();
        if (away(premiums_[slot]) > samePrices) {
            // Slot 0 keeps the plain costs.
            slot = std::min_element(lastSeen_.begin() + 1, lastSeen_.end()) - lastSeen_.begin();
            store(static_cast<int>(slot), premium);
        }
        lastSeen_[slot] = lessons_;
    }
}

void StockPricer::store(int slot, const PerComponent& premium) {
    premiums_[slot] = premium;
    for (int other = 0; other < slots; ++other) {
        switchCosts_[slot][other] = static_cast<float>(switchCost(premium, premiums_[other]));
        switchCosts_[other][slot] = static_cast<float>(switchCost(premiums_[other], premium));
    }
    double closing = 0;
    for (std::size_t i = 0; i < premium.size(); ++i) {
        const auto& component = instance_.components[i];
        closing += premium[i] * (premium[i] > 0 ? component.closingMin : instance_.closingMax[i]);
    }
    closing_[slot] = static_cast<float>(closing);
    opening_[slot] = static_cast<float>(-dot(premium, instance_.supply.atKnot(0)));
    for (int segment = 0; segment < countOf(supplyValues_); ++segment) {
        supplyValues_[segment][slot] = static_cast<float>(supplyValue(segment, premium));
    }
    for (auto& page : pages_) {
        page.stale |= 1ULL << static_cast<unsigned>(slot);
    }
}

void StockPricer::refresh(int page, int grade) {
    PagePrices& entry = pages_[page];
    const PerComponent costs = instance_.costs();
    for (int slot = 0; slot < slots; ++slot) {
        if ((entry.stale >> static_cast<unsigned>(slot) & 1U) == 0) {
            continue;
        }
        if (slot > 0 && lastSeen_[slot] == 0) {
            entry.prices[slot] = entry.prices[0];
            continue;
        }
        PerComponent prices = costs;
        std::ranges::transform(prices, premiums_[slot], prices.begin(), std::plus());
        const auto recipe = book_.cheapest(page, prices);
        entry.prices[slot] = static_cast<float>((recipe ? dot(prices, *recipe) : offSpecPrice_) - roughPrices_[grade]);
    }
    entry.stale = 0;
}

double StockPricer::roughCost(const Timetable& table) const {
    double cost = 0;
    for (int b = countOf(instance_.tanks); b < countOf(table.batches); ++b) {
        const Task& run = table.tasks[table.batches[b].run];
        cost += run.pinned() ? 0 : run.quantity * roughPrices_[run.grade];
    }
    return cost;
}

double StockPricer::roughCostInItsHours(const Timetable& table) {
    double cost = roughCost(table);
    for (int b = countOf(instance_.tanks); b < countOf(table.batches); ++b) {
        const Task& run = table.tasks[table.batches[b].run];
        cost +=
            !run.pinned() && book_.recipes(pageOf(instance_, book_, run)).empty() ? run.quantity * offSpecPrice_ : 0;
    }
    return cost;
}

void StockPricer::listEvents(const Timetable& table) {
    events_.clear();
    const auto insert = [this](const Event& event) {
        events_.push_back(event);
        auto place = events_.end() - 1;
        for (; place != events_.begin() && (place - 1)->hour > event.hour; --place) {
            *place = *(place - 1);
        }
        *place = event;
    };
    for (int b = countOf(instance_.tanks); b < countOf(table.batches); ++b) {
        const Task& run = table.tasks[table.batches[b].run];
        if (run.pinned() || (run.isDirect() && run.quantity <= negligible)) {
            continue;
        }
        const int page = pageOf(instance_, book_, run);
        if (page >= countOf(pages_)) {
            pages_.resize(page + 1);
        }
        if (pages_[page].stale != 0) {
            refresh(page, run.grade);
        }
        // A run past the end is drawn in full all the same, or overtime would pay.
        const double shift = std::max(0.0, run.end - instance_.supply.end());
        const double start = std::max(run.start - shift, instance_.supply.begin());
        const auto rate = static_cast<float>(run.quantity / (run.end - shift - start));
        insert({start, rate, page});
        insert({run.end - shift, -rate, page});
    }
}

double StockPricer::cost(const Timetable& table) {
    listEvents(table);
    const auto& knots = instance_.supply.knots();
    Values values = opening_;
    Values blending{};
    double hour = knots.front();
    int running = 0;
    auto event = events_.begin();
    for (int segment = 0; segment < countOf(supplyValues_);) {
        const bool atKnot = event == events_.end() || event->hour > knots[segment + 1];
        const double next = atKnot ? knots[segment + 1] : event->hour;
        if (next > hour) {
            const auto hours = static_cast<float>(next - hour);
            addMultiple(values, supplyValues_[segment], -hours);
            if (running > 0) {
                addMultiple(values, blending, hours);
            }
            switchPrices(values, switchCosts_);
            hour = next;
        }
        if (atKnot) {
            ++segment;
            continue;
        }
        running += std::signbit(event->rate) ? -1 : 1;
        addMultiple(blending, pages_[event->page].prices, event->rate);
        if (running == 0) {
            blending = {};
        }
        ++event;
    }
    addMultiple(values, closing_, 1);
    return roughCost(table) + std::ranges::max(values);
}

} // namespace blendwright::scheduling
