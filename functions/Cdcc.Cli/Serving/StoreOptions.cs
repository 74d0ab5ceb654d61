using System.CommandLine;
using Cdcc.Adapters;
using Microsoft.Extensions.DependencyInjection;

namespace Cdcc.Cli;

/// <summary>Which house a command works on.</summary>
internal static class StoreOptions
{
    public static Option<string> Data { get; } = new("--data") { Description = "The house's folder.", HelpName = "FOLDER", DefaultValueFactory = _ => ".cdcc" };

    public static DataFolder Folder(ParseResult parsed) => new(Path.GetFullPath(parsed.GetRequiredValue(Data)));

    /// <summary>The services on an existing store, with no orchestrations running.</summary>
    public static ServiceProvider OpenExisting(ParseResult parsed) => Folder(parsed) is var folder && File.Exists(folder.Journal)
        ? new ServiceCollection().AddHouse().AddFolderStore(folder).BuildServiceProvider()
        : throw new RejectedException($"There is no house in {folder.Root}.");
}
