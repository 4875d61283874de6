#pragma once

#include <cmath>
#include <cstdint>

namespace blendwright::scheduling {

/// SplitMix64. The standard distributions are slower, and differ between libraries, so a seed would not repeat.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15ULL;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebULL;
        return z ^ (z >> 31U);
    }
    double unit() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * unit(); }
    double logBetween(double low, double high) { return low * std::pow(high / low, unit()); }
    int below(int count) { return static_cast<int>(((bits() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U); }
    bool coinToss() { return chance(0.5); }
    bool chance(double probability) { return unit() < probability; }

private:
    std::uint64_t state_;
};

} // namespace blendwright::scheduling
