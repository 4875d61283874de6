#pragma once

#include <QStringList>

#include <map>
#include <string>
#include <vector>

namespace blendwright::ui {

/// Labels for the bars of things of one kind. No two of the things share a label, however short it is.
class BarLabels {
public:
    explicit BarLabels(const std::vector<std::string>& names);

    /// From the name with its detail down to a few letters.
    [[nodiscard]] QStringList of(const std::string& name, const QString& detail) const;

private:
    std::map<std::string, QStringList> briefs_;
};

} // namespace blendwright::ui
