namespace Cdcc.Rules;

internal static partial class Parameters
{
    public static readonly Parameter<int> FundLookBackDays = Parameter.Count(
        "fund-look-back-days",
        "60",
        "Assumed; CDCC's public risk pages",
        "Business Days of stress results that size the fund",
        least: 1,
        most: 260
    );
    public static readonly Parameter<decimal> FundMultiplier = Parameter.Number(
        "fund-multiplier",
        "1.15",
        "Assumed; CDCC's public risk pages",
        "The fund, as a multiple of the largest Uncovered Residual Risk",
        most: 10
    );
    public static readonly Parameter<LocalTime> FundStatementTime = Parameter.Time(
        "fund-statement-time",
        "08:00",
        "Assumed; A-605",
        "When a scheduled Clearing Fund statement goes out"
    );
    public static readonly Parameter<LocalTime> FundDeficitTime = Parameter.Time(
        "fund-deficit-time",
        "14:00",
        "A-606",
        "When a deficit is due, on the Business Day after the statement"
    );
    public static readonly Parameter<int> RuleChangeNoticeDays = Parameter.Count(
        "rule-change-notice-days",
        "3",
        "A-604",
        "Business Days of notice before a rule change raises a deposit",
        most: 250
    );
    public static readonly Parameter<decimal> BillHaircut = Parameter.Number(
        "fund-bill-haircut",
        "0.005",
        "Assumed; A-608(1)",
        "Discount on the market value of a Treasury bill in the fund",
        most: 0.99m
    );
    public static readonly Parameter<int> WithdrawalNoticeDays = Parameter.Count(
        "withdrawal-notice-days",
        "30",
        "A-1A09(1)",
        "Least calendar days of notice to withdraw from membership",
        least: 1,
        most: 3650
    );
    public static readonly Parameter<int> DepositRefundDays = Parameter.Count(
        "deposit-refund-days",
        "30",
        "A-611(2)",
        "Calendar days after a member ceases before its deposit is released",
        least: 1,
        most: 3650
    );

    public static readonly Parameter<LocalTime> AuctionCloses = Parameter.Time(
        "auction-closes",
        "17:30",
        "Assumed; Default Manual 3.2",
        "The close of business by which bids must be in"
    );
    public static readonly Parameter<int> AuctionTransferDays = Parameter.Count(
        "auction-transfer-days",
        "1",
        "Default Manual 3.2",
        "Business Days after an auction by whose close its lot moves",
        least: 1,
        most: 20
    );
    public static readonly Parameter<Money> AuctionTolerance = Parameter.Amount(
        "auction-tolerance",
        "0",
        "Ruling; Default Manual 3.2",
        "How far above the lowest bid one may be, and win by adding less margin"
    );
}
