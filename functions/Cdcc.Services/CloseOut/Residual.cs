using Cdcc.Rules.Margin;

namespace Cdcc.Services;

/// <param name="Matched">It has no futures or options left, so the house's book is matched without it.</param>
/// <param name="FixedIncomeItems">Its deliveries and payments that are still to settle.</param>
/// <param name="Unsettled">Daily gains, or losses if negative, not yet taken into the default process.</param>
/// <param name="Frozen">Its margin, in every pool.</param>
/// <param name="Liable">What is unpaid, and what others paid and have not had back.</param>
internal sealed record CloseOutView(
    MemberId Member,
    bool Matched,
    IReadOnlyList<DisposalLine> Positions,
    int FixedIncomeItems,
    Money Unsettled,
    Money Frozen,
    ByPool Margin,
    Money FundDeposit,
    Money Estate,
    Money Liable,
    IReadOnlyList<Disposal> Disposals
)
{
    public static CloseOutView Of(House house, Book book, FixedIncomeBook bonds, MemberId member, LocalDate on)
    {
        var positions = new DefaulterPortfolio(book, house, member, on).Lines.ToList();
        return new(
            member,
            positions.Count == 0,
            positions,
            bonds.OpenItemsOf(member),
            DefaulterSettlement.Balance(house, member),
            house.MarginBalance(member),
            house.CollateralOf(member),
            house.FundBalance(member),
            house.Ledger.Balance(Account.Estate(member)),
            house.Liability(member),
            house.Disposals.FindAll(disposal => disposal.Member == member)
        );
    }
}

internal sealed partial record House
{
    public Money Liability(MemberId member) =>
        Periods
            .SelectMany(period => PeriodView.Of(this, period).Defaulters)
            .Where(defaulter => defaulter.Member == member)
            .Sum(defaulter => defaulter.Liable);
}

[Query("close-outs/{member}", Roles.Staff, "A suspended member's close-out: the positions left, each step so far, and the balance that is frozen.")]
internal sealed record GetCloseOut(MemberId Member) : IQuery<CloseOutView>
{
    public async Task<Result<CloseOutView>> RunAsync(Reader read) =>
        await read.HouseAsync() is var house && Suspension.NotSuspended(house, Member, "A-401") is { } refusal
            ? refusal
            : CloseOutView.Of(house, await read.StateAsync<Book>(), await read.StateAsync<FixedIncomeBook>(), Member, read.Today);
}

/// <param name="LegalAdvice">The Legal Department's instruction.</param>
/// <param name="Payee">Such as the trustee.</param>
[Command("close-out", Role.Management, "With Legal's instruction, ask the Board to release a defaulter's frozen balance.")]
internal sealed record ProposeRelease(ProposalId Proposal, MemberId Member, string LegalAdvice, string Payee) : IPreparedCommand<House>
{
    public async Task<Decide<House>> PrepareAsync(Reader read)
    {
        var (book, bonds) = (await read.StateAsync<Book>(), await read.StateAsync<FixedIncomeBook>());
        var open = await OpenBusiness.ReadAsync(read, Member);
        return d => ResidualRelease.TooSoon(d.State, Member) ?? Propose(d, CloseOutView.Of(d.State, book, bonds, Member, d.Today), open);
    }

    private Refusal? Propose(Decision<House> d, CloseOutView now, OpenBusiness open) =>
        open.Items > 0
            ? MatchedBook.Unmatched(Member, open.Items)
            : open.Unreckoned(Member, Auctioning.Rule)
                ?? d.Propose(
                    new(
                        Proposal,
                        Matter.ResidualRelease,
                        Text.Of($"release the frozen balance of {Member} to {Payee}", $"verser le solde gelé de {Member} à {Payee}"),
                        LegalAdvice,
                        Auctioning.Rule,
                        d.Caller.Subject,
                        d.At
                    )
                    {
                        Member = Member,
                        Reference = Payee,
                        Figures =
                        [
                            new(new("Firm margin", "Marge de la firme"), now.Margin.Firm),
                            new(new("Clients' margin", "Marge des clients"), now.Margin.Gcm + now.Margin.NonGcm),
                            new(new("Fund deposit", "Dépôt au fonds"), now.FundDeposit),
                            new(new("Recoveries held", "Recouvrements conservés"), now.Estate),
                            new(new("Unpaid settlement", "Règlement impayé"), -now.Unsettled),
                            new(new("Still owed to others, and repaid first", "Encore dû à d'autres, et remboursé d'abord"), now.Liable),
                        ],
                    }
                );
}

/// <summary>Default Manual 3.2: a residual balance stays frozen until Legal and the Board release it.</summary>
internal sealed class ResidualRelease : IBoardMatter
{
    public Matter Matter => Matter.ResidualRelease;

    public static Refusal? TooSoon(House house, MemberId member) =>
        Suspension.NotSuspended(house, member, Auctioning.Rule)
        ?? Disposing.UnderWay(house, member)
        ?? (
            house.Ledger.Balance(Account.Settlement(member)) is { IsZero: false } unsettled && CanBeClosed(house, member, unsettled)
                ? Refusal.Of(
                    "settlement-open",
                    Auctioning.Rule,
                    $"The settlement of {member} still stands at {unsettled}.",
                    $"Le règlement de {member} s'établit encore à {unsettled}."
                )
            : house.Pledges.Any(pledge => pledge.Member == member)
                ? Refusal.Of(
                    "collateral-pledged",
                    DrawLiquidity.Rule,
                    $"Deposits of {member} secure a liquidity draw.",
                    $"Des dépôts de {member} garantissent un tirage de liquidités."
                )
            : null
        );

    public Refusal? Approve(Decision<House> d, Proposal proposal)
    {
        var (member, estate) = (proposal.Member!.Value, Account.Estate(proposal.Member!.Value));
        if (TooSoon(d.State, member) is { } refusal)
        {
            return refusal;
        }

        // Its own money first repays whoever bore its losses. Its clients' never does.
        d.Post(Account.Unapplied(member), estate, d.State.Ledger.Balance(Account.Unapplied(member)), Auctioning.Rule, member);
        var margin = d.State.CollateralOf(member);
        d.Post(Account.Margin(member, CollateralPool.Firm), estate, margin.Firm, Auctioning.Rule, member);
        d.Post(Account.Fund(member), estate, d.State.FundCash(member).OrZero, Auctioning.Rule, member);
        var own = Recoveries.Apply(d, member, CloseOutResults.PeriodsOf(d.State, member), d.State.Ledger.Balance(estate));
        d.Post(estate, Account.Cash, own, Auctioning.Rule, member);
        own += d.State.Liability(member).IsZero ? FundDeposits.Release(d, member, Auctioning.Rule) : Money.Zero;
        d.Post(Account.Margin(member, CollateralPool.Gcm), Account.Cash, margin.Gcm, Auctioning.Rule, member);
        d.Post(Account.Margin(member, CollateralPool.NonGcm), Account.Cash, margin.NonGcm, Auctioning.Rule, member);
        Absorption.Settle(d);

        var story = Text.Of(
            $"{own} of its own, and {margin.Gcm + margin.NonGcm} of its clients', is paid to {proposal.Reference}.",
            $"{own} lui appartenant, et {margin.Gcm + margin.NonGcm} appartenant à ses clients, est versé à {proposal.Reference}."
        );
        d.Tell($"The balance of {member} is released. {story}", $"Le solde de {member} est libéré. {story}");
        d.Notify(
            member,
            new("residual-released", new("Your frozen balance is released", "Votre solde gelé est libéré"), story, Auctioning.Rule)
            {
                Amount = own + margin.Gcm + margin.NonGcm,
            }
        );
        return null;
    }

    /// <summary>A debt that came after the period, and that the member has nothing left to pay, does not hold up its clients' collateral.</summary>
    private static bool CanBeClosed(House house, MemberId member, Money unsettled) =>
        unsettled.IsPositive
        || Disposing.NotInDefault(house, member) is null
        || new[] { Account.Margin(member, CollateralPool.Firm), Account.Fund(member), Account.Estate(member), Account.Unapplied(member) }.Any(own =>
            house.Ledger.Balance(own).IsPositive
        );
}

/// <summary>Default Manual 3.2: the book must end matched.</summary>
internal static class MatchedBook
{
    public static Refusal Unmatched(MemberId member, int positions) =>
        Refusal.Of(
            "book-unmatched",
            Auctioning.Rule,
            $"{member} still has {positions} open positions.",
            $"{member} a encore {positions} positions ouvertes."
        );

    /// <summary>No period ends during an auction, and none is settled while a defaulter has positions or unpaid daily losses.</summary>
    public static Refusal? BarToCompletion(Decision<House> d, Book book, FixedIncomeBook bonds, CompletionGround ground) =>
        (d.State.OpenPeriod?.Defaulters.Keys ?? [])
            .Where(member => d.State.Members[member].Standing == Standing.Suspended)
            .Select(member =>
                Disposing.UnderWay(d.State, member)
                ?? (
                    ground != CompletionGround.Settled ? null
                    : new DefaulterPortfolio(book, d.State, member, d.Today).Lines.Count() + BondLots.Open(bonds, d.State, member).Length
                        is > 0
                            and var left
                        ? Unmatched(member, left)
                    : DefaulterSettlement.Balance(d.State, member) is { IsNegative: true } unpaid
                        ? Refusal.Of(
                            "not-settled",
                            Completion.Rule,
                            $"{-unpaid} of the daily settlement of {member} is not yet recorded as a loss.",
                            $"{-unpaid} du règlement quotidien de {member} n'est pas encore constaté en perte."
                        )
                    : null
                )
            )
            .FirstOrDefault(refusal => refusal is not null);
}
