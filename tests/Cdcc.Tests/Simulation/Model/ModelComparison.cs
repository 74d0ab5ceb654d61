using Cdcc.Services;

namespace Cdcc.Tests.Simulation;

internal static class ModelComparison
{
    /// <summary>Every member, obligation and period of the house is what the model says, to the cent. Monthly fund deficits are not modelled, and must disturb nothing that is.</summary>
    public static void AssertSame(HouseModel model, House house)
    {
        Assert.Equal(
            model
                .Members.OrderBy(member => member.Key, StringComparer.Ordinal)
                .Select(m => (m.Key, m.Value.Suspended, m.Value.Fund, m.Value.Margin, m.Value.Unapplied, m.Value.Estate)),
            house
                .Members.Values.Select(member => MemberView.Of(house, member, new(2026, 3, 2)))
                .Select(m =>
                    ($"{m.Member}", m.Status == Standing.Suspended, m.FundBalance.Cents, m.MarginBalance.Cents, m.Unapplied.Cents, m.Estate.Cents)
                )
        );
        Assert.Equal(
            model.Debts.Select(debt => (debt.Member, debt.Kind, debt.Amount, debt.Paid, debt.Due, debt.Status)),
            house.Obligations.All.Values.Where(owed => owed.Kind != ObligationKind.FundDeficit).Select(owed =>
                ($"{owed.Member}", owed.Kind.Name(), owed.Amount.Cents, owed.Paid.Cents, owed.Due, owed.Status.Name())
            )
        );
        Assert.Equal(model.Periods.Count, house.Periods.Count);
        foreach (var (expected, actual) in model.Periods.Zip(house.Periods.Select(period => PeriodView.Of(house, period))))
        {
            var sum = expected.Sum;
            Assert.Equal(
                (expected.Phase, expected.End, sum["losses"], expected.Uncovered),
                (actual.Phase.Name(), actual.End, actual.Losses.Cents, actual.Uncovered.Cents)
            );
            Assert.Equal(
                [
                    sum["defaulterMargin"],
                    sum["defaulterFund"],
                    sum["defaulterPaid"],
                    sum["defaultRiskCapital"],
                    sum["survivorFund"],
                    sum["cashCalls"],
                ],
                Enum.GetValues<Layer>().Select(layer => actual.Layers.Of(layer).Cents)
            );
            Assert.Equal(
                expected
                    .Basis.Keys.Order(StringComparer.Ordinal)
                    .Select(m =>
                        (m, expected.Basis[m], sum[$"drawn {m}"], sum[$"made good {m}"], sum[$"called {m}"], sum[$"paid {m}"], sum[$"reimbursed {m}"])
                    ),
                actual.Members.Select(m =>
                    ($"{m.Member}", m.Basis.Cents, m.Drawn.Cents, m.MadeGood.Cents, m.CashCalled.Cents, m.CashPaid.Cents, m.Reimbursed.Cents)
                )
            );
        }
    }

    /// <summary>What must hold whatever the model says.</summary>
    public static void AssertLawful(House house)
    {
        Assert.Equal(Money.Zero, house.Ledger.Balances.Values.Sum());
        foreach (var period in house.Periods.Select(period => PeriodView.Of(house, period)))
        {
            Assert.All(period.LossEntries, loss => Assert.Equal(loss.Amount, loss.Paid.Total() + loss.Demanded + loss.Undrawn + loss.Uncovered));
            Assert.Equal(period.Layers.SurvivorFund, period.Members.Sum(member => member.Drawn));
            Assert.InRange(period.Layers.DefaultRiskCapital.Cents, 0, HouseModel.Capital);
            foreach (var member in period.Members)
            {
                Money Asked(ObligationKind kind) =>
                    house
                        .Obligations.All.Values.Where(owed => (owed.Member, owed.Period, owed.Kind) == (member.Member, period.Number, kind))
                        .Sum(owed => owed.Amount);
                Assert.InRange((member.Drawn + member.Undrawn).Cents, 0, member.Basis.Cents * 2);
                Assert.InRange(Asked(ObligationKind.MakeGood).Cents, 0, member.Basis.Cents * 2);
                Assert.InRange(Asked(ObligationKind.CashCall).Cents, 0, member.Basis.Cents);
            }
        }
    }
}
