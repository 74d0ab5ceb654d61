using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Cdcc.Cli;

namespace Cdcc.Testing;

internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);
}

/// <summary>The <c>cdcc</c> command.</summary>
internal static class Tool
{
    /// <summary>Runs it inside this process.</summary>
    public static async Task<ToolRun> RunAsync(params string[] args)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        return new(await CommandLine.RunAsync(args, output, error), output.ToString(), error.ToString());
    }

    /// <summary>How to start it as a process of its own.</summary>
    public static ProcessStartInfo Process(params string[] args) =>
        new("dotnet", [typeof(CommandLine).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["COSMOS_DISABLE_IMDS_ACCESS"] = "true" },
        };
}
