package org.cmvbt.bench.internal.experiment;

import java.util.List;
import org.cmvbt.bench.internal.contender.Bank;
import org.cmvbt.bench.internal.experiment.Team.Cell;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.report.SpeedTarget;
import org.cmvbt.bench.internal.trial.Transfers;

/** Short transactions and a long reader, on the cMVBT's transactions and on H2's. */
final class TransactionThroughput {
    private static final SpeedTarget.Goal GOAL =
            SpeedTarget.Goal.atLeast("Speed of the cMVBT's transactions over that of H2's", 2);

    private TransactionThroughput() {}

    static void run(Lab lab) {
        for (int accounts : lab.scale.targetKeys()) {
            String title = Lab.keys(accounts);
            Figure figure =
                    lab.figure(title, "operation", "million transfers or rows a second", Figure.Style.LOG_POINTS);
            Cell one = new Cell(figure, "transfers, 1 thread");
            Cell two = new Cell(figure, "transfers, 2 threads");
            Cell many = new Cell(figure, "transfers, 16 threads");
            Cell crowd = new Cell(figure, "transfers, 200 threads");
            Cell beside = new Cell(figure, "transfers beside a reader");
            Cell reader = new Cell(figure, "that reader");
            try (Team<Bank.Kind> team = lab.team(List.of(Bank.Kind.values()), accounts)) {
                team.prepare(kind -> new Transfers.Open(kind, accounts));
                for (int round = Lab.WARM_UP; round <= lab.scale.rounds(); round++) {
                    lab.sayRound(title, round, lab.scale.rounds());
                    // There is much more code to compile than for a single write, most of all in H2.
                    long millis = round == Lab.WARM_UP ? 10 * lab.scale.warmUpMillis() : 4 * lab.scale.millis();
                    team.measure(round, kind -> new Transfers(accounts, 1, 0, millis), one);
                    team.measure(round, kind -> new Transfers(accounts, 2, 0, millis), two);
                    team.measure(round, kind -> new Transfers(accounts, 16, 0, millis), many);
                    team.measure(round, kind -> new Transfers(accounts, 200, 0, millis), crowd);
                    team.measure(round, kind -> new Transfers(accounts, 1, 1, millis), beside, reader);
                }
            }
            String rival = Bank.Kind.H2.toString();
            for (String cell : figure.positions()) {
                lab.targets.add(new SpeedTarget(
                        GOAL, title + ": " + cell, rival, figure.ratio(cell, Bank.Kind.CMVBT.toString(), rival)));
            }
        }
    }
}
