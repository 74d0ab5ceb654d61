using Cdcc.Rules.Margin;

namespace Cdcc.Services;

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
                            new(new("Unpaid fines, paid next", "Amendes impayées, acquittées ensuite"), d.State.Unpaid(Member, ObligationKind.Fine)),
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
        if ((TooSoon(d.State, member) ?? Overtaken(d.State, proposal)) is { } refusal)
        {
            return refusal;
        }

        // Its own money first repays whoever bore its losses. Its clients' never does.
        d.Post(Account.Unapplied(member), estate, d.State.Ledger.Balance(Account.Unapplied(member)), Auctioning.Rule, member);
        var margin = d.State.CollateralOf(member);
        d.Post(Account.Margin(member, CollateralPool.Firm), estate, margin.Firm, Auctioning.Rule, member);
        d.Post(Account.Fund(member), estate, d.State.FundCash(member).OrZero, Auctioning.Rule, member);
        var own = Recoveries.Apply(d, member, CloseOutResults.PeriodsOf(d.State, member), d.State.Ledger.Balance(estate));
        own = Obligating.Pay(d, member, ObligationKind.Fine, estate, own, more: true);
        d.Post(estate, Account.Cash, own, Auctioning.Rule, member);
        if (d.State.Liability(member).IsZero)
        {
            Obligating.Pay(d, member, ObligationKind.Fine, Account.Fund(member), d.State.FundBalance(member), more: true);
            own += FundDeposits.Release(d, member, Auctioning.Rule);
        }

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

    private static Refusal? Overtaken(House house, Proposal proposal) =>
        house.Disposals.FindLast(disposal => disposal.Member == proposal.Member && disposal.Status == DisposalStatus.Done) is { } last
        && (last.At > proposal.ProposedAt || (last.At == proposal.ProposedAt && last.Kind == DisposalKind.Hedge))
            ? Refusal.Of(
                "book-unmatched",
                Auctioning.Rule,
                $"{proposal.Member} has been hedged since this was proposed. Reject it, and propose it again.",
                $"Une couverture a été prise pour {proposal.Member} depuis cette proposition. Rejetez-la, puis soumettez-la de nouveau."
            )
            : null;

    /// <summary>A debt that came after the period, and that the member has nothing left to pay, does not hold up its clients' collateral.</summary>
    private static bool CanBeClosed(House house, MemberId member, Money unsettled) =>
        unsettled.IsPositive
        || Disposing.NotInDefault(house, member) is null
        || new[] { Account.Margin(member, CollateralPool.Firm), Account.Fund(member), Account.Estate(member), Account.Unapplied(member) }.Any(own =>
            house.Ledger.Balance(own).IsPositive
        );
}
