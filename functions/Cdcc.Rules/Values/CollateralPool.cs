namespace Cdcc.Rules;

/// <summary>The three Margin Fund Accounts. A client pool's excess never covers another pool.</summary>
internal enum CollateralPool
{
    Firm,
    Gcm,
    NonGcm,
}
