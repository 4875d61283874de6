#include "backend/big_m.h"
#include "backend/coin/packed.h"
#include "backend/cuts.h"
#include "backend/worker.h"

#include <CglFlowCover.hpp>
#include <CglGMI.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <OsiCuts.hpp>

#include <cmath>

namespace blendwright::backend {

namespace {

/// A cut is sent as its limits followed by pairs of index and value.
enum CutMessage { RoundBegins, CutFound };

/// Dense cuts slow every later LP, and those with very unequal coefficients are the ones that turn out wrong.
bool isWorthKeeping(const OsiRowCut& cut) {
    const CoinPackedVector& row = cut.row();
    double least = infinity;
    double most = 0;
    for (int k = 0; k < row.getNumElements(); ++k) {
        least = std::min(least, std::abs(row.getElements()[k]));
        most = std::max(most, std::abs(row.getElements()[k]));
    }
    return most > 0 && most < 1e5 * least && row.getNumElements() <= 20 && cut.lb() <= cut.ub();
}

/// CglProbing is left out: it cuts off solutions, and uses the objective even when told not to.
OsiCuts separate(const OsiClpSolverInterface& lp) {
    OsiCuts cuts;
    CglFlowCover().generateCuts(lp, cuts);
    CglMixedIntegerRounding2(1, true, 1).generateCuts(lp, cuts); // with rows aggregated, it cuts off solutions
    CglKnapsackCover().generateCuts(lp, cuts);
    CglGMI().generateCuts(lp, cuts);
    return cuts;
}

void dropSlackCuts(OsiClpSolverInterface& lp, int firstCut) {
    std::vector<int> slack;
    for (int i = firstCut; i < lp.getNumRows(); ++i) {
        if (lp.getModelPtr()->getRowStatus(i) == ClpSimplex::basic) {
            slack.push_back(i);
        }
    }
    lp.deleteRows(static_cast<int>(slack.size()), slack.data());
    lp.resolve();
}

void sendCuts(const OsiClpSolverInterface& lp, int firstCut, Channel& channel) {
    channel.send(RoundBegins, 0);
    for (int i = firstCut; i < lp.getNumRows(); ++i) {
        const CoinShallowPackedVector row = lp.getMatrixByRow()->getVector(i);
        std::vector<double> numbers{fromCoin(lp.getRowLower()[i]), fromCoin(lp.getRowUpper()[i])};
        for (int k = 0; k < row.getNumElements(); ++k) {
            numbers.insert(numbers.end(), {static_cast<double>(row.getIndices()[k]), row.getElements()[k]});
        }
        channel.send(CutFound, numbers);
    }
}

void cutInRounds(LinearModel model, Channel& channel) {
    // The generators round by tolerances, which a big M defeats.
    std::erase_if(model.rows, [&](const Row& row) { return !bigMColumns(row, model.columns).empty(); });
    OsiClpSolverInterface lp;
    loadInto(*lp.getModelPtr(), model);
    for (int j = 0; j < lp.getNumCols(); ++j) {
        if (model.columns[j].integer) {
            lp.setInteger(j);
        }
    }
    const int firstCut = lp.getNumRows();
    lp.initialSolve();
    for (int round = 0, stalls = 0; round < 20 && stalls < 3 && lp.isProvenOptimal(); ++round) {
        const double before = lp.getObjValue();
        const OsiCuts found = separate(lp);
        std::vector<const OsiRowCut*> kept;
        for (int k = 0; k < found.sizeRowCuts(); ++k) {
            if (isWorthKeeping(found.rowCut(k))) {
                kept.push_back(found.rowCutPtr(k));
            }
        }
        lp.applyRowCuts(static_cast<int>(kept.size()), kept.data());
        lp.resolve();
        if (lp.isProvenOptimal()) {
            dropSlackCuts(lp, firstCut);
            sendCuts(lp, firstCut, channel);
            stalls = lp.getObjValue() > before + 1e-5 * std::abs(before) ? 0 : stalls + 1;
        }
    }
}

} // namespace

std::vector<Row> cuttingPlanes(const LinearModel& model, const Limit& limit) {
    std::vector<Row> cuts;
    const auto listen = [&](int kind, std::span<const double> numbers) {
        if (kind == RoundBegins) {
            cuts.clear();
            return;
        }
        constexpr double margin = 1e-8; // for the generators' rounding
        Row& cut = cuts.emplace_back(
            Row{numbers[0] - margin * (1 + std::abs(numbers[0])), numbers[1] + margin * (1 + std::abs(numbers[1]))});
        for (std::size_t k = 2; k < numbers.size(); k += 2) {
            cut.terms.push_back({static_cast<int>(numbers[k]), numbers[k + 1]});
        }
    };
    runInWorker([&](Channel& channel) { cutInRounds(model, channel); }, listen, limit);
    return cuts;
}

} // namespace blendwright::backend
