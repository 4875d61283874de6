#include "ui/editors/quality/property_preset_menu.h"

#include "ui/editors/sheets/cell_text.h"

namespace blendwright::ui::editors {

PropertyPresetMenu::PropertyPresetMenu(Document& document, QWidget* parent) : QMenu(parent), document_(document) {
    connect(this, &QMenu::aboutToShow, this, &PropertyPresetMenu::fill);
}

void PropertyPresetMenu::fill() {
    qDeleteAll(findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    clear();
    const std::array presets{
        std::pair(PropertyPreset::Curve, tr("Distillation curve: IBP, T10, T50, T90, FBP")),
        std::pair(PropertyPreset::Driveability, tr("Driveability index (ASTM D4814)")),
        std::pair(PropertyPreset::Evaporated, tr("E70, E100, E150 (EN 228)")),
        std::pair(PropertyPreset::VapourLock, tr("Vapour lock index (EN 228)")),
        std::pair(PropertyPreset::AfterEthanol, tr("After 10% ethanol (example figures, to replace)"))};
    for (const auto& entry : presets) {
        const PropertyPreset preset = entry.first;
        if (preset == PropertyPreset::AfterEthanol || hasDistillationCurve(document_.scenario())) {
            addAction(entry.second, this, [this, preset] { use(preset, Degrees::Celsius); });
            continue;
        }
        QMenu* units = addMenu(entry.second);
        units->addAction(tr("Boiling points in °F"), this, [this, preset] { use(preset, Degrees::Fahrenheit); });
        units->addAction(tr("Boiling points in °C"), this, [this, preset] { use(preset, Degrees::Celsius); });
    }
}

void PropertyPresetMenu::use(PropertyPreset preset, Degrees degrees) {
    try {
        QString note;
        document_.edit(tr("Add preset properties"),
                       [&](plant::Scenario& scenario) { note = addPreset(scenario, preset, degrees); });
        emit added(note);
    } catch (const Refusal& refusal) {
        emit refused(refusal.reason);
    }
}

} // namespace blendwright::ui::editors
