namespace Cdcc.Services;

internal static class JournalPages
{
    private const int MostCommitsRead = 20_000;

    /// <summary>Pages over what a stream's commits hold. A page ends between commits, so it can pass its limit, or be empty with more to come.</summary>
    public static async Task<Result<Page<T>>> ReadAsync<T>(Reader read, string stream, string? cursor, int limit, Func<Commit, IEnumerable<T>> pick)
    {
        if (Paging.Check(limit) is { } refusal)
        {
            return refusal;
        }

        if (Paging.After(cursor) is not { } after)
        {
            return Paging.BadCursor;
        }

        var items = new List<T>();
        await foreach (var commit in read.CommitsAsync(stream, after, read.Cancel))
        {
            if (items.Count >= limit || commit.Version > after + MostCommitsRead)
            {
                return new Page<T>(items, Paging.Cursor(commit.Version - 1));
            }

            items.AddRange(pick(commit));
        }

        return new Page<T>(items, null);
    }
}
