#pragma once

#include "store/project.h"

#include <filesystem>

namespace blendwright::store::test {

/// Two rows in every table and a different value in every cell. It makes no sense as a plant.
plant::Scenario everyField();

/// Two scenarios, the second a branch of the first, with a solve that has a schedule and one that has none.
Project history(const plant::Scenario& scenario);

/// With one more solve, which has a direct run, a trade and a shortfall.
Project withLogistics(Project project);

/// With one more solve, which was firm and tidy, and has firm records and a named run.
Project withFirmRecords(Project project);

/// With two source files in its current scenario: one in this folder, with every option, and one far from it.
Project withSourceFiles(Project project, const std::filesystem::path& folder);

} // namespace blendwright::store::test
