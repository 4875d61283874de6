#include "scheduling/tidying/sloped.h"

namespace blendwright::scheduling::tidying {
namespace {

void scaleSlopes(Sloped& figure, double factor) {
    if (factor == 0) {
        figure.slopes.clear();
    }
    for (backend::Term& slope : figure.slopes) {
        slope.value *= factor;
    }
}

} // namespace

void Sloped::add(const Sloped& other, double factor) {
    value += factor * other.value;
    addSlopes(other, factor);
}

void Sloped::addSlopes(const Sloped& other, double factor) {
    if (other.isFixed() || factor == 0) {
        return;
    }
    std::vector<backend::Term> sum;
    sum.reserve(slopes.size() + other.slopes.size());
    auto own = slopes.begin();
    for (const auto& [index, slope] : other.slopes) {
        for (; own != slopes.end() && own->index < index; ++own) {
            sum.push_back(*own);
        }
        const double before = own != slopes.end() && own->index == index ? (own++)->value : 0;
        sum.push_back({index, before + factor * slope});
    }
    sum.insert(sum.end(), own, slopes.end());
    slopes = std::move(sum);
}

Sloped operator+(Sloped a, const Sloped& b) {
    a.add(b);
    return a;
}

Sloped operator-(Sloped a, const Sloped& b) {
    a.add(b, -1);
    return a;
}

Sloped operator*(Sloped a, const Sloped& b) {
    scaleSlopes(a, b.value);
    a.addSlopes(b, a.value);
    a.value *= b.value;
    return a;
}

Sloped operator/(Sloped a, const Sloped& b) {
    a.value /= b.value;
    scaleSlopes(a, 1 / b.value);
    a.addSlopes(b, -a.value / b.value);
    return a;
}

Sloped partPassed(const Sloped& start, const Sloped& end, const Sloped& hour) {
    if (hour.value <= start.value || hour.value >= end.value) {
        return hour.value <= start.value ? 0 : 1;
    }
    return (hour - start) / (end - start);
}

} // namespace blendwright::scheduling::tidying
