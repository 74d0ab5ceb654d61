using static Cdcc.Tests.Simulation.ModelArithmetic;

namespace Cdcc.Tests.Simulation;

/// <summary>How money moves in the model: down the waterfall, and back up it.</summary>
internal sealed partial class HouseModel
{
    public bool Recover(string member, long amount)
    {
        var periods = Periods.Where(period => period.Defaulters.ContainsKey(member)).Reverse().ToList();
        if (periods.Count == 0)
        {
            return false;
        }

        periods.ForEach(period => amount = MeetUnpaid(period, member, amount));
        periods.ForEach(period => amount = Reimburse(period, member, amount));
        Members[member].Estate += Members[member].Suspended ? amount : 0;
        Members[member].Unapplied += Members[member].Suspended ? 0 : amount;
        Flow();
        return true;
    }

    /// <summary>What was held for its estate is recovered once more, and the rest is its own.</summary>
    private bool Lift(string member)
    {
        var estate = Members[member].Estate;
        (Members[member].Suspended, Members[member].Estate) = (false, 0);
        return Recover(member, estate);
    }

    private static long Assign(ModelPeriod period, ModelLoss loss, long amount)
    {
        long Room(string member) =>
            (2 * period.Basis[member])
            - period.Sum[$"drawn {member}"]
            - period.Undrawn.Where(share => share.Member == member).Sum(share => share.Amount);
        var shares = ProRata(period.Phase == "ended" ? 0 : amount, period.Survivors, member => period.Basis[member], Room);
        period.Undrawn.AddRange(shares.Select(share => new ModelShare(share.Key, loss, share.Value)));
        return shares.Values.Sum();
    }

    private static long ReturnCash(ModelPeriod period, long amount)
    {
        long Outstanding(string member) => period.Sum[$"paid {member}"] - period.Sum[$"returned {member}"];
        var shares = ProRata(amount, period.Basis.Keys, Outstanding, Outstanding);
        foreach (var (member, share) in shares)
        {
            period.Sum[$"returned {member}"] += share;
            period.Sum[$"reimbursed {member}"] += share;
        }

        return shares.Values.Sum();
    }

    private static long Reimburse(ModelPeriod period, string defaulter, long amount)
    {
        var cash = ReturnCash(period, Math.Min(amount, period.Sum[$"cash for {defaulter}"]));
        period.Sum[$"cash for {defaulter}"] -= cash;
        amount -= cash;
        long Bore(string member) => period.Sum[$"{member} bore for {defaulter}"];
        foreach (var (member, share) in ProRata(amount, period.Basis.Keys, Bore, Bore))
        {
            period.Sum[$"{member} bore for {defaulter}"] -= share;
            period.Sum[$"reimbursed {member}"] += share;
            amount -= share;
        }

        var capital = Math.Min(amount, period.Sum[$"capital for {defaulter}"]);
        period.Sum[$"capital for {defaulter}"] -= capital;
        return amount - capital;
    }

    private long MeetUnpaid(ModelPeriod period, string defaulter, long amount)
    {
        var (left, losses) = (amount, period.Losses.FindAll(loss => loss.Defaulter == defaulter));
        foreach (var loss in losses)
        {
            var met = Math.Min(left, loss.Uncovered);
            (loss.Uncovered, left) = (loss.Uncovered - met, left - met);
        }

        foreach (var loss in losses)
        {
            long Undrawn(string member) => period.Undrawn.Where(share => share.Loss == loss && share.Member == member).Sum(share => share.Amount);
            foreach (var (member, released) in ProRata(left, period.Basis.Keys, Undrawn, Undrawn))
            {
                var rest = released;
                foreach (var share in period.Undrawn.Where(share => share.Loss == loss && share.Member == member))
                {
                    var met = Math.Min(rest, share.Amount);
                    (share.Amount, rest, left) = (share.Amount - met, rest - met, left - met);
                }
            }
        }

        period.Sum["defaulterPaid"] += amount - left;
        return period == Open ? Settle(defaulter, "demand", left) : left;
    }

    /// <summary>Pays debts oldest first, and returns what is left over.</summary>
    private long Settle(string member, string kind, long amount)
    {
        foreach (var debt in Debts.Where(debt => debt.Member == member && debt.Kind == kind && debt.Payable > 0))
        {
            var paid = Math.Min(amount, debt.Payable);
            (debt.Paid, amount) = (debt.Paid + paid, amount - paid);
            debt.Status = debt.Paid == debt.Amount ? "paid" : debt.Status;
            debt.Period.Sum[
                kind switch
                {
                    "demand" => "defaulterPaid",
                    "make-good" => $"made good {member}",
                    _ => $"paid {member}",
                }
            ] += paid;
            debt.Period.Sum["cash held"] += kind == "cash-call" ? paid : 0;
            Members[member].Fund += kind == "make-good" ? paid : 0;
        }

        return amount;
    }

    private void Flow()
    {
        foreach (var period in Periods)
        {
            foreach (var loss in period.Losses.Where(loss => loss.Uncovered > 0 && period.Phase != "ended"))
            {
                loss.Uncovered -= Take(period, loss, Capital - period.Sum["defaultRiskCapital"], "defaultRiskCapital", "capital");
                loss.Uncovered -= Assign(period, loss, loss.Uncovered);
            }

            period.Survivors.Order(StringComparer.Ordinal).ToList().ForEach(member => Draw(period, member));
            foreach (var loss in period.Losses.Where(_ => period.Survivors.All(member => period.Sum[$"drawn {member}"] == 2 * period.Basis[member])))
            {
                var used = Take(period, loss, period.Sum["cash held"], "cashCalls", "cash");
                loss.Uncovered -= used;
                period.Sum["cash held"] -= used;
            }

            period.Sum["cash held"] -= ReturnCash(period, period.Phase == "ended" ? period.Sum["cash held"] : 0);
        }

        static long Take(ModelPeriod period, ModelLoss loss, long available, string layer, string what)
        {
            var taken = Math.Min(loss.Uncovered, available);
            period.Sum[layer] += taken;
            period.Sum[$"{what} for {loss.Defaulter}"] += taken;
            return taken;
        }
    }

    private void Draw(ModelPeriod period, string member)
    {
        var (holder, before) = (Members[member], Members[member].Fund);
        foreach (var share in period.Undrawn.Where(share => share.Member == member))
        {
            var drawn = Math.Min(share.Amount, holder.Fund);
            (share.Amount, holder.Fund) = (share.Amount - drawn, holder.Fund - drawn);
            period.Sum["survivorFund"] += drawn;
            period.Sum[$"drawn {member}"] += drawn;
            period.Sum[$"{member} bore for {share.Loss.Defaulter}"] += drawn;
        }

        var makeGoods = Debts.FindAll(debt => debt.Member == member && debt.Kind == "make-good");
        var asked = Math.Min(
            period.Basis[member] - holder.Fund - makeGoods.Sum(debt => debt.Payable),
            (2 * period.Basis[member]) - makeGoods.Where(debt => debt.Period == period).Sum(debt => debt.Amount)
        );
        if (holder.Fund < before && asked > 0)
        {
            Debts.Add(new(member, "make-good", asked, At(NextBusinessDay(now), 14, 0), period));
        }
    }
}
