using System.Globalization;

namespace Cdcc.Services;

internal static class Paging
{
    public const int Usual = 100;
    public const int Largest = 1000;

    public static Refusal BadCursor { get; } =
        Refusal.Invalid("cursor", $"is not the 'next' of an earlier page.", $"n'est pas le « next » d'une page précédente.");

    public static Refusal? Check(int limit) =>
        limit is >= 1 and <= Largest ? null : Refusal.Invalid("limit", $"must be from 1 to {Largest}.", $"doit être entre 1 et {Largest}.");

    /// <summary>Pages a list that grows only at its end.</summary>
    public static Result<Page<T>> Page<T>(this IEnumerable<T> items, string? cursor, int limit) =>
        items.Index().Page(item => item.Index + 1, item => item.Item, cursor, limit);

    /// <summary>Pages by a rising number above zero, so that items which leave the list meanwhile shift nothing.</summary>
    public static Result<Page<TView>> Page<T, TView>(this IEnumerable<T> items, Func<T, long> number, Func<T, TView> view, string? cursor, int limit)
    {
        if (Check(limit) is { } refusal)
        {
            return refusal;
        }

        if (After(cursor) is not { } after)
        {
            return BadCursor;
        }

        var found = items.Where(item => number(item) > after).Take(limit + 1).ToList();
        return new Page<TView>([.. found.Take(limit).Select(view)], found.Count > limit ? Cursor(number(found[limit - 1])) : null);
    }

    public static long? After(string? cursor) =>
        long.TryParse(cursor ?? "0", NumberStyles.None, CultureInfo.InvariantCulture, out var after) ? after : null;

    public static string Cursor(long after) => after.ToString(CultureInfo.InvariantCulture);
}
