namespace Cdcc.Rules;

/// <summary>A member's own name or number for a client: any printable text. 007 is not 7.</summary>
internal readonly record struct ClientId : ITextValue<ClientId>, IComparable<ClientId>
{
    public const int Longest = 100;

    private readonly string text;

    private ClientId(string text) => this.text = text;

    public static ClientId Parse(string text) =>
        IsValid(text)
            ? new(Accents.Canonical(text).ToString())
            : throw new FormatException($"A client id is 1 to {Longest} printable characters on one line.");

    public static bool IsValid(ReadOnlySpan<char> text) =>
        text.Length is > 0 and <= Longest
        && !text.ContainsAnyInRange('\0', '\u001F')
        && !text.ContainsAnyInRange('\u007F', '\u009F')
        && !text.Contains('\uFFFD');

    public int CompareTo(ClientId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}
