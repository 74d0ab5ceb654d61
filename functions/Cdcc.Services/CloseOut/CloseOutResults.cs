using Cdcc.Rules.Margin;

namespace Cdcc.Services;

/// <param name="Netted">The part that met losses, repaid them, or went to the firm's margin. The rest went to the clients' pool.</param>
internal sealed record CloseOutGained(int Period, MemberId Member, CollateralPool Pool, Money Amount, Money Netted) : IEvent<House>
{
    public House ApplyTo(House state) =>
        state with
        {
            GainsNetted = state.GainsNetted.SetItem(
                Member,
                ByPool.Of(pool => state.GainsNetted.GetValueOrDefault(Member).In(pool) + (pool == Pool ? Netted : Money.Zero))
            ),
        };
}

/// <summary>Auctions, allocations, close-outs, hedges and expenses all feed one loss (Default Manual 3.2, 3.5).</summary>
internal static class CloseOutResults
{
    /// <param name="cost">Negative for a gain, which nets against earlier losses before it adds to the defaulter's margin.</param>
    public static Refusal? Post(Decision<House> d, MemberId member, CollateralPool pool, Money cost, Text what)
    {
        if (!cost.IsNegative)
        {
            return cost.IsZero ? null : new RecordLoss(member, cost, what.En, pool).Record(d, what.Fr);
        }

        var (gain, periods) = (-cost, PeriodsOf(d.State, member));
        var netted = pool == CollateralPool.Firm ? gain : Money.Min(gain, BorneByOthers(d.State, member, pool));
        d.Tell($"A gain of {gain} on {member}: {what}", $"Gain de {gain} sur {member} : {what}");
        d.Post(Account.CloseOut, Account.Estate(member), gain, Auctioning.Rule, member);
        d.Emit(new CloseOutGained(periods[0], member, pool, gain, netted));
        foreach (var (to, amount) in new[] { (CollateralPool.Firm, Recoveries.Apply(d, member, periods, netted)), (pool, gain - netted) })
        {
            if (amount.IsPositive)
            {
                Custody.Credit(d, member, to, Account.Estate(member), amount, MovementCause.CloseOut);
            }
        }

        Absorption.Settle(d);
        return null;
    }

    /// <summary>Latest first.</summary>
    public static List<int> PeriodsOf(House house, MemberId member) =>
        [.. house.Periods.Where(period => period.Defaulters.ContainsKey(member)).Select(period => period.Number).Reverse()];

    /// <summary>Clients' gains make up only for what others, their firm included, bore of their own pool's losses.</summary>
    private static Money BorneByOthers(House house, MemberId member, CollateralPool pool) =>
        (
            house
                .Periods.SelectMany(period => period.Losses)
                .Where(loss => loss.Member == member && loss.Pool == pool)
                .Sum(loss => loss.Amount - loss.PaidByItsPool) - house.GainsNetted.GetValueOrDefault(member).In(pool)
        ).OrZero;
}

/// <param name="Amount">What the house paid; negative for what it received.</param>
[Command(
    "close-out",
    Role.Management,
    "Record an expense, or the result of a hedge or sale outside the house's own contracts. It joins the defaulter's loss."
)]
internal sealed record RecordCloseOutCost(MemberId Member, [Signed] Money Amount, string Reason, CollateralPool Pool = CollateralPool.Firm)
    : ICommand<House>
{
    public Refusal? Decide(Decision<House> d)
    {
        if (
            (
                Disposing.NotInDefault(d.State, Member)
                ?? (Amount.IsZero ? Refusal.Invalid("amount", $"must not be zero.", $"ne peut pas être nul.") : null)
            ) is
            { } refusal
        )
        {
            return refusal;
        }

        d.Post(Account.CloseOut, Account.Cash, Amount, "Default Manual 3.3", Member);
        return CloseOutResults.Post(d, Member, Pool, Amount, Text.Verbatim(Reason));
    }
}
