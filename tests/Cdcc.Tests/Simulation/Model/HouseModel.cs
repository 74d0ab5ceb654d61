using static Cdcc.Tests.Simulation.ModelArithmetic;

namespace Cdcc.Tests.Simulation;

/// <summary>The default rules written a second time, as plainly as possible. Each command says whether it is accepted.</summary>
internal sealed partial class HouseModel
{
    public const long Capital = 500_000_000;

    private readonly Dictionary<string, Func<bool>> pending = [];
    private Instant now;

    public Dictionary<string, ModelMember> Members { get; } = [];

    public List<ModelDebt> Debts { get; } = [];

    public List<ModelPeriod> Periods { get; } = [];

    public IEnumerable<string> Pending => pending.Keys;

    public ModelPeriod? Open => Periods.Find(period => period.Phase != "ended");

    public Instant? NextDeadline => Debts.Where(debt => debt.Status == "open").Select(debt => (Instant?)debt.Due).Append(PeriodEnd).Min();

    private Instant? PeriodEnd => Open?.End is { } end ? At(end.PlusDays(1), 0, 0) - Duration.FromMilliseconds(1) : null;

    public void PassTo(Instant time)
    {
        while (NextDeadline is { } due && due < time)
        {
            now = due;
            if (Debts.Find(debt => debt.Status == "open" && debt.Due == due) is { } missed)
            {
                missed.Loss?.Uncovered += missed.Payable;
                missed.Status = "overdue";
            }
            else
            {
                Open!.Phase = "ended";
            }

            Flow();
        }

        now = time;
    }

    public bool Admit(string member, long risk, long fund, long margin, bool limited) =>
        Members.TryAdd(
            member,
            new()
            {
                Required = limited ? 0 : Math.Max(risk, 7_500_000),
                Fund = fund,
                Margin = margin,
            }
        );

    public bool ProposeSuspension(string id, string member) =>
        Members.GetValueOrDefault(member) is { Suspended: false } && pending.TryAdd(id, () => Suspend(member));

    public bool ProposeLifting(string id, string member) =>
        Members.GetValueOrDefault(member) is { Suspended: true } held && pending.TryAdd(id, () => held.Suspended && Lift(member));

    public bool ProposeRecovery(string id, long expected) =>
        Open is { Phase: "default-management" } period
        && (period.Uncovered > 0 || expected > period.Waterfall)
        && pending.TryAdd(id, () => period.Phase == "default-management" && (period.Phase = "recovery") is not null);

    public bool Decide(string id, bool approve) => pending.TryGetValue(id, out var effect) && (!approve || effect()) && pending.Remove(id);

    public bool Lose(string member, long amount)
    {
        if (
            Members.GetValueOrDefault(member) is not { Suspended: true } defaulter
            || Open is not { } period
            || !period.Defaulters.ContainsKey(member)
        )
        {
            return false;
        }

        var margin = Math.Min(amount, defaulter.Margin);
        var fund = Math.Min(amount - margin, defaulter.Fund);
        (defaulter.Margin, defaulter.Fund, period.End) = (defaulter.Margin - margin, defaulter.Fund - fund, null);
        period.Sum["losses"] += amount;
        period.Sum["defaulterMargin"] += margin;
        period.Sum["defaulterFund"] += fund;
        period.Losses.Add(new(member));
        if (amount > margin + fund)
        {
            Debts.Add(new(member, "demand", amount - margin - fund, now + Duration.FromHours(1), period, period.Losses[^1]));
        }

        return true;
    }

    public bool Pay(string member, string kind, long amount)
    {
        if (!Members.TryGetValue(member, out var payer))
        {
            return false;
        }

        payer.Unapplied += Settle(member, kind, amount);
        Flow();
        return true;
    }

    public bool Call(long amount)
    {
        if (Open is not { Phase: "recovery" } period || amount > period.CallRoom)
        {
            return false;
        }

        foreach (
            var (member, share) in ProRata(
                amount,
                period.Survivors,
                member => period.Basis[member],
                member => period.Basis[member] - period.Sum[$"called {member}"]
            )
        )
        {
            period.Sum[$"called {member}"] += share;
            Debts.Add(new(member, "cash-call", share, At(NextBusinessDay(now), 8, 15), period));
        }

        return true;
    }

    public bool Complete(bool settled)
    {
        if (
            Open is not { End: null } period
            || (
                settled
                && (
                    period.Uncovered > 0
                    || period.Undrawn.Exists(share => share.Amount > 0)
                    || Debts.Exists(debt => debt.Kind == "demand" && debt.Payable > 0)
                )
            )
        )
        {
            return false;
        }

        period.End = NextBusinessDay(now);
        return true;
    }

    private bool Suspend(string member)
    {
        if (Members[member].Suspended)
        {
            return false;
        }

        if (Open is null)
        {
            Periods.Add(
                new(
                    Members
                        .Where(each => !each.Value.Suspended && each.Value.Required > 0)
                        .ToDictionary(each => each.Key, each => each.Value.Required)
                )
            );
        }

        (Members[member].Suspended, Open!.End) = (true, null);
        Open.Defaulters.TryAdd(member, Members[member].Margin + Members[member].Fund);
        Debts.FindAll(debt => debt.Member == member && debt.Kind != "demand" && debt.Payable > 0).ForEach(debt => debt.Status = "cancelled");
        foreach (var period in Periods)
        {
            foreach (var share in period.Undrawn.FindAll(share => share.Member == member))
            {
                share.Loss.Uncovered += share.Amount - Assign(period, share.Loss, share.Amount);
                share.Amount = 0;
            }
        }

        Flow();
        return true;
    }
}
