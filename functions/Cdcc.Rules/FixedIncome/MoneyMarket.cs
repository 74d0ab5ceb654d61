namespace Cdcc.Rules;

internal static class MoneyMarket
{
    /// <summary>Simple interest on actual days, with half a cent rounded away from zero.</summary>
    /// <param name="rate">A year's rate: 0.05 is 5%.</param>
    public static Money Interest(Money principal, decimal rate, int days, int year) =>
        Money.Round(principal.Dollars * rate * days / year, MidpointRounding.AwayFromZero);

    /// <summary>The cash that goes with part of a quantity, to the nearest cent.</summary>
    public static Money ProRata(Money amount, long part, long whole)
    {
        if (part == whole)
        {
            return amount;
        }

        var (cents, remainder) = Int128.DivRem(Int128.Abs(amount.Cents) * part, whole);
        return new(Math.Sign(amount.Cents) * (long)(2 * remainder >= whole ? cents + 1 : cents));
    }
}
