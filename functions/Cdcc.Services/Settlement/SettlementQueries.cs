namespace Cdcc.Services;

/// <summary>Quantity and cash are positive when the member receives.</summary>
/// <param name="Failure">The depository's reason, if it has reported a failure.</param>
internal sealed record InstructionView(
    InstructionId Instruction,
    MemberId Member,
    InstructionKind Kind,
    Isin? Isin,
    LocalDate SettlementDate,
    long Quantity,
    Money Cash,
    long SettledQuantity,
    Money SettledCash,
    InstructionStatus Status,
    InstructionOrigin Origin,
    Instant Issued,
    Instant? Closed,
    LocalDate? FailedSince,
    BuyInId? BuyIn,
    string? Failure
)
{
    public static InstructionView Of(SettlementInstruction one)
    {
        var (terms, left) = (one.Terms, one.Unsettled());
        return new(
            one.Id,
            terms.Member,
            terms.Kind(),
            terms.Isin,
            terms.Date,
            terms.Quantity,
            terms.Cash,
            terms.Quantity - left.Quantity,
            terms.Cash - left.Cash,
            one.Status,
            one.Origin,
            one.Issued,
            one.Closed,
            terms.FailedSince,
            terms.BuyIn,
            one.Failure
        );
    }
}

[Query("settlement/instructions", Roles.StaffAndMember, "Open and recent instructions, in the order issued. Older ones show with asOf.")]
internal sealed record ListInstructions(
    MemberId? Member = null,
    Isin? Isin = null,
    InstructionStatus? Status = null,
    bool? Open = null,
    string? Cursor = null,
    int Limit = Paging.Usual
) : IQuery<Page<InstructionView>>
{
    public async Task<Result<Page<InstructionView>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Instructions.All()
            .Where(one => (Member ?? one.Terms.Member) == one.Terms.Member && (Isin ?? one.Terms.Isin) == one.Terms.Isin)
            .Where(one => (Status ?? one.Status) == one.Status && (Open ?? one.IsOpen) == one.IsOpen)
            .OrderBy(one => one.Id.Number)
            .Page(one => one.Id.Number, InstructionView.Of, Cursor, Limit);
}

/// <param name="TrancheOf">The first tranche, which lists the sources of them all.</param>
internal sealed record TrailStep(
    InstructionView Instruction,
    InstructionId? TrancheOf,
    IReadOnlyList<InstructionId> Replaces,
    IReadOnlyList<BondTradeId> Trades
);

/// <param name="Steps">The instruction and all that it replaced, oldest first.</param>
internal sealed record InstructionTrail(InstructionView Instruction, IReadOnlyList<TrailStep> Steps, IReadOnlyList<BondTradeView> Trades);

[Query(
    "settlement/instructions/{instruction}",
    Roles.StaffAndMember,
    "One instruction, with its trail back through every netting cycle to its trades."
)]
internal sealed record GetInstruction(InstructionId Instruction, MemberId? Member = null) : IQuery<InstructionTrail>
{
    public async Task<Result<InstructionTrail>> RunAsync(Reader read)
    {
        var book = await read.StateAsync<FixedIncomeBook>();
        if (book.Instructions.Find(Instruction) is not { } found || (Member ?? found.Terms.Member) != found.Terms.Member)
        {
            return Refusal.NotFound(
                "unknown-instruction",
                $"There is no open or recent instruction {Instruction}.",
                $"Il n'y a pas d'instruction ouverte ou récente {Instruction}."
            );
        }

        var trail = book.Instructions.Trail([Instruction]);
        return new InstructionTrail(
            InstructionView.Of(found),
            [.. trail.Select(step => new TrailStep(InstructionView.Of(step), step.TrancheOf, step.Terms.Replaces, step.Terms.Trades))],
            [
                .. trail
                    .SelectMany(step => step.Terms.Trades)
                    .Distinct()
                    .Order()
                    .Select(id => BondTradeView.Of(book.Trades[id].Trade, read.Caller.Role, Member)),
            ]
        );
    }
}

/// <summary>A rolling delivery, or funds owed outside the depository.</summary>
/// <param name="Kind">Deliver for a provider, receive for a receiver that waits, pay for funds.</param>
internal sealed record SettlementFailView(
    MemberId Member,
    InstructionKind Kind,
    Isin? Isin,
    long Quantity,
    Money Cash,
    LocalDate Since,
    LocalDate SettlementDate,
    IReadOnlyList<InstructionId> Instructions
);

[Query(
    "settlement/fails",
    Roles.StaffAndMember,
    "Rolling deliveries and failed payments, oldest first. Quantity and cash are positive when the member receives."
)]
internal sealed record ListSettlementFails(MemberId? Member = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<SettlementFailView>>
{
    public async Task<Result<Page<SettlementFailView>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Instructions.Open.Values.Where(open =>
                (Member ?? open.Terms.Member) == open.Terms.Member
                && (open.Terms.FailedSince is not null || open.Status == InstructionStatus.AwaitingFunds)
            )
            .GroupBy(open => (open.Terms.Member, open.Terms.Isin), open => open.Unsettled())
            .Select(items => Requirement.Net([.. items], items.Min(item => item.Date)))
            .Select(net => new SettlementFailView(
                net.Member,
                net.Kind(),
                net.Isin,
                net.Quantity,
                net.Cash,
                net.FailedSince ?? net.Date,
                net.Date,
                net.Replaces
            ))
            .OrderBy(fail => (fail.Since, fail.Isin, fail.Member))
            .Page(Cursor, Limit);
}

/// <param name="Member">The receiver; null for a provider, which does not see it.</param>
/// <param name="Undelivered">What the house would still buy.</param>
internal sealed record BuyInView(
    BuyInId BuyIn,
    MemberId? Member,
    Isin Isin,
    long FailedQuantity,
    long Quantity,
    LocalDate Date,
    Instant Requested,
    bool ByHouse,
    BuyInStatus Status,
    long Undelivered,
    long Bought,
    IReadOnlyList<BuyInShare> Shares
);

[Query("settlement/buy-ins", Roles.StaffAndMember, "Buy-ins in the order requested. A member sees those in which it is the receiver or a provider.")]
internal sealed record ListBuyIns(MemberId? Member = null, BuyInStatus? Status = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<BuyInView>>
{
    public async Task<Result<Page<BuyInView>>> RunAsync(Reader read)
    {
        var (book, isStaff) = (await read.StateAsync<FixedIncomeBook>(), read.Caller.Role != Role.Member);
        return book
            .BuyIns.Index()
            .Where(one => (Status ?? one.Item.Status) == one.Item.Status && Concerns(one.Item))
            .Page(one => one.Index + 1, one => View(one.Item), Cursor, Limit);

        bool Concerns(BuyIn one) =>
            Member is not { } member
            || one.Member == member
            || one.Shares.Any(share => share.Provider == member)
            || (one.IsWaiting && BuyingIn.Providers(book, one.Isin).Contains(member));

        BuyInView View(BuyIn one) =>
            new(
                one.Id,
                isStaff || one.Member == Member ? one.Member : null,
                one.Isin,
                one.FailedQuantity,
                one.Quantity,
                one.Date,
                one.Requested,
                one.ByHouse,
                one.Status,
                one.IsWaiting ? one.Undelivered(book.Instructions) : 0,
                one.Shares.Sum(share => share.Quantity),
                [.. one.Shares.Where(share => isStaff || share.Provider == Member)]
            );
    }
}

[Query("settlement/trades", Roles.StaffAndMember, "Open and recent fixed income trades, in the order novated.")]
internal sealed record ListBondTrades(MemberId? Member = null, BondTradeKind? Kind = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<BondTradeView>>
{
    public async Task<Result<Page<BondTradeView>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Trades.Values.Where(held => (Member is not { } member || held.Trade.Involves(member)) && (Kind ?? held.Trade.Kind) == held.Trade.Kind)
            .OrderBy(held => held.Number)
            .Page(held => held.Number, held => BondTradeView.Of(held.Trade, read.Caller.Role, Member), Cursor, Limit);
}

[Query(
    "settlement/waiting-deliveries",
    Roles.StaffAndMember,
    "Assigned tenders that wait for their bond or its conversion factor. A member sees those that it must deliver."
)]
internal sealed record ListWaitingDeliveries(MemberId? Member = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<WaitingDeliveryView>>
{
    public async Task<Result<Page<WaitingDeliveryView>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Deliveries.Values.Select(delivery => delivery.Assignment)
            .Where(one => (Member ?? one.Short.Member) == one.Short.Member)
            .Page(
                one => one.Number,
                one => new WaitingDeliveryView(one.Number, one.Short.Member, one.Day, one.Series, one.Quantity, one.Isin),
                Cursor,
                Limit
            );
}

internal sealed record WaitingDeliveryView(long Assignment, MemberId Member, LocalDate Tendered, Series Series, long Contracts, Isin? Isin);

[Query("settlement/rejections", Roles.Staff | Role.Upstream, "Recent trades and statuses that were refused, each as received and with its cause.")]
internal sealed record ListSettlementRejections(RejectedKind? Kind = null, string? Cursor = null, int Limit = Paging.Usual)
    : IQuery<Page<SettlementRejection>>
{
    public async Task<Result<Page<SettlementRejection>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Rejections.Where(one => (Kind ?? one.Kind) == one.Kind)
            .Page(one => one.Number, one => one, Cursor, Limit);
}

[Query("settlement/charges", Roles.StaffAndMember, "Fees, fines and costs that are not yet billed, and those of the latest bills.")]
internal sealed record ListCharges(MemberId? Member = null, string? Cursor = null, int Limit = Paging.Usual) : IQuery<Page<MemberCharge>>
{
    public async Task<Result<Page<MemberCharge>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>()).Charges.Where(charge => (Member ?? charge.Member) == charge.Member).Page(Cursor, Limit);
}

[Query(
    "settlement/return-fails",
    Roles.StaffAndMember,
    "Failures to return variation margin securities, with their fees and replacement collateral."
)]
internal sealed record ListReturnFails(MemberId? Member = null, string? Cursor = null, int Limit = Paging.Usual) : IQuery<Page<ReturnFail>>
{
    public async Task<Result<Page<ReturnFail>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .ReturnFails.Where(fail => Member is null || Member == fail.Member || Member == fail.Receiver)
            .Page(Cursor, Limit);
}

[Query(
    "settlement/margin",
    Roles.StaffAndMember,
    "Each member's repo valuations and bucket margins at the latest prices, and what is missing from them."
)]
internal sealed record ListBondMargins(MemberId? Member = null, string? Cursor = null, int Limit = Paging.Usual) : IQuery<Page<BondMargin>>
{
    public async Task<Result<Page<BondMargin>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>())
            .Margins(read.Today, (await read.HouseAsync()).Rules)
            .Where(margin => (Member ?? margin.Member) == margin.Member)
            .Page(Cursor, Limit);
}

[Query("settlement/securities", Roles.Everyone, "The Acceptable Securities, each with its latest price, accrued interest included.")]
[SameForEveryMember]
internal sealed record ListBondSecurities(string? Cursor = null, int Limit = Paging.Usual) : IQuery<Page<BondSecurity>>
{
    public async Task<Result<Page<BondSecurity>>> RunAsync(Reader read) =>
        (await read.StateAsync<FixedIncomeBook>()).Securities.Values.Page(Cursor, Limit);
}
