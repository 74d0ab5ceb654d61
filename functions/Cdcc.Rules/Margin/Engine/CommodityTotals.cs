using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cdcc.Rules.Margin;

/// <summary>One portfolio's sums in one Combined Commodity, in cents and ten-thousandths of a delta. Used again for each portfolio.</summary>
internal sealed class CommodityTotals(RiskTables.Commodity commodity)
{
    private readonly long[] deltas = new long[commodity.Months];
    private readonly long[] unspread = new long[commodity.Months];
    private ScenarioLosses losses;
    private long bound;
    private long netDelta;
    private long shortOptionMinimum;
    private long credit;

    public bool InUse { get; private set; }

    /// <summary>The net delta that no inter-commodity spread has used yet.</summary>
    public long FreeDelta { get; private set; }

    public void Clear()
    {
        Array.Clear(deltas);
        losses = default;
        (bound, netDelta, shortOptionMinimum, credit, FreeDelta, InUse) = (0, 0, 0, 0, 0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(RiskTables.Contract contract, long quantity)
    {
        // Vector arithmetic is unchecked. While this bound holds, no scenario's sum can have overflowed.
        bound = checked(bound + (Math.Abs(quantity) * contract.Largest));
        var contracts = new Vector<long>(quantity);
        for (var scenario = 0; scenario < RiskArray.Scenarios; scenario += Vector<long>.Count)
        {
            (Vector.LoadUnsafe(ref losses[scenario]) + (new Vector<long>(contract.Losses, scenario) * contracts)).StoreUnsafe(ref losses[scenario]);
        }

        checked
        {
            deltas[contract.Month] += quantity * contract.Delta;
            FreeDelta = netDelta += quantity * contract.Delta;
            shortOptionMinimum -= (quantity & (quantity >> 63)) * contract.ShortOptionMinimum;
        }

        InUse = true;
    }

    /// <summary>Gives back a share of the price risk of the deltas that an inter-commodity spread uses, rounded down.</summary>
    public Money Credit(long used, decimal rate)
    {
        var amount = (long)decimal.Floor(PriceRisk() * used / Math.Abs(netDelta) * rate);
        FreeDelta -= used * Math.Sign(FreeDelta);
        credit += amount;
        return new(amount);
    }

    public long Margin() => Math.Max(checked(ScanningRisk() + LowestCharge(out _) - credit), shortOptionMinimum);

    public CommodityMargin Explain(ImmutableArray<NetPosition> positions, ImmutableArray<FormedSpread> credits)
    {
        var spreads = new List<FormedSpread>();
        var charge = LowestCharge(out var priority);
        Charge(priority, spreads);
        return new(
            commodity.Name, new(Margin()), new(ScanningRisk()), ActiveScenario() + 1, new(charge), new(credit), new(shortOptionMinimum),
            (decimal)netDelta / RiskTables.DeltaUnit, positions, [.. losses[..].ToArray().Select(cents => new Money(cents))], [.. spreads], credits);
    }

    private long ScanningRisk() => Math.Max(WorstLoss(), 0);

    private int ActiveScenario() => losses[..].IndexOf(WorstLoss());

    private long WorstLoss()
    {
        var lanes = Vector.LoadUnsafe(ref losses[0]);
        for (var scenario = Vector<long>.Count; scenario < RiskArray.Scenarios; scenario += Vector<long>.Count)
        {
            lanes = Vector.Max(lanes, Vector.LoadUnsafe(ref losses[scenario]));
        }

        var worst = lanes[0];
        for (var lane = 1; lane < Vector<long>.Count; lane++)
        {
            worst = Math.Max(worst, lanes[lane]);
        }

        return worst;
    }

    /// <summary>The scanning risk without what volatility adds (the two scenarios at that price, averaged) or time does (the two with no move).</summary>
    private decimal PriceRisk()
    {
        var active = ActiveScenario();
        var paired = active >= RiskArray.Scenarios - 2 ? active : active ^ 1;
        return Math.Clamp(((decimal)losses[active] + losses[paired] - losses[0] - losses[1]) / 2, 0, ScanningRisk());
    }

    private long LowestCharge(out CalendarSpread[] chosen)
    {
        var lowest = Charge(chosen = commodity.Priorities[0]);
        foreach (var priority in commodity.Priorities.AsSpan(1))
        {
            if (Charge(priority) is var charge && charge < lowest)
            {
                (lowest, chosen) = (charge, priority);
            }
        }

        return lowest;
    }

    private long Charge(CalendarSpread[] priority, List<FormedSpread>? formed = null)
    {
        deltas.AsSpan().CopyTo(unspread);
        return CalendarSpread.Charge(priority, unspread, formed);
    }

    [InlineArray(RiskArray.Scenarios)]
    private struct ScenarioLosses
    {
        private long first;
    }
}
