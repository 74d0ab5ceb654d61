namespace Cdcc.Services;

/// <summary>A loss starts uncovered. Each later event moves part of it: to a layer, a demand or a survivor, or back.</summary>
internal sealed record LossRecorded(int Period, MemberId Member, CollateralPool Pool, Money Amount, string Reason, Instant At, string? French = null)
    : IEvent<House>
{
    public House ApplyTo(House state) =>
        state.With(Period, period =>
            period with
            {
                Losses = period.Losses.Add(new(period.Losses.Count + 1, Member, Pool, Amount, Reason, At) { Uncovered = Amount, French = French }),
            }
        );
}

internal sealed record LossMet(int Period, int Loss, Layer Layer, Money Amount, bool FromItsPool = false) : IEvent<House>
{
    public House ApplyTo(House state) => state.With(Period, period => period.With(Loss, Met).WithDefaulter(period.Loss(Loss).Member, Owing));

    private Loss Met(Loss loss) =>
        loss with
        {
            Paid = loss.Paid.Add(Layer, Amount),
            PaidByItsPool = loss.PaidByItsPool + (FromItsPool ? Amount : Money.Zero),
            Uncovered = loss.Uncovered - Amount,
        };

    private Defaulter Owing(Defaulter defaulter) =>
        Layer switch
        {
            Layer.DefaultRiskCapital => defaulter with { OwedForCapital = defaulter.OwedForCapital + Amount },
            Layer.CashCalls => defaulter with { OwedForCashCalls = defaulter.OwedForCashCalls + Amount },
            _ => defaulter,
        };
}

internal sealed record DeficiencyDemanded(int Period, int Loss, Money Amount) : IEvent<House>
{
    public House ApplyTo(House state) =>
        state.With(Period, period => period.With(Loss, loss => loss with { Demanded = loss.Demanded + Amount, Uncovered = loss.Uncovered - Amount }));
}

/// <summary>This much is no longer demanded, because it was paid or the demand expired.</summary>
internal sealed record DemandReleased(int Period, int Loss, Money Amount) : IEvent<House>
{
    public House ApplyTo(House state) => new DeficiencyDemanded(Period, Loss, -Amount).ApplyTo(state);
}

internal sealed record SharesAssigned(int Period, int Loss, ImmutableSortedDictionary<MemberId, Money> Shares) : IEvent<House>
{
    public House ApplyTo(House state) =>
        state.With(Period, period =>
            Shares
                .Aggregate(period, (sofar, share) =>
                    sofar.WithStake(share.Key, stake => stake with { Undrawn = stake.Undrawn.Add(new(Loss, share.Value)) })
                )
                .With(Loss, loss => loss with { Undrawn = loss.Undrawn + Shares.Values.Sum(), Uncovered = loss.Uncovered - Shares.Values.Sum() })
        );
}

/// <summary>This much of a member's shares in the loss, oldest first, will not be drawn from it after all.</summary>
internal sealed record ShareReleased(int Period, int Loss, MemberId Member, Money Amount) : IEvent<House>
{
    public House ApplyTo(House state) =>
        state.With(Period, period =>
            period
                .WithStake(Member, stake => stake with { Undrawn = [.. Without(stake.Undrawn)] })
                .With(Loss, loss => loss with { Undrawn = loss.Undrawn - Amount, Uncovered = loss.Uncovered + Amount })
        );

    private IEnumerable<Share> Without(IEnumerable<Share> shares)
    {
        var left = Amount;
        foreach (var share in shares)
        {
            var taken = share.Loss == Loss ? Money.Min(left, share.Amount) : Money.Zero;
            left -= taken;
            if (taken < share.Amount)
            {
                yield return share with { Amount = share.Amount - taken };
            }
        }
    }
}

internal sealed record ShareDrawn(int Period, int Loss, MemberId Member, Money Amount) : IEvent<House>
{
    public House ApplyTo(House state) =>
        new LossMet(Period, Loss, Layer.SurvivorFund, Amount)
            .ApplyTo(new ShareReleased(Period, Loss, Member, Amount).ApplyTo(state))
            .With(Period, period =>
                period
                    .WithStake(Member, stake => stake with { Drawn = stake.Drawn + Amount })
                    .WithDefaulter(period.Loss(Loss).Member, defaulter =>
                        defaulter with
                        {
                            OwedForDraws = defaulter.OwedForDraws.SetItem(Member, defaulter.OwedForDraws.GetValueOrDefault(Member) + Amount),
                        }
                    )
            );
}
