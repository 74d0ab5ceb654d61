using Cdcc.Rules.Margin;

namespace Cdcc.Services;

/// <summary>A suspended member's positions are still marked, since the other side is still paid. Management takes the result into the default process.</summary>
internal static class DefaulterSettlement
{
    /// <summary>With what it was called for and has not paid. Positive when it is owed.</summary>
    public static Money Balance(House house, MemberId member) => house.Unsettled(member) - house.Unpaid(member, ObligationKind.DailySettlement);

    public static void Alert(Decision<House> d, MemberId member)
    {
        if (Balance(d.State, member) is { IsZero: false } balance)
        {
            var subject = Text.Of(
                $"The settlement of {member}, who is suspended, stands at {balance}",
                $"Le règlement de {member}, qui est suspendu, s'établit à {balance}"
            );
            var reason = new Text(
                "Use close-defaulter-settlement: a loss goes to the waterfall, and a gain to its margin.",
                "Utilisez close-defaulter-settlement : une perte va à la séquence de défaillance, un gain à sa marge."
            );
            d.Tell($"{subject}.", $"{subject}.");
            d.Notify(new Notice("defaulter-settlement", subject, reason, "A-609(1)"), Party.Management);
        }
    }
}

/// <param name="Pool">Whose loss or gain it is.</param>
/// <param name="Amount">The part that is this pool's; all of it, if left out.</param>
/// <param name="Gain">With a client pool and an amount: whether that is the clients' gain or their loss, whatever the net. The rest is the firm's.</param>
[Command(
    "margin",
    Role.Management,
    "Take what a suspended member has not paid in daily settlement down the waterfall, or net what it is owed against its losses and add the rest to its margin."
)]
internal sealed record CloseDefaulterSettlement(
    MemberId Member,
    CollateralPool Pool = CollateralPool.Firm,
    [Positive] Money? Amount = null,
    bool? Gain = null
) : ICommand<House>
{
    public Refusal? Decide(Decision<House> d)
    {
        if (Gain is not null && (Pool == CollateralPool.Firm || Amount is null))
        {
            return Refusal.Invalid("gain", $"needs a client pool and an amount.", $"exige un compte de clients et un montant.");
        }

        var balance = DefaulterSettlement.Balance(d.State, Member);
        var whole = Money.Max(balance, -balance);
        var beyond = Gain is null && (whole.IsZero || Amount > whole);
        if ((Suspension.NotSuspended(d.State, Member, "A-609(1)") ?? (beyond ? Less(balance) : null)) is { } refusal)
        {
            return refusal;
        }

        // Holds and calls in advance of a day that has since been marked are for the same loss.
        var marked = d.State.MarginOf(Member).Statement?.Day;
        DifferenceHolds.Forget(d, Member, marked);
        bool IsSuperseded(Obligation owed) =>
            owed.Kind is ObligationKind.IntradayVariation or ObligationKind.AdvanceCall && Timetable.OpenDay(owed.RaisedAt, d.Rules) <= marked;
        foreach (var owed in d.State.Obligations.OwedBy(Member).Where(owed => owed.Kind == ObligationKind.DailySettlement || IsSuperseded(owed)))
        {
            d.Cancel(owed, new("It is now dealt with in the default process.", "La somme relève désormais de la gestion du défaut."));
        }

        if (Gain ?? balance.IsPositive)
        {
            d.Post(Account.Settlement(Member), Account.CloseOut, Amount ?? whole, "A-609(1)", Member);
            return CloseOutResults.Post(d, Member, Pool, -(Amount ?? whole), new("Daily settlement", "Règlement quotidien"));
        }

        if (Disposing.NotInDefault(d.State, Member) is { } ended)
        {
            return SetOff(d, Amount ?? whole, ended);
        }

        d.Post(Account.CloseOut, Account.Settlement(Member), Amount ?? whole, "A-609(1)", Member);
        return new RecordLoss(Member, Amount ?? whole, "Unpaid daily settlement", Pool).Record(d, "Règlement quotidien impayé");
    }

    /// <summary>A bill can come after the period has ended. Nobody else bears it then, but the member's own money still does, as far as it goes.</summary>
    private Refusal? SetOff(Decision<House> d, Money owed, Refusal ended)
    {
        var paid = Money.Zero;
        var deposits = Waterfall.OwnResources(Member, Pool, owed, d.State.Ledger).Select(source => source.From);
        foreach (var from in deposits.Append(Account.Estate(Member)).Append(Account.Unapplied(Member)))
        {
            var taken = Money.Min(owed - paid, d.State.Ledger.Balance(from));
            d.Post(from, Account.Settlement(Member), taken, "A-609(1)", Member);
            paid += taken;
        }

        var subject = Text.Of($"{paid} of the money of {Member} pays its settlement", $"{paid} des avoirs de {Member} acquitte son règlement");
        d.Tell($"{subject}.", $"{subject}.");
        d.Notify(Member, new("resources-applied", subject, ended.Message, "A-609(1)") { Amount = paid });
        return paid.IsZero ? Custody.MoreThanHeld(owed, paid) : null;
    }

    private Refusal Less(Money balance) =>
        Refusal.Of(
            "more-than-unsettled",
            null,
            $"The settlement of {Member} stands at {balance}.",
            $"Le règlement de {Member} s'établit à {balance}."
        );
}
