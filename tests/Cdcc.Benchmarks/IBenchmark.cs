namespace Cdcc.Benchmarks;

/// <summary>Measures one job beside its baseline in the same run, and checks that the two agree.</summary>
internal interface IBenchmark
{
    string Name { get; }

    Task RunAsync(string[] args, TextWriter output);
}
