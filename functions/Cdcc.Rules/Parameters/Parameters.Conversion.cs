namespace Cdcc.Rules;

internal static partial class Parameters
{
    public static readonly Parameter<LocalDate> BaxFallbackDate = Parameter.Date(
        "bax-fallback-date",
        "2024-04-26",
        "C-1204A",
        "BAX Fallback Effective Date"
    );
    public static readonly Parameter<LocalDate> CdorCessation = Parameter.Date(
        "cdor-cessation",
        "2024-06-28",
        "C-1201",
        "BAX series that expire after this day are converted"
    );
    public static readonly Parameter<decimal> BaxFallbackSpread = Parameter.Number(
        "bax-fallback-spread",
        "0.32138",
        "C-1204A",
        "Points taken from the CRA price to give the Termination Price",
        most: 10
    );
    public static readonly Parameter<int> BaxFallbackDecimals = Parameter.Count(
        "bax-fallback-decimals",
        "4",
        "C-1204A",
        "Decimals to which the Termination Price is truncated",
        most: 8
    );
}
