using Cdcc.Services;

namespace Cdcc.Tests.Settlement;

/// <summary>On Monday A fails to deliver a million to B, who asks for a buy-in on Thursday.</summary>
public sealed class BuyInTests : SettlementHouse
{
    [Fact]
    public async Task A_newer_fail_does_not_revive_a_buy_in_that_was_delivered()
    {
        await RequestAsync();
        await AtAsync("05T09:00");
        await DepositoryAsync(new { status = "settled" });
        await AtAsync("05T13:00");
        await SubmitAsync(Ticket("T2", seller: "C", day: "05"));
        await AtAsync("05T16:01");

        Assert.Equal(BuyInStatus.Lapsed, (await House.StateAsync<FixedIncomeBook>()).BuyIns.Single().Status);
    }

    [Fact]
    public async Task A_purchase_can_be_recorded_although_the_provider_has_since_bought_for_tomorrow()
    {
        await RequestAsync();
        await AtAsync("05T16:30");
        await SubmitAsync(Ticket("T2", seller: "C", buyer: "A", day: "06"));
        await AtAsync("06T09:00");
        await House.DoAsync("operations", "record-buy-in-purchase", new { buyIn = "B1", quantity = 1_000_000, cost = 1_010_000 });

        Assert.Contains((ChargeKind.BuyInCost, 10_000), await ChargesAsync());
    }

    private async Task RequestAsync()
    {
        await AtAsync("02T13:00");
        await SubmitAsync(Ticket("T1"));
        await AtAsync("03T09:00");
        await House.DoAsync(
            "member:B",
            "request-buy-in",
            new { buyIn = "B1", isin = Bond, failedQuantity = 1_000_000, quantity = 1_000_000, date = "2026-03-05" }
        );
    }
}
