#include "scheduling/diagnosis/peers.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr std::size_t mostPeers = 40;
/// Figures are compared by their logarithms. Those under this share of the group's usual size are all much like 0.
constexpr double zeroShare = 0.02;
/// How far a figure may be from a peer and still be like it: this share of the peers' spread, and at least so much.
constexpr double spreadShare = 0.6;
constexpr double leastWidth = 0.05;
/// A few peers say little of the spread, so this is divided among them and added.
constexpr double doubtOfFew = 0.5;

/// A smooth density round the peers, with the heavy tails of Student's t, since honest figures do stand out.
class PeerDensity {
public:
    explicit PeerDensity(const std::vector<double>& peers) {
        std::vector<double> sizes;
        for (const double peer : peers) {
            if (peer != 0) {
                sizes.push_back(std::abs(peer));
            }
        }
        std::ranges::sort(sizes);
        zero_ = zeroShare * (sizes.empty() ? 1 : sizes[sizes.size() / 2]);
        double spread = 0;
        for (const double peer : peers) {
            points_.push_back(pointOf(peer));
            spread += std::abs(points_.back() - pointOf(peers[peers.size() / 2]));
        }
        const auto count = static_cast<double>(peers.size());
        width_ = std::max(leastWidth, (spreadShare * spread + doubtOfFew) / count);
    }

    [[nodiscard]] double logAt(double value) const {
        const double at = pointOf(value);
        double sum = 0;
        for (const double point : points_) {
            const double distance = (at - point) / width_;
            const double root = 1 / (1 + distance * distance / 3);
            sum += root * root;
        }
        return std::log(sum);
    }

private:
    [[nodiscard]] double pointOf(double value) const { return std::asinh(value / zero_); }

    double zero_ = 1;
    double width_ = 1;
    std::vector<double> points_;
};

} // namespace

Peers::Peers(const std::vector<Input>& inputs) {
    for (const Input& input : inputs) {
        for (const Likeness& likeness : input.likenesses) {
            groups_[likeness.group].push_back({&input, input.value / likeness.divisor});
        }
    }
    for (auto& [name, members] : groups_) {
        std::ranges::stable_sort(members, {}, &Member::ratio);
    }
}

std::vector<double> Peers::othersOf(const Input& input, const Likeness& likeness) const {
    const std::vector<Member>& members = groups_.at(likeness.group);
    const std::size_t count = std::min(members.size(), mostPeers);
    std::vector<double> others;
    for (std::size_t k = 0; k < count; ++k) {
        if (const Member& member = members[count > 1 ? k * (members.size() - 1) / (count - 1) : 0];
            member.input != &input) {
            others.push_back(member.ratio);
        }
    }
    return others;
}

double Peers::gain(const Input& input, double value) const {
    double sum = 0;
    double count = 0;
    for (const Likeness& likeness : input.likenesses) {
        if (const std::vector<double> others = othersOf(input, likeness); !others.empty()) {
            const PeerDensity density(others);
            sum += likeness.weight *
                   (density.logAt(value / likeness.divisor) - density.logAt(input.value / likeness.divisor));
            ++count;
        }
    }
    // The groups tell partly the same story.
    return count > 0 ? sum / std::sqrt(count) : 0;
}

std::vector<double> Peers::usualValues(const Input& input) const {
    std::vector<double> values;
    for (const Likeness& likeness : input.likenesses) {
        if (const std::vector<double> others = othersOf(input, likeness); !others.empty()) {
            values.push_back(others[others.size() / 2] * likeness.divisor);
        }
    }
    return values;
}

std::vector<Peers::Range> Peers::rangesOf(const Input& input) const {
    std::vector<Range> ranges;
    for (const Likeness& likeness : input.likenesses) {
        const std::vector<Member>& members = groups_.at(likeness.group);
        if (!likeness.others.empty() && members.size() > 1) {
            const std::size_t last = members.size() - 1;
            ranges.push_back({likeness.others, members[members.front().input == &input ? 1 : 0].ratio,
                              members[members.back().input == &input ? last - 1 : last].ratio});
        }
    }
    return ranges;
}

} // namespace blendwright::scheduling
