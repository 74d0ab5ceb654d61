namespace Cdcc.Rules;

/// <summary>A member's own name or number for a client: any printable text. 007 is not 7.</summary>
internal readonly record struct ClientId : ITextValue<ClientId>, IComparable<ClientId>
{
    public const int Longest = 100;

    private readonly string text;

    private ClientId(string text) => this.text = text;

    public static ClientId Parse(string text) =>
        IsValid(text)
            ? new(Canonical(text).ToString())
            : throw new FormatException($"A client id is 1 to {Longest} printable characters on one line.");

    public static bool IsValid(ReadOnlySpan<char> text) =>
        text.Length is > 0 and <= Longest
        && !text.ContainsAnyInRange('\0', '\u001F')
        && !text.ContainsAnyInRange('\u007F', '\u009F')
        && !text.Contains('\uFFFD');

    /// <summary>Spellings that look the same are one client: accents are joined to their letters, and a no-break space is a space.</summary>
    public static ReadOnlySpan<char> Canonical(ReadOnlySpan<char> text) =>
        Accents.HasLooseMarks(text) || text.ContainsAny('\u00A0', '\u202F')
            ? Accents.Compose(text.ToString()).Replace('\u00A0', ' ').Replace('\u202F', ' ')
            : text;

    public int CompareTo(ClientId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}
