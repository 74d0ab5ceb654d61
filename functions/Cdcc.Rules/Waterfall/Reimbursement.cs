namespace Cdcc.Rules;

/// <summary>
/// Where a recovery goes once the defaulter's unpaid loss is met: back up the waterfall (A-612, A-1013; Default Manual 4.4).
/// Former members share in it. It is paid in cash and reopens no cap.
/// </summary>
internal sealed record Reimbursement(
    ImmutableSortedDictionary<MemberId, Money> CashCalls,
    ImmutableSortedDictionary<MemberId, Money> Draws,
    Money Capital
)
{
    public Money Total => CashCalls.Values.Sum() + Draws.Values.Sum() + Capital;

    public static Reimbursement Of(DefaultPeriod period, MemberId member, Money recovered)
    {
        var defaulter = period.Defaulters[member];
        var cashCalls = Rules.CashCalls.Returns(period, Money.Min(recovered, defaulter.OwedForCashCalls));
        recovered -= cashCalls.Values.Sum();

        var draws = Split.Among(recovered, defaulter.OwedForDraws.Select(owed => (owed.Key, owed.Value, owed.Value)));
        recovered -= draws.Values.Sum();

        return new(cashCalls, draws, Money.Min(recovered, defaulter.OwedForCapital));
    }
}
