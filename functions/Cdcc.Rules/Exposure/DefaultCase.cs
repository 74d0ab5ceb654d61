using Cdcc.Rules.Margin;

namespace Cdcc.Rules;

/// <summary>What a default would cost one survivor.</summary>
/// <param name="NextDay">What it must pay by the next Business Day: its make-good and its cash call.</param>
internal readonly record struct Burden(Money Draw, Money CashCall, Money NextDay);

/// <summary>Where the deficiency of one or two defaulters ends, if they pay nothing on demand and every survivor pays what it is asked.</summary>
internal sealed record CaseOutcome(Money Deficiency, Money Capital, Money Uncovered, ImmutableSortedDictionary<MemberId, Burden> Burdens);

/// <summary>One or two members default in a new period, and the others survive.</summary>
internal sealed class DefaultCase(Terms terms, ImmutableArray<StressedMember> defaulters, IEnumerable<ExposedMember> members)
{
    private readonly ExposedMember[] survivors =
    [
        .. members.Where(member => member.Basis.IsPositive && defaulters.All(defaulter => defaulter.Member.Id != member.Id)),
    ];

    public ImmutableArray<StressedMember> Defaulters => defaulters;

    /// <summary>Default Manual 1.6: the Prefunded Financial Resources beyond the defaulters' own.</summary>
    public Money Prefunded => terms.DefaultRiskCapital + survivors.Sum(survivor => survivor.Prefunded);

    /// <summary>Default Risk Capital and every survivor's cap.</summary>
    public Money Waterfall => terms.DefaultRiskCapital + survivors.Sum(survivor => terms.MostDrawn(survivor.Basis));

    public Money WithCashCalls => Waterfall + survivors.Sum(survivor => terms.MostCalled(survivor.Basis));

    /// <summary>
    /// Rounding moves a survivor's share by less than a cent for each split and each survivor that fills up.
    /// So a deficiency that is smaller by more than this cannot cost any survivor more.
    /// </summary>
    public long RoundingReach =>
        survivors.Length == 0
            ? 0
            : (long)
                Math.Min(
                    long.MaxValue / 2,
                    (survivors.Length + 16) * survivors.Sum(survivor => survivor.Basis).Dollars / survivors.Min(survivor => survivor.Basis).Dollars
                );

    public CaseOutcome Run(int scenario) => Run([.. defaulters.Select(defaulter => defaulter.Deficiency(scenario))]);

    /// <summary>As the ledger does: each pool's loss is a loss of its own, split on its own.</summary>
    public CaseOutcome Run(ByPool[] deficiencies)
    {
        var (capital, uncovered) = (Money.Zero, Money.Zero);
        var drawn = survivors.ToDictionary(survivor => survivor.Id, _ => Money.Zero);
        foreach (var loss in deficiencies.SelectMany(pools => (Money[])[pools.Firm, pools.Gcm, pools.NonGcm]).Where(loss => loss.IsPositive))
        {
            var used = Money.Min(loss, terms.DefaultRiskCapital - capital);
            (capital, uncovered) = (capital + used, uncovered + loss - used);
            foreach (
                var (member, share) in Split.Among(
                    loss - used,
                    survivors.Select(survivor => (survivor.Id, survivor.Basis, terms.MostDrawn(survivor.Basis) - drawn[survivor.Id]))
                )
            )
            {
                (drawn[member], uncovered) = (drawn[member] + share, uncovered - share);
            }
        }

        var calls = Split.Among(uncovered, survivors.Select(survivor => (survivor.Id, survivor.Basis, terms.MostCalled(survivor.Basis))));
        return new(
            deficiencies.Sum(pools => pools.Total),
            capital,
            uncovered - calls.Values.Sum(),
            survivors.ToImmutableSortedDictionary(
                survivor => survivor.Id,
                survivor => BurdenOf(survivor, drawn[survivor.Id], calls.GetValueOrDefault(survivor.Id))
            )
        );
    }

    private Burden BurdenOf(ExposedMember survivor, Money share, Money call)
    {
        var taken = Money.Min(share, survivor.Fund);
        return new(
            share,
            call,
            call + (taken.IsPositive ? Rules.Waterfall.MakeGood(terms, new(survivor.Basis), survivor.Fund - taken, Money.Zero) : Money.Zero)
        );
    }
}
