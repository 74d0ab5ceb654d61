using System.Runtime.InteropServices;

namespace Cdcc.Services;

/// <summary>Checks the trades of a file and adds up the good ones. A good row allocates nothing.</summary>
internal sealed class NetTotals(int expectedRows, Rulebook rules)
{
    private readonly SpanIndex ids = new(expectedRows);
    private readonly List<int> lines = new(expectedRows);
    private readonly Dictionary<LocalDate, Day> days = [];
    private readonly NetGrid grid = new();
    private readonly List<RejectedLine> rejected = [];
    private readonly ulong[] keys = new ulong[TradeBatch.Size];

    public int Trades => ids.Count;

    public IReadOnlyList<RejectedLine> Rejected => rejected;

    public void Add(TradeBatch batch)
    {
        var rows = batch.Rows;
        for (var at = 0; at < rows.Length; at++)
        {
            keys[at] = SpanIndex.KeyOf(batch.Id(at));
        }

        ids.Touch(keys);
        for (var at = 0; at < rows.Length; at++)
        {
            if (Add(rows[at], batch.Id(at), keys[at]) is { } reason)
            {
                rejected.Add(new(rows[at].Line, batch.Id(at).ToString(), reason.Code, null, reason.Message));
            }
        }

        grid.Post();
        if (rejected.Count >= TableRows.MostErrors)
        {
            throw new InvalidDataException(TradeFile.TooManyErrors(rejected).En);
        }
    }

    public NetPosition[] Positions(IReadOnlyList<MemberId> members, IReadOnlyList<Isin> isins) =>
        grid.Positions([.. days.OrderBy(day => day.Value.Number).Select(day => day.Key)], members, isins);

    private static Refusal Repeated(int line) =>
        Refusal.Of("duplicate-trade", null, $"The trade on line {line} has the same id.", $"L'opération de la ligne {line} porte le même numéro.");

    private Refusal? Add(in TradeRow row, ReadOnlySpan<char> id, ulong key)
    {
        var opening = DayOf(row.Terms.SettlementDate);
        var closing = row.Terms.RepurchaseDate is { } back ? DayOf(back) : null;
        if ((row.Terms.CheckFigures() ?? opening.Closed ?? closing?.Closed) is { } reason)
        {
            return reason;
        }

        if (ids.Add(id, key) is var number && number < lines.Count)
        {
            return Repeated(lines[number]);
        }

        lines.Add(row.Line);
        AddLeg(opening, row, 1, row.Terms.Amount);
        if (closing is not null)
        {
            AddLeg(closing, row, -1, row.Terms.Repurchase(opening.Year)!.Amount);
        }

        return null;
    }

    private void AddLeg(Day day, in TradeRow row, int direction, Money amount)
    {
        grid.Add(day.Number, row.Isin, row.Buyer, direction * row.Terms.Quantity, -direction * amount.Cents);
        grid.Add(day.Number, row.Isin, row.Seller, -direction * row.Terms.Quantity, direction * amount.Cents);
    }

    private Day DayOf(LocalDate date) =>
        CollectionsMarshal.GetValueRefOrAddDefault(days, date, out _) ??= new(days.Count - 1,
            TradeTerms.CheckDay(date, rules.Calendar), rules.Get(Parameters.MoneyMarketYear, date));

    private sealed record Day(int Number, Refusal? Closed, int Year);
}
