namespace Cdcc.Rules;

/// <summary>Recovery Loss Cash Payments (A-1006).</summary>
internal static class CashCalls
{
    /// <summary>A-1006(4): what can still be called from all the survivors together.</summary>
    public static Money Room(DefaultPeriod period) => period.Survivors.Sum(survivor => Room(period.Terms, survivor.Value));

    /// <summary>A-1006(2): split by basis.</summary>
    public static ImmutableSortedDictionary<MemberId, Money> Shares(DefaultPeriod period, Money amount) =>
        Split.Among(amount, period.Survivors.Select(survivor => (survivor.Key, survivor.Value.Basis, Room(period.Terms, survivor.Value))));

    /// <summary>A-1006(7): only once every survivor's cap has really been drawn, and only for this period's uncovered losses, oldest first.</summary>
    public static IEnumerable<Share> Uses(DefaultPeriod period, Money held)
    {
        var exhausted = period.Survivors.All(survivor => survivor.Value.Drawn == period.Terms.MostDrawn(survivor.Value.Basis));
        foreach (var loss in period.Losses.Where(loss => exhausted && loss.Uncovered.IsPositive).TakeWhile(_ => held.IsPositive))
        {
            var used = Money.Min(loss.Uncovered, held);
            held -= used;
            yield return new(loss.Number, used);
        }
    }

    /// <summary>Cash that goes back, unused or recovered, is split by what each member paid and has not yet had back (A-1013(2)).</summary>
    public static ImmutableSortedDictionary<MemberId, Money> Returns(DefaultPeriod period, Money amount) =>
        Split.Among(
            amount,
            period.Stakes.Select(stake =>
                (stake.Key, stake.Value.CashPaid - stake.Value.CashReturned, stake.Value.CashPaid - stake.Value.CashReturned)
            )
        );

    private static Money Room(Terms terms, Stake stake) => terms.MostCalled(stake.Basis) - stake.CashCalled;
}
