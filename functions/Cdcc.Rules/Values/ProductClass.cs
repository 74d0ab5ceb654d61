namespace Cdcc.Rules;

/// <summary>What a member is admitted to clear .</summary>
internal enum ProductClass
{
    [InWords("options", "options")]
    Options,

    [InWords("futures", "contrats à terme")]
    Futures,

    [InWords("OTC instruments", "instruments hors cote")]
    Otci,

    [InWords("fixed income", "titres à revenu fixe")]
    FixedIncome,
}
