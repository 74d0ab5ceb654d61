using System.Runtime.InteropServices;

namespace Cdcc.Services;

/// <summary>
/// Totals by date, security and member, each numbered from 0. Members lie side by side in blocks, so the index is small enough to
/// stay in the cache, and legs are posted in runs, so their waits for memory overlap.
/// </summary>
internal sealed class NetGrid
{
    private const int Block = 8;

    private readonly Dictionary<Place, int> blocks = [];
    private readonly List<(int Cell, long Quantity, long Cents)> unposted = [];
    private (long Quantity, long Cents, int Legs)[] cells = new (long, long, int)[1024];

    public void Add(int date, int isin, int member, long quantity, long cents)
    {
        ref var start = ref CollectionsMarshal.GetValueRefOrAddDefault(blocks, new(date, isin, member / Block), out var known);
        start = known ? start : (blocks.Count - 1) * Block;
        unposted.Add((start + (member % Block), quantity, cents));
    }

    public void Post()
    {
        if (cells.Length < blocks.Count * Block)
        {
            Array.Resize(ref cells, 2 * blocks.Count * Block);
        }

        foreach (var (cell, quantity, cents) in CollectionsMarshal.AsSpan(unposted))
        {
            ref var total = ref cells[cell];
            total = checked((total.Quantity + quantity, total.Cents + cents, total.Legs + 1));
        }

        unposted.Clear();
    }

    /// <summary>By settlement date, member and ISIN.</summary>
    public NetPosition[] Positions(IReadOnlyList<LocalDate> dates, IReadOnlyList<MemberId> members, IReadOnlyList<Isin> isins)
    {
        var (dateRanks, memberRanks, isinRanks) = (Ranks(dates), Ranks(members), Ranks(isins));
        var count = cells.Count(total => total.Legs > 0);
        var (order, positions) = (new Int128[count], new NetPosition[count]);
        foreach (var (place, start) in blocks)
        {
            for (var offset = 0; offset < Block; offset++)
            {
                if (cells[start + offset] is { Legs: > 0 } total && (place.Members * Block) + offset is var member)
                {
                    order[--count] = new((ulong)dateRanks[place.Date], ((ulong)memberRanks[member] << 32) + (ulong)isinRanks[place.Isin]);
                    positions[count] = new(members[member], isins[place.Isin], dates[place.Date], total.Quantity, new(total.Cents), total.Legs);
                }
            }
        }

        Array.Sort(order, positions);
        return positions;
    }

    private static int[] Ranks<T>(IReadOnlyList<T> values)
    {
        var ranks = new int[values.Count];
        foreach (var (rank, value) in values.Index().OrderBy(value => value.Item).Index())
        {
            ranks[value.Index] = rank;
        }

        return ranks;
    }

    private readonly record struct Place(int Date, int Isin, int Members);
}
