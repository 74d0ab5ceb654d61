using Cdcc.Adapters;

namespace Cdcc.Functions;

internal sealed class SweepFunction(Watch watch, HostWorkflows workflows)
{
    /// <summary>A timer may fire late and never retries. The next minute's sweep does whatever this one missed.</summary>
    [Function(nameof(Sweep))]
    public Task Sweep(
        [TimerTrigger("0 * * * * *", UseMonitor = false)] TimerInfo timer,
        [DurableClient] DurableTaskClient durable,
        CancellationToken cancel
    )
    {
        workflows.Use(durable);
        return watch.SweepAsync(cancel);
    }
}
