using Cdcc.Rules.Margin;

namespace Cdcc.Rules;

/// <summary>A member as an analysis finds it.</summary>
/// <param name="Basis">Its required deposit, which a period opened now would freeze.</param>
internal sealed record ExposedMember(MemberId Id, Money Basis, Money Fund, ByPool Margin)
{
    /// <summary>What stands between a loss on its firm account and everyone else.</summary>
    public Money OwnResources => Margin.Firm + Fund;

    /// <summary>A-602: a surplus is no part of the Clearing Fund.</summary>
    public Money Prefunded => Money.Min(Fund, Basis);
}

internal sealed record PooledPosition(MemberId Member, CollateralPool Pool, Series Series, long Net);

/// <summary>What a member's positions lose in each scenario, pool by pool.</summary>
internal sealed class StressedMember(ExposedMember member, int scenarios)
{
    private readonly long[][] losses = [new long[scenarios], new long[scenarios], new long[scenarios]];

    public ExposedMember Member => member;

    /// <param name="each">What one long contract loses in each scenario, in cents.</param>
    public void Add(CollateralPool pool, long net, long[] each)
    {
        var total = losses[(int)pool];
        for (var s = 0; s < total.Length; s++)
        {
            total[s] = checked(total[s] + (net * each[s]));
        }
    }

    public ByPool Loss(int scenario) => new(new(losses[0][scenario]), new(losses[1][scenario]), new(losses[2][scenario]));

    /// <summary>What its margin does not cover. A client pool's margin and gains meet only that pool's loss; the firm's meet any.</summary>
    public Money BeyondMargin(int scenario) => Beyond(scenario, member.Margin.Firm).Total;

    /// <summary>A-609(1): what is left of each pool's loss after its own resources, the firm's loss being met first.</summary>
    public ByPool Deficiency(int scenario) => Beyond(scenario, member.OwnResources);

    private ByPool Beyond(int scenario, Money own)
    {
        var loss = Loss(scenario);
        var firm = loss.Firm - own;
        var gcm = (loss.Gcm - member.Margin.Gcm).OrZero - (-firm).OrZero;
        var nonGcm = (loss.NonGcm - member.Margin.NonGcm).OrZero - (-gcm).OrZero;
        return new(firm.OrZero, gcm.OrZero, nonGcm.OrZero);
    }
}
