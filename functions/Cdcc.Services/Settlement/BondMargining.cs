namespace Cdcc.Services;

/// <summary>What a member's fixed income adds to the requirement of its firm pool.</summary>
/// <param name="ValuationCredit">Positive when the repos' valuation is in the member's favour.</param>
internal sealed record FixedIncomeRequirement(MemberId Member, Money InitialMargin, Money ValuationCredit);

internal sealed partial record FixedIncomeBook
{
    /// <summary>As last sent to the house.</summary>
    public ImmutableArray<FixedIncomeRequirement> Requirements { get; init; } = [];

    /// <summary>For each member with anything unsettled.</summary>
    public IEnumerable<BondMargin> Margins(LocalDate today, Rulebook rules)
    {
        var calculator = new BondMarginCalculator(Securities, Intervals, today, rules);
        var repos = Trades.Values.Select(held => held.Trade).Where(trade => trade.StageOn(today) == RepoStage.Running).ToList();
        var unsettled = Unsettled().ToLookup(item => item.Member);
        return unsettled.Select(member => member.Key).Union(repos.SelectMany(repo => new[] { repo.Buyer, repo.Seller })).Order().Select(member => calculator.For(member, repos, unsettled[member]));
    }
}

internal sealed record FixedIncomeMargined(ImmutableArray<FixedIncomeRequirement> Requirements) : IEvent<FixedIncomeBook>
{
    public FixedIncomeBook ApplyTo(FixedIncomeBook state) => state with { Requirements = Requirements };
}

internal static class BondMargining
{
    public const string Rule = "Risk Manual, MTM Price Valuation";

    /// <summary>Values every member, and tells the house if anything has changed.</summary>
    public static void Publish(Decision<FixedIncomeBook> d, bool alert = false)
    {
        var margins = d.State.Margins(d.Today, d.Rules).ToList();
        ImmutableArray<FixedIncomeRequirement> requirements = [.. margins.Select(margin => Requirement(d.State, margin)).Where(one => !one.InitialMargin.IsZero || !one.ValuationCredit.IsZero)];
        if (!requirements.SequenceEqual(d.State.Requirements))
        {
            d.Emit(new FixedIncomeMargined(requirements));
        }

        if (margins.Count > 0 && !d.House.ClearingDaysRun)
        {
            d.Send(new OpenClearingDays());
        }

        if (alert && margins.SelectMany(margin => margin.Gaps).Distinct().ToList() is [_, ..] gaps)
        {
            var reason = new Text(string.Join(' ', gaps.Select(gap => gap.En)), string.Join(' ', gaps.Select(gap => gap.Fr)));
            d.Notify(new("bond-margin-incomplete", new("Fixed income margin is incomplete", "La marge sur titres à revenu fixe est incomplète"), reason, Rule), Party.Operations, Party.Management);
        }
    }

    /// <summary>Incomplete figures never lower what a member must hold.</summary>
    private static FixedIncomeRequirement Requirement(FixedIncomeBook book, BondMargin margin) =>
        !margin.Gaps.IsEmpty && book.Requirements.FirstOrDefault(last => last.Member == margin.Member) is { } last && last.InitialMargin - last.ValuationCredit > margin.Requirement
            ? last
            : new(margin.Member, margin.InitialMargin, margin.ValuationCredit);
}
