namespace Cdcc.Rules;

/// <summary>The spelling of ids that callers pick. They appear in routes, stream names and message ids, so it is narrow.</summary>
internal static class Identifier
{
    public static string Check(string text, string what, int longest) =>
        text.Length > 0 && text.Length <= longest && char.IsAsciiLetterOrDigit(text[0]) && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
            ? text
            : throw new FormatException($"'{text}' is not {what}: use 1 to {longest} letters, digits, '-', '_' or '.', starting with a letter or digit.");
}
