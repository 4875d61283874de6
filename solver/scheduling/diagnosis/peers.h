#pragma once

#include "scheduling/diagnosis/inputs.h"

#include <map>

namespace blendwright::scheduling {

/// Judges the figures of a scenario against their peers in the same scenario. It knows nothing of gasoline.
class Peers {
public:
    /// The inputs must outlive it, and each that is asked about must be one of them.
    explicit Peers(const std::vector<Input>& inputs);

    /// How much likelier this value is than the one that the input has, as the logarithm of the odds.
    [[nodiscard]] double gain(const Input& input, double value) const;
    /// The middle value of each of its groups, as a value of the input.
    [[nodiscard]] std::vector<double> usualValues(const Input& input) const;

    struct Range {
        std::string others;
        double least = 0;
        double most = 0;
    };
    /// What the peers that a reason can name have, group by group.
    [[nodiscard]] std::vector<Range> rangesOf(const Input& input) const;

private:
    struct Member {
        const Input* input = nullptr;
        double ratio = 0;
    };

    /// Rising, and thinned out if they are many.
    [[nodiscard]] std::vector<double> othersOf(const Input& input, const Likeness& likeness) const;

    std::map<std::string, std::vector<Member>> groups_;
};

} // namespace blendwright::scheduling
