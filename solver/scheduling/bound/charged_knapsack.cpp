#include "scheduling/bound/charged_knapsack.h"

#include <algorithm>
#include <limits>

namespace blendwright::scheduling {
namespace {

constexpr double quantityRounding = 1e-10;

double sizeOf(const ChargedKnapsack::Item& item) {
    return item.worth[0].length + item.worth[1].length;
}

/// Takes from the stretches of a supply, the cheapest first.
class SupplyCursor {
public:
    explicit SupplyCursor(const std::vector<ChargedKnapsack::Stretch>& supply)
        : next_(supply.begin()), end_(supply.end()), left_(supply.empty() ? 0 : supply.front().length) {}

    /// Takes up to `wanted` while it costs less than `worth`. Returns the quantity, and adds what it costs to `paid`.
    double take(double wanted, double worth, double& paid) {
        double taken = 0;
        while (next_ != end_ && next_->price < worth) {
            const double amount = std::min(wanted - taken, left_);
            paid += amount * next_->price;
            if ((left_ -= amount) > 0) {
                return wanted;
            }
            taken += amount;
            left_ = ++next_ != end_ ? next_->length : 0;
        }
        return taken;
    }

private:
    std::vector<ChargedKnapsack::Stretch>::const_iterator next_, end_;
    double left_;
};

} // namespace

/// A negative charge is left out, since it is earned in any case.
double ChargedKnapsack::netWorth(int item, double quantity) const {
    const Item& offered = items[item];
    const double first = std::min(quantity, offered.worth[0].length);
    return first * offered.worth[0].price + (quantity - first) * offered.worth[1].price +
           (quantity >= sizeOf(offered) - quantityRounding ? offered.bonus : 0) - std::max(0.0, offered.charge);
}

double ChargedKnapsack::solve(double floor) {
    offers_.clear();
    double credit = 0;
    for (int k = 0; k < std::ssize(items); ++k) {
        credit -= std::min(0.0, items[k].charge);
        const double whole = std::min(capacity, sizeOf(items[k]));
        if (supply.empty() || whole <= 0) {
            continue;
        }
        // The best worth per unit is at a corner.
        const double corner = std::min(capacity, items[k].worth[0].length);
        double price = netWorth(k, whole) / whole;
        price = corner > 0 && corner < whole ? std::max(price, netWorth(k, corner) / corner) : price;
        if (price > supply.front().price) {
            offers_.push_back({price, whole, price * whole - netWorth(k, whole), k});
        }
    }
    std::ranges::sort(offers_, std::greater(), &Offer::price);
    best_ = unexplored_ = floor;
    found_ = false;
    nodes_ = 0;
    explore(0, credit, 0);
    allNodes_ += 1 + nodes_;
    return std::max(best_, unexplored_);
}

/// Matches what is committed, and then the best offers and the free item, with the cheapest supply.
ChargedKnapsack::Filling ChargedKnapsack::fill(int first, double committed) const {
    constexpr double anyPrice = std::numeric_limits<double>::infinity();
    SupplyCursor cursor(supply);
    double paid = 0;
    double room = capacity - committed;
    if (room < -quantityRounding || cursor.take(committed, anyPrice, paid) < committed - quantityRounding) {
        return {.profit = -anyPrice};
    }
    Filling filling{.last = first};
    const auto take = [&](double price, double length) {
        const double taken = cursor.take(std::clamp(room, 0.0, length), price, paid);
        room -= taken;
        filling.profit += taken * price;
        return taken;
    };
    for (std::size_t stretch = free_ != noItem ? 0 : 2;;) {
        const bool hasOffer = filling.last < std::ssize(offers_);
        if (stretch < 2 && (!hasOffer || items[free_].worth[stretch].price >= offers_[filling.last].price)) {
            const auto [price, length] = items[free_].worth[stretch++];
            filling.ofFree += take(price, length);
        } else if (!hasOffer) {
            break;
        } else if (const double taken = take(offers_[filling.last].price, offers_[filling.last].length);
                   taken < offers_[filling.last].length) {
            filling.ofLast = taken;
            filling.excess +=
                taken > 0 ? offers_[filling.last].price * taken - netWorth(offers_[filling.last].item, taken) : 0;
            break;
        } else {
            filling.excess += offers_[filling.last++].excess;
        }
    }
    filling.profit -= paid;
    return filling;
}

void ChargedKnapsack::keepShares(int first, const Filling& filling) {
    found_ = true;
    shares_ = fixed_;
    for (int k = first; k < filling.last; ++k) {
        shares_.push_back({offers_[k].item, offers_[k].length});
    }
    if (filling.ofLast > 0) {
        shares_.push_back({offers_[filling.last].item, filling.ofLast});
    }
    if (free_ != noItem) {
        shares_.push_back({free_, filling.ofFree});
    }
    for (int k = 0; k < std::ssize(items); ++k) {
        if (items[k].charge < 0 && std::ranges::count(shares_, k, &Share::id) == 0) {
            shares_.push_back({k, 0});
        }
    }
    std::ranges::sort(shares_, {}, &Share::id);
    for (Share& share : shares_) {
        share.id = items[share.id].id;
    }
}

/// Decides the offers in their order, from `first` on. Some optimum has every item but one at nothing, at its corner or
/// whole.
void ChargedKnapsack::explore(int first, double earned, double committed) {
    for (;; ++first) {
        const Filling filling = fill(first, committed);
        const double bound = earned + filling.profit;
        if (bound - filling.excess > best_) {
            best_ = bound - filling.excess;
            keepShares(first, filling);
        }
        if (bound <= best_ + effort.tolerance || ++nodes_ > effort.nodes) {
            unexplored_ = std::max(unexplored_, bound);
            return;
        }
        const int place = offers_[first].item;
        const Item& item = items[place];
        const double corner = item.worth[0].length < sizeOf(item) ? item.worth[0].length : 0;
        for (const double quantity : {sizeOf(item), corner}) {
            if (quantity > 0 && committed + quantity <= capacity + quantityRounding) {
                fixed_.push_back({place, quantity});
                explore(first + 1, earned + netWorth(place, quantity), committed + quantity);
                fixed_.pop_back();
            }
        }
        if (free_ == noItem && item.worth[0].price > supply.front().price) {
            free_ = place;
            explore(first + 1, earned - std::max(0.0, item.charge), committed);
            free_ = noItem;
        }
    }
}

} // namespace blendwright::scheduling
