using Microsoft.Extensions.DependencyInjection;

namespace Cdcc.Services;

internal static class ServiceRegistration
{
    /// <summary>The services. The host adds the ports, logging and the real clock.</summary>
    public static IServiceCollection AddClearingHouse(this IServiceCollection services) =>
        services
            .AddSingleton(Patience.Usual)
            .AddSingleton<PendingWork>()
            .AddSingleton<Streams>()
            .AddSingleton<HouseClock>()
            .AddSingleton<Arrivals>()
            .AddSingleton<Outbox>()
            .AddSingleton<Scheduler>()
            .AddSingleton<DrillClock>()
            .AddSingleton<Activities>()
            .AddSingleton<DrillRunner>()
            .AddSingleton<ClearingHouse>();
}
