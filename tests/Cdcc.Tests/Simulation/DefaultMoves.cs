namespace Cdcc.Tests.Simulation;

/// <summary>A command, and the same command to the model. Without an expectation, the model does not judge it.</summary>
internal sealed record Move(string Role, string Command, object Body, Func<bool>? Expect);

/// <summary>Random steps of a default: mostly sensible, often at an edge, and sometimes wrong.</summary>
internal sealed class DefaultMoves(Random random, HouseModel model)
{
    private static readonly string[] Ids = ["0010", "0020", "7", "A", "B", "a"];
    private static readonly string[] Kinds = ["demand", "make-good", "cash-call"];

    private int proposals;

    /// <summary>The weeks that hold both changes of daylight time, Easter, 30 September and Christmas.</summary>
    public Instant Start() =>
        ModelArithmetic.At(Pick<LocalDate>([new(2026, 3, 4), new(2026, 3, 31), new(2026, 9, 25), new(2026, 10, 28), new(2026, 12, 22)]), 9, 0);

    public IEnumerable<Move> Opening() => Ids.Take(random.Next(3, Ids.Length)).Select(Admit);

    /// <summary>Often exactly a deadline, or one millisecond after it.</summary>
    public Instant Later(Instant now) =>
        random.Next(10) switch
        {
            < 2 when model.NextDeadline is { } due && due >= now => due + Duration.FromMilliseconds(random.Next(2)),
            < 5 => now,
            < 9 => now + Duration.FromMinutes(random.Next(1, 100)),
            _ => now + Duration.FromMinutes(random.Next(300, 2000)),
        };

    public Move Next()
    {
        var period = model.Open;
        var owed = model.Debts.FindAll(debt => debt.Payable > 0 && (debt.Kind != "demand" || random.Next(4) == 0));
        var scale = model.Members.Values.Sum(member => member.Required) + HouseModel.Capital;
        return random.Next(100) switch
        {
            < 70 when model.Pending.ToList() is [_, ..] pending => Decide(Pick(pending)),
            < 60 when period is null => Suspend(),
            < 45 when owed.Count > 0 && Pick(owed) is var debt => Pay(
                debt.Member,
                debt.Kind,
                Near(random.Next(2) == 0 ? debt.Payable : owed.Where(o => (o.Member, o.Kind) == (debt.Member, debt.Kind)).Sum(o => o.Payable))
            ),
            < 58 => Lose(Defaulter(), Amount(random.Next(2) == 0 ? scale / 3 : scale * 2)),
            < 73 when period?.Phase == "recovery" => Call(random.Next(3) == 0 ? Near(period.CallRoom) : Amount(period.CallRoom / 2)),
            < 73 => ProposeRecovery(Near(period?.Waterfall ?? 1) + random.Next(2)),
            < 78 => Suspend(),
            < 85 => Complete(settled: random.Next(2) == 0),
            < 93 => Recover(Defaulter(), Amount(random.Next(2) == 0 ? scale / 5 : scale * 3)),
            < 95 => Lift(Defaulter()),
            < 97 => Admit(Pick(Ids)),
            < 98 => Call(Amount(scale)),
            _ => Pay(Pick(Ids), Pick(Kinds), Amount(scale)),
        };
    }

    private Move Admit(string member)
    {
        var limited = random.Next(10) == 0;
        var risk = random.Next(4) == 0 ? 0 : Amount(3_000_000_000);
        var (fund, margin) = (limited ? 0 : Near(Math.Max(risk, 7_500_000)), Amount(1_000_000_000));
        var body = new
        {
            member,
            name = $"Member {member}",
            clears = new[] { "futures" },
            limited,
            riskContribution = new Money(risk),
            fundDeposit = new Money(fund),
            marginDeposit = new Money(margin),
        };
        return new("operations", "admit-member", body, () => model.Admit(member, risk, fund, margin, limited));
    }

    private Move Suspend()
    {
        var (proposal, member) = ($"p{++proposals}", Pick(Ids));
        return new(
            "management",
            "propose-suspension",
            new { proposal, member, grounds = "Insolvent" },
            () => model.ProposeSuspension(proposal, member)
        );
    }

    private Move Lift(string member)
    {
        var proposal = $"p{++proposals}";
        return new("management", "propose-lifting", new { proposal, member, grounds = "Cured" }, () => model.ProposeLifting(proposal, member));
    }

    private Move ProposeRecovery(long expected)
    {
        var proposal = $"p{++proposals}";
        return new(
            "management",
            "propose-recovery",
            new { proposal, trigger = "losses", expectedLoss = new Money(expected), grounds = "Too large" },
            () => model.ProposeRecovery(proposal, expected)
        );
    }

    private Move Decide(string proposal)
    {
        var approve = random.Next(6) > 0;
        return new("board", "decide-proposal", new { proposal, approve }, () => model.Decide(proposal, approve));
    }

    private Move Lose(string member, long amount) =>
        new("management", "record-loss", new { member, amount = new Money(amount), reason = "Close-out" }, () => model.Lose(member, amount));

    private Move Pay(string member, string kind, long amount) =>
        new("upstream", "record-payment", new { member, kind, amount = new Money(amount) }, () => model.Pay(member, kind, amount));

    private Move Call(long amount) =>
        new("management", "call-cash", new { amount = new Money(amount), reason = "Uncovered" }, () => model.Call(amount));

    private Move Recover(string member, long amount) =>
        new("management", "record-recovery", new { member, amount = new Money(amount) }, () => model.Recover(member, amount));

    private Move Complete(bool settled) =>
        new("management", "declare-completion", new { ground = settled ? "settled" : "remedies-exhausted" }, () => model.Complete(settled));

    private string Defaulter() =>
        model.Periods.SelectMany(period => period.Defaulters.Keys).ToList() is [_, ..] some && random.Next(10) > 0 ? Pick(some) : Pick(Ids);

    private long Amount(long most) => random.NextInt64(1, Math.Max(2, most));

    private long Near(long exact) =>
        Math.Max(
            1,
            random.Next(10) switch
            {
                0 => exact + 1,
                1 => exact - 1,
                2 => Amount(exact * 2),
                _ => exact,
            }
        );

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
