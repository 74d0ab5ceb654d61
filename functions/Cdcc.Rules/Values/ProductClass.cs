namespace Cdcc.Rules;

/// <summary>What a member is admitted to clear .</summary>
internal enum ProductClass
{
    Options,
    Futures,
    Otci,
    FixedIncome,
}
