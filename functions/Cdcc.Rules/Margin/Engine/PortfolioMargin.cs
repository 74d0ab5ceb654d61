namespace Cdcc.Rules.Margin;

/// <summary>Contracts held in one series; short is negative. A portfolio names each series once.</summary>
internal readonly record struct NetPosition(Series Series, long Quantity);

/// <summary>So many of a spread were formed, for this charge or credit.</summary>
internal sealed record FormedSpread(string Spread, decimal Count, Money Amount);

/// <summary>One Combined Commodity's margin, with everything that went into it.</summary>
/// <param name="ActiveScenario">The scenario, 1 to 16, with the largest loss; the first of them on a tie.</param>
internal sealed record CommodityMargin(
    string Commodity,
    Money Margin,
    Money ScanningRisk,
    int ActiveScenario,
    Money SpreadCharge,
    Money Credit,
    Money ShortOptionMinimum,
    decimal NetDelta,
    ImmutableArray<NetPosition> Positions,
    ImmutableArray<Money> Scenarios,
    ImmutableArray<FormedSpread> Spreads,
    ImmutableArray<FormedSpread> Credits
);

internal sealed record PortfolioMargin(Money Margin, ImmutableArray<CommodityMargin> Commodities);
