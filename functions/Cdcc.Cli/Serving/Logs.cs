using Microsoft.Extensions.Logging;

namespace Cdcc.Cli;

internal static class Logs
{
    /// <summary>Standard output is kept for results. Durable Task reports its own forced stop as an error, so only its critical lines show.</summary>
    public static ILoggingBuilder ToStandardError(this ILoggingBuilder logs, LogLevel least) =>
        logs.ClearProviders()
            .SetMinimumLevel(least)
            .AddFilter("DurableTask", LogLevel.Critical)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
}
