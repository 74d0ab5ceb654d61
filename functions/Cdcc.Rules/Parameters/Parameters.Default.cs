namespace Cdcc.Rules;

internal static partial class Parameters
{
    public static readonly Parameter<Money> OptionsBaseDeposit = Parameter.Amount(
        "base-deposit-options",
        "25000",
        "A-601",
        "Base Deposit for clearing options"
    );
    public static readonly Parameter<Money> FuturesBaseDeposit = Parameter.Amount(
        "base-deposit-futures",
        "75000",
        "A-601",
        "Base Deposit for clearing futures"
    );
    public static readonly Parameter<Money> OtciBaseDeposit = Parameter.Amount(
        "base-deposit-otci",
        "100000",
        "A-601",
        "Base Deposit for clearing other OTC instruments"
    );
    public static readonly Parameter<Money> FixedIncomeBaseDeposit = Parameter.Amount(
        "base-deposit-fixed-income",
        "1000000",
        "A-601",
        "Base Deposit for clearing fixed income"
    );

    public static readonly Parameter<int> DemandMinutes = Parameter.Count(
        "demand-minutes",
        "60",
        "Assumed; A-609(2)",
        "Minutes a suspended member has to pay a demand",
        least: 1,
        most: 1440
    );
    public static readonly Parameter<Money> DefaultRiskCapital = Parameter.Amount(
        "default-risk-capital",
        "5000000",
        "Default Manual 1.6",
        "The house's own capital at risk in one period"
    );
    public static readonly Parameter<decimal> FundDrawCap = Parameter.Number(
        "fund-draw-cap",
        "2",
        "A-609(5)",
        "Most that is drawn from a survivor in a period, as a multiple of its basis",
        most: 100
    );
    public static readonly Parameter<decimal> MakeGoodCap = Parameter.Number(
        "make-good-cap",
        "2",
        "A-610",
        "Most that a survivor makes good in a period, as a multiple of its basis",
        most: 100
    );
    public static readonly Parameter<LocalTime> MakeGoodTime = Parameter.Time(
        "make-good-time",
        "14:00",
        "A-610",
        "When a make-good is due, on the Business Day after the draw"
    );
    public static readonly Parameter<decimal> CashCallCap = Parameter.Number(
        "cash-call-cap",
        "1",
        "A-1006(4)",
        "Most that a survivor is called for in a period, as a multiple of its basis",
        most: 100
    );

    public static readonly Parameter<LocalTime> SettlementTime = Parameter.Time(
        "settlement-time",
        "08:15",
        "Operations Manual 2",
        "The first Settlement Time of a Business Day"
    );
    public static readonly Parameter<LocalTime> LimitedSettlementTime = Parameter.Time(
        "settlement-time-lcm",
        "09:00",
        "Operations Manual 2",
        "The first Settlement Time for a Limited Clearing Member"
    );
}
