namespace Cdcc.Services;

[Command("defaults", Role.Management, "Add to the loss on a suspended member. Its own resources meet it at once, and the deficiency is demanded.")]
internal sealed record RecordLoss(MemberId Member, [Positive] Money Amount, string Reason, CollateralPool Pool = CollateralPool.Firm)
    : ICommand<House>
{
    public Refusal? Decide(Decision<House> d) => Record(d, french: null);

    /// <param name="french">The reason in French, where the house gives it.</param>
    public Refusal? Record(Decision<House> d, string? french)
    {
        if (Suspension.NotSuspended(d.State, Member, "A-609(1)") is { } refusal)
        {
            return refusal;
        }

        if (d.State.OpenPeriod is not { Number: var period } open || !open.Defaulters.ContainsKey(Member))
        {
            return Refusal.Of(
                "period-ended",
                "A-411",
                $"The period in which {Member} was suspended has ended.",
                $"La période au cours de laquelle {Member} a été suspendu est terminée."
            );
        }

        Completion.Withdraw(d, period, new("A new loss has been recorded.", "Une nouvelle perte a été constatée."));
        d.Emit(new LossRecorded(period, Member, Pool, Amount, Reason, d.At, french));
        d.Post(Account.Loss(Member, period), Account.CloseOut, Amount, "A-609(2)", Member);
        d.Tell($"A loss of {Amount} on {Member}: {Reason}", $"Perte de {Amount} sur {Member} : {french ?? Reason}");

        var loss = open.Losses.Count + 1;
        Absorption.UseOwnResources(d, period, loss);
        if (d.State.Period(period).Loss(loss).Uncovered is { IsPositive: true } deficiency)
        {
            var due = Waterfall.DemandDue(d.At, d.Rules);
            d.Emit(new DeficiencyDemanded(period, loss, deficiency));
            d.Raise(
                new(Member, ObligationKind.Demand, deficiency, due, Periods.WorkflowOf(period)) { Period = period, Loss = loss },
                Text.Of(
                    $"A loss of {Amount} exceeds your margin and fund deposit. {Reason}",
                    $"Une perte de {Amount} dépasse votre marge et votre dépôt au fonds. {french ?? Reason}"
                )
            );
            d.Tell($"{deficiency} is demanded of {Member}, by {due}.", $"{deficiency} est exigé de {Member}, au plus tard le {due}.");
        }

        Absorption.Settle(d);
        return null;
    }
}

/// <summary>A-609(2): what the defaulter does not pay on demand goes on down the waterfall, without anyone's action.</summary>
internal sealed class DemandTerms : IObligationTerms
{
    public ObligationKind Kind => ObligationKind.Demand;

    public Text Name { get; } = new("demand", "demande de paiement");

    public string Rule => "A-609(2)";

    public bool PayableWhenLate => false;

    public void Receive(Decision<House> d, Obligation obligation, Account from, Money amount)
    {
        var (period, loss) = (obligation.Period!.Value, obligation.Loss!.Value);
        d.Emit(new DemandReleased(period, loss, amount));
        Absorption.Meet(d, period, loss, Layer.DefaulterPaid, from, amount);
    }

    public void Miss(Decision<House> d, Obligation obligation)
    {
        d.Emit(new DemandReleased(obligation.Period!.Value, obligation.Loss!.Value, obligation.Unpaid));
        var reason = new Text(
            "The demand was not met in time. Others now bear the loss, and you remain liable for all of it.",
            "La demande n'a pas été réglée à temps. D'autres assument la perte, dont vous demeurez entièrement responsable."
        );
        d.Notify(
            obligation.Member,
            Obligating.About(obligation, "demand-expired", new("The demand has expired", "La demande de paiement est échue"), reason),
            obligation.Workflow
        );

        // Margin may have come in during the hour.
        Absorption.UseOwnResources(d, obligation.Period.Value, obligation.Loss.Value);
        Absorption.Settle(d);
        if (d.State.Period(obligation.Period.Value).Loss(obligation.Loss.Value).Uncovered is { IsPositive: true } uncovered)
        {
            var why = Text.Of(
                $"The loss on {obligation.Member} exceeds the waterfall.",
                $"La perte sur {obligation.Member} dépasse la séquence de défaillance."
            );
            d.Tell($"{uncovered} is uncovered.", $"{uncovered} reste à découvert.");
            d.Notify(
                new Notice("loss-uncovered", Text.Of($"{uncovered} is uncovered", $"{uncovered} à découvert"), why, "A-1002(1)")
                {
                    Amount = uncovered,
                },
                Party.Management,
                Party.Board
            );
        }
    }
}
