namespace Cdcc.Services;

/// <summary>Draws on the survivors' deposits, and their making good (A-609(2), A-609(3), A-610).</summary>
internal sealed class MakeGoods : IObligationTerms
{
    public ObligationKind Kind => ObligationKind.MakeGood;

    public Text Name { get; } = new("make-good", "reconstitution du dépôt");

    public string Rule => "A-610";

    /// <summary>All the draws that one command or deadline makes on a member raise one make-good.</summary>
    public static void Draw(Decision<House> d, int number)
    {
        var period = d.State.Period(number);
        var drawable = period.Survivors.Where(survivor => !survivor.Value.Undrawn.IsEmpty && d.State.FundBalance(survivor.Key).IsPositive).ToList();
        if (drawable.Count == 0)
        {
            return;
        }

        var open = d.State.Obligations.Owed.Where(owed => owed.Kind == ObligationKind.MakeGood).ToLookup(owed => owed.Member, owed => owed.Unpaid);
        var due = Waterfall.MakeGoodDue(d.Today, d.Rules);
        var (drawn, asked) = (Money.Zero, Money.Zero);
        foreach (var (member, stake) in drawable)
        {
            drawn += DrawFrom(d, period, member, stake);
            if (d.State.Members[member].Standing == Standing.Former && d.State.Undrawn(member).IsZero)
            {
                Withdrawing.EndRefilling(d, member);
            }
            else
            {
                asked += Ask(d, period, member, open[member].Sum(), due);
            }
        }

        var whom =
            drawable.Count == 1
                ? Text.Of($"the deposit of {drawable[0].Key}", $"le dépôt de {drawable[0].Key}")
                : Text.Of($"{drawable.Count} deposits", $"{drawable.Count} dépôts");
        var follows = asked.IsPositive
            ? Text.Of($"; {asked} must be made good by {due}", $"; {asked} doit être reconstitué au plus tard le {due}")
            : Text.Verbatim("");
        d.Tell($"{drawn} is drawn from {whom}{follows}.", $"{drawn} est prélevé sur {whom}{follows}.");
    }

    public void Receive(Decision<House> d, Obligation obligation, Account from, Money amount)
    {
        d.Emit(new MadeGood(obligation.Period!.Value, obligation.Member, amount));
        d.Post(from, Account.Fund(obligation.Member), amount, Rule, obligation.Member);
    }

    public void AfterPayment(Decision<House> d, MemberId member) => Absorption.Settle(d);

    private static Money DrawFrom(Decision<House> d, DefaultPeriod period, MemberId member, Stake stake)
    {
        var draws = Waterfall.Draws(stake, d.State.FundBalance(member)).ToList();
        foreach (var draw in draws)
        {
            d.Emit(new ShareDrawn(period.Number, draw.Loss, member, draw.Amount));
            d.Post(Account.Fund(member), Account.Loss(period.Loss(draw.Loss).Member, period.Number), draw.Amount, "A-609(2)", member);
        }

        var total = draws.Sum(draw => draw.Amount);
        var defaulters = string.Join(", ", draws.Select(draw => period.Loss(draw.Loss).Member).Distinct());
        var (sofar, cap, waiting) = (stake.Drawn + total, period.Terms.MostDrawn(stake.Basis), stake.Assigned - stake.Drawn - total);
        var reason = Text.Of(
            $"Your share of the loss on {defaulters}, split by basis. Your basis is {stake.Basis}, and {sofar} has now been drawn of at most {cap} in this period.",
            $"Votre part de la perte sur {defaulters}, répartie selon la base. Votre base est de {stake.Basis}; {sofar} a été prélevé sur un maximum de {cap} pour la période."
        );
        var notice = new Notice(
            "fund-drawn",
            Text.Of($"{total} has been drawn from your fund deposit", $"{total} a été prélevé sur votre dépôt au fonds"),
            reason,
            "A-609(2), A-609(3)"
        )
        {
            Amount = total,
            Action = waiting.IsPositive
                ? Text.Of(
                    $"A further {waiting} is assigned to you, and will be drawn when you make good.",
                    $"Un montant de {waiting} vous est aussi attribué et sera prélevé à la reconstitution."
                )
                : null,
        };
        d.Notify(member, notice, Periods.WorkflowOf(period.Number));
        return total;
    }

    private static Money Ask(Decision<House> d, DefaultPeriod period, MemberId member, Money open, Instant due)
    {
        var (stake, deposit) = (period.Stakes[member], d.State.FundBalance(member));
        var amount = Waterfall.MakeGood(period.Terms, stake, deposit, open);
        if (amount.IsPositive)
        {
            var earlier = open.IsZero
                ? Text.Verbatim("")
                : Text.Of($" Earlier make-goods still ask for {open}.", $" Les reconstitutions antérieures exigent encore {open}.");
            d.Emit(new MakeGoodAsked(period.Number, member, amount));
            d.Raise(
                new(member, ObligationKind.MakeGood, amount, due, Periods.WorkflowOf(period.Number)) { Period = period.Number },
                Text.Of(
                    $"After a draw, your fund deposit is {deposit} against a basis of {stake.Basis}.{earlier}",
                    $"Après un prélèvement, votre dépôt au fonds est de {deposit} pour une base de {stake.Basis}.{earlier}"
                )
            );
        }

        return amount;
    }
}
