#pragma once

#include "scheduling/diagnosis/conflict_probe.h"
#include "scheduling/diagnosis/peers.h"

namespace blendwright::scheduling {

/// A change of one input that removes a scenario's conflict.
struct InputCure {
    const Input* input = nullptr;
    /// The first removes the conflict. Any others go further, in case the first leaves too little to spare.
    std::vector<double> values;
    double suspicion = 0; ///< the logarithm of the odds that this input is the one at fault, but for a constant
    bool isSlip = false;  ///< the first value has the same digits, and is far more like its peers
};

/// The likeliest first. The inputs point into `scenario`, which is changed meanwhile and then put back. `named` are the
/// things that the proof of the conflict speaks of, which are tried early. It stops once the probe has done `work`.
std::vector<InputCure> curesOf(const plant::Scenario& scenario, const std::vector<Input>& inputs, const Peers& peers,
                               const std::vector<std::string>& named, ConflictProbe& probe, double work);

} // namespace blendwright::scheduling
