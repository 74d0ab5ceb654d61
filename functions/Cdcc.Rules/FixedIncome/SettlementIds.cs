using System.Globalization;

namespace Cdcc.Rules;

/// <summary>The marketplace's id of a fixed income trade.</summary>
internal readonly record struct BondTradeId : ITextValue<BondTradeId>, IComparable<BondTradeId>
{
    public const int Longest = 64;

    private readonly string text;

    private BondTradeId(string text) => this.text = text;

    public static BondTradeId Parse(string text) => new(Identifier.Check(text, "a trade id", Longest));

    public static bool IsValid(ReadOnlySpan<char> text) => Identifier.IsValid(text, Longest);

    public int CompareTo(BondTradeId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}

/// <summary>The house's id of one tranche sent to the depository, such as SI-20260303-00000017.</summary>
internal readonly record struct InstructionId : ITextValue<InstructionId>, IComparable<InstructionId>
{
    private readonly string text;

    private InstructionId(string text) => this.text = text;

    /// <summary>Of an id that the house gave: its place among all instructions, from 1.</summary>
    public long Number => long.Parse(text.AsSpan(text.LastIndexOf('-') + 1), CultureInfo.InvariantCulture);

    public static InstructionId Parse(string text) => new(Identifier.Check(text, "an instruction id", 32));

    public int CompareTo(InstructionId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}

/// <summary>The id that the requester picks for a buy-in.</summary>
internal readonly record struct BuyInId : ITextValue<BuyInId>, IComparable<BuyInId>
{
    private readonly string text;

    private BuyInId(string text) => this.text = text;

    public static BuyInId Parse(string text) => new(Identifier.Check(text, "a buy-in id", 40));

    public int CompareTo(BuyInId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}

/// <summary>The id that operations pick for a failure to return variation margin securities.</summary>
internal readonly record struct ReturnFailId : ITextValue<ReturnFailId>, IComparable<ReturnFailId>
{
    private readonly string text;

    private ReturnFailId(string text) => this.text = text;

    public static ReturnFailId Parse(string text) => new(Identifier.Check(text, "a fail id", 40));

    public int CompareTo(ReturnFailId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}

/// <summary>The house's id of a fee, fine or cost, such as CH-000042.</summary>
internal readonly record struct ChargeId : ITextValue<ChargeId>, IComparable<ChargeId>
{
    private readonly string text;

    private ChargeId(string text) => this.text = text;

    public static ChargeId Parse(string text) => new(Identifier.Check(text, "a charge id", 32));

    public int CompareTo(ChargeId other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}

/// <summary>Whose debt a security is, such as canada or quebec. Buckets never mix issuers.</summary>
internal readonly record struct Issuer : ITextValue<Issuer>, IComparable<Issuer>
{
    private readonly string text;

    private Issuer(string text) => this.text = text;

    public static Issuer Parse(string text) => new(Identifier.Check(text, "an issuer", 32).ToLowerInvariant());

    public int CompareTo(Issuer other) => string.CompareOrdinal(text, other.text);

    public override string ToString() => text;
}
