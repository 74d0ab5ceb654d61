using System.Text.Json;
using Cdcc.Testing;

namespace Cdcc.Tests.Margin;

public class PriceShockDrillTests
{
    // 12,000 CGB fall 3.00 by 13:45 (36,000,000) and settle 4.50 down (54,000,000). The defaulter has 30,000,000 of margin and 4,000,000 in the fund.
    // Capital takes 5,000,000, and the other 15,000,000 is split 9 to 6.
    [Fact]
    public async Task A_price_shock_leads_to_a_call_a_missed_deadline_a_suspension_and_the_waterfall()
    {
        var drill = (await Tool.RunAsync("drill", Repository.PathOf("samples/margin/price-shock.json"), "--json")).Json;
        static IEnumerable<string> Rows(JsonElement list, params string[] fields) =>
            list.EnumerateArray().Select(row => string.Join(' ', fields.Select(field => row.GetProperty(field))));

        Assert.All(Rows(drill.GetProperty("steps"), "outcome"), outcome => Assert.Equal("accepted", outcome));
        Assert.Equal(
            [
                "0030 intraday-variation 36000000.00 2026-03-03T14:45:00-05:00 cancelled",
                "0030 demand 20000000.00 2026-03-04T09:30:00-05:00 overdue",
                "0010 make-good 9000000.00 2026-03-05T14:00:00-05:00 paid",
                "0020 make-good 6000000.00 2026-03-05T14:00:00-05:00 paid",
            ],
            Rows(drill.GetProperty("obligations"), "member", "kind", "amount", "due", "status")
        );
        var layers = drill.GetProperty("periods")[0].GetProperty("layers");
        Assert.Equal(
            ["30000000.00", "4000000.00", "5000000.00", "15000000.00"],
            ((string[])["defaulterMargin", "defaulterFund", "defaultRiskCapital", "survivorFund"]).Select(layer =>
                layers.GetProperty(layer).GetString()
            )
        );
    }
}
