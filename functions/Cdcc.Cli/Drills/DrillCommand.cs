using System.CommandLine;
using Cdcc.Adapters;
using Cdcc.Services;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Cdcc.Cli;

internal sealed class DrillCommand : ICliCommand
{
    public Command Build()
    {
        var file = new Argument<FileInfo>("FILE") { Description = "The scenario, in JSON." };
        var notices = new Option<string?>("--notices") { Description = "Also print every notice sent to this member.", HelpName = "MEMBER" };
        var command = new Command("drill", "Play a scenario through the real services on a simulated clock, and print where it ends.") { file, notices };
        command.SetAction(async (parsed, cancel) =>
        {
            var source = DrillFile.Read(parsed.GetRequiredValue(file).FullName);
            await using var house = await ThrowawayHouse.StartAsync(source.Drill.Start, services => services.AddLogging(logs => logs.ToStandardError(LogLevel.Error)));
            var report = await house.Get<DrillRunner>().RunAsync(source.Drill, source.Open, cancel);
            var mailbox = parsed.GetValue(notices) is { } member ? await house.Get<IMessages>().ReadAsync($"member:{member}", null, Paging.Largest, cancel) : null;
            new Terminal(parsed).Show(report, terminal => DrillPrinter.Print(terminal, report, mailbox?.Items ?? []));
        });
        return command;
    }
}
