namespace Cdcc.Testing;

internal static class Eventually
{
    /// <summary>Waits for something that a real process does in its own time. The limit only ends a failing test.</summary>
    public static async Task TrueAsync(string what, Func<Task<bool>> check)
    {
        for (var attempt = 0; !await check(); attempt++)
        {
            await (attempt < 2400 ? Task.Delay(100) : throw new TimeoutException($"It never came about that {what}."));
        }
    }
}
