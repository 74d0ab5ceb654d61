namespace Cdcc.Rules;

/// <summary>
/// Who pays a defaulter's loss. Top to bottom: the defaulter's own resources; a demand on it;
/// Default Risk Capital; the survivors' deposits. What is then left is for <see cref="CashCalls"/>.
/// </summary>
internal static class Waterfall
{
    /// <summary>A-609(1): its margin, then its whole fund deposit. Client collateral meets only the losses of its own pool.</summary>
    public static IEnumerable<(Layer Layer, Account From, Money Amount)> OwnResources(
        MemberId defaulter,
        CollateralPool pool,
        Money loss,
        Ledger ledger
    )
    {
        var margin = new[] { pool, CollateralPool.Firm }.Distinct().Select(usable => (Layer.DefaulterMargin, Account.Margin(defaulter, usable)));
        foreach (var (layer, account) in margin.Append((Layer.DefaulterFund, Account.Fund(defaulter))))
        {
            if (Money.Min(loss, ledger.Balance(account)) is { IsPositive: true } taken)
            {
                loss -= taken;
                yield return (layer, account, taken);
            }
        }
    }

    /// <summary>A-609(2): the deficiency is demanded first, and goes on down only if the demand is not met.</summary>
    public static Instant DemandDue(Instant at, Rulebook rules) => at + Duration.FromMinutes(rules.Get(Parameters.DemandMinutes, Montreal.Date(at)));

    /// <summary>A-609(2): the house's capital, once for the whole period. A reimbursement does not renew it.</summary>
    public static Money CapitalLeft(DefaultPeriod period) => period.Terms.DefaultRiskCapital - period.Paid(Layer.DefaultRiskCapital);

    /// <summary>A-609(2), A-609(5): split among the survivors by basis, each up to its cap. One member's lateness raises no other's share.</summary>
    public static ImmutableSortedDictionary<MemberId, Money> Shares(DefaultPeriod period, Money amount) =>
        Split.Among(
            amount,
            period.Survivors.Select(survivor =>
                (survivor.Key, survivor.Value.Basis, period.Terms.MostDrawn(survivor.Value.Basis) - survivor.Value.Assigned)
            )
        );

    /// <summary>Shares are drawn oldest first, as far as the deposit goes. The rest waits for the member to make good.</summary>
    public static IEnumerable<Share> Draws(Stake stake, Money deposit)
    {
        foreach (var share in stake.Undrawn.TakeWhile(_ => deposit.IsPositive))
        {
            var drawn = Money.Min(share.Amount, deposit);
            deposit -= drawn;
            yield return share with { Amount = drawn };
        }
    }

    /// <summary>A-610: what brings the deposit back to the basis, so a surplus counts toward it, within the period's cap.</summary>
    public static Money MakeGood(Terms terms, Stake stake, Money deposit, Money makeGoodsOpen) =>
        Money.Min(stake.Basis - deposit - makeGoodsOpen, terms.MostMadeGood(stake.Basis) - stake.MakeGoodAsked).OrZero;

    /// <summary>A-610: on the Business Day after the draw.</summary>
    public static Instant MakeGoodDue(LocalDate drawnOn, Rulebook rules) => rules.At(Parameters.MakeGoodTime, rules.Calendar.Next(drawnOn));

    /// <summary>A-1002(1): all that the waterfall can absorb. A loss expected to exceed it is a Recovery Event.</summary>
    public static Money Capacity(DefaultPeriod period) =>
        period.Defaulters.Values.Sum(defaulter => defaulter.Resources)
        + period.Terms.DefaultRiskCapital
        + period.Survivors.Sum(survivor => period.Terms.MostDrawn(survivor.Value.Basis));
}
