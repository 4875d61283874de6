#pragma once

#include "minlp/model.h"

#include <functional>
#include <stdexcept>
#include <string_view>

namespace blendwright::minlp {

/// `what()` is the cause alone.
class LpFileError : public std::runtime_error {
public:
    LpFileError(int line, const std::string& cause) : std::runtime_error(cause), line_(line) {}
    [[nodiscard]] int line() const { return line_; }

private:
    int line_;
};

/// Hears of what is legal but likely a slip.
using LpWarning = std::function<void(int line, const std::string& doubt)>;

/// Reads the text of a CPLEX LP file. Throws LpFileError.
Model parseLp(std::string_view text, const LpWarning& warn = {});

/// The text of a CPLEX LP file. Names that the format forbids, and repeated ones, are changed into legal ones;
/// a constraint with two different limits becomes two.
std::string formatLp(const Model& model);

} // namespace blendwright::minlp
