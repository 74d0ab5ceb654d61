namespace Cdcc.Rules;

/// <summary>An Acceptable Treasury Bill .</summary>
/// <param name="Price">For 100 of face value.</param>
internal sealed record TreasuryBill(Isin Isin, LocalDate Maturity, decimal Price)
{
    /// <summary>A-608(1): market value less the haircut, rounded down.</summary>
    public Money Value(Money face, Rulebook rules, LocalDate on) =>
        face.Times(Price / 100 * (1 - rules.Get(Parameters.BillHaircut, on)), MidpointRounding.ToZero);
}

/// <param name="Value">After the haircut, as the ledger carries it.</param>
internal sealed record BillHolding(MemberId Member, Isin Isin, Money Face, Money Value);
