namespace Cdcc.Services;

internal enum CompletionGround
{
    Settled,
    RemediesExhausted,
}

[Command("defaults", Role.Management, "Declare the period complete. It lasts through the next Business Day.")]
internal sealed record DeclareCompletion(CompletionGround Ground) : ICommand<House>
{
    async Task<Outcome> ICommand.RunAsync(Streams streams, Reader read, Request request)
    {
        var (inputs, bonds) = (await MarginInputs.ReadAsync(read), await read.StateAsync<FixedIncomeBook>());
        return await streams.Of<House>().DecideAsync(request, d => MatchedBook.BarToCompletion(d, inputs, bonds, Ground) ?? Decide(d));
    }

    public Refusal? Decide(Decision<House> d)
    {
        if (d.State.OpenPeriod is not { } period)
        {
            return Periods.NoneOpen;
        }

        if (period.End is { } declared)
        {
            return Refusal.Of(
                "already-declared",
                Completion.Rule,
                $"Completion is already declared; the period ends on {declared}.",
                $"L'achèvement est déjà déclaré; la période se termine le {declared}."
            );
        }

        if (Ground == CompletionGround.Settled && period.Losses.Exists(loss => loss.Unpaid.IsPositive))
        {
            var (demanded, undrawn) = (period.Losses.Sum(loss => loss.Demanded), period.Losses.Sum(loss => loss.Undrawn));
            return Refusal.Of(
                "not-settled",
                Completion.Rule,
                $"The losses are not settled: {demanded} is on demand, {undrawn} is undrawn and {period.Uncovered} is uncovered.",
                $"Les pertes ne sont pas réglées : {demanded} est exigé, {undrawn} reste à prélever et {period.Uncovered} est à découvert."
            );
        }

        var end = d.Rules.Calendar.Next(d.Today);
        var reason =
            Ground == CompletionGround.Settled
                ? new Text("Every loss is settled.", "Toutes les pertes sont réglées.")
                : new("Every remedy has been taken.", "Tous les recours ont été exercés.");
        d.Emit(new CompletionDeclared(period.Number, Ground, end));
        Completion.Announce(
            d,
            period.Number,
            "completion-declared",
            Text.Of(
                $"Completion is declared, and the period lasts through {end}",
                $"L'achèvement est déclaré, et la période dure jusqu'au {end} inclus"
            ),
            reason
        );
        return null;
    }
}

/// <summary>The end of a period (A-411(2)).</summary>
internal static class Completion
{
    public const string Rule = "A-411(2)";

    /// <summary>A suspension or a new loss before the period ends withdraws the declaration.</summary>
    public static void Withdraw(Decision<House> d, int period, Text reason)
    {
        if (d.State.Period(period).End is not null)
        {
            d.Emit(new CompletionWithdrawn(period));
            Announce(
                d,
                period,
                "completion-withdrawn",
                new("The declaration of completion is withdrawn", "La déclaration d'achèvement est retirée"),
                reason
            );
        }
    }

    public static void End(Decision<House> d, int period)
    {
        d.Emit(new PeriodEnded(period));
        Announce(
            d,
            period,
            "period-ended",
            Text.Of($"Default Management Period {period} has ended", $"La période de gestion de défaut {period} est terminée"),
            new("Its end date has passed.", "Sa date de fin est passée.")
        );
        Absorption.Settle(d);
    }

    public static void Announce(Decision<House> d, int period, string kind, Text subject, Text reason)
    {
        var notice = new Notice(kind, subject, reason, Rule);
        d.Tell($"{subject}. {reason}", $"{subject}. {reason}");
        d.NotifyMembers(notice, Periods.WorkflowOf(period));
        d.Notify(notice, Party.Board, Party.Exchanges, Party.Regulators);
    }
}
