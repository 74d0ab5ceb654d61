using System.Diagnostics;

namespace Cdcc.Benchmarks;

internal static class Timing
{
    /// <summary>Each job's median seconds, warm. The jobs take turns, so that a busy machine weighs on all alike.</summary>
    public static double[] Medians(int rounds, params Action[] jobs)
    {
        Array.ForEach(jobs, job => job());
        var seconds = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, Seconds)).ToList();
        return [.. jobs.Select((_, job) => seconds.Select(round => round[job]).Order().ElementAt(rounds / 2))];
    }

    private static double Seconds(Action job)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
