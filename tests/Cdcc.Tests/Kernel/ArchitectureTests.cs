using System.Xml.Linq;
using Cdcc.Services;
using Cdcc.Testing;

namespace Cdcc.Tests.Kernel;

public sealed class ArchitectureTests
{
    private static readonly Dictionary<string, int> Levels = new()
    {
        ["Cdcc.Rules"] = 0,
        ["Cdcc.Services"] = 1,
        ["Cdcc.Adapters"] = 2,
        ["Cdcc.Console"] = 2,
        ["Cdcc.Functions"] = 3,
        ["Cdcc.Cli"] = 3,
    };

    [Fact]
    public void References_point_one_way() =>
        Assert.All(
            Directory.GetDirectories(Repository.PathOf("functions")).Select(folder => Directory.GetFiles(folder, "*.csproj").Single()),
            project =>
                Assert.All(
                    XDocument
                        .Load(project)
                        .Descendants("ProjectReference")
                        .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value.Replace('\\', '/'))),
                    referenced => Assert.True(Levels[referenced] < Levels[Path.GetFileNameWithoutExtension(project)], $"It refers to {referenced}.")
                )
        );

    [Fact]
    public void The_rules_do_no_IO_and_the_services_know_no_store_or_cloud()
    {
        static IEnumerable<string> Referenced(Type type) => type.Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!);
        Assert.DoesNotContain(Referenced(typeof(Money)), name =>
            name.StartsWith("System.Net", StringComparison.Ordinal)
            || name.Contains("Microsoft", StringComparison.Ordinal)
            || name == "System.Console"
        );
        Assert.DoesNotContain(Referenced(typeof(House)), name =>
            name.Contains("Azure", StringComparison.Ordinal)
            || name.Contains("Sqlite", StringComparison.Ordinal)
            || name.Contains("AspNetCore", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void No_type_of_the_rules_the_services_or_the_adapters_is_public() =>
        Assert.Empty(new[] { typeof(Money), typeof(House), typeof(Adapters.DataFolder) }.SelectMany(type => type.Assembly.GetExportedTypes()));

    [Fact]
    public void Every_kind_of_obligation_and_every_matter_for_the_Board_has_its_handler()
    {
        Assert.Equal(Enum.GetValues<ObligationKind>(), Catalogue.InstancesOf<IObligationTerms>().Select(terms => terms.Kind).Order());
        Assert.Equal(Enum.GetValues<Matter>(), Catalogue.InstancesOf<IBoardMatter>().Select(matter => matter.Matter).Order());
    }
}
