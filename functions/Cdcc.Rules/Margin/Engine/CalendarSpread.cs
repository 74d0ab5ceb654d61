namespace Cdcc.Rules.Margin;

/// <summary>Forms one kind of spread or butterfly out of a commodity's deltas by month (Risk Manual 6.1.2).</summary>
internal sealed class CalendarSpread
{
    private readonly IntraSpread definition;
    private readonly (int First, int Count, int Ratio)[] legs;
    private readonly ulong oneSide;
    private readonly ulong otherSide;

    public CalendarSpread(IntraSpread definition, List<YearMonth> months)
    {
        this.definition = definition;
        legs = [.. definition.Legs.Select(leg => (Math.Max(months.FindIndex(leg.Covers), 0), months.Count(leg.Covers), leg.Ratio))];
        ulong Months(int sign) => legs.Where(leg => Math.Sign(leg.Ratio) == sign).SelectMany(leg => Enumerable.Range(leg.First, leg.Count)).Aggregate(0UL, (bits, month) => bits | (1UL << month));
        (oneSide, otherSide) = (Months(1), Months(-1));
    }

    /// <summary>The charge, in cents, for forming the spreads in this order. The deltas that they use are taken away.</summary>
    public static long Charge(CalendarSpread[] priority, Span<long> deltas, List<FormedSpread>? formed = null)
    {
        // A bit for each month rules most spreads out at a glance. Months 64 apart share a bit, which only costs a closer look.
        ulong longs = 0, shorts = 0;
        for (var month = 0; month < deltas.Length; month++)
        {
            longs |= (ulong)(-deltas[month] >>> 63) << month;
            shorts |= (ulong)(deltas[month] >>> 63) << month;
        }

        long total = 0;
        foreach (var spread in priority)
        {
            var bought = ((longs & spread.oneSide) != 0) & ((shorts & spread.otherSide) != 0);
            var sold = ((shorts & spread.oneSide) != 0) & ((longs & spread.otherSide) != 0);
            if ((bought | sold) && (bought ? spread.Form(deltas, 1) : 0) + (sold ? spread.Form(deltas, -1) : 0) is > 0 and var count)
            {
                var charge = spread.ChargeFor(count);
                total = checked(total + charge);
                formed?.Add(new(spread.definition.Name, (decimal)count / RiskTables.DeltaUnit, new(charge)));
            }
        }

        return total;
    }

    /// <summary>A fraction of a spread is charged pro rata, rounded up to the cent.</summary>
    private long ChargeFor(long count)
    {
        var (whole, fraction) = Math.DivRem(count, RiskTables.DeltaUnit);
        return checked((whole * definition.Charge.Cents) + (((fraction * definition.Charge.Cents) + RiskTables.DeltaUnit - 1) / RiskTables.DeltaUnit));
    }

    /// <summary>Forms as many as the scarcest leg allows, using the nearest months first.</summary>
    private long Form(Span<long> deltas, int direction)
    {
        var count = long.MaxValue;
        foreach (var (first, months, ratio) in legs)
        {
            var (side, available) = (direction * Math.Sign(ratio), 0L);
            foreach (var delta in deltas.Slice(first, months))
            {
                available += Math.Max(delta * side, 0);
            }

            count = Math.Min(count, ratio is 1 or -1 ? available : available / Math.Abs(ratio));
        }

        foreach (var (first, months, ratio) in legs)
        {
            var (side, needed) = (direction * Math.Sign(ratio), count * Math.Abs(ratio));
            foreach (ref var delta in deltas.Slice(first, months))
            {
                var taken = Math.Min(Math.Max(delta * side, 0), needed);
                delta -= taken * side;
                needed -= taken;
            }
        }

        return count;
    }
}
