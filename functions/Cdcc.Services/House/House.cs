namespace Cdcc.Services;

/// <summary>
/// Everything that must change atomically across members: membership, the fund, periods, obligations and the ledger.
/// Each service adds its own part of this record in its own folder.
/// </summary>
internal sealed partial record House : IState<House>
{
    public static string Category => "house";

    public static House Initial { get; } = new();

    public Rulebook Rules { get; init; } = Rulebook.Standard;

    public Ledger Ledger { get; init; } = Ledger.Empty;

    public IEnumerable<Deadline<House>> Deadlines() =>
        [
            .. ObligationDeadlines(),
            .. PeriodDeadlines(),
            .. AuctionDeadlines(),
            .. ReductionDeadlines(),
            .. WithdrawalDeadlines(),
            .. FundDeadlines(),
        ];

    public IEnumerable<OpenWorkflow> Workflows() => [.. PeriodWorkflows(), .. AuctionWorkflows(), .. WithdrawalWorkflows()];

    public IEnumerable<string> Faults() =>
        [
            .. Ledger.Balances.Values.Sum().IsZero ? Array.Empty<string>() : ["The ledger's balances do not add up to zero."],
            .. Periods.SelectMany(period => PeriodChecks.Faults(period, Ledger)),
            .. AccrualFaults(),
            .. MarginFaults(),
            .. FundFaults(),
            .. LiquidityFaults(),
        ];
}
