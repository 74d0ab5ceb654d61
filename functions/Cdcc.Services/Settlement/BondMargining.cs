namespace Cdcc.Services;

internal sealed partial record FixedIncomeBook
{
    /// <summary>For each member with anything unsettled.</summary>
    public IEnumerable<BondMargin> Margins(LocalDate today, Rulebook rules)
    {
        var calculator = new BondMarginCalculator(Securities, Intervals, today, rules);
        var repos = Trades.Values.Select(held => held.Trade).Where(trade => trade.StageOn(today) == RepoStage.Running).ToList();
        var unsettled = Unsettled().ToLookup(item => item.Member);
        return unsettled.Select(member => member.Key).Union(repos.SelectMany(repo => new[] { repo.Buyer, repo.Seller })).Order().Select(member => calculator.For(member, repos, unsettled[member]));
    }
}

internal static class BondMargining
{
    public const string Rule = "Risk Manual, MTM Price Valuation";

    /// <summary>Starts the house's margin runs, which read these figures, once there is something to margin.</summary>
    public static void Publish(Decision<FixedIncomeBook> d, bool alert = false)
    {
        var margins = d.State.Margins(d.Today, d.Rules).ToList();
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
}
