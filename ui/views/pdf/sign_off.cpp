#include "ui/views/pdf/sign_off.h"

#include "ui/common/text.h"
#include "ui/views/charts/picture.h"

#include <QCryptographicHash>
#include <QPainter>

namespace blendwright::ui {
namespace {

struct SignOffText {
    Q_DECLARE_TR_FUNCTIONS(SignOffText)
};

/// Pins are left out, since they change nothing that an operator does.
QString checkCodeOf(const ShownPlan& plan) {
    constexpr int digits = 4;
    QStringList facts{qs(plan.scenario.start.value_or(""))};
    const auto addFigures = [&](std::initializer_list<double> figures) {
        for (const double figure : figures) {
            facts << QString::number(figure, 'f', digits);
        }
    };
    for (const std::size_t place : plan.runOrder) {
        const plant::Blend& run = plan.schedule.blends[place];
        facts << qs(plan.runNames[place]) << qs(run.blender) << qs(run.grade) << qs(run.destination());
        addFigures({run.start, run.end});
        for (const auto& part : run.components) {
            facts << qs(part.name);
            addFigures({part.value});
        }
    }
    for (const std::size_t place : plan.deliveryOrder) {
        const plant::Delivery& lift = plan.schedule.deliveries[place];
        facts << qs(lift.order) << qs(lift.tank);
        addFigures({lift.start, lift.end, lift.quantity});
    }
    for (const auto& deal : plan.schedule.trades) {
        facts << qs(deal.name);
        addFigures({deal.value});
    }
    const QByteArray hash = QCryptographicHash::hash(facts.join('\n').toUtf8(), QCryptographicHash::Sha256);
    return QString::fromLatin1(hash.toHex().left(digits).toUpper());
}

} // namespace

QString revisionText(const ShownPlan& plan, const QString& name) {
    const QString chosen = (name.isEmpty() ? qs(plan.solve->label) : name).simplified();
    return chosen.isEmpty() ? SignOffText::tr("Revision: %1").arg(checkCodeOf(plan))
                            : SignOffText::tr("Revision: %1 (%2)").arg(chosen, checkCodeOf(plan));
}

void paintSignatureBoxes(QPainter& painter, const QRectF& box, const QStringList& roles) {
    const double width = box.width() / static_cast<double>(roles.size());
    painter.setFont(paperFont(10));
    painter.setBrush(Qt::NoBrush);
    QRectF cell(box.topLeft(), QSizeF(width, box.height()));
    for (const QString& role : roles) {
        painter.setPen(QPen(lightTheme().muted, 0.6));
        painter.drawRect(cell);
        painter.drawText(cell.adjusted(5, 3, -5, -3), Qt::AlignLeft | Qt::AlignTop, role);
        painter.drawText(cell.adjusted(5, 3, -5, -3), Qt::AlignLeft | Qt::AlignBottom, SignOffText::tr("Date"));
        cell.translate(width, 0);
    }
}

} // namespace blendwright::ui
