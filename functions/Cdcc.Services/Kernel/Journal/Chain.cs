using System.Runtime.CompilerServices;

namespace Cdcc.Services;

internal sealed class JournalDamagedException(string stream, long version, string what)
    : Exception($"The journal is damaged at commit {version} of '{stream}': {what}.")
{
    public static JournalDamagedException CutOff(string stream, long end, long reached) =>
        new(stream, end + 1, $"the stream ends at commit {end}, but had reached {reached}");
}

internal static class Chain
{
    /// <summary>The only way that commits are read: each is checked against its hash and against the one before.</summary>
    /// <param name="previous">The hash of the commit at <paramref name="after"/>, if it is known.</param>
    public static async IAsyncEnumerable<Commit> ReadCheckedAsync(
        this IJournal journal,
        string stream,
        long after,
        string? previous,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        previous ??= after == 0 ? "" : null;
        await foreach (var stored in journal.ReadAsync(stream, after, cancel))
        {
            if (stored.Version != ++after)
            {
                throw new JournalDamagedException(stream, after, "it is missing");
            }

            var commit = Commit.Open(stored);
            if (previous is not null && commit.Previous != previous)
            {
                throw new JournalDamagedException(stream, after, "it does not follow from the commit before it, so one of the two was replaced");
            }

            previous = commit.Hash;
            yield return commit;
        }
    }
}
