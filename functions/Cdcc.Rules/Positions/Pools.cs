namespace Cdcc.Rules;

internal static class Pools
{
    /// <summary>The Margin Fund Account whose collateral stands behind a position.</summary>
    public static CollateralPool Pool(this AccountType account, ContractKind? contract) =>
        account != AccountType.ClientOmnibus ? CollateralPool.Firm
        : contract == ContractKind.Option ? CollateralPool.NonGcm
        : CollateralPool.Gcm;
}
