using Xunit.Abstractions;

namespace Cdcc.Tests.Simulation;

public sealed class ClearingWeekTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Whole_clearing_weeks_under_faults_book_and_mark_every_trade_once()
    {
        var weeks = await SimulationTests.RunAsync(SimulationTests.Seeds(oneIn: 40), Week.OfClearingAsync);

        output.WriteLine(
            $"{weeks.Count} seeds: {weeks.Sum(week => week.Crashes)} crashes, {weeks.Sum(week => week.Races)} races, {weeks.Sum(week => week.House.Obligations.Raised)} obligations."
        );
        Assert.Contains(weeks, week => week.House.Obligations.Raised > 0);
    }
}
