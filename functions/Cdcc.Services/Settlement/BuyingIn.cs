namespace Cdcc.Services;

internal sealed partial record FixedIncomeBook
{
    public ImmutableList<BuyIn> BuyIns { get; init; } = [];

    public FixedIncomeBook With(BuyInId id, Func<BuyIn, BuyIn> change) =>
        this with { BuyIns = BuyIns.ConvertAll(buyIn => buyIn.Id == id ? change(buyIn) : buyIn) };
}

internal sealed record BuyInRequested(BuyIn BuyIn) : IEvent<FixedIncomeBook>
{
    public FixedIncomeBook ApplyTo(FixedIncomeBook state) => state with { BuyIns = state.BuyIns.Add(BuyIn) };
}

internal sealed record BuyInAdvanced(BuyInId BuyIn, BuyInStatus Status) : IEvent<FixedIncomeBook>
{
    public FixedIncomeBook ApplyTo(FixedIncomeBook state) => state.With(BuyIn, buyIn => buyIn with { Status = Status });
}

internal sealed record BuyInPurchased(BuyInId BuyIn, ImmutableArray<BuyInShare> Shares) : IEvent<FixedIncomeBook>
{
    public FixedIncomeBook ApplyTo(FixedIncomeBook state)
    {
        var (bought, quantity) = (state.BuyIns.Find(buyIn => buyIn.Id == BuyIn)!, Shares.Sum(share => share.Quantity));
        return state with
        {
            BuyIns = state.BuyIns.ConvertAll(buyIn =>
                buyIn.Id == BuyIn ? buyIn with { Shares = buyIn.Shares.AddRange(Shares) }
                : buyIn.IsWaiting && (buyIn.Member, buyIn.Isin) == (bought.Member, bought.Isin)
                    ? buyIn with { CoveredByOthers = buyIn.CoveredByOthers + quantity }
                : buyIn
            ),
        };
    }
}

/// <summary>A-804(3), from the end of the notice to the delivery.</summary>
internal static class BuyingIn
{
    public static IEnumerable<MemberId> Providers(FixedIncomeBook book, Isin isin) =>
        BuyIn.Rolling(book.Instructions, isin).Where(open => open.Terms.Quantity < 0).Select(open => open.Terms.Member).Distinct().Order();

    /// <summary>After each day's fails are known: a notice that has run out makes the house buy, unless the providers delivered.</summary>
    public static void Review(Decision<FixedIncomeBook> d)
    {
        foreach (var buyIn in d.State.BuyIns.Where(buyIn => buyIn.IsWaiting))
        {
            var left = buyIn.Undelivered(d.State.Instructions);
            if (left == 0)
            {
                Advance(
                    d,
                    buyIn,
                    buyIn.Shares.IsEmpty ? BuyInStatus.Lapsed : BuyInStatus.Bought,
                    Text.Of(
                        $"Buy-in {buyIn.Id} has nothing left to buy: the providers delivered, or their deliveries were postponed.",
                        $"Le rachat d'office {buyIn.Id} n'a plus d'objet : les fournisseurs ont livré, ou leurs livraisons ont été reportées."
                    )
                );
            }
            else if (buyIn.Status == BuyInStatus.Notice && buyIn.Date <= d.Today)
            {
                Advance(
                    d,
                    buyIn,
                    BuyInStatus.Buying,
                    Text.Of(
                        $"The notice of buy-in {buyIn.Id} has run out. The house must buy {left:N0} of {buyIn.Isin}.",
                        $"Le préavis du rachat d'office {buyIn.Id} est échu. La chambre doit acheter {left:N0} de {buyIn.Isin}."
                    )
                );
            }
        }

        NoteDeliveries(d);
    }

    public static void NoteDeliveries(Decision<FixedIncomeBook> d)
    {
        foreach (
            var buyIn in d.State.BuyIns.Where(buyIn =>
                buyIn.Status == BuyInStatus.Bought && !d.State.Instructions.Open.Values.Any(open => open.Terms.BuyIn == buyIn.Id)
            )
        )
        {
            Advance(d, buyIn, BuyInStatus.Delivered, Text.Of($"Buy-in {buyIn.Id} is delivered.", $"Le rachat d'office {buyIn.Id} est livré."));
        }
    }

    public static void Advance(Decision<FixedIncomeBook> d, BuyIn buyIn, BuyInStatus status, Text story)
    {
        d.Emit(new BuyInAdvanced(buyIn.Id, status));
        Announce(d, buyIn, story, status);
    }

    /// <summary>The story never names the receiver, since providers read it too.</summary>
    public static void Announce(Decision<FixedIncomeBook> d, BuyIn buyIn, Text story, BuyInStatus status)
    {
        var notice = new Notice(
            $"buy-in-{status.Name()}",
            Text.Of($"Buy-in {buyIn.Id} of {buyIn.Isin}", $"Rachat d'office {buyIn.Id} de {buyIn.Isin}"),
            story,
            BuyIn.Rule
        )
        {
            Due = status == BuyInStatus.Notice ? d.Rules.At(Parameters.DvpCloseTime, buyIn.Date) : null,
        };
        d.Tell($"{story}", $"{story}");
        d.Notify(notice, Party.Operations);
        foreach (var member in (status is BuyInStatus.Notice or BuyInStatus.Buying ? Providers(d.State, buyIn.Isin) : []).Prepend(buyIn.Member))
        {
            d.Notify(member, notice);
        }
    }
}

/// <param name="Member">The Receiver of Securities. When operations ask, the buy-in is the house's own.</param>
[Command("settlement", Role.Member | Role.Operations, "Start a buy-in of a Failed Delivery, for a date at least two complete Business Days on.")]
internal sealed record RequestBuyIn(
    BuyInId BuyIn,
    MemberId Member,
    Isin Isin,
    [Positive] long FailedQuantity,
    [Positive] long Quantity,
    LocalDate Date
) : ISettlementCommand
{
    public Refusal? Apply(Decision<FixedIncomeBook> d)
    {
        if (d.State.BuyIns.Find(known => known.Id == BuyIn) is { } first)
        {
            return (first.Member, first.Isin, first.FailedQuantity, first.Quantity, first.Date) == (Member, Isin, FailedQuantity, Quantity, Date)
                ? null
                : new("buy-in-exists", null, Text.Of($"The id {BuyIn} is taken.", $"Le numéro {BuyIn} est déjà pris."), RefusalKind.Conflict);
        }

        var buyIn = new BuyIn(BuyIn, Member, Isin, FailedQuantity, Quantity, Date, d.At, ByHouse: d.Caller.Role != Role.Member);
        if ((d.House.Unknown(Member) ?? buyIn.Check(d.State.Instructions, d.State.BuyIns, d.Rules)) is { } refusal)
        {
            return refusal;
        }

        d.Emit(new BuyInRequested(buyIn));
        var story = Text.Of(
            $"Buy-in {BuyIn}: unless {Quantity:N0} of {Isin} are delivered by {Date}, the house buys them at the providers' cost.",
            $"Rachat d'office {BuyIn} : si {Quantity:N0} de {Isin} ne sont pas livrés d'ici le {Date}, la chambre les achètera aux frais des fournisseurs."
        );
        BuyingIn.Announce(d, buyIn, story, BuyInStatus.Notice);
        return null;
    }
}

/// <param name="Cost">What the house paid for the securities, accrued interest included.</param>
[Command(
    "settlement",
    Role.Operations,
    "Record securities that the house has bought and received for a buy-in. They go to the receiver, and the providers are charged."
)]
internal sealed record RecordBuyInPurchase(BuyInId BuyIn, [Positive] long Quantity, [Positive] Money Cost, Money? Fees = null) : ISettlementCommand
{
    private const string Rule = Rules.BuyIn.Rule;

    public Refusal? Apply(Decision<FixedIncomeBook> d)
    {
        if (d.State.BuyIns.Find(known => known.Id == BuyIn) is not { } buyIn)
        {
            return Refusal.NotFound("unknown-buy-in", $"There is no buy-in '{BuyIn}'.", $"Le rachat d'office « {BuyIn} » n'existe pas.");
        }

        if (buyIn.Status != BuyInStatus.Buying)
        {
            return Refusal.Of(
                "buy-in-not-due",
                Rule,
                $"The house buys only once the notice has run out, and {BuyIn} is at the stage '{buyIn.Status}'.",
                $"La chambre n'achète qu'à l'échéance du préavis, et {BuyIn} est à l'étape « {buyIn.Status} »."
            );
        }

        var left = buyIn.Undelivered(d.State.Instructions);
        if (Quantity > left)
        {
            return Refusal.Of("buy-in-quantity", Rule, $"Only {left:N0} are still undelivered.", $"Il ne reste que {left:N0} à livrer.");
        }

        var (change, shares) = buyIn.Purchase(d.State.Instructions, Quantity, Cost + (Fees ?? Money.Zero), d.At, d.Rules);
        d.Instruct(change);
        d.Emit(new BuyInPurchased(BuyIn, shares));
        BuyingIn.Advance(
            d,
            buyIn,
            Quantity == left ? BuyInStatus.Bought : BuyInStatus.Buying,
            Text.Of(
                $"The house bought {Quantity:N0} of {buyIn.Isin} for buy-in {BuyIn}.",
                $"La chambre a acheté {Quantity:N0} de {buyIn.Isin} pour le rachat d'office {BuyIn}."
            )
        );
        foreach (var share in shares)
        {
            var reason = Text.Of(
                $"Buy-in {BuyIn}: {share.Quantity:N0} of {buyIn.Isin} cost {share.Cost}, less the postponed payment of {share.Forgone}.",
                $"Rachat d'office {BuyIn} : {share.Quantity:N0} de {buyIn.Isin} ont coûté {share.Cost}, moins le paiement différé de {share.Forgone}."
            );
            d.Charge(share.Provider, ChargeKind.BuyInCost, share.Charge, reason, Rule);
        }

        return null;
    }
}
