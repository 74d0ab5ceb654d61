namespace Cdcc.Services;

internal sealed partial record House
{
    /// <summary>Oldest first, numbered from 1.</summary>
    public ImmutableList<DefaultPeriod> Periods { get; init; } = [];

    public DefaultPeriod? OpenPeriod => Periods is [.., { Phase: not Phase.Ended } last] ? last : null;

    public DefaultPeriod Period(int number) => Periods[number - 1];

    public House With(int period, Func<DefaultPeriod, DefaultPeriod> change) =>
        this with { Periods = Periods.SetItem(period - 1, change(Period(period))) };

    private IEnumerable<Deadline<House>> PeriodDeadlines() =>
        OpenPeriod is { End: { } end, Number: var number }
            ?
            [
                new(
                    $"period-{number}-end",
                    Montreal.EndOf(end),
                    Services.Periods.WorkflowOf(number),
                    () => Text.Of($"Period {number} ends", $"Fin de la période {number}"),
                    d => Completion.End(d, number)
                ),
            ]
            : [];

    private IEnumerable<OpenWorkflow> PeriodWorkflows() =>
        OpenPeriod is { } period
            ?
            [
                new(
                    Services.Periods.WorkflowOf(period.Number),
                    [.. Proposals.Values.Where(proposal => proposal.Status == ProposalStatus.Pending).Select(proposal => proposal.Id.Name)]
                ),
            ]
            : [];
}

internal sealed record PeriodOpened(int Period, Instant At, Terms Terms, ImmutableSortedDictionary<MemberId, Money> Bases) : IEvent<House>
{
    public House ApplyTo(House state) =>
        state with
        {
            Periods = state.Periods.Add(
                new(Period, At, Terms, Bases.ToImmutableSortedDictionary(basis => basis.Key, basis => new Stake(basis.Value)))
            ),
        };
}

internal sealed record DefaulterJoined(int Period, MemberId Member, Money Resources) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period with { Defaulters = period.Defaulters.Add(Member, new(Resources)) });
}

internal sealed record RecoveryDeclared(int Period) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period with { Phase = Phase.Recovery });
}

internal sealed record CompletionDeclared(int Period, CompletionGround Ground, LocalDate End) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period with { End = End });
}

internal sealed record CompletionWithdrawn(int Period) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period with { End = null });
}

internal sealed record PeriodEnded(int Period) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period with { Phase = Phase.Ended });
}
