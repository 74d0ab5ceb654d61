using Azure.Messaging.ServiceBus;

namespace Cdcc.Adapters;

/// <summary>Every command queue exists, and this identity may read it.</summary>
internal sealed class BusDependency(ServiceBusClient bus) : IDependency
{
    private readonly List<ServiceBusReceiver> receivers = [.. QueuedCommands.Queues.Select(bus.CreateReceiver)];

    public string Name => "queues";

    public Task ProbeAsync(CancellationToken cancel) =>
        Task.WhenAll(receivers.Select(receiver => receiver.PeekMessageAsync(fromSequenceNumber: 1, cancel)));
}
