namespace Cdcc.Services;

internal enum RecoveryTrigger
{
    Losses,
    UnmatchedBook,
}

[Command("defaults", Role.Management, "Ask the Board to begin the Recovery Process.")]
internal sealed record ProposeRecovery(ProposalId Proposal, RecoveryTrigger Trigger, string Grounds, Money? ExpectedLoss = null) : ICommand<House>
{
    public Refusal? Decide(Decision<House> d)
    {
        if (d.State.OpenPeriod is not { Phase: Phase.DefaultManagement } period)
        {
            return d.State.OpenPeriod is null ? Periods.NoneOpen : RecoveryProcess.AlreadyBegun;
        }

        var capacity = Waterfall.Capacity(period);
        if (Trigger == RecoveryTrigger.Losses && period.Uncovered.IsZero && !(ExpectedLoss > capacity))
        {
            return ExpectedLoss is null
                ? Refusal.Invalid(
                    "expectedLoss",
                    $"is required while no loss is uncovered.",
                    $"est obligatoire tant qu'aucune perte n'est à découvert."
                )
                : Refusal.Of(
                    "within-waterfall",
                    "A-1002(1)",
                    $"The expected loss of {ExpectedLoss} does not exceed the waterfall of {capacity}, and nothing is uncovered.",
                    $"La perte prévue de {ExpectedLoss} ne dépasse pas la séquence de défaillance de {capacity}, et rien n'est à découvert."
                );
        }

        var title =
            Trigger == RecoveryTrigger.Losses
                ? new Text(
                    "begin recovery, as losses exceed the waterfall",
                    "entamer le redressement, les pertes dépassant la séquence de défaillance"
                )
                : Text.Of(
                    $"begin recovery, as positions cannot be closed out{Auctioning.Failures(d.State)}",
                    $"entamer le redressement, des positions ne pouvant être liquidées{Auctioning.Failures(d.State)}"
                );
        return d.Propose(
            new(Proposal, Matter.Recovery, title, Grounds, Trigger == RecoveryTrigger.Losses ? "A-1002(1)" : "A-1002(2)", d.Caller.Subject, d.At)
            {
                Reference = Trigger.Name(),
                Figures =
                [
                    .. ExpectedLoss is { } expected ? [new Figure(new("Expected loss", "Perte prévue"), expected)] : Array.Empty<Figure>(),
                    new(new("Losses recorded", "Pertes constatées"), period.Losses.Sum(loss => loss.Amount)),
                    new(new("The waterfall", "Séquence de défaillance"), capacity),
                    new(new("Uncovered", "À découvert"), period.Uncovered),
                    new(new("Most that can be called in cash", "Appels de fonds possibles"), CashCalls.Room(period)),
                ],
            }
        );
    }
}

/// <summary>A-1002: management proposes, and the Board approves.</summary>
internal sealed class RecoveryProcess : IBoardMatter
{
    public static Refusal AlreadyBegun { get; } =
        Refusal.Of("already-in-recovery", "A-1002", $"The Recovery Process has already begun.", $"Le processus de redressement est déjà entamé.");

    public Matter Matter => Matter.Recovery;

    public Refusal? Approve(Decision<House> d, Proposal proposal)
    {
        var period = d.State.Period(proposal.Period!.Value);
        if (period.Phase != Phase.DefaultManagement)
        {
            return period.Phase == Phase.Recovery
                ? AlreadyBegun
                : Refusal.Of(
                    "period-ended",
                    "A-1002",
                    $"The period of this proposal has ended.",
                    $"La période visée par cette proposition est terminée."
                );
        }

        d.Emit(new RecoveryDeclared(period.Number));
        var notice = new Notice(
            "recovery-declared",
            new("The Recovery Process has begun", "Le processus de redressement est entamé"),
            Text.Verbatim(proposal.Grounds),
            $"{proposal.Rule}, A-1002(3)"
        )
        {
            Action = new(
                "Surviving members may be called for cash (A-1006).",
                "Les membres non suspendus peuvent faire l'objet d'appels de fonds (A-1006)."
            ),
        };
        d.NotifyMembers(notice, Periods.WorkflowOf(period.Number));
        d.Notify(notice, Party.Exchanges, Party.Regulators, Party.BankOfCanada);
        return null;
    }
}
