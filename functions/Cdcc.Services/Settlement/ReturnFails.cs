namespace Cdcc.Services;

/// <summary>Eligible Collateral that stands in for unreturned securities.</summary>
/// <param name="Value">After haircuts.</param>
internal sealed record ReplacementSecurities(Isin Isin, long Quantity, Money Value);

/// <summary>A member's failure to return variation margin securities.</summary>
/// <param name="AccruedTo">The first day that has no fee yet.</param>
/// <param name="Delivered">The day on which the securities came back, which itself has no fee.</param>
internal sealed record ReturnFail(
    ReturnFailId Id, MemberId Member, MemberId Receiver, Isin Isin, long Quantity, Money Value, LocalDate Due, LocalDate AccruedTo, Money Fees,
    ReplacementSecurities? Replacement = null, LocalDate? Delivered = null)
{
    public bool IsAccruing => !(AccruedTo >= Delivered);
}

/// <summary>A movement free of payment, for the depository.</summary>
internal sealed record ReplacementTransfer(ReturnFailId Fail, MemberId From, MemberId To, Isin Isin, long Quantity);

internal sealed partial record FixedIncomeBook
{
    public ImmutableList<ReturnFail> ReturnFails { get; init; } = [];
}

internal sealed record ReturnFailUpdated(ReturnFail Fail) : IEvent<FixedIncomeBook>
{
    public FixedIncomeBook ApplyTo(FixedIncomeBook state) =>
        state with { ReturnFails = state.ReturnFails.FindIndex(fail => fail.Id == Fail.Id) is >= 0 and var at ? state.ReturnFails.SetItem(at, Fail) : state.ReturnFails.Add(Fail) };
}

internal static class ReturnFails
{
    public const string Rule = "Operations Manual, Fixed Income Variation Margin Delivery Failure";

    /// <summary>Charges every finished day whose fixing is known. CORRA for a day is published on the next.</summary>
    public static void Accrue(Decision<FixedIncomeBook> d, bool alert = false)
    {
        foreach (var fail in d.State.ReturnFails.Where(fail => fail.IsAccruing))
        {
            var until = fail.Delivered ?? d.Today;
            var fees = FailFee.Accrue(fail.Value, fail.AccruedTo, until, d.State.Fixing, d.Rules).ToList();
            foreach (var (day, fixing, fee) in fees)
            {
                var name = fixing.Benchmark.Name().ToUpperInvariant();
                Billing.Record(d, fail.Member, ChargeKind.FailFee, day, fee, Text.Of(
                    $"Fail {fail.Id}: one day on {fail.Value} at {name} {fixing.Rate}%.", $"Défaut {fail.Id} : un jour sur {fail.Value} au taux {name} de {fixing.Rate} %."));
            }

            var (next, total) = (fail.AccruedTo.PlusDays(fees.Count), fees.Sum(fee => fee.Fee));
            if (fees.Count > 0)
            {
                d.Emit(new ReturnFailUpdated(fail with { AccruedTo = next, Fees = fail.Fees + total }));
                var days = Text.Of($"{fail.Isin} was not returned from {fail.AccruedTo} through {fees[^1].Day}.", $"{fail.Isin} n'a pas été restitué du {fail.AccruedTo} au {fees[^1].Day} inclus.");
                d.Tell($"{fail.Member} is charged a fail fee of {total}. {days}", $"{fail.Member} se voit imputer des frais de défaut de {total}. {days}");
                d.Notify(fail.Member, new("fail-fee", Text.Of($"Fail fee for {fail.Id}", $"Frais de défaut pour {fail.Id}"), days, Rule) { Amount = total });
            }

            if (alert)
            {
                Alert(d, fail, next < until ? next : null);
            }
        }
    }

    public static Result<ReturnFail> Open(FixedIncomeBook book, ReturnFailId id) => book.ReturnFails.Find(fail => fail.Id == id) is { Delivered: null } open
        ? open
        : Refusal.NotFound("unknown-fail", $"There is no open fail '{id}'.", $"Il n'y a pas de défaut en cours « {id} ».");

    private static void Alert(Decision<FixedIncomeBook> d, ReturnFail fail, LocalDate? unpriced)
    {
        var subject = Text.Of($"Fail {fail.Id} needs attention", $"Le défaut {fail.Id} demande une intervention");
        if (unpriced is { } day && FailFee.FixingFor(day, d.Rules) is var (benchmark, date))
        {
            d.Notify(new("fixing-missing", subject, Text.Of($"Its fee waits for the {benchmark} fixing of {date}.", $"Ses frais attendent le taux {benchmark} du {date}."), Rule), Party.Operations);
        }

        if (fail is { Replacement: null, Delivered: null })
        {
            d.Notify(new("replacement-missing", subject, Text.Of($"{fail.Member} has given no replacement collateral.", $"{fail.Member} n'a fourni aucune garantie de remplacement."), Rule), Party.Operations);
        }
    }
}

/// <param name="Value">The market value of the unreturned securities.</param>
/// <param name="Due">The day of the return obligation; today if left out.</param>
[Command("settlement", Role.Operations, "Record that a member failed to return variation margin securities. The daily fee starts, and replacement collateral is asked for.")]
internal sealed record RecordReturnFail(ReturnFailId Fail, MemberId Member, MemberId Receiver, Isin Isin, [Positive] long Quantity, [Positive] Money Value, LocalDate? Due = null) : ISettlementCommand
{
    public Refusal? Apply(Decision<FixedIncomeBook> d)
    {
        var due = Due ?? d.Today;
        if (d.State.ReturnFails.Find(known => known.Id == Fail) is { } first)
        {
            return (first.Member, first.Receiver, first.Isin, first.Quantity, first.Value, first.Due) == (Member, Receiver, Isin, Quantity, Value, Due ?? first.Due)
                ? null
                : new("fail-exists", null, Text.Of($"The id {Fail} is taken.", $"Le numéro {Fail} est déjà pris."), RefusalKind.Conflict);
        }

        var refusal = d.House.Unknown(Member) ?? d.House.Unknown(Receiver)
            ?? (Member == Receiver ? Refusal.Invalid("receiver", $"must be another member.", $"doit être un autre membre.") : null)
            ?? (due > d.Today || due < d.Today.PlusYears(-1) ? Refusal.Invalid("due", $"must be within the past year.", $"doit se situer dans la dernière année.") : null);
        if (refusal is not null)
        {
            return refusal;
        }

        d.Emit(new ReturnFailUpdated(new(Fail, Member, Receiver, Isin, Quantity, Value, due, due, Money.Zero)));
        var story = Text.Of($"{Member} failed to return {Quantity:N0} of {Isin}, due on {due}.", $"{Member} n'a pas restitué {Quantity:N0} de {Isin}, exigibles le {due}.");
        d.Tell($"{story}", $"{story}");
        d.Notify(Member, new("return-failed", Text.Of($"Fail {Fail}", $"Défaut {Fail}"), story, ReturnFails.Rule)
        {
            Amount = Value,
            Action = new("Deliver Eligible Collateral of this value. A fee runs for each day until you return the securities.",
                "Livrez des garanties admissibles de cette valeur. Des frais courent chaque jour jusqu'à la restitution des titres."),
        });
        ReturnFails.Accrue(d);
        return null;
    }
}

/// <param name="Value">After haircuts.</param>
[Command("settlement", Role.Operations, "Record replacement collateral for unreturned securities, and pass it to the receiver.")]
internal sealed record RecordReplacementCollateral(ReturnFailId Fail, Isin Isin, [Positive] long Quantity, [Positive] Money Value) : ISettlementCommand
{
    public Refusal? Apply(Decision<FixedIncomeBook> d)
    {
        var ((fail, unknown), given) = (ReturnFails.Open(d.State, Fail), new ReplacementSecurities(Isin, Quantity, Value));
        if (fail is null || fail.Replacement == given)
        {
            return unknown;
        }

        if (fail.Replacement is not null)
        {
            return Refusal.Of("already-replaced", ReturnFails.Rule, $"Fail {Fail} already has its replacement.", $"Le défaut {Fail} a déjà sa garantie de remplacement.");
        }

        if (Value < fail.Value)
        {
            return Refusal.Of("replacement-too-small", ReturnFails.Rule, $"The replacement must be worth {fail.Value}.", $"La garantie de remplacement doit valoir {fail.Value}.");
        }

        var story = Text.Of($"{Quantity:N0} of {Isin} stand in for {fail.Isin} until fail {Fail} ends.", $"{Quantity:N0} de {Isin} remplacent {fail.Isin} jusqu'à la fin du défaut {Fail}.");
        d.Emit(new ReturnFailUpdated(fail with { Replacement = given }));
        d.Tell($"{story}", $"{story}");
        d.Publish(Instructing.Depository, "replacement-transfer", new ReplacementTransfer(Fail, fail.Member, fail.Receiver, Isin, Quantity));
        d.Notify(fail.Receiver, new("replacement-delivered", new("Replacement Securities", "Titres de remplacement"), story, ReturnFails.Rule) { Amount = Value });
        return null;
    }
}

[Command("settlement", Role.Operations, "Record that the securities came back today. The fee stops, and the replacement collateral is returned.")]
internal sealed record EndReturnFail(ReturnFailId Fail) : ISettlementCommand
{
    public Refusal? Apply(Decision<FixedIncomeBook> d)
    {
        var (fail, unknown) = ReturnFails.Open(d.State, Fail);
        if (fail is null)
        {
            return unknown;
        }

        var story = Text.Of($"Fail {Fail} has ended: {fail.Isin} is returned, and so is any replacement.", $"Le défaut {Fail} a pris fin : {fail.Isin} est restitué, de même que tout remplacement.");
        d.Emit(new ReturnFailUpdated(fail with { Delivered = d.Today }));
        d.Tell($"{story}", $"{story}");
        Array.ForEach([fail.Member, fail.Receiver], member => d.Notify(member, new("return-fail-ended", Text.Of($"Fail {Fail}", $"Défaut {Fail}"), story, ReturnFails.Rule)));
        if (fail.Replacement is { } replacement)
        {
            d.Publish(Instructing.Depository, "replacement-transfer", new ReplacementTransfer(Fail, fail.Receiver, fail.Member, replacement.Isin, replacement.Quantity));
        }

        ReturnFails.Accrue(d);
        return null;
    }
}
