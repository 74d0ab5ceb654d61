namespace Cdcc.Rules.Margin;

/// <summary>A position to be margined. In a client omnibus account, one with no client is undeclared.</summary>
internal sealed record MarginLine(AccountId Account, AccountType Type, ClientId? Client, Series Series, Position Position);

internal enum RiskAccountKind
{
    Firm,
    MultiPurpose,
    GcmClient,
    BalanceLong,
    BalanceShort,
    NonGcmClients,
}

/// <summary>Positions that may offset each other, and no others (Risk Manual, Account Structure).</summary>
/// <param name="Positions">Only those that count.</param>
internal sealed record RiskAccount(AccountId Account, RiskAccountKind Kind, ClientId? Client, ImmutableArray<NetPosition> Positions)
{
    public CollateralPool Pool => Kind switch
    {
        RiskAccountKind.Firm or RiskAccountKind.MultiPurpose => CollateralPool.Firm,
        RiskAccountKind.NonGcmClients => CollateralPool.NonGcm,
        _ => CollateralPool.Gcm,
    };

    /// <summary>
    /// Firm and multi-purpose accounts are net. Each declared client stands alone, and undeclared longs and shorts are two unrelated clients.
    /// In all of a client account, only short options count.
    /// </summary>
    public static ImmutableArray<RiskAccount> From(IEnumerable<MarginLine> lines, Contracts contracts)
    {
        var held = new Dictionary<(AccountId Account, AccountType Type, ClientId? Client, Series Series), Position>();
        foreach (var line in lines)
        {
            var key = (line.Account, line.Type, line.Type == AccountType.ClientOmnibus ? line.Client : null, line.Series);
            held[key] = held.GetValueOrDefault(key) + line.Position;
        }

        var parts =
            from pair in held
            from part in Parts(pair.Key.Type, pair.Key.Client, contracts.Find(pair.Key.Series)?.Kind == ContractKind.Option, pair.Value)
            where part.Quantity != 0 && !(pair.Key.Type == AccountType.ClientOmnibus && pair.Key.Series.IsOption && part.Quantity > 0)
            group new NetPosition(pair.Key.Series, part.Quantity) by (pair.Key.Account, part.Kind, part.Client) into account
            orderby account.Key.Account, account.Key.Kind, account.Key.Client
            select new RiskAccount(account.Key.Account, account.Key.Kind, account.Key.Client, Netted(account));
        return [.. parts];
    }

    private static ImmutableArray<NetPosition> Netted(IEnumerable<NetPosition> positions) =>
        [.. positions.GroupBy(position => position.Series, (series, same) => new NetPosition(series, same.Sum(position => position.Quantity))).OrderBy(position => position.Series)];

    private static (RiskAccountKind Kind, ClientId? Client, long Quantity)[] Parts(AccountType type, ClientId? client, bool outsideGcm, Position position)
    {
        // A what-if trade may close more than is held, which opens the other side.
        var (longs, shorts) = (Math.Max(position.Long, 0) + Math.Max(-position.Short, 0), Math.Max(position.Short, 0) + Math.Max(-position.Long, 0));
        return type switch
        {
            AccountType.Firm => [(RiskAccountKind.Firm, null, position.Net)],
            AccountType.MultiPurpose => [(RiskAccountKind.MultiPurpose, null, position.Net)],
            _ when outsideGcm => [(RiskAccountKind.NonGcmClients, null, -shorts)],
            _ when client is not null => [(RiskAccountKind.GcmClient, client, position.Net)],
            _ => [(RiskAccountKind.BalanceLong, null, longs), (RiskAccountKind.BalanceShort, null, -shorts)],
        };
    }
}
