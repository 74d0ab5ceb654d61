namespace Cdcc.Rules.Margin;

/// <summary>Risk parameters laid out for speed: names become indexes, amounts cents, and deltas ten-thousandths.</summary>
internal sealed class RiskTables
{
    public const long DeltaUnit = 10_000;

    public RiskTables(RiskParameters parameters)
    {
        Invariant.Holds(parameters.Spreads.All(spread => spread.Flaw() is null) && parameters.Credits.All(credit => credit.Flaw() is null), "every spread is well formed");
        var spreads = parameters.Spreads.ToLookup(spread => spread.Commodity);
        var commodities = new List<Commodity>();
        foreach (var group in parameters.Arrays.GroupBy(array => array.Commodity).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            var months = group.Select(array => array.Month).Distinct().Order().ToList();
            foreach (var array in group)
            {
                Invariant.Holds(array.Losses.Length == RiskArray.Scenarios, "a risk array has 16 scenarios");
                long[] losses = [.. array.Losses.Select(loss => loss.Cents)];
                Contracts.Add(array.Series, new(losses, losses.Max(Math.Abs), commodities.Count, months.IndexOf(array.Month), Units(array.Delta), array.ShortOptionMinimum.Cents));
            }

            commodities.Add(new(group.Key, months.Count, [.. parameters.Priorities(spreads[group.Key]).Select(order => Array.ConvertAll(order, spread => new CalendarSpread(spread, months)))]));
        }

        Commodities = [.. commodities];
        var places = commodities.Index().ToDictionary(commodity => commodity.Item.Name, commodity => commodity.Index);
        Credits =
        [
            .. parameters.CreditsInOrder().Where(credit => credit.Legs.All(leg => places.ContainsKey(leg.Commodity)))
                .Select(credit => new Credit(credit, [.. credit.Legs.Select(leg => (places[leg.Commodity], Units(leg.Ratio)))])),
        ];
    }

    public Dictionary<Series, Contract> Contracts { get; } = [];

    public Commodity[] Commodities { get; }

    public Credit[] Credits { get; }

    private static long Units(decimal delta) => (long)decimal.Round(delta * DeltaUnit, MidpointRounding.AwayFromZero);

    /// <param name="Largest">Its largest gain or loss, which bounds a sum of risk arrays.</param>
    public sealed record Contract(long[] Losses, long Largest, int Commodity, int Month, long Delta, long ShortOptionMinimum);

    public sealed record Commodity(string Name, int Months, CalendarSpread[][] Priorities);

    public sealed record Credit(InterSpread Definition, (int Commodity, long Ratio)[] Legs);
}
