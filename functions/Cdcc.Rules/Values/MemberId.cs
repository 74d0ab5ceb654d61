namespace Cdcc.Rules;

/// <summary>A Clearing Member's number. It is text (0010 is not 10), in ordinal order.</summary>
internal readonly record struct MemberId : ITextValue<MemberId>, IComparable<MemberId>
{
    public const int Longest = 32;

    private readonly string text;

    private MemberId(string text) => this.text = text;

    public static MemberId Parse(string text) => new(Identifier.Check(text, "a member id", Longest));

    public int CompareTo(MemberId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}
