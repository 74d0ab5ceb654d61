namespace Cdcc.Services;

/// <summary>Carries unpaid losses down the waterfall, as <see cref="Waterfall"/> and <see cref="CashCalls"/> direct.</summary>
internal static class Absorption
{
    /// <summary>Does all that can be done now. Call it once at the end of any decision that changes a loss, a survivor or a fund deposit.</summary>
    public static void Settle(Decision<House> d)
    {
        foreach (var period in d.State.Periods.Select(period => period.Number))
        {
            foreach (var loss in d.State.Period(period).Losses.Where(loss => loss.Uncovered.IsPositive))
            {
                Assign(d, period, loss.Number, loss.Uncovered - UseCapital(d, period, loss));
            }

            MakeGoods.Draw(d, period);
            CashCalling.UseCash(d, period);
            var fault = PeriodChecks.Faults(d.State.Period(period), d.State.Ledger).FirstOrDefault();
            Invariant.Holds(fault is null, fault ?? "");
        }

        FundDeficitTerms.Trim(d);
    }

    public static void UseOwnResources(Decision<House> d, int period, int number)
    {
        var loss = d.State.Period(period).Loss(number);
        DifferenceHolds.Gather(d, loss.Member);
        foreach (var (layer, from, amount) in Waterfall.OwnResources(loss.Member, loss.Pool, loss.Uncovered, d.State.Ledger))
        {
            Meet(d, period, number, layer, from, amount);
            var source = layer == Layer.DefaulterMargin ? new Text("margin", "marge") : new("fund deposit", "dépôt au fonds");
            d.Tell($"{amount} is met from its {source}.", $"{amount} est absorbé par ses propres ressources ({source}).");
            var subject = Text.Of($"{amount} of your {source} has been applied", $"{amount} a été prélevé ({source})");
            d.Notify(
                loss.Member,
                new("resources-applied", subject, loss.Describe(), Layers.Rule(layer)) { Amount = amount },
                Periods.WorkflowOf(period)
            );
        }

        DifferenceHolds.Restore(d, loss.Member);
    }

    public static void Meet(Decision<House> d, int period, int loss, Layer layer, Account from, Money amount)
    {
        var (defaulter, pool) = (d.State.Period(period).Loss(loss).Member, d.State.Period(period).Loss(loss).Pool);
        d.Emit(new LossMet(period, loss, layer, amount, FromItsPool: from == Account.Margin(defaulter, pool)));
        d.Post(from, Account.Loss(defaulter, period), amount, Layers.Rule(layer), layer < Layer.DefaultRiskCapital ? defaulter : null);
    }

    /// <summary>Nothing more is assigned once the period has ended.</summary>
    public static void Assign(Decision<House> d, int period, int loss, Money amount)
    {
        if (d.State.Period(period) is { Phase: not Phase.Ended } open && Waterfall.Shares(open, amount) is { IsEmpty: false } shares)
        {
            d.Emit(new SharesAssigned(period, loss, shares));
            d.Tell(
                $"{shares.Values.Sum()} is assigned to {shares.Count} survivors by basis.",
                $"{shares.Values.Sum()} est réparti entre {shares.Count} membres selon leur base."
            );
        }
    }

    private static Money UseCapital(Decision<House> d, int period, Loss loss)
    {
        var used = d.State.Period(period) is { Phase: not Phase.Ended } open ? Money.Min(loss.Uncovered, Waterfall.CapitalLeft(open)) : Money.Zero;
        if (used.IsPositive)
        {
            Meet(d, period, loss.Number, Layer.DefaultRiskCapital, Account.DefaultRiskCapital(period), used);
            d.Tell($"{used} is met from Default Risk Capital.", $"{used} est absorbé par les fonds propres de la chambre.");
        }

        return used;
    }
}
