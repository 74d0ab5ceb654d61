namespace Cdcc.Rules;

/// <summary>What follows from news that something has settled. Figures are running totals, so order and repetition do not matter.</summary>
internal static class DepositoryReports
{
    /// <summary>Empty if the house knew as much already.</summary>
    public static InstructionChange Settled(InstructionBook book, SettlementInstruction instruction, long units, Instant now, Rulebook rules)
    {
        if (units <= instruction.SettledUnits)
        {
            return new(now, [], [], [], []);
        }

        if (instruction.IsOpen)
        {
            // Nothing is issued, and nothing that the depository settles can release held securities.
            return new(now, [new(instruction.Id, units)], [], [], []);
        }

        var draft = new InstructionDraft(book, now, rules);
        draft.Settle(instruction.Id, units);
        Correct(draft, book, instruction, units, DvpDay(now, rules));
        return draft.Finish();
    }

    /// <summary>Funds that came outside the depository pay the oldest debts first. The last cent releases the member's securities.</summary>
    public static InstructionChange FundsReceived(InstructionBook book, MemberId member, Money amount, Instant now, Rulebook rules)
    {
        var draft = new InstructionDraft(book, now, rules);
        foreach (var owed in AwaitingFunds(book, member))
        {
            if (Math.Min(amount.Cents, owed.Units - owed.SettledUnits) is > 0 and var paid)
            {
                draft.Settle(owed.Id, owed.SettledUnits + paid);
                amount -= new Money(paid);
            }
        }

        Invariant.Holds(amount.IsZero, "funds received are no more than is owed");
        return draft.Finish();
    }

    public static Money OwedOutside(InstructionBook book, MemberId member) =>
        -AwaitingFunds(book, member).Sum(instruction => instruction.Unsettled().Cash);

    /// <summary>The first day on which the depository can still settle against payment.</summary>
    public static LocalDate DvpDay(Instant now, Rulebook rules) =>
        Montreal.Date(now) is var today && rules.Calendar.IsBusinessDay(today) && now <= rules.At(Parameters.DvpCloseTime, today)
            ? today
            : rules.Calendar.Next(today);

    private static IEnumerable<SettlementInstruction> AwaitingFunds(InstructionBook book, MemberId member) =>
        book.Open.Values.Where(instruction => instruction.Status == InstructionStatus.AwaitingFunds && instruction.Terms.Member == member);

    /// <summary>The instruction settled before its cancellation arrived, so what replaced it now asks for too much.</summary>
    private static void Correct(InstructionDraft draft, InstructionBook book, SettlementInstruction late, long units, LocalDate day)
    {
        var (was, left) = (late.Unsettled(), late.After(units));
        var back = new Requirement(was.Member, was.Isin, day, left.Quantity - was.Quantity, left.Cash - was.Cash)
        {
            NettedCash = left.NettedCash - was.NettedCash,
            Replaces = was.Replaces,
        };
        var open = book.Open.Values.Where(instruction => instruction.Terms.Member == back.Member).ToLookup(instruction => instruction.Terms.Isin);
        var payment = back.OnlyCash();
        if (back.Isin is not null)
        {
            // Only what came of it is corrected: a fresh delivery is not a rolling one, and what a buy-in set aside is not still failing.
            var heirs = open[back.Isin].Where(one => one.Terms.BuyIn == was.BuyIn && (Descends(one) || Offsets(one))).ToList();
            var deliveries = draft.Cancel(heirs);
            var net = Requirement.Net([.. deliveries, back], deliveries.Select(delivery => delivery.Date).Append(day).Max());
            net = net.Quantity > 0 ? net : net with { BuyIn = null };
            if (net.Quantity != 0 && deliveries.Exists(delivery => !delivery.Cash.IsZero))
            {
                // A delivery that rolled or was postponed took its cash back from the net payment; the part that did settle gives it up again.
                var since = book.Trail(heirs.Select(heir => heir.Id)).Where(step => step.Id.Number > late.Id.Number);
                var returned = since.Any(step => step.Origin is InstructionOrigin.Rolled or InstructionOrigin.Postponed) ? back.NettedCash : Money.Zero;
                draft.Issue(net with { Cash = net.Cash + returned, NettedCash = net.NettedCash - returned }, InstructionOrigin.Correction);
                payment = payment with { Cash = -returned };
            }
            else
            {
                draft.Issue(net.WithoutCash(), InstructionOrigin.Correction);
                payment = net.OnlyCash();
            }
        }

        if (!payment.Cash.IsZero)
        {
            var due = open[null].Where(instruction => instruction.Terms.Date <= day).ToList();
            var net = Requirement.Net([.. draft.Cancel(due), payment], day);
            var wasOutside = due.Exists(instruction => instruction.Status == InstructionStatus.AwaitingFunds);
            draft.Issue(net, InstructionOrigin.Correction, outsideDepository: wasOutside && net.Cash.IsNegative);
        }

        bool Descends(SettlementInstruction one) => book.Trail([one.Id]).Any(source => source.Id == late.Id);

        // Two instructions that netted to nothing left no heir, so their corrections must find each other.
        bool Offsets(SettlementInstruction one) =>
            one is { Origin: InstructionOrigin.Correction, Terms.FailedSince: null } && Math.Sign(one.Terms.Quantity) == -Math.Sign(back.Quantity);
    }
}
