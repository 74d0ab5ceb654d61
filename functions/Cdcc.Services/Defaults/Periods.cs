namespace Cdcc.Services;

/// <summary>The first suspension opens a Default Management Period, and later ones join it (A-411(1)).</summary>
internal static class Periods
{
    public static Refusal NoneOpen { get; } =
        Refusal.Of("no-open-period", "A-411", $"No Default Management Period is under way.", $"Aucune période de gestion de défaut n'est en cours.");

    public static Workflow WorkflowOf(int period) => new(WorkflowKind.DefaultManagementPeriod, $"{period}");

    public static int Open(Decision<House> d)
    {
        var bases = d
            .State.CurrentMembers.Where(member => member.Standing != Standing.Suspended)
            .Select(member => (member.Id, Basis: member.FundRequired(d.Rules, d.Today)))
            .Where(member => member.Basis.IsPositive)
            .ToImmutableSortedDictionary(member => member.Id, member => member.Basis);
        var number = d.State.Periods.Count + 1;
        d.Emit(new PeriodOpened(number, d.At, Terms.On(d.Today, d.Rules), bases));
        d.Tell(
            $"Default Management Period {number} opens. The bases of {bases.Count} members are frozen at {bases.Values.Sum()}.",
            $"La période de gestion de défaut {number} commence. Les bases de {bases.Count} membres sont figées à {bases.Values.Sum()}."
        );
        return number;
    }

    /// <summary>A survivor that is suspended keeps what was drawn from it as drawn. It is asked for no more, and its undrawn shares pass to the others.</summary>
    public static void Join(Decision<House> d, int period, MemberId member)
    {
        Completion.Withdraw(d, period, Text.Of($"{member} has been suspended.", $"{member} a été suspendu."));
        DifferenceHolds.Gather(d, member);
        d.State.MarginOf(member).Pending.ForEach(pending => CashMovements.Complete(d, member, pending));
        if (!d.State.Period(period).Defaulters.ContainsKey(member))
        {
            d.Emit(new DefaulterJoined(period, member, d.State.MarginBalance(member) + d.State.FundBalance(member)));
        }

        DifferenceHolds.Restore(d, member);
        foreach (var owed in d.State.Obligations.OwedBy(member).Where(owed => owed.Kind is ObligationKind.MakeGood or ObligationKind.CashCall))
        {
            d.Cancel(
                owed,
                new(
                    "You are suspended, and so no longer a surviving member.",
                    "Vous êtes suspendu et n'êtes donc plus mis à contribution comme les autres membres."
                )
            );
        }

        foreach (var each in d.State.Periods)
        {
            foreach (var share in each.Stakes.GetValueOrDefault(member)?.Undrawn ?? [])
            {
                d.Emit(new ShareReleased(each.Number, share.Loss, member, share.Amount));
                d.Tell(
                    $"The undrawn share of {member}, {share.Amount}, is taken off it.",
                    $"La part non prélevée de {member}, {share.Amount}, lui est retirée."
                );
                Absorption.Assign(d, each.Number, share.Loss, share.Amount);
            }
        }

        Absorption.Settle(d);
    }
}
