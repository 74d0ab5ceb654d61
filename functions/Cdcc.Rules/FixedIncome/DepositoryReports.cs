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
        var open = book.DueBy(day).Where(instruction => instruction.Terms.Member == back.Member).ToLookup(instruction => instruction.Terms.Isin);
        var payment = back.OnlyCash();
        if (back.Isin is not null)
        {
            // Only what came of it is corrected: a fresh delivery is not a rolling one, and what a buy-in set aside is not still failing.
            var deliveries = draft.Cancel(
                open[back.Isin]
                    .Where(instruction => instruction.Terms.BuyIn == was.BuyIn)
                    .Where(instruction => book.Trail([instruction.Id]).Any(source => source.Id == late.Id))
            );
            var net = Requirement.Net([.. deliveries, back], day);
            net = net.Quantity > 0 ? net : net with { BuyIn = null };
            if (net.Quantity != 0 && deliveries.Exists(delivery => !delivery.Cash.IsZero))
            {
                // A rolling delivery has taken its cash back from the net payment; the part that did settle gives it up again.
                var returned = net.FailedSince is null ? Money.Zero : net.NettedCash;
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
            var net = Requirement.Net([.. draft.Cancel(open[null]), payment], day);
            var wasOutside = open[null].Any(instruction => instruction.Status == InstructionStatus.AwaitingFunds);
            draft.Issue(net, InstructionOrigin.Correction, outsideDepository: wasOutside && net.Cash.IsNegative);
        }
    }
}
