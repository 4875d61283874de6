#pragma once

#include "scheduling/explanation/cheapest_correction.h"

// What `recipe --tank` prints.
namespace blendwright::cli {

std::string correctionAsJson(const plant::Scenario& scenario, const scheduling::CorrectionRequest& request,
                             const scheduling::Correction& correction);

std::string correctionAsText(const plant::Scenario& scenario, const scheduling::CorrectionRequest& request,
                             const scheduling::Correction& correction);

} // namespace blendwright::cli
