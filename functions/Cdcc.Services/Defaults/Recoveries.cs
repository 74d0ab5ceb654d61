namespace Cdcc.Services;

/// <param name="FromUnapplied">The money is already here, as when a demand was paid late.</param>
[Command("defaults", Role.Management, "Record a net recovery from a defaulter, at any later time. It goes back up the waterfall.")]
internal sealed record RecordRecovery(MemberId Member, [Positive] Money Amount, bool FromUnapplied = false) : ICommand<House>
{
    public Refusal? Decide(Decision<House> d)
    {
        var periods = CloseOutResults.PeriodsOf(d.State, Member);
        if (periods.Count == 0)
        {
            return d.State.Unknown(Member)
                ?? Refusal.Of("not-a-defaulter", "A-612", $"{Member} has never been suspended.", $"{Member} n'a jamais été suspendu.");
        }

        if (FromUnapplied && ReturnUnapplied.MoreThanHeld(d.State, Member, Amount) is { } refusal)
        {
            return refusal;
        }

        d.Emit(new RecoveryReceived(Member, Amount));
        d.Post(FromUnapplied ? Account.Unapplied(Member) : Account.Cash, Account.Estate(Member), Amount, "A-612", Member);
        d.Tell($"{Amount} is recovered from {Member}.", $"{Amount} est recouvré auprès de {Member}.");
        if (Recoveries.Apply(d, Member, periods, Amount) is { IsPositive: true } rest)
        {
            d.Tell($"{rest} is held for its estate.", $"{rest} est conservé pour son patrimoine.");
        }

        Recoveries.FreeEstate(d, Member);
        Absorption.Settle(d);
        return null;
    }
}

/// <summary>A recovery goes in the reverse order of the waterfall: the loss still unpaid, cash calls, fund draws, then Default Risk Capital (A-612, A-1013).</summary>
internal static class Recoveries
{
    /// <summary>Applies money from the defaulter's estate account, its latest period first, and returns what nobody is owed.</summary>
    public static Money Apply(Decision<House> d, MemberId defaulter, IReadOnlyList<int> periods, Money amount)
    {
        foreach (var period in periods)
        {
            amount -= MeetUnpaid(d, period, defaulter, amount);
        }

        foreach (var period in periods)
        {
            amount -= Reimburse(d, period, defaulter, amount);
        }

        return amount;
    }

    /// <summary>A member that is no longer suspended has no estate: what nobody is owed is its own again.</summary>
    public static void FreeEstate(Decision<House> d, MemberId member)
    {
        if (d.State.Members[member].Standing != Standing.Suspended && d.State.Ledger.Balance(Account.Estate(member)) is { IsPositive: true } held)
        {
            var rest = Apply(d, member, CloseOutResults.PeriodsOf(d.State, member), held);
            d.Post(Account.Estate(member), Account.Unapplied(member), rest, "A-612", member);
        }
    }

    public static void PayOut(
        Decision<House> d,
        int period,
        Account from,
        IEnumerable<KeyValuePair<MemberId, Money>> shares,
        Text reason,
        string rule
    )
    {
        foreach (var (member, amount) in shares)
        {
            d.Post(from, Account.Cash, amount, rule, member);
            d.Notify(
                member,
                new("reimbursement", Text.Of($"{amount} is paid to you", $"{amount} vous est versé"), reason, rule) { Amount = amount },
                Periods.WorkflowOf(period)
            );
        }
    }

    /// <summary>Unpaid loss is itself met from the bottom up: what is uncovered, then undrawn shares, then open demands.</summary>
    private static Money MeetUnpaid(Decision<House> d, int period, MemberId defaulter, Money amount)
    {
        var (left, estate) = (amount, Account.Estate(defaulter));
        var losses = d.State.Period(period).Losses.FindAll(loss => loss.Member == defaulter);
        void Meet(Loss loss, Money met)
        {
            if (met.IsPositive)
            {
                left -= met;
                Absorption.Meet(d, period, loss.Number, Layer.DefaulterPaid, estate, met);
                d.Tell($"{met} of it meets loss that was unpaid.", $"{met} absorbe une perte qui restait impayée.");
            }
        }

        losses.ForEach(loss => Meet(loss, Money.Min(left, loss.Uncovered)));
        losses.ForEach(loss => Meet(loss, ReleaseShares(d, period, loss, left)));
        var demanded = Money.Min(left, losses.Sum(loss => loss.Demanded));
        Obligating.Pay(d, defaulter, ObligationKind.Demand, estate, demanded);
        return amount - left + demanded;
    }

    private static Money ReleaseShares(Decision<House> d, int period, Loss loss, Money amount)
    {
        var undrawn = d
            .State.Period(period)
            .Stakes.Select(stake => (stake.Key, Amount: stake.Value.Undrawn.Where(share => share.Loss == loss.Number).Sum(share => share.Amount)));
        var released = Split.Among(amount, undrawn.Select(stake => (stake.Key, stake.Amount, stake.Amount)));
        foreach (var (member, share) in released)
        {
            d.Emit(new ShareReleased(period, loss.Number, member, share));
            var reason = Text.Of($"A recovery from {loss.Member} has met it.", $"Un recouvrement auprès de {loss.Member} l'a absorbé.");
            d.Notify(
                member,
                new(
                    "share-released",
                    Text.Of($"{share} assigned to you will not be drawn", $"{share} qui vous était attribué ne sera pas prélevé"),
                    reason,
                    "A-612"
                )
                {
                    Amount = share,
                },
                Periods.WorkflowOf(period)
            );
        }

        return released.Values.Sum();
    }

    private static Money Reimburse(Decision<House> d, int period, MemberId defaulter, Money amount)
    {
        var (paid, estate) = (Reimbursement.Of(d.State.Period(period), defaulter, amount), Account.Estate(defaulter));
        if (paid.Total.IsPositive)
        {
            d.Emit(new RecoveryShared(period, defaulter, paid));
            PayOut(
                d,
                period,
                estate,
                paid.CashCalls,
                Text.Of(
                    $"Your share of a recovery from {defaulter}, for cash calls that you paid.",
                    $"Votre part d'un recouvrement auprès de {defaulter}, pour les appels de fonds payés."
                ),
                "A-1013(2)"
            );
            PayOut(
                d,
                period,
                estate,
                paid.Draws,
                Text.Of(
                    $"Your share of a recovery from {defaulter}, for draws on your deposit.",
                    $"Votre part d'un recouvrement auprès de {defaulter}, pour les prélèvements subis."
                ),
                "A-612(1)"
            );
            d.Post(estate, Account.DefaultRiskCapital(period), paid.Capital, "Default Manual 1.6");
            d.Tell(
                $"Reimbursed: {paid.CashCalls.Values.Sum()} of cash calls, {paid.Draws.Values.Sum()} of fund draws, {paid.Capital} of Default Risk Capital.",
                $"Remboursé : {paid.CashCalls.Values.Sum()} d'appels de fonds, {paid.Draws.Values.Sum()} de prélèvements, {paid.Capital} de fonds propres."
            );
        }

        return paid.Total;
    }
}
