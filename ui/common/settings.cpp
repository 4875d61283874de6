#include "ui/common/settings.h"

namespace blendwright::ui::settings {
namespace {

constexpr QLatin1String loopGroup("loop");

} // namespace

Setting<QVariantMap> importMapping(const QString& table) {
    return Setting<QVariantMap>("import/" + table + "/mapping");
}

Setting<int> importMode(const QString& table) {
    return Setting<int>("import/" + table + "/mode");
}

Setting<QString> loopLimit(const QString& flag) {
    return Setting<QString>(loopGroup + ('/' + flag));
}

QStringList loopLimitFlags() {
    QSettings stored;
    stored.beginGroup(loopGroup);
    return stored.childKeys();
}

void clearLoopLimits() {
    QSettings().remove(loopGroup);
}

} // namespace blendwright::ui::settings
