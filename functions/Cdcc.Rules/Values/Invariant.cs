using System.Diagnostics.CodeAnalysis;

namespace Cdcc.Rules;

/// <summary>Checked in production too: a decision that breaks an invariant is never stored.</summary>
internal static class Invariant
{
    public static void Holds([DoesNotReturnIf(false)] bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidOperationException($"Invariant broken: {what}.");
        }
    }
}
