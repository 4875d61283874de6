#pragma once

#include "cli/command.h"

#include <array>
#include <memory>

namespace blendwright::cli {

std::unique_ptr<Command> makeSolveCommand();
std::unique_ptr<Command> makeCheckCommand();
std::unique_ptr<Command> makeRollCommand();
std::unique_ptr<Command> makeConvertCommand();
std::unique_ptr<Command> makeRefreshCommand();
std::unique_ptr<Command> makeSourcesCommand();
std::unique_ptr<Command> makeModelCommand();
std::unique_ptr<Command> makeOptimizeCommand();
std::unique_ptr<Command> makeCompareCommand();
std::unique_ptr<Command> makeSweepCommand();
std::unique_ptr<Command> makeMarginalsCommand();
std::unique_ptr<Command> makeBestEffortCommand();
std::unique_ptr<Command> makeRecipeCommand();
std::unique_ptr<Command> makeGenerateCommand();

/// In the order of the help.
inline constexpr std::array commandMakers{
    makeSolveCommand,     makeCheckCommand,      makeRollCommand,     makeConvertCommand,  makeRefreshCommand,
    makeSourcesCommand,   makeModelCommand,      makeOptimizeCommand, makeCompareCommand,  makeSweepCommand,
    makeMarginalsCommand, makeBestEffortCommand, makeRecipeCommand,   makeGenerateCommand,
};

} // namespace blendwright::cli
